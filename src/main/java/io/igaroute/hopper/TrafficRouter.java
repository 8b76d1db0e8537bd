package io.igaroute.hopper;

import static com.graphhopper.util.Parameters.Algorithms.ALT_ROUTE;
import static com.graphhopper.util.Parameters.Algorithms.ASTAR;
import static com.graphhopper.util.Parameters.Algorithms.ASTAR_BI;
import static com.graphhopper.util.Parameters.Algorithms.DIJKSTRA;
import static com.graphhopper.util.Parameters.Algorithms.DIJKSTRA_BI;
import static com.graphhopper.util.Parameters.Algorithms.ROUND_TRIP;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.config.Profile;
import com.graphhopper.routing.FlexiblePathCalculator;
import com.graphhopper.routing.Router;
import com.graphhopper.routing.RouterConfig;
import com.graphhopper.routing.RoutingAlgorithmFactory;
import com.graphhopper.routing.RoutingAlgorithmFactorySimple;
import com.graphhopper.routing.WeightingFactory;
import com.graphhopper.routing.lm.LMRoutingAlgorithmFactory;
import com.graphhopper.routing.lm.LandmarkStorage;
import com.graphhopper.routing.querygraph.QueryGraph;
import com.graphhopper.routing.util.EncodingManager;
import com.graphhopper.routing.weighting.custom.FindMinMax;
import com.graphhopper.storage.BaseGraph;
import com.graphhopper.storage.RoutingCHGraph;
import com.graphhopper.storage.index.LocationIndex;
import com.graphhopper.util.PMap;
import com.graphhopper.util.Parameters;
import com.graphhopper.util.TranslationMap;
import io.igaroute.search.Guide;
import io.igaroute.table.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** GraphHopper's router, with the plugin's solver for traffic profiles. Like its parent it serves one request. */
final class TrafficRouter extends Router {
    private static final List<String> WITH_LANDMARKS = List.of(ASTAR, ASTAR_BI, ALT_ROUTE, ROUND_TRIP);
    private static final List<String> OWN = List.of(IgaHopper.IGA, IgaHopper.EXACT);
    private static final List<String> ALGORITHMS = Stream.of(OWN, List.of(DIJKSTRA, DIJKSTRA_BI), WITH_LANDMARKS)
            .flatMap(List::stream)
            .toList();

    private final Plugin plugin;
    private final TrafficDetails details;
    private @Nullable TrafficSolver solver;

    TrafficRouter(
            Plugin plugin,
            BaseGraph graph,
            EncodingManager encoding,
            LocationIndex index,
            Map<String, Profile> profiles,
            TrafficDetails details,
            TranslationMap translations,
            RouterConfig config,
            WeightingFactory weightings,
            Map<String, RoutingCHGraph> chGraphs,
            Map<String, LandmarkStorage> landmarks) {
        super(graph, encoding, index, profiles, details, translations, config, weightings, chGraphs, landmarks);
        this.plugin = plugin;
        this.details = details;
    }

    @Override
    public GHResponse route(GHRequest request) {
        GHResponse response = super.route(request);
        if (solver != null) solver.report(response.getHints());
        return response;
    }

    @Override
    protected Solver createSolver(GHRequest request) {
        String algorithm = request.getAlgorithm().toLowerCase(Locale.ROOT);
        if (!plugin.serves(request.getProfile())) {
            if (!OWN.contains(algorithm)) return super.createSolver(request);
            throw new IllegalArgumentException(
                    "algorithm=" + algorithm + " needs a traffic profile. Choose from " + plugin.settings.profiles());
        }
        if (!algorithm.isEmpty() && !ALGORITHMS.contains(algorithm)) {
            throw new IllegalArgumentException(
                    "Unknown algorithm " + InputException.quote(algorithm) + ". Choose from " + ALGORITHMS);
        }
        solver = new TrafficSolver(request, algorithm.isEmpty() ? IgaHopper.IGA : algorithm);
        return solver;
    }

    private final class TrafficSolver extends FlexSolver {
        private final String algorithm;
        private final IgaOptions options;
        private @Nullable LegSearch legs;

        TrafficSolver(GHRequest request, String algorithm) {
            super(
                    request,
                    TrafficRouter.this.profilesByName,
                    TrafficRouter.this.routerConfig,
                    encodingManager,
                    TrafficRouter.this.weightingFactory,
                    graph,
                    TrafficRouter.this.locationIndex);
            this.algorithm = algorithm;
            options = plugin.settings.optionsFor(request.getHints());
        }

        @Override
        protected FlexiblePathCalculator createPathCalculator(QueryGraph queryGraph) {
            TrafficWeighting traffic = (TrafficWeighting) weighting;
            details.use(traffic);
            RoutingAlgorithmFactory factory = OWN.contains(algorithm) ? ownAlgorithms(traffic) : stockAlgorithms();
            return new FlexiblePathCalculator(queryGraph, factory, weighting, getAlgoOpts());
        }

        private RoutingAlgorithmFactory ownAlgorithms(TrafficWeighting traffic) {
            LegSearch search = algorithm.equals(IgaHopper.EXACT)
                    ? new ExactLegs(lowerBound(traffic))
                    : new GeneticLegs(options, estimate(traffic), plugin.settings.maxMillis());
            legs = search;
            boolean tabled = !traffic.hasOwnWeights() && !request.getHints().has(Parameters.Routing.U_TURN_COSTS);
            return (queryGraph, unused, limits) -> {
                ArrayAlgorithm leg = new ArrayAlgorithm(queryGraph, traffic, tabled, search, plugin.workspaces);
                leg.setMaxVisitedNodes(limits.getMaxVisitedNodes());
                leg.setTimeoutMillis(limits.getTimeoutMillis());
                return leg;
            };
        }

        private Guide lowerBound(TrafficWeighting traffic) {
            if (!traffic.hasOwnWeights()) return traffic.prices().guide();
            return onlyRaisesWeights() ? traffic.prices().layout().freeFlowGuide() : Guide.NONE;
        }

        /** The IGA needs no true bound, so for a model that lowers weights it shrinks the guide by about as much. */
        private Guide estimate(TrafficWeighting traffic) {
            if (!traffic.hasOwnWeights() || onlyRaisesWeights()) {
                return traffic.prices().guide();
            }
            Prices.Layout layout = traffic.prices().layout();
            return layout.freeFlowGuide()
                    .times(Math.min(1, traffic.calcMinWeightPerDistance() / layout.minWeightPerMeter()));
        }

        private boolean onlyRaisesWeights() {
            return !request.getHints().has("cm_version")
                    && RequestModels.onlyRaisesWeights(profile.getCustomModel(), request.getCustomModel(), lookup);
        }

        private RoutingAlgorithmFactory stockAlgorithms() {
            LandmarkStorage prepared = landmarks.get(profile.getName());
            if (prepared == null
                    || !WITH_LANDMARKS.contains(algorithm)
                    || request.getHints().getBool(Parameters.Landmark.DISABLE, false)) {
                return new RoutingAlgorithmFactorySimple();
            }
            if (request.getCustomModel() != null) {
                FindMinMax.checkLMConstraints(profile.getCustomModel(), request.getCustomModel(), lookup);
            }
            return new LMRoutingAlgorithmFactory(prepared)
                    .setDefaultActiveLandmarks(routerConfig.getActiveLandmarkCount());
        }

        void report(PMap hints) {
            if (weighting instanceof TrafficWeighting traffic) {
                hints.putObject("traffic.version", traffic.prices().snapshot().version());
            }
            if (legs != null) legs.report(hints);
        }
    }
}
