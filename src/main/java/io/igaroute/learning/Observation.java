package io.igaroute.learning;

import io.igaroute.clock.LocalWeek;

/**
 * One sample for the fit: a sequence of link parts, and the measured time to drive them.
 *
 * @param trip the number of the trip, so that the distinct trips on a road can be counted
 * @param secondOfWeek the local time halfway through the observation
 * @param isPiece true for a piece of a map-matched trace, and false for a whole trip on its predicted route
 */
record Observation(int trip, LinkPath parts, float seconds, int secondOfWeek, boolean isPiece) {
    /** The observation of a drive that began at {@code start}, in epoch seconds. */
    static Observation of(int trip, LinkPath parts, double start, double seconds, LocalWeek week, boolean isPiece) {
        return new Observation(trip, parts, (float) seconds, (int) week.secondOfWeek(start + seconds / 2), isPiece);
    }
}
