package io.igaroute.hopper.snapping;

import com.graphhopper.routing.util.DirectedEdgeFilter;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.network.Roads;
import io.igaroute.traffic.snapshot.Stretch;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The closures that a vehicle may meet at a point, before a search has said when it gets there.
 *
 * @param maxElapsed an upper bound on the seconds from the departure until it gets there
 * @param latest for a leg of a tour, whose departure is not known yet, the traffic of the latest that it may have. That
 *     lacks the closures which expire in the meantime
 */
public record ClosureWindow(RequestTraffic traffic, double maxElapsed, RequestTraffic latest) {
    /** The window of a trip whose departure is known. */
    public ClosureWindow(RequestTraffic traffic, double maxElapsed) {
        this(traffic, maxElapsed, traffic);
    }

    /**
     * The seconds after the departure at which the closures of an edge change, in either direction, and 0. Unsorted.
     */
    DoubleStream states(int link) {
        return DoubleStream.concat(
                DoubleStream.of(0),
                DoubleStream.concat(
                        traffic.closureChanges(link, maxElapsed), traffic.closureChanges(link ^ 1, maxElapsed)));
    }

    /** The {@link #states} of an edge and of all edges that touch it. */
    DoubleStream statesAround(int link) {
        Roads roads = traffic.snapshot().roads();
        return IntStream.of(roads.original(link), roads.original(link) ^ 1)
                .flatMap(direction -> Arrays.stream(roads.linksFrom(roads.head(direction))))
                .boxed()
                .flatMapToDouble(this::states);
    }

    /**
     * Narrows a filter of the base graph's edges to the directions that are not wholly closed throughout the window.
     */
    public DirectedEdgeFilter sometimesOpen(DirectedEdgeFilter allowed) {
        return (edge, reverse) -> {
            int link = edge.getEdgeKey() ^ (reverse ? 1 : 0);
            return allowed.accept(edge, reverse)
                    && (states(link).anyMatch(elapsed -> isPartlyOpen(traffic, link, elapsed))
                            || isPartlyOpen(latest, link, 0));
        };
    }

    private static boolean isPartlyOpen(RequestTraffic traffic, int link, double elapsed) {
        return !traffic.closures(link, elapsed).contains(Stretch.WHOLE_LINK);
    }
}
