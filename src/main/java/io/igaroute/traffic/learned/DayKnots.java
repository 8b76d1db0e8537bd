package io.igaroute.traffic.learned;

import io.igaroute.clock.LocalWeek;

/**
 * A time of the week, as a position between two knots of a piecewise linear daily curve. The curve has a knot every two
 * hours for weekdays, and a separate one every four hours for weekends.
 *
 * @param before the index of the knot before the time
 * @param after the index of the knot after the time
 * @param share the interpolation weight of the later knot, from 0 to 1
 */
public record DayKnots(int before, int after, double share) {
    private static final int ON_WEEKDAYS = 12;
    private static final int AT_WEEKENDS = 6;

    public static final int COUNT = ON_WEEKDAYS + AT_WEEKENDS;

    public static DayKnots at(double secondOfWeek) {
        boolean weekend = LocalWeek.isWeekend(secondOfWeek);
        int first = weekend ? ON_WEEKDAYS : 0;
        int count = weekend ? AT_WEEKENDS : ON_WEEKDAYS;
        double position = secondOfWeek % LocalWeek.DAY * count / LocalWeek.DAY;
        int knot = (int) position;
        return new DayKnots(first + knot, first + (knot + 1) % count, position - knot);
    }

    /** Interpolates the curve whose {@link #COUNT} knots start at {@code offset} in the array. */
    public double value(double[] knots, int offset) {
        return (1 - share) * knots[offset + before] + share * knots[offset + after];
    }
}
