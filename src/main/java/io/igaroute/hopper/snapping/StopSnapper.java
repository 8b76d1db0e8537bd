package io.igaroute.hopper.snapping;

import com.graphhopper.routing.util.EdgeFilter;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.EdgeIteratorState;
import io.igaroute.hopper.pricing.RequestTraffic;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Snaps one stop of a route or a matrix for the time at which the vehicle is there. Before the search that time is
 * known only roughly, so a stop on a road that is closed within the {@link ClosureWindow} has several places: where it
 * is, if that is ever open; then outside the closure; and then one for each later change to the closures around the
 * place before. Each serves if no route reaches the earlier ones. Not thread-safe.
 */
public final class StopSnapper implements Snapper {
    private static final double NOT_MOVED = Double.NEGATIVE_INFINITY;

    /**
     * The outcome of snapping the stop.
     *
     * @param link the road nearest to the stop
     * @param placeLink the road on which the stop is served
     * @param movedAt the elapsed time whose closures put it there, or {@code NOT_MOVED}
     */
    private record Snapped(
            ClosureWindow window, int link, Predicate<ClosureSnapping> isClosed, int placeLink, double movedAt) {}

    private final Snapper nearest;
    private final ClosureWindow window;
    private final ClosureSnapping.Role role;
    private final boolean isOrigin;

    /** The elapsed time whose closures the stop is moved out of; {@code NOT_MOVED} for its first place. */
    private final double moveAt;

    private @Nullable Snapped last;

    private StopSnapper(
            Snapper nearest, ClosureWindow window, ClosureSnapping.Role role, boolean isOrigin, double moveAt) {
        this.nearest = nearest;
        this.window = window;
        this.role = role;
        this.isOrigin = isOrigin;
        this.moveAt = moveAt;
    }

    /**
     * A snapper for the stop that is left at the departure. A later closure concerns it only if it begins while the
     * vehicle may still be on the stop's link.
     */
    public static StopSnapper forOrigin(Snapper nearest, RequestTraffic traffic, ClosureSnapping.Role role) {
        return new StopSnapper(nearest, new ClosureWindow(traffic, 0), role, true, NOT_MOVED);
    }

    /** A snapper for a stop that is reached at some time within the window. */
    public static StopSnapper forLaterStop(Snapper nearest, ClosureWindow window, ClosureSnapping.Role role) {
        return new StopSnapper(nearest, window, role, false, NOT_MOVED);
    }

    @Override
    public Snap findClosest(double lat, double lon, EdgeFilter filter) {
        last = null;
        Snap snap = nearest.findClosest(lat, lon, filter);
        if (!snap.isValid()) return snap;
        EdgeIteratorState edge = snap.getClosestEdge();
        int link = edge.getEdgeKey();
        ClosureWindow there =
                isOrigin ? new ClosureWindow(window.traffic(), RoughTimes.atSlowestSpeed(edge.getDistance())) : window;
        Predicate<ClosureSnapping> isClosed = closures -> !closures.isOpenNear(link, lat, lon);
        DoublePredicate isClosedAt = elapsed -> isClosed.test(under(window.traffic(), elapsed));

        boolean cannotStay = moveAt == NOT_MOVED
                && isClosedAt.test(0)
                && isClosed.test(under(window.latest(), 0))
                && (isOrigin || there.states(link).allMatch(isClosedAt));
        double movedAt = cannotStay ? 0 : moveAt;
        Snap place =
                movedAt == NOT_MOVED ? snap : under(window.traffic(), movedAt).findClosest(lat, lon, filter);
        if (place.isValid()) {
            last = new Snapped(there, link, isClosed, place.getClosestEdge().getEdgeKey(), movedAt);
        }
        return place;
    }

    private ClosureSnapping under(RequestTraffic traffic, double elapsed) {
        return new ClosureSnapping(nearest, traffic, elapsed, role);
    }

    /**
     * The snapper for the next place of the stop that this one has snapped; empty if it has no other.
     *
     * @param minElapsed a lower bound on the seconds from the departure until the vehicle gets there
     */
    public Optional<StopSnapper> next(double minElapsed) {
        return last == null ? Optional.empty() : next(last.window, minElapsed);
    }

    /** Like {@link #next(double)}, with the window of the tour's leg to the stop, once that leg's departure is known. */
    Optional<StopSnapper> next(ClosureWindow known, double minElapsed) {
        Snapped stop = last;
        if (stop == null) return Optional.empty();
        double movedAt =
                stop.movedAt + (window.traffic().instant(0) - known.traffic().instant(0));
        DoubleStream changes = known.states(stop.link);
        if (movedAt != NOT_MOVED) changes = DoubleStream.concat(changes, known.statesAround(stop.placeLink));
        return changes.map(elapsed -> Math.max(elapsed, minElapsed))
                .filter(elapsed -> elapsed > movedAt)
                .filter(elapsed -> stop.isClosed.test(under(known.traffic(), elapsed)))
                .boxed()
                .min(Double::compare)
                .map(elapsed -> new StopSnapper(nearest, known, role, isOrigin, elapsed));
    }
}
