package io.igaroute.search.genetic;

import io.igaroute.search.BestFirstSearch;
import io.igaroute.search.ScratchMap;
import io.igaroute.search.graph.Route;
import io.igaroute.search.graph.Trip;
import java.util.OptionalInt;

/**
 * The tuned mutation: from a node of degree over 2, a bounded best-first search toward the origin, which rejoins the
 * route wherever that saves most. The route stays as it is if nothing is saved.
 */
public final class GreedyBackwardMutation implements Mutation {
    private static final int BUDGET_PER_GENE = 5;
    private static final int MIN_BUDGET = 100;
    private static final int MAX_BUDGET = 800;
    /**
     * The largest share of a route's genes that one mutation replaces, so that it is never a search from end to end.
     */
    private static final double MAX_REPLACED_SHARE = 2.0 / 3;
    /**
     * Some mutations scale the heuristic down to as little as this, and so find shortcuts that an overestimate would
     * hide.
     */
    private static final double MIN_HEURISTIC_FACTOR = 0.7;

    private static final int SWEEP_POINTS = 3;
    private static final int SWEEP_BUDGET_PER_GENE = 40;

    private static final double MIN_SAVING = 1e-9;

    @Override
    public Route mutate(Run run, Route route) {
        OptionalInt branch = run.pickBranch(route);
        if (branch.isEmpty()) return route;
        int point = branch.getAsInt() + 1;
        int earliest = Math.max(0, point - (int) Math.ceil(MAX_REPLACED_SHARE * route.size()));
        int budget = Math.min(MAX_BUDGET, Math.max(MIN_BUDGET, BUDGET_PER_GENE * route.size()));
        return shortcut(
                run,
                route,
                point,
                earliest,
                budget,
                Math.min(1, run.random.nextDouble(MIN_HEURISTIC_FACTOR, 2 * MIN_HEURISTIC_FACTOR)));
    }

    /**
     * Mutates from the destination, and from some points spread evenly before it, each time with a larger budget than
     * {@link #mutate} has.
     */
    @Override
    public Route sweep(Run run, Route route) {
        Route best = route;
        for (int i = SWEEP_POINTS; i > 0 && !run.budget.isExhausted(); i--) {
            int point = (best.size() - 1) * i / SWEEP_POINTS;
            int earliest = Math.max(0, point - (int) Math.ceil(MAX_REPLACED_SHARE * best.size()));
            int budget = Math.max(MAX_BUDGET, SWEEP_BUDGET_PER_GENE * best.size());
            long before = run.budget.visited();
            if (point > 1) best = shortcut(run, best, point, earliest, budget, 1);
            // A search that reached the origin within its budget has left nothing for those that start nearer to it.
            if (earliest == 0 && run.budget.visited() - before < budget) break;
        }
        return best;
    }

    /**
     * Searches back from the gene at {@code point} for a cheaper path from any gene between {@code earliest} and it.
     * Returns the route itself if there is none.
     *
     * @param budget the maximum number of links to visit
     * @param heuristicFactor scales the heuristic; a lower one searches more widely
     */
    public static Route shortcut(Run run, Route route, int point, int earliest, int budget, double heuristicFactor) {
        Trip trip = run.trip;
        ScratchMap positions = run.workspace.linkScratch.positionsOf(route);
        double toBeat = route.cumulativeWeights[point] - route.weightOf(trip, point) - MIN_SAVING;
        BestFirstSearch frontier = run.frontierBackTo(route, earliest);
        frontier.start(route.genes[point], route.entersAt(point), heuristicFactor, false);
        int[] shortcut = {};
        int rejoin = point;
        for (int step = 0; step < budget && frontier.minPriority() < toBeat; step++) {
            int link = frontier.next();
            if (link == BestFirstSearch.NONE) break;
            int position = positions.get(link);
            if (position >= earliest && position < point) {
                double weight = route.cumulativeWeights[position] - route.weightOf(trip, position) + frontier.cost();
                if (weight < toBeat) {
                    toBeat = weight - MIN_SAVING;
                    shortcut = frontier.path();
                    rejoin = position;
                }
            }
            frontier.expand(1);
        }
        if (rejoin == point) return route;
        // A backward search only estimates time-dependent weights, so the mutant's true weight decides.
        return run.repaired(route.splice(rejoin, shortcut, route, point + 1))
                .filter(mutant -> mutant.weight() <= route.weight())
                .orElse(route);
    }
}
