package io.igaroute.search.guidance;

import com.carrotsearch.hppc.LongHashSet;
import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.Route;
import io.igaroute.search.graph.Trip;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A route that was given out earlier, which a later trip may still follow. It consists of roads: the original links of
 * the graph, without the splits of one query and the copies for turn restrictions. Immutable.
 */
public final class Itinerary {
    /** Whether a trip can follow the itinerary from its origin to its destination, or why not. */
    public enum Fit {
        FOLLOWS,
        STARTS_ELSEWHERE,
        BLOCKED,
        ENDS_ELSEWHERE
    }

    /**
     * The result of following the itinerary for one leg.
     *
     * @param route the part that the leg covers; present if the fit is {@link Fit#FOLLOWS}
     * @param end the position in the itinerary from which the next leg goes on
     */
    public record Remainder(Fit fit, Optional<Route> route, int end) {}

    private record Step(int link, int position, @Nullable Step before) {}

    private final int[] roads;

    public Itinerary(int[] roads) {
        this.roads = roads;
    }

    /**
     * Follows the itinerary from the trip's origin to its destination, at the trip's weights.
     *
     * @param originalOf gives the road of one of the trip's links
     * @param start the first position in the itinerary at which the origin may lie
     */
    public Remainder remainder(Trip trip, IntUnaryOperator originalOf, int start) {
        Deque<Step> open = new ArrayDeque<>();
        Step origin = new Step(trip.source, start, null);
        if (trip.turnWeight(trip.source, trip.sink) == 0) return arrived(trip, new Step(trip.sink, start, origin));
        Adjacency first = trip.turns(trip.source, false);
        int[] exits = IntStream.range(first.begin(trip.source), first.end(trip.source))
                .map(first::link)
                .toArray();
        int[] exitRoads = Arrays.stream(exits).map(originalOf).toArray();
        // A route may pass the origin twice, out and back. The pass on top of the stack is tried first: for a driver's
        // position the later one, and for a via point the one at which the leg before it ended.
        for (int pass = start; pass < roads.length; pass++) {
            int position = start == 0 ? pass : roads.length - 1 - (pass - start);
            for (int i = 0; i < exits.length; i++) {
                if (exitRoads[i] == roads[position]) open.push(new Step(exits[i], position, origin));
            }
        }
        if (open.isEmpty()) return new Remainder(Fit.STARTS_ELSEWHERE, Optional.empty(), start);
        // Several links can be one road, and only some of them may continue, so this is a depth-first search.
        LongHashSet seen = new LongHashSet(roads.length);
        int furthest = start;
        while (!open.isEmpty()) {
            Step step = open.pop();
            if (step.link() == trip.sink) return arrived(trip, step);
            furthest = Math.max(furthest, step.position());
            if (seen.add((long) step.position() << 32 | step.link())) expand(trip, originalOf, step, open);
        }
        return new Remainder(furthest == roads.length - 1 ? Fit.ENDS_ELSEWHERE : Fit.BLOCKED, Optional.empty(), start);
    }

    private void expand(Trip trip, IntUnaryOperator originalOf, Step step, Deque<Step> open) {
        Adjacency turns = trip.turns(step.link(), false);
        for (int i = turns.begin(step.link()); i < turns.end(step.link()); i++) {
            int next = turns.link(i);
            if (next == trip.sink) {
                open.push(new Step(next, step.position(), step));
            } else if (Double.isFinite(trip.weight(next))) {
                int road = originalOf.applyAsInt(next);
                int position = road == roads[step.position()] ? step.position() : step.position() + 1;
                if (position < roads.length && road == roads[position]) open.push(new Step(next, position, step));
            }
        }
    }

    private static Remainder arrived(Trip trip, Step last) {
        Deque<Integer> genes = new ArrayDeque<>();
        for (Step step = last; step != null; step = step.before()) genes.push(step.link());
        Route route = new Route(trip, genes.stream().mapToInt(Integer::intValue).toArray());
        return route.isOpen()
                ? new Remainder(Fit.FOLLOWS, Optional.of(route), last.position())
                : new Remainder(Fit.BLOCKED, Optional.empty(), last.position());
    }
}
