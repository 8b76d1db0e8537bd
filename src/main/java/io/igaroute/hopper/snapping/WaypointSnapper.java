package io.igaroute.hopper.snapping;

import com.graphhopper.routing.util.DirectedEdgeFilter;
import com.graphhopper.routing.util.EdgeFilter;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.settings.StopDurations;
import io.igaroute.hopper.snapping.ClosureSnapping.Role;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Snaps the points of a route in their order, each with a {@link StopSnapper}. Not thread-safe. */
public final class WaypointSnapper implements Snapper {
    private final Snapper nearest;
    private final RequestTraffic traffic;
    private final List<GHPoint> points;
    private final StopDurations stays;
    private final long maxDrivingMillis;

    /** For each point, the closures that the vehicle may meet there. */
    private final List<ClosureWindow> windows;

    /** The snappers of the points, by index. A point without one gets its first place. */
    private final NavigableMap<Integer, StopSnapper> stops = new TreeMap<>();

    /** The latest snap of each point, by index. */
    private final NavigableMap<Integer, Snap> snaps = new TreeMap<>();

    /** The index of the point that was snapped last. A tour may visit one place several times. */
    private int position;

    public WaypointSnapper(Snapper nearest, RequestTraffic traffic, List<GHPoint> points, StopDurations stays) {
        this.nearest = nearest;
        this.traffic = traffic;
        this.stays = stays;
        this.points = points.stream().map(Snapper::withoutElevation).toList();
        maxDrivingMillis = Math.round(1000 * RoughTimes.slowest(points));
        windows = stays.isTour()
                ? IntStream.range(0, points.size())
                        .mapToObj(point -> tourWindow(point, stays.millisBefore(Math.max(1, point)), maxDrivingMillis))
                        .toList()
                : Collections.nCopies(points.size(), new ClosureWindow(traffic, maxDrivingMillis / 1000.0));
    }

    /**
     * The window of a tour's point, from the start of the leg to it until the vehicle has left it again.
     *
     * @param legStart the earliest start of that leg, in milliseconds from the departure
     * @param uncertainty how much later it may start
     */
    private ClosureWindow tourWindow(int point, long legStart, long uncertainty) {
        Instant earliest = traffic.times().departure().plusMillis(legStart);
        return new ClosureWindow(
                traffic.leavingAt(earliest),
                (maxDrivingMillis + stayMillis(point)) / 1000.0,
                traffic.leavingAt(earliest.plusMillis(point <= 1 ? 0 : uncertainty)));
    }

    /** The stay at a point and its repeats, as far as it lies between two legs. */
    private long stayMillis(int point) {
        long millis = 0;
        for (int i = point; i < points.size() - 1 && points.get(i).equals(points.get(point)); i++) {
            if (i > 0) millis += stays.millisAt(i);
        }
        return millis;
    }

    /** Narrows a filter of the base graph's edges to the directions that may be open when a point is served. */
    public DirectedEdgeFilter sometimesOpen(DirectedEdgeFilter allowed) {
        List<DirectedEdgeFilter> filters = windows.stream()
                .distinct()
                .map(window -> window.sometimesOpen(allowed))
                .toList();
        return (edge, reverse) -> filters.stream().anyMatch(filter -> filter.accept(edge, reverse));
    }

    /** Starts over at the first point, for the next search. */
    public void rewind() {
        position = 0;
    }

    @Override
    public Snap findClosest(double lat, double lon, EdgeFilter filter) {
        int ahead = points.subList(position, points.size()).indexOf(new GHPoint(lat, lon));
        // A round trip generates points of its own, which may as well avoid any closure.
        if (ahead < 0) {
            StopSnapper generated = StopSnapper.forLaterStop(nearest, windows.get(0), Role.BOTH);
            Snap snap = generated.findClosest(lat, lon, filter);
            return generated
                    .next(0)
                    .map(moved -> moved.findClosest(lat, lon, filter))
                    .orElse(snap);
        }
        position += ahead;
        Snap snap = stops.computeIfAbsent(
                        position,
                        index -> isOrigin(index)
                                ? StopSnapper.forOrigin(nearest, windows.get(0).traffic(), role())
                                : StopSnapper.forLaterStop(nearest, windows.get(index), role()))
                .findClosest(lat, lon, filter);
        snaps.put(position, snap);
        return snap;
    }

    /** The nodes of the points in the query graph that was made of their snaps. Repeats in a row have one entry. */
    public int[] nodes() {
        return snaps.values().stream().mapToInt(Snap::getClosestNode).toArray();
    }

    private boolean isOrigin(int point) {
        return point == 0 && stayMillis(0) == 0;
    }

    /** A point that is given more than once gets one role, so that a closure moves all its visits to the same place. */
    private Role role() {
        if (points.size() == 1 || Collections.frequency(points, points.get(position)) > 1) return Role.BOTH;
        if (position == 0) return Role.LEAVE;
        return position == points.size() - 1 ? Role.ARRIVE : Role.BOTH;
    }

    /**
     * Moves an end of a leg that had no route to its next place. The leg's end goes through its places first, and then
     * again for each further place of its start, so no combination comes twice.
     *
     * @param legStart the milliseconds from the departure until a leg starts, by its index, up to the one that failed
     * @return the index of the first leg that the move changes; empty if neither end has another place
     */
    public OptionalInt moveEndOf(int leg, IntToLongFunction legStart) {
        int end = Math.min(leg + 1, points.size() - 1);
        for (int point : new int[] {firstOfRepeats(end), firstOfRepeats(Math.max(0, end - 1))}) {
            int legToPoint = Math.max(0, point - 1);
            Optional<StopSnapper> next = Optional.ofNullable(stops.get(point))
                    .flatMap(stop -> nextPlace(stop, point, legStart.applyAsLong(legToPoint)));
            if (next.isEmpty()) continue;
            stops.tailMap(point).clear();
            stops.put(point, next.get());
            return OptionalInt.of(legToPoint);
        }
        return OptionalInt.empty();
    }

    private Optional<StopSnapper> nextPlace(StopSnapper stop, int point, long legStart) {
        if (isOrigin(point)) return stop.next(0);
        return stays.isTour() ? stop.next(tourWindow(point, legStart, 0), 0) : stop.next(legStart / 1000.0);
    }

    /** Equal points in a row cannot be told apart when they are snapped, so the first stands for all of them. */
    private int firstOfRepeats(int index) {
        int first = index;
        while (first > 0 && points.get(first - 1).equals(points.get(index))) first--;
        return first;
    }
}
