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
    public final Trip trip;
    public final Workspace workspace;
    public final SearchBudget budget;
    final SplittableRandom random;
    private final BestFirstSearch forward;
    private final BestFirstSearch backward;

    public Run(Trip trip, Heuristic heuristic, Workspace workspace, SearchBudget budget, long seed) {
        this.trip = trip;
        this.workspace = workspace;
        this.budget = budget;
        random = new SplittableRandom(seed);
        forward = new BestFirstSearch(trip, workspace, budget, new CachedHeuristic(trip, heuristic, workspace, false));
        backward = new BestFirstSearch(trip, workspace, budget, new CachedHeuristic(trip, heuristic, workspace, true));
    }

    public BestFirstSearch frontier(boolean isBackward) {
        return isBackward ? backward : forward;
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
