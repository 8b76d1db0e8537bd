package io.igaroute.search.guidance;

import com.carrotsearch.hppc.LongHashSet;
import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.Route;
import io.igaroute.search.graph.Trip;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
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
     * Where a driver is whose remaining legs are these. A route may pass one place several times, out and back. The driver is
     * at the pass from which the most legs follow, and of several such at the latest.
     *
     * @param originalOf gives the road of one of the trips' links
     * @return a position in the itinerary; 0 if it does not pass the first leg's origin
     */
    public int positionOf(List<Trip> legs, IntUnaryOperator originalOf) {
        int[] passes = departures(legs.get(0), originalOf, 0).stream()
                .mapToInt(Step::position)
                .distinct()
                .toArray();
        if (passes.length == 1) return passes[0];
        int best = 0;
        int mostLegs = 0;
        for (int pass : passes) {
            int followed = 0;
            for (int position = pass; followed < legs.size(); followed++) {
                Step last = follow(legs.get(followed), originalOf, position);
                if (last.link() != legs.get(followed).sink) break;
                position = last.position();
            }
            if (followed > mostLegs) {
                best = pass;
                mostLegs = followed;
            }
        }
        return best;
    }

    /**
     * Follows the itinerary from the trip's origin to its destination, at the trip's weights.
     *
     * @param start the first position in the itinerary at which the origin may lie
     */
    public Remainder remainder(Trip trip, IntUnaryOperator originalOf, int start) {
        Step last = follow(trip, originalOf, start);
        if (last.link() == trip.sink) return arrived(trip, last);
        if (last.link() == trip.source) return new Remainder(Fit.STARTS_ELSEWHERE, Optional.empty(), start);
        return new Remainder(
                last.position() == roads.length - 1 ? Fit.ENDS_ELSEWHERE : Fit.BLOCKED, Optional.empty(), start);
    }

    /** The steps with which a trip may set off from this position on, the latest first. */
    private List<Step> departures(Trip trip, IntUnaryOperator originalOf, int start) {
        Adjacency first = trip.turns(trip.source, false);
        int[] exits = IntStream.range(first.begin(trip.source), first.end(trip.source))
                .map(first::link)
                .filter(link -> link != trip.sink)
                .toArray();
        int[] exitRoads = Arrays.stream(exits).map(originalOf).toArray();
        Step origin = new Step(trip.source, start, null);
        List<Step> steps = new ArrayList<>();
        for (int position = roads.length - 1; position >= start; position--) {
            for (int i = 0; i < exits.length; i++) {
                if (exitRoads[i] == roads[position]) steps.add(new Step(exits[i], position, origin));
            }
        }
        return steps;
    }

    /** The step into the trip's sink, from the earliest pass that gets there; else the furthest step, or the source's. */
    private Step follow(Trip trip, IntUnaryOperator originalOf, int start) {
        Step furthest = new Step(trip.source, start, null);
        if (trip.turnWeight(trip.source, trip.sink) == 0) return new Step(trip.sink, start, furthest);
        // Several links can be one road, and only some of them may continue, so this is a depth-first search.
        Deque<Step> open = new ArrayDeque<>();
        departures(trip, originalOf, start).forEach(open::push);
        LongHashSet seen = new LongHashSet();
        while (!open.isEmpty()) {
            Step step = open.pop();
            if (step.link() == trip.sink) return step;
            if (step.position() >= furthest.position()) furthest = step;
            if (seen.add((long) step.position() << 32 | step.link())) expand(trip, originalOf, step, open);
        }
        return furthest;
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
