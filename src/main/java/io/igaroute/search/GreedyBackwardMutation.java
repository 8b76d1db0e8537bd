package io.igaroute.search;

import java.util.OptionalInt;

/**
 * The tuned mutation: from a node of degree over 2, a bounded best-first search toward the origin, which rejoins the
 * route wherever that saves most. The route stays as it is if nothing is saved.
 */
final class GreedyBackwardMutation implements Mutation {
    private static final int BUDGET = 800;
    private static final double LEAST_SAVING = 1e-9;

    @Override
    public Route mutate(Run run, Route route) {
        OptionalInt branch = run.pickBranch(route);
        if (branch.isEmpty()) return route;
        int point = branch.getAsInt() + 1;
        Trip trip = run.trip;
        Marks positions = run.workspace.motherGenes.positionsOf(route);
        double toBeat = route.reached[point] - trip.weight(route.genes[point]) - LEAST_SAVING;
        Frontier frontier = run.frontier(true);
        frontier.start(route.genes[point], 1, true);
        int[] shortcut = {};
        int rejoin = point;
        for (int step = 0; step < BUDGET && frontier.leastPriority() < toBeat; step++) {
            int link = frontier.next();
            if (link == Frontier.NONE) break;
            int position = positions.get(link);
            if (position != Marks.NONE && position < point) {
                double weight = route.reached[position] - trip.weight(link) + frontier.cost(link);
                if (weight < toBeat) {
                    toBeat = weight - LEAST_SAVING;
                    shortcut = frontier.path(link);
                    rejoin = position;
                }
            }
            frontier.expand(link, 1);
        }
        return rejoin == point ? route : run.repaired(route.splice(rejoin, shortcut, route, point + 1));
    }
}
