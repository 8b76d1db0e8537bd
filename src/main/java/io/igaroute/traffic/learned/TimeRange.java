package io.igaroute.traffic.learned;

import java.util.List;

/**
 * The 80% prediction interval of a trip's time, as multiples of the prediction. The multiples depend on the predicted
 * time, and are interpolated between knots in ascending order of seconds.
 */
public record TimeRange(List<Knot> knots) {
    /**
     * What a path without any learned road adds to each side of the interval, as the logarithm of a factor. It stands
     * for an error that is independent of the usual one, so the squares of the two add up.
     */
    private static final double UNLEARNED_WIDTH = Double.parseDouble(System.getProperty("width", "0.25"));

    /** The interval's bounds, as factors, for trips that are predicted to take {@code seconds}. */
    public record Knot(double seconds, double low, double high) {}

    public TimeRange {
        knots = List.copyOf(knots);
        if (knots.isEmpty()) throw new IllegalArgumentException("its range is missing");
    }

    /** The lower and the upper bound for a path's predicted time, in milliseconds. */
    public List<Long> around(long millis, Support support) {
        double seconds = millis / 1000.0;
        int next = 0;
        while (next < knots.size() - 1 && knots.get(next).seconds() < seconds) next++;
        Knot after = knots.get(next);
        Knot before = knots.get(Math.max(0, next - 1));
        double share = seconds >= after.seconds() || next == 0
                ? 1
                : (seconds - before.seconds()) / (after.seconds() - before.seconds());
        double unknown = UNLEARNED_WIDTH * (1 - support.learnedShare());
        double below = Math.hypot(unknown, Math.log(before.low() + share * (after.low() - before.low())));
        double above = Math.hypot(unknown, Math.log(before.high() + share * (after.high() - before.high())));
        return List.of(
                Math.round(millis * Math.exp(-below)), Math.round(millis * Math.exp(above) * support.withheldFactor()));
    }
}
