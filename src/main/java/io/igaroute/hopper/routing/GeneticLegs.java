package io.igaroute.hopper.routing;

import com.carrotsearch.hppc.IntArrayList;
import com.graphhopper.util.PMap;
import io.igaroute.hopper.pricing.Bounds;
import io.igaroute.hopper.pricing.GraphHost;
import io.igaroute.hopper.pricing.LowerBound;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.trace.EvolutionTrace;
import io.igaroute.network.Roads;
import io.igaroute.search.Heuristic;
import io.igaroute.search.SearchBudget;
import io.igaroute.search.genetic.Run;
import io.igaroute.search.graph.Route;
import io.igaroute.search.graph.Trip;
import io.igaroute.search.guidance.Detours;
import io.igaroute.search.guidance.Guidance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs the genetic algorithm on each leg of one request, and collects its hints. */
final class GeneticLegs implements LegSearch {
    private static final double WINDOW_MARGIN = 1.3;

    /** Static and time-dependent weights round differently, by less than this. */
    private static final double SAME_WEIGHT = 0.01;

    private final RouteContext context;
    private final Roads roads;
    private final RouteTokens tokens;
    private final Supplier<int[]> stopNodes;
    private final Optional<Reguidance> reguidance;
    private final EvolutionTrace trace;

    /** The original links of each path of the response, for its token. The legs of a request make one path. */
    private final List<IntArrayList> paths = new ArrayList<>();

    private Detours detours = Detours.NONE;

    /** @param stopNodes gives the nodes of the request's points in the query graph, once that has been made */
    GeneticLegs(RouteContext context, Roads roads, RouteTokens tokens, Supplier<int[]> stopNodes) {
        this.stopNodes = stopNodes;
        this.context = context;
        this.roads = roads;
        this.tokens = tokens;
        reguidance = context.currentRoute().map(route -> new Reguidance(route.links()));
        trace = new EvolutionTrace(context.options());
    }

    /** The genetic algorithm can use any amount of time, so the remaining legs share it evenly. */
    @Override
    public long millisFor(int leg, long millisLeft) {
        return millisLeft / Math.max(1, context.points().size() - 1 - leg);
    }

    @Override
    public List<Route> search(Leg leg) {
        IntUnaryOperator originalOf = link -> roads.original(leg.host().unsplit(link));
        if (paths.isEmpty()) reguidance.ifPresent(driver -> driver.locate(withLaterLegs(leg), originalOf));
        Reguidance.Search search = current -> guide(leg, current);
        List<Route> routes =
                reguidance.isPresent() ? reguidance.get().reguide(search, leg.trip(), originalOf) : search.given(null);
        if (!routes.isEmpty()) trace.endLeg(leg.host());
        for (int i = 0; i < routes.size(); i++) {
            if (paths.size() == i) paths.add(new IntArrayList());
            IntArrayList path = paths.get(i);
            for (int link : routes.get(i).links()) {
                int original = originalOf.applyAsInt(link);
                if (path.isEmpty() || path.get(path.size() - 1) != original) path.add(original);
            }
        }
        return routes;
    }

    /** The trip of the request's first leg, and those of the others without their curbsides. */
    private List<Trip> withLaterLegs(Leg first) {
        List<Trip> trips = new ArrayList<>(List.of(first.trip()));
        int[] nodes = stopNodes.get();
        boolean later = false;
        for (int stop = 0; stop < nodes.length - 1; stop++) {
            later |= nodes[stop] == first.trip().ends().to();
            if (later) trips.add(first.trip().between(new Trip.Ends(nodes[stop], nodes[stop + 1])));
        }
        return trips;
    }

    private Guidance guidance(Leg leg, Trip trip) {
        return new Guidance(
                context.options().genetics(),
                context.options().alternatives(),
                trip,
                heuristicFor(leg),
                leg.workspace(),
                leg.budget(),
                trace::observe);
    }

    /**
     * Where nothing but conditional tags depends on the time, few routes meet a restriction, and the IGA is a fifth quicker
     * on static weights. So it runs on those first, and its routes stand if no restriction is in force along them.
     */
    private Optional<List<Route>> unrestrictedRoutes(Leg leg) {
        Trip trip = leg.trip();
        if (!trip.isTimeDependent()
                || leg.traffic().hasTimeDependentReadings()
                || context.options().trace()) return Optional.empty();
        RequestTraffic lenient = leg.traffic().lenient();
        GraphHost host = new GraphHost(leg.host().graph(), leg.host().graph().wrapWeighting(lenient.searchWeighting()));
        List<Route> found = guidance(leg, lenient.trip(host, trip.ends(), context.hasProfileWeights(), leg.elapsed()))
                .findRoutes();
        List<Route> timed =
                found.stream().map(route -> new Route(trip, route.genes)).toList();
        trace.restartLeg();
        return Optional.of(timed)
                .filter(routes -> IntStream.range(0, routes.size())
                        .allMatch(i -> routes.get(i).weight() < found.get(i).weight() + SAME_WEIGHT));
    }

    private List<Route> guide(Leg leg, @Nullable Route current) {
        if (context.driver().isEmpty()) {
            return current == null
                    ? unrestrictedRoutes(leg)
                            .orElseGet(() -> guidance(leg, leg.trip()).findRoutes())
                    : guidance(leg, leg.trip())
                            .reconsider(current, context.options().minSaving());
        }
        Guidance.Advice advice =
                guidance(leg, leg.trip()).advise(context.driver().get().spreading(context, leg), current);
        detours = detours.plus(advice.detours());
        return advice.routes();
    }

    @Override
    public Detours detours() {
        return detours;
    }

    /**
     * The landmarks of a time window steer the IGA away from jams and closures even if those are over when a longer trip
     * gets there. So they are used only if the window outlasts their own estimate of the leg by a margin.
     */
    private Heuristic heuristicFor(Leg leg) {
        RequestTraffic traffic = leg.traffic();
        LowerBound<? extends Heuristic> bound =
                context.heuristics().estimate(traffic, leg.elapsed(), Bounds.HOUR_SECONDS);
        if (Double.isInfinite(bound.validSeconds())) return bound.heuristic();
        double weight =
                new Run(leg.trip(), bound.heuristic(), leg.workspace(), SearchBudget.unlimited(), 0).minWeight();
        return WINDOW_MARGIN * weight * traffic.linkWeights().profileGraph().maxSecondsPerWeight()
                        <= bound.validSeconds()
                ? bound.heuristic()
                : context.heuristics()
                        .estimate(traffic, leg.elapsed(), Double.POSITIVE_INFINITY)
                        .heuristic();
    }

    @Override
    public void report(PMap hints) {
        trace.report(hints);
        hints.putObject(
                "iga.route_tokens",
                paths.stream().map(path -> tokens.write(path.toArray())).toList());
        reguidance.ifPresent(outcome -> outcome.report(hints));
    }
}
