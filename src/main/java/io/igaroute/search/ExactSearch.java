package io.igaroute.search;

import java.util.Optional;

/** A* over links. The genetic algorithm never calls it. */
public final class ExactSearch {
    private static final int CLOCK_INTERVAL = 4096;

    private ExactSearch() {}

    /**
     * The lightest route; empty if there is none, or if the effort was spent first.
     *
     * @param lowerBound must never overestimate
     */
    public static Optional<Route> findRoute(Trip trip, Guide lowerBound, Workspace workspace, Effort effort) {
        Frontier frontier =
                new Frontier(trip, workspace, effort, new Estimate(trip, lowerBound, workspace, false), true);
        frontier.start(trip.source, 1, false);
        Route best = null;
        // Priorities are rounded down, so the sink's turn proves nothing until all that is left lies beyond it.
        while (best == null || frontier.leastPriority() < best.weight()) {
            int link = frontier.next();
            if (link == Frontier.NONE) break;
            if (link == trip.sink) best = new Route(trip, frontier.path());
            if (effort.visited() % CLOCK_INTERVAL == 0 && effort.isSpent()) return Optional.empty();
            frontier.expand(1);
        }
        return effort.isOutOfVisits() ? Optional.empty() : Optional.ofNullable(best);
    }
}
