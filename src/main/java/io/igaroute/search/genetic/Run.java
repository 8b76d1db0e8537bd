package io.igaroute.search.genetic;

import com.carrotsearch.hppc.IntArrayList;
import io.igaroute.search.BestFirstSearch;
import io.igaroute.search.CachedHeuristic;
import io.igaroute.search.Heuristic;
import io.igaroute.search.SearchBudget;
import io.igaroute.search.Workspace;
import io.igaroute.search.graph.Route;
import io.igaroute.search.graph.Trip;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;

/** The state that the operators share during one run of the genetic algorithm. */
public final class Run {
    private static final int BOUND_STEPS = 8;

    public final Trip trip;
    public final Workspace workspace;
    public final SearchBudget budget;
    final SplittableRandom random;
    private final Heuristic heuristic;
    private final BestFirstSearch forward;
    private final BestFirstSearch backward;

    public Run(Trip trip, Heuristic heuristic, Workspace workspace, SearchBudget budget, long seed) {
        this.trip = trip;
        this.heuristic = heuristic;
        this.workspace = workspace;
        this.budget = budget;
        random = new SplittableRandom(seed);
        forward = new BestFirstSearch(trip, workspace, budget, new CachedHeuristic(trip, heuristic, workspace, false));
        backward = new BestFirstSearch(trip, workspace, budget, new CachedHeuristic(trip, heuristic, workspace, true));
    }

    public BestFirstSearch frontier(boolean isBackward) {
        return isBackward ? backward : forward;
    }

    /**
     * A backward search for a way onto a route, at this position or a later one. The route's weight up to there is known,
     * so the heuristic has only the rest to estimate, and is the tighter for it.
     */
    BestFirstSearch frontierBackTo(Route route, int position) {
        int node = trip.nodeAhead(route.genes[position], true);
        if (position == 0 || node >= trip.graph.nodeCount()) return backward;
        Heuristic.AccessNode goal = new Heuristic.AccessNode(node, route.cumulativeWeights[position - 1]);
        return new BestFirstSearch(trip, workspace, budget, new CachedHeuristic(trip, heuristic, workspace, goal));
    }

    /** The heuristic's lower bound on the trip's weight, tightened by a few steps of A*. */
    public double minWeight() {
        BestFirstSearch frontier = frontier(false);
        frontier.start(trip.source, 0, 1, false);
        for (int step = 0; step < BOUND_STEPS; step++) {
            int link = frontier.next();
            if (link == BestFirstSearch.NONE || link == trip.sink) return 0;
            frontier.expand(1);
        }
        return frontier.minPriority();
    }

    /** The route that these genes make once their loops are cut out; empty if it would meet a closure. */
    public Optional<Route> repaired(int[] genes) {
        return Optional.of(new Route(trip, genes))
                .filter(Route::isOpen)
                .map(route -> LoopRepair.repair(trip, route, workspace.linkScratch))
                .filter(Route::isOpen);
    }

    /**
     * The position of a random gene that ends at an intermediate node with more than two neighbours, if there is one.
     */
    OptionalInt pickBranch(Route route) {
        IntArrayList candidates = new IntArrayList(route.size());
        for (int i = 1; i < route.size() - 2; i++) {
            if (trip.graph.isBranch(trip.head(route.genes[i]))) candidates.add(i);
        }
        if (candidates.isEmpty()) return OptionalInt.empty();
        return OptionalInt.of(candidates.get(random.nextInt(candidates.size())));
    }
}
