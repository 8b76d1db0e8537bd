package io.igaroute.hopper.routing;

import com.carrotsearch.hppc.IntArrayList;
import com.graphhopper.util.PMap;
import io.igaroute.hopper.pricing.Bounds;
import io.igaroute.hopper.pricing.LowerBound;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.trace.EvolutionTrace;
import io.igaroute.network.Roads;
import io.igaroute.search.Heuristic;
import io.igaroute.search.SearchBudget;
import io.igaroute.search.genetic.Run;
import io.igaroute.search.graph.Route;
import io.igaroute.search.guidance.Detours;
import io.igaroute.search.guidance.Guidance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs the genetic algorithm on each leg of one request, and collects its hints. */
final class GeneticLegs implements LegSearch {
    private static final double WINDOW_MARGIN = 1.3;

    private final RouteContext context;
    private final Roads roads;
    private final RouteTokens tokens;
    private final Optional<Reguidance> reguidance;
    private final EvolutionTrace trace;

    /** The original links of each path of the response, for its token. The legs of a request make one path. */
    private final List<IntArrayList> paths = new ArrayList<>();

    private Detours detours = Detours.NONE;

    GeneticLegs(RouteContext context, Roads roads, RouteTokens tokens) {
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
        Guidance guidance = new Guidance(
                context.options().genetics(),
                context.options().alternatives(),
                leg.trip(),
                heuristicFor(leg),
                leg.workspace(),
                leg.budget(),
                trace::observe);
        IntUnaryOperator originalOf = link -> roads.original(leg.host().unsplit(link));
        Reguidance.Search search = current -> guide(guidance, leg, current);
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

    private List<Route> guide(Guidance guidance, Leg leg, @Nullable Route current) {
        if (context.driver().isEmpty()) {
            return current == null
                    ? guidance.findRoutes()
                    : guidance.reconsider(current, context.options().minSaving());
        }
        Guidance.Advice advice = guidance.advise(context.driver().get().spreading(context, leg), current);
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
