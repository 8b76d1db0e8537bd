package io.igaroute.search.genetic;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import io.igaroute.search.BestFirstSearch;
import io.igaroute.search.ScratchMap;
import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.Route;
import io.igaroute.search.graph.Trip;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The paper's random path (section 3.1): step to any unvisited neighbour with equal chance, and start again at a dead
 * end. On a large map almost every such walk traps itself, so after a budget of steps it backtracks instead.
 */
final class RandomWalk implements Seeding {
    private static final int RESTART_BUDGET_STEPS = 10_000;

    private enum Rule {
        RESTART,
        BACKTRACK,
        /** Turn restrictions can force a route through a node twice; only this rule finds every route. */
        BACKTRACK_OVER_LINKS
    }

    @Override
    public Optional<Route> create(Run run, List<Route> soFar) {
        Optional<Route> route = walk(run, run.trip.source, 0, false).flatMap(run::repaired);
        // A random walk is slow, and may reach a road only after it has closed, though a route exists.
        return route.isEmpty() && soFar.isEmpty() && run.trip.isTimeDependent()
                ? PerturbedSearchSeeding.first(run)
                : route;
    }

    /**
     * A random path from this link to the trip's end, or backward to its start, in the order of travel. The walk starts
     * {@code elapsed} seconds after the departure.
     */
    static Optional<int[]> walk(Run run, int start, double elapsed, boolean backward) {
        long restartUntil = run.budget.visited() + RESTART_BUDGET_STEPS;
        IntArrayList path = new IntArrayList();
        boolean found = false;
        while (!found && run.budget.visited() < restartUntil && run.budget.visit()) {
            found = attempt(run, start, elapsed, backward, Rule.RESTART, path);
        }
        found = found
                || attempt(run, start, elapsed, backward, Rule.BACKTRACK, path)
                || attempt(run, start, elapsed, backward, Rule.BACKTRACK_OVER_LINKS, path);
        if (!found) return Optional.empty();
        int[] links = new int[path.size()];
        Arrays.setAll(links, i -> path.get(backward ? links.length - 1 - i : i));
        return Optional.of(links);
    }

    private static boolean attempt(Run run, int start, double elapsed, boolean backward, Rule rule, IntArrayList path) {
        Trip trip = run.trip;
        boolean byLink = rule == Rule.BACKTRACK_OVER_LINKS;
        ScratchMap visited = (byLink ? run.workspace.linkScratch : run.workspace.nodeScratch).clear();
        path.elementsCount = 0;
        DoubleArrayList times = new DoubleArrayList();
        for (int link = start; run.budget.visit(); ) {
            if (link != BestFirstSearch.NONE) {
                times.elementsCount = path.size();
                double before = path.isEmpty() ? elapsed : times.get(path.size() - 1);
                double seconds = path.isEmpty() ? 0 : trip.seconds(link, trip.delay(link, before, backward));
                times.add(before + (backward ? -seconds : seconds));
                path.add(link);
                if (link == trip.start(!backward)) return true;
                visited.set(byLink ? link : trip.nodeAhead(link, backward), 0);
            } else if (rule == Rule.RESTART || --path.elementsCount == 0) {
                return false;
            }
            link = step(run, path.get(path.size() - 1), times.get(path.size() - 1), backward, visited, byLink);
        }
        return false;
    }

    private static int step(Run run, int link, double elapsed, boolean backward, ScratchMap visited, boolean byLink) {
        Trip trip = run.trip;
        Adjacency turns = trip.turns(link, backward);
        int chosen = BestFirstSearch.NONE;
        int choices = 0;
        for (int i = turns.begin(link), end = turns.end(link); i < end; i++) {
            int next = turns.link(i);
            if (next == trip.start(!backward)) return next;
            if (visited.has(byLink ? next : trip.nodeAhead(next, backward))) continue;
            boolean open = Double.isFinite(trip.turnPenalty(link, next, elapsed, backward)
                    + trip.weight(next, trip.delay(next, elapsed, backward)));
            if (open && run.random.nextInt(++choices) == 0) chosen = next;
        }
        return chosen;
    }
}
