package io.igaroute.search;

/**
 * How many routes are wanted, and what makes an alternative worth offering.
 *
 * @param maxWeightFactor times the first route's weight
 * @param maxShare of its length that it may have in common with any route before it
 */
public record Variety(int routes, double maxWeightFactor, double maxShare) {
    public static final Variety ONE = new Variety(1, 1.25, 0.7);
}
