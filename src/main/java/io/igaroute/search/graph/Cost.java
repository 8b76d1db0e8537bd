package io.igaroute.search.graph;

/** The weight, travel time and length of a path. */
public record Cost(double weight, double seconds, double meters) {
    public static final Cost ZERO = new Cost(0, 0, 0);
    public static final Cost UNREACHABLE =
            new Cost(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    public Cost orCheaper(Cost other) {
        return other.weight < weight ? other : this;
    }

    /**
     * This cost with a delay in seconds, and with a penalty that is only a weight. A negative delay saves time, but no weight.
     * If either is NaN, so are the seconds.
     */
    public Cost delayedBy(double delay, double penalty) {
        return new Cost(
                weight + Math.max(0, delay) + penalty, Double.isNaN(penalty) ? penalty : seconds + delay, meters);
    }

    public Cost plus(Cost other) {
        return new Cost(weight + other.weight, seconds + other.seconds, meters + other.meters);
    }
}
