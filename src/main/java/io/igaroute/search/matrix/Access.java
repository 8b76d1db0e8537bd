package io.igaroute.search.matrix;

import io.igaroute.search.graph.Cost;
import io.igaroute.search.graph.TimeDependentDelays;
import org.jspecify.annotations.Nullable;

/**
 * One connection between a matrix stop and the graph. It leads from an origin to the end of a link, or from the end of
 * a link to a destination. Thread-safe, since it locks the delays.
 *
 * @param base its cost without the delays
 * @param delays those of the stop's own graph; null if the cost never changes
 * @param part the connection's link in that graph
 * @param curbside whether the stop is served in only one direction of its road
 */
public record Access(int link, Cost base, @Nullable TimeDependentDelays delays, int part, boolean curbside) {
    /** The cost if it is entered so many seconds after the departure. */
    public Cost cost(double elapsed) {
        if (delays == null) return base;
        synchronized (delays) {
            return base.delayedBy(delays.delay(part, elapsed), delays.turnPenalty(link, part, elapsed));
        }
    }

    /** The cost if it stays the same between two such times; else its seconds are NaN. */
    Cost steadyCost(double from, double until) {
        if (delays == null) return base;
        synchronized (delays) {
            return base.delayedBy(
                    delays.steadyDelay(part, from, until), delays.steadyTurnPenalty(link, part, from, until));
        }
    }
}
