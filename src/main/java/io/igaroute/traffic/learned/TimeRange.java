package io.igaroute.traffic.learned;

import java.util.List;

/**
 * The 80% prediction interval of a trip's time, as multiples of the prediction. The multiples depend on the trip's
 * length, and are interpolated between knots in ascending order.
 */
public record TimeRange(Unit unit, List<Knot> knots) {
    /** What a trip's length is measured in. */
    public enum Unit {
        /** Of its route. */
        METERS,
        /** Of its predicted time, as in files of format 1. */
        SECONDS
    }

    /**
     * What a path without any learned road adds to each side of the interval, as the logarithm of a factor. It stands
     * for an error that is independent of the usual one, so the squares of the two add up.
     */
    private static final double UNLEARNED_WIDTH = 0.25;

    /** The interval's bounds, as factors, for trips of this length. */
    public record Knot(double length, double low, double high) {}

    public TimeRange {
        knots = List.copyOf(knots);
        if (knots.isEmpty()) throw new IllegalArgumentException("its range is missing");
    }

    /** The lower and the upper bound for a path's predicted time, in milliseconds. */
    public List<Long> around(long millis, Support support) {
        double length = unit == Unit.METERS ? support.meters() : millis / 1000.0;
        int next = 0;
        while (next < knots.size() - 1 && knots.get(next).length() < length) next++;
        Knot after = knots.get(next);
        Knot before = knots.get(Math.max(0, next - 1));
        double share = length >= after.length() || next == 0
                ? 1
                : (length - before.length()) / (after.length() - before.length());
        double unknown = UNLEARNED_WIDTH * (1 - support.learnedShare());
        double below = Math.hypot(unknown, Math.log(before.low() + share * (after.low() - before.low())));
        double above = Math.hypot(unknown, Math.log(before.high() + share * (after.high() - before.high())));
        return List.of(
                Math.round(millis * Math.exp(-below)), Math.round(millis * Math.exp(above) * support.withheldFactor()));
    }
}
