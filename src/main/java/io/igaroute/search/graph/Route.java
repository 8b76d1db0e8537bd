package io.igaroute.search.graph;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A legal sequence of links from a trip's source to its sink. It is also the chromosome of the genetic algorithm, whose
 * genes are the links. Immutable.
 */
public final class Route {
    public static final Comparator<Route> BY_WEIGHT = Comparator.comparingDouble(Route::weight);

    public final int[] genes;
    /** The cumulative weight from the origin to the end of each gene. */
    public final double[] cumulativeWeights;

    /** The seconds from the departure to the end of each gene; empty if the trip is static. */
    private final double[] elapsed;

    private final boolean legal;

    /**
     * Evaluates the genes in order, each at the time when the vehicle enters it if the trip is time-dependent.
     *
     * @throws IllegalStateException if the genes break a one-way street, a turn restriction or, on a static trip, a
     *     closure, which is a bug in the caller
     */
    public Route(Trip trip, int[] genes) {
        this(genes, trip);
        if (!legal) throw new IllegalStateException("Not a legal route: " + Arrays.toString(genes));
    }

    /** The route of these genes, unless the constructor would refuse them. */
    public static Optional<Route> ifLegal(Trip trip, int[] genes) {
        return Optional.of(new Route(genes, trip)).filter(route -> route.legal);
    }

    private Route(int[] genes, Trip trip) {
        this.genes = genes;
        cumulativeWeights = new double[genes.length];
        elapsed = new double[trip.isTimeDependent() ? genes.length : 0];
        double freeWeight = 0;
        double delays = 0;
        for (int i = 1; i < genes.length; i++) {
            freeWeight = freeWeight + trip.turnWeight(genes[i - 1], genes[i]) + trip.weight(genes[i]);
            if (elapsed.length > 0 && Double.isFinite(delays + freeWeight)) {
                double delay = trip.delay(genes[i], elapsed[i - 1], false);
                elapsed[i] = elapsed[i - 1] + trip.seconds(genes[i], delay);
                delays += Math.max(0, delay) + trip.turnPenalty(genes[i - 1], genes[i], elapsed[i - 1], false);
            }
            cumulativeWeights[i] = freeWeight + delays;
        }
        legal = genes[0] == trip.source && genes[genes.length - 1] == trip.sink && Double.isFinite(freeWeight);
    }

    /** Whether the route avoids all closures and conditional bans. On a time-dependent trip, that depends on when each link is reached. */
    public boolean isOpen() {
        return Double.isFinite(weight());
    }

    /** The seconds from the departure until the vehicle enters the gene at this position; 0 if the trip is static. */
    public double entersAt(int position) {
        return elapsed.length == 0 || position == 0 ? 0 : elapsed[position - 1];
    }

    /** The weight of one gene at the time when this route drives it, without the turn into it. */
    public double weightOf(Trip trip, int position) {
        return trip.weight(genes[position], trip.delay(genes[position], entersAt(position), false));
    }

    /** The route's links in the order of travel, without the source and the sink. */
    public int[] links() {
        return Arrays.copyOfRange(genes, 1, genes.length - 1);
    }

    public double weight() {
        return cumulativeWeights[cumulativeWeights.length - 1];
    }

    public int size() {
        return genes.length;
    }

    /** The weight of what lies after gene {@code from}, up to and including gene {@code to}. */
    public double between(int from, int to) {
        return cumulativeWeights[to] - cumulativeWeights[from];
    }

    /**
     * Concatenates this route's genes before {@code end}, the middle, and the other route's genes from {@code start}
     * on.
     */
    public int[] splice(int end, int[] middle, Route other, int start) {
        int[] spliced = Arrays.copyOf(genes, end + middle.length + other.size() - start);
        System.arraycopy(middle, 0, spliced, end, middle.length);
        System.arraycopy(other.genes, start, spliced, end + middle.length, other.size() - start);
        return spliced;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Route route && Arrays.equals(genes, route.genes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(genes);
    }

    @Override
    public String toString() {
        return Arrays.toString(links()) + " at " + weight();
    }
}
