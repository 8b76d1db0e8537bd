package io.igaroute.hopper.routing;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.routing.FlexiblePathCalculator;
import com.graphhopper.routing.RoutingAlgorithmFactory;
import com.graphhopper.routing.RoutingAlgorithmFactorySimple;
import com.graphhopper.routing.lm.LMRoutingAlgorithmFactory;
import com.graphhopper.routing.lm.LandmarkStorage;
import com.graphhopper.routing.querygraph.QueryGraph;
import com.graphhopper.routing.util.DirectedEdgeFilter;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.routing.weighting.custom.FindMinMax;
import com.graphhopper.util.Parameters;
import io.igaroute.hopper.snapping.DriverSnapper;
import io.igaroute.hopper.snapping.Snapper;
import io.igaroute.hopper.snapping.SnappingIndex;
import io.igaroute.hopper.snapping.WaypointSnapper;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Finds the route of a request for one departure. GraphHopper's router drives it: it snaps the points with a
 * {@link WaypointSnapper}, asks a {@link LegCalculator} for each leg, and makes instructions and details of the paths.
 */
final class RouteSearch extends RouterParts.PartsRouter {
    private final RouteContext context;
    private final RequestLimits limits;
    private final WaypointSnapper snapper;
    private final Legs legs;
    private final Optional<LegSearch> ownSearch;

    private RouteSearch(
            RouteContext context,
            RequestLimits limits,
            RoutingServices services,
            RouterParts parts,
            WaypointSnapper snapper,
            Legs legs) {
        super(
                parts,
                new SnappingIndex(parts.index(), snapper),
                TrafficDetails.of(parts.details(), services.roads, legs::drive));
        this.context = context;
        this.limits = limits;
        this.snapper = snapper;
        this.legs = legs;
        ownSearch = switch (context.algorithm()) {
            case Algorithms.IGA ->
                Optional.of(new GeneticLegs(context, services.roads, services.tokens, snapper::nodes));
            case Algorithms.EXACT -> Optional.of(leg -> new ExactLegs(leg.traffic(), context.heuristics()).search(leg));
            default -> Optional.empty();
        };
    }

    /**
     * Routes the request. A point on a road that is closed for only part of the trip first stays where it is. If its
     * leg then has no route, the vehicle gets there during the closure, and the search resumes at that leg with the
     * point moved out of it. Moving a point changes the query graph, and a response needs all its legs on one. So once
     * a resumed search has reached the end, the whole route is searched with the places found. The request's time limit
     * bounds all searches together.
     */
    static RouteResult run(RouteContext context, RequestLimits limits, RoutingServices services, RouterParts parts) {
        Snapper nearest = context.currentRoute()
                .flatMap(RouteContext.CurrentRoute::links)
                .<Snapper>map(route ->
                        new DriverSnapper(parts.index(), context.points().get(0), services.roads, route))
                .orElse(parts.index()::findClosest);
        WaypointSnapper snapper = new WaypointSnapper(nearest, context.traffic(), context.points(), context.stops());
        Legs legs = new Legs(context.traffic(), context.stops());
        while (true) {
            boolean resumed = legs.count() > 0;
            snapper.rewind();
            RouteSearch search = new RouteSearch(context, limits, services, parts, snapper, legs);
            GHResponse response = search.route(context.request());
            OptionalInt changedLeg = legs.hasFailed() ? search.moveEndOfFailedLeg() : OptionalInt.empty();
            if (changedLeg.isPresent()) {
                legs = legs.first(changedLeg.getAsInt());
            } else if (resumed && !legs.hasFailed()) {
                legs = new Legs(context.traffic(), context.stops());
            } else {
                return new RouteResult(context, response, legs, search.ownSearch);
            }
        }
    }

    private OptionalInt moveEndOfFailedLeg() {
        return snapper.moveEndOf(legs.count(), leg -> legs.start(leg).millis());
    }

    @Override
    protected Solver createSolver(GHRequest request) {
        limits.checkBeforeSearch();
        return new TrafficSolver(request);
    }

    @Override
    protected GHResponse routeVia(GHRequest request, Solver solver) {
        return context.options().alternatives().routes() > 1
                ? routeAlt(request, solver)
                : super.routeVia(request, solver);
    }

    private final class TrafficSolver extends FlexSolver {
        TrafficSolver(GHRequest request) {
            super(
                    request,
                    RouteSearch.this.profilesByName,
                    RouteSearch.this.routerConfig,
                    encodingManager,
                    RouteSearch.this.weightingFactory,
                    graph,
                    RouteSearch.this.locationIndex);
        }

        /**
         * The router snaps points and derives instructions with this weighting. It is the free-flow one, so that closed
         * roads are still seen.
         */
        @Override
        protected Weighting createWeighting() {
            return context.traffic().vehicle().base();
        }

        /**
         * The filter serves curbsides or headings. A heading says where the driver is, so closures do not concern it.
         */
        @Override
        protected DirectedEdgeFilter createDirectedEdgeFilter() {
            DirectedEdgeFilter allowed = super.createDirectedEdgeFilter();
            return request.getCurbsides().isEmpty() ? allowed : snapper.sometimesOpen(allowed);
        }

        @Override
        protected FlexiblePathCalculator createPathCalculator(QueryGraph queryGraph) {
            RoutingAlgorithmFactory algorithms =
                    ownSearch.map(this::ownAlgorithm).orElseGet(this::stockAlgorithm);
            return new LegCalculator(context, limits, legs, queryGraph, algorithms, getAlgoOpts());
        }

        private RoutingAlgorithmFactory ownAlgorithm(LegSearch search) {
            return (queryGraph, weighting, options) ->
                    new LegAlgorithm(context, limits, legs, queryGraph, search, options.getMaxVisitedNodes());
        }

        private RoutingAlgorithmFactory stockAlgorithm() {
            LandmarkStorage prepared = landmarks.get(profile.getName());
            if (prepared == null
                    || !Algorithms.WITH_LANDMARKS.contains(context.algorithm())
                    || request.getHints().getBool(Parameters.Landmark.DISABLE, false)) {
                return new RoutingAlgorithmFactorySimple();
            }
            if (request.getCustomModel() != null) {
                FindMinMax.checkLMConstraints(profile.getCustomModel(), request.getCustomModel(), lookup);
            }
            return new LMRoutingAlgorithmFactory(prepared)
                    .setDefaultActiveLandmarks(routerConfig.getActiveLandmarkCount());
        }
    }
}
