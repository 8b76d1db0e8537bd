package io.igaroute.search.exact;

import io.igaroute.search.CachedHeuristic;
import io.igaroute.search.Heuristic;
import io.igaroute.search.Labels;
import io.igaroute.search.MinHeap;
import io.igaroute.search.Potential;
import io.igaroute.search.SearchBudget;
import io.igaroute.search.Workspace;
import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.Route;
import io.igaroute.search.graph.Trip;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Edge-based A*, which finds an optimal route. The genetic algorithm never calls it. */
public final class ExactSearch {
    private static final int VISITS_PER_TIMEOUT_CHECK = 4096;

    /** How far the rounding of a potential and of the heap may put a bound below the weight of its own route. */
    private static final double ROUNDING = 6e-6;

    private final Trip trip;
    private final Potential potential;
    private final Labels labels;
    private final MinHeap heap;

    /** Prepares a search, which ends the workspace's previous one. */
    public ExactSearch(Trip trip, Potential potential, Workspace workspace) {
        this.trip = trip;
        this.potential = potential;
        labels = workspace.labels;
        heap = workspace.heap;
        labels.clear();
        heap.clear();
        int slot = labels.slotOfLink(trip.source);
        labels.set(slot, trip.source, slot, 0, 0);
        labels.close(slot);
        expand(slot);
    }

    /**
     * Returns the route of minimum weight, or empty if there is none or the budget runs out.
     *
     * @param lowerBound an admissible heuristic: it must never overestimate
     */
    public static Optional<Route> findRoute(Trip trip, Heuristic lowerBound, Workspace workspace, SearchBudget budget) {
        return new ExactSearch(trip, new CachedHeuristic(trip, lowerBound, workspace, false), workspace)
                .findRoute(Double.POSITIVE_INFINITY, budget);
    }

    /** A lower bound on the weight of any route that the search has not found yet. */
    public double minWeight() {
        return heap.minPriority();
    }

    /**
     * The route that the potential itself suggests, if the trip allows it and it weighs no more than the potential says.
     * It is then optimal. Call this before {@link #findRoute}, which is needed only if there is none.
     */
    public Optional<Route> suggestedRoute(double limit, SearchBudget budget) {
        if (!(minWeight() < limit) || labels.link(heap.peek()) == trip.sink) return Optional.empty();
        int link = labels.link(heap.peek());
        int[] rest = potential.routeAfter(link, trip.head(link));
        if (rest.length == 0) return Optional.empty();
        int[] start = labels.path(heap.peek(), false);
        int[] genes = Arrays.copyOf(start, start.length + rest.length);
        System.arraycopy(rest, 0, genes, start.length, rest.length);
        return Route.ifLegal(trip, genes)
                .filter(route -> route.weight() <= Math.min(limit, minWeight() * (1 + ROUNDING)))
                .filter(route -> budget.visit(route.size()));
    }

    /** The route of minimum weight; empty if none weighs less than the limit, or if the budget runs out. */
    public Optional<Route> findRoute(double limit, SearchBudget budget) {
        Route best = null;
        // The heap rounds priorities down, so reaching the sink is not enough: go on until no priority is lower.
        while (heap.minPriority() < (best == null ? limit : best.weight())) {
            int slot = heap.pop();
            if (!labels.close(slot)) continue;
            if (!budget.visit()) return Optional.empty();
            if (budget.visited() % VISITS_PER_TIMEOUT_CHECK == 0 && budget.isExhausted()) return Optional.empty();
            if (labels.link(slot) == trip.sink) best = better(best, new Route(trip, labels.path(slot, false)));
            expand(slot);
        }
        return Optional.ofNullable(best);
    }

    private void expand(int from) {
        int link = labels.link(from);
        double costSoFar = labels.cost(from);
        double elapsed = labels.elapsed(from);
        Adjacency turns = trip.turns(link, false);
        for (int i = turns.begin(link), end = turns.end(link); i < end; i++) {
            int next = turns.link(i);
            int slot = labels.slotOfLink(next);
            double known = labels.cost(slot);
            double cost = costSoFar + turns.turnWeight(i) + trip.weight(next);
            if (cost >= known) continue;
            double delay = trip.delay(next, elapsed, false);
            cost += Math.max(0, delay) + trip.turnPenalty(link, next, elapsed, false);
            if (cost >= known) continue;
            labels.set(slot, next, from, cost, elapsed + trip.seconds(next, delay));
            int head = turns.nodeAhead(i);
            if (next == trip.sink) {
                heap.push(slot, cost);
            } else if (head < trip.graph.nodeCount()) {
                heap.push(slot, cost + potential.after(next, head));
            } else {
                // The potential knows no virtual nodes, so the search passes them at once.
                expand(slot);
            }
        }
    }

    /**
     * Picks the better route. In a time-dependent search, reopening a link shifts the times of the links after it, so a
     * finished route may meet a closure after all; such a route is rejected.
     */
    private static @Nullable Route better(@Nullable Route best, Route other) {
        return other.isOpen() && (best == null || other.weight() < best.weight()) ? other : best;
    }
}
