package io.igaroute.hopper.pricing;

/**
 * Landmarks or a metric for one leg. They never overestimate a route that ends within {@code validSeconds} of the leg's
 * start.
 */
public record LowerBound<T>(T heuristic, double validSeconds) {
    public static <T> LowerBound<T> global(T heuristic) {
        return new LowerBound<>(heuristic, Double.POSITIVE_INFINITY);
    }
}
