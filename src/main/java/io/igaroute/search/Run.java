package io.igaroute.search;

import com.carrotsearch.hppc.IntArrayList;
import java.util.OptionalInt;
import java.util.SplittableRandom;

/** The state that the operators share during one run of the genetic algorithm. */
final class Run {
    final Trip trip;
    final Workspace workspace;
    final Effort effort;
    final SplittableRandom random;
    private final Frontier forward;
    private final Frontier backward;

    Run(Trip trip, Guide guide, Workspace workspace, Effort effort, long seed) {
        this.trip = trip;
        this.workspace = workspace;
        this.effort = effort;
        random = new SplittableRandom(seed);
        forward = new Frontier(trip, workspace, effort, new Estimate(trip, guide, workspace, false), false);
        backward = new Frontier(trip, workspace, effort, new Estimate(trip, guide, workspace, true), false);
    }

    Frontier frontier(boolean isBackward) {
        return isBackward ? backward : forward;
    }

    /** The route that these genes make once their loops are cut out. */
    Route repaired(int[] genes) {
        return LoopRepair.repair(trip, new Route(trip, genes), workspace.motherGenes);
    }

    /** A random gene that ends at an intermediate node with more than two neighbours, if there is one. */
    OptionalInt pickBranch(Route route) {
        IntArrayList candidates = new IntArrayList(route.size());
        for (int i = 1; i < route.size() - 2; i++) {
            if (trip.graph.isBranch(trip.head(route.genes[i]))) candidates.add(i);
        }
        if (candidates.isEmpty()) return OptionalInt.empty();
        return OptionalInt.of(candidates.get(random.nextInt(candidates.size())));
    }
}
