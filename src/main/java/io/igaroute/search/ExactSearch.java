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
        Estimate estimate = new Estimate(trip, lowerBound, workspace, false);
        Frontier frontier = new Frontier(trip, workspace, effort, estimate, true);
        frontier.start(trip.source, 1, false);
        // Priorities are rounded down, so the sink's turn proves nothing until all that is left lies beyond it.
        while (frontier.leastPriority() < frontier.cost(trip.sink)) {
            int link = frontier.next();
            if (link == Frontier.NONE) break;
            if (effort.visited() % CLOCK_INTERVAL == 0 && effort.isSpent()) return Optional.empty();
            frontier.expand(link, 1);
        }
        if (effort.isOutOfVisits() || Double.isInfinite(frontier.cost(trip.sink))) return Optional.empty();
        return Optional.of(new Route(trip, frontier.path(trip.sink)));
    }
}
