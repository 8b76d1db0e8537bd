package io.igaroute.search.genetic;

import io.igaroute.search.BestFirstSearch;
import io.igaroute.search.ScratchMap;
import io.igaroute.search.Surcharge;
import io.igaroute.search.graph.LinkGraph;
import io.igaroute.search.graph.Route;
import io.igaroute.search.graph.Trip;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The tuned first population. Each individual comes from a <i>walk</i>: a weighted A* search with a budget of visited
 * links, on weights under its own {@link AreaPerturbation}. Half of the walks run backward from the destination. None
 * is exact, since all inflate the heuristic and perturb the weights.
 */
public record PerturbedSearchSeeding(int population) implements Seeding {
    /**
     * Weighted A*'s factor on the heuristic rises from this, for the second individual, to the maximum for the last.
     */
    private static final double MIN_INFLATION = 1.05;

    private static final double MAX_INFLATION = 1.12;
    /** The factor for walks that must find a route quickly, however poor it is. */
    private static final double GREEDY_INFLATION = 1.5;
    /** The factor for walks with penalized links, on which the heuristic underestimates more. */
    private static final double PENALTY_INFLATION = 1.1;

    private static final double MIN_PERTURBATION = 0.1;
    private static final double MAX_PERTURBATION = 0.15;
    private static final double FIRST_PERTURBATION = 0.3;
    /** About this many areas of the perturbation fit between the origin and the destination. */
    private static final double AREAS = 16;

    private static final int FIRST_AREA_SIZE = 500;
    private static final int FIRST_BUDGET = 2_000;
    private static final int BUDGET_PER_GENE = 80;
    /**
     * On routes of up to this many genes, a walk may pass a node more than once, and so finds every way of turning
     * round.
     */
    private static final int SHORT_ROUTE = 30;
    /** On routes of up to this many genes, only the last walk from each end may pass a node more than once. */
    private static final int MEDIUM_ROUTE = 100;
    /** A short route with a heading or a curbside may have to search far for a place to turn. */
    private static final int MIN_BUDGET = 6_000;

    /**
     * On time-dependent traffic a backward walk has to guess the arrival time. Beyond this duration the guess is off by
     * enough to misjudge which closures are in force, and all walks run forward.
     */
    private static final double MAX_BACKWARD_SECONDS = 3_600;

    @Override
    public Optional<Route> create(Run run, List<Route> soFar) {
        if (soFar.isEmpty()) return first(run);
        Route best = Collections.min(soFar, Route.BY_WEIGHT);
        boolean backward = soFar.size() % 2 == 1 && arrival(best) <= MAX_BACKWARD_SECONDS;
        double inflation = MIN_INFLATION + (MAX_INFLATION - MIN_INFLATION) * soFar.size() / population;
        int areaSize = (int) (span(run.trip, best) / AREAS * run.random.nextDouble(0.6, 2.4));
        IntToDoubleFunction perturbation =
                perturbation(run, run.random.nextDouble(MIN_PERTURBATION, MAX_PERTURBATION), areaSize);
        long budget = Math.max(MIN_BUDGET, (long) BUDGET_PER_GENE * best.size());
        Route route = walk(
                        run,
                        backward,
                        arrival(best),
                        inflation,
                        perturbation,
                        budget,
                        best.size() > (soFar.size() < population - 2 ? SHORT_ROUTE : MEDIUM_ROUTE))
                .or(() -> walk(run, !backward, arrival(best), GREEDY_INFLATION * inflation, perturbation, budget, true))
                .orElse(best);
        return Optional.of(soFar.contains(route) ? Detour.unlike(run, route, soFar) : route);
    }

    /**
     * The first individual; empty if there is no route, or the run's budget is spent. It walks from either end in turn
     * with a doubling budget, until a walk arrives or has no link left to visit. So an end that is cut off is detected
     * from its own side, after few steps.
     */
    static Optional<Route> first(Run run) {
        IntToDoubleFunction perturbation = perturbation(run, FIRST_PERTURBATION, FIRST_AREA_SIZE);
        Optional<Route> quick = walk(run, false, 0, GREEDY_INFLATION, perturbation, FIRST_BUDGET, true);
        if (quick.isPresent()) return quick;
        if (run.trip.isTimeDependent()) return firstTimeDependent(run, perturbation);
        boolean backward = true;
        double inflation = GREEDY_INFLATION;
        for (long budget = FIRST_BUDGET; ; budget *= 2, inflation *= GREEDY_INFLATION, backward = !backward) {
            long before = run.budget.visited();
            Optional<Route> route = walk(run, backward, 0, inflation, perturbation, budget, false);
            if (route.isPresent() || run.budget.visited() - before < budget) return route;
        }
    }

    /**
     * The first individual on time-dependent traffic. The arrival time is not known yet, so only a forward walk can
     * tell what is closed. A greedy walk may reach a road after it closes, so a nearly exact one follows if it fails.
     */
    private static Optional<Route> firstTimeDependent(Run run, IntToDoubleFunction perturbation) {
        return walk(run, false, 0, GREEDY_INFLATION, perturbation, Long.MAX_VALUE, false)
                .or(() -> walk(run, false, 0, MIN_INFLATION, link -> 1, Long.MAX_VALUE, false));
    }

    /** The route's duration in seconds, which a backward walk assumes as its arrival time. */
    private static double arrival(Route route) {
        return route.entersAt(route.size() - 1);
    }

    /** A walk on which the links of the given routes are dearer by {@code penalty} times their weight. */
    public static Optional<Route> avoiding(Run run, List<Route> penalized, double penalty, boolean backward) {
        ScratchMap penalizedLinks = run.workspace.secondLinkScratch.clear();
        for (Route route : penalized) {
            for (int link : route.genes) penalizedLinks.set(link, 0);
        }
        long budget = (long) BUDGET_PER_GENE * penalized.get(0).size();
        return walk(
                run,
                backward,
                arrival(penalized.get(0)),
                PENALTY_INFLATION,
                link -> penalizedLinks.has(link) ? 1 + penalty : 1,
                budget,
                true);
    }

    /** A forward walk on surcharged weights, with a budget that suits the length of a known route. */
    public static Optional<Route> surcharged(Run run, Route known, Surcharge surcharge, double inflation) {
        BestFirstSearch frontier = run.frontier(false);
        frontier.start(run.trip.source, 0, inflation, true);
        frontier.surcharge(surcharge);
        return finish(
                run, frontier, run.trip.sink, link -> 1, Math.max(MIN_BUDGET, (long) BUDGET_PER_GENE * known.size()));
    }

    private static IntToDoubleFunction perturbation(Run run, double amplitude, int areaSize) {
        AreaPerturbation perturbation = new AreaPerturbation(run.trip.graph, amplitude, areaSize, run.random);
        return link -> perturbation.factorAt(run.trip.head(link));
    }

    private static Optional<Route> walk(
            Run run,
            boolean backward,
            double arrival,
            double inflation,
            IntToDoubleFunction factorAfter,
            long budget,
            boolean oncePerNode) {
        Trip trip = run.trip;
        BestFirstSearch frontier = run.frontier(backward);
        frontier.start(trip.start(backward), backward ? arrival : 0, inflation, oncePerNode);
        return finish(run, frontier, trip.start(!backward), factorAfter, budget);
    }

    private static Optional<Route> finish(
            Run run, BestFirstSearch frontier, int goal, IntToDoubleFunction factorAfter, long budget) {
        for (long step = 0; step < budget; step++) {
            int link = frontier.next();
            if (link == BestFirstSearch.NONE) break;
            if (link == goal) return run.repaired(frontier.path());
            frontier.expand(factorAfter.applyAsDouble(link));
        }
        return Optional.empty();
    }

    /** The straight-line distance in metres between a route's first and last nodes on the graph. */
    private static double span(Trip trip, Route route) {
        LinkGraph graph = trip.graph;
        int first = trip.head(route.genes[1]);
        int last = trip.nodeAhead(route.genes[route.size() - 2], true);
        if (Math.max(first, last) >= graph.nodeCount()) return FIRST_AREA_SIZE;
        return Math.hypot(graph.x(first) - graph.x(last), graph.y(first) - graph.y(last));
    }
}
