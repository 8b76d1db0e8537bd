package io.igaroute.search.matrix;

import io.igaroute.search.graph.Cost;
import java.util.List;

/**
 * The accesses of all destinations of a matrix, numbered in a row. Each row of the matrix reads them all, so they are
 * kept in flat arrays. Thread-safe.
 */
public final class Destinations {
    /** The index of each destination's first access, followed by the number of accesses. */
    final int[] first;
    /** The link from whose end each access leads to its destination. */
    final int[] links;
    /** The least weight of each access. */
    final double[] minWeights;

    final List<List<Access>> stops;

    private final Access[] accesses;
    private final float[] meters;
    /** The seconds of each access whose cost never changes, and NaN for the others. */
    private final float[] constantSeconds;

    private final SlotCosts costs;
    private final SlotCosts.Stretches stretches = new SlotCosts.Stretches() {
        @Override
        public Cost drive(int access, double elapsed) {
            return accesses[access].cost(elapsed);
        }

        @Override
        public Cost steadyCost(int access, double from, double until) {
            return accesses[access].steadyCost(from, until);
        }
    };

    /** @param intoSlot as {@link MatrixLinks#intoSlot} */
    public Destinations(List<List<Access>> destinations, double intoSlot) {
        stops = destinations;
        first = new int[destinations.size() + 1];
        for (int i = 0; i < destinations.size(); i++) {
            first[i + 1] = first[i] + destinations.get(i).size();
        }
        accesses = destinations.stream().flatMap(List::stream).toArray(Access[]::new);
        links = new int[accesses.length];
        minWeights = new double[accesses.length];
        meters = new float[accesses.length];
        constantSeconds = new float[accesses.length];
        for (int i = 0; i < accesses.length; i++) {
            links[i] = accesses[i].link();
            minWeights[i] = accesses[i].base().weight();
            meters[i] = (float) accesses[i].base().meters();
            constantSeconds[i] =
                    accesses[i].delays() == null ? (float) accesses[i].base().seconds() : Float.NaN;
        }
        costs = new SlotCosts(accesses.length, intoSlot);
    }

    public int size() {
        return first.length - 1;
    }

    public int[] links() {
        return links;
    }

    /** The cheaper of a known route and the one that goes on over an access from the end of a path with this cost. */
    Cost orOver(Cost known, int access, double weight, double seconds, double pathMeters) {
        if (weight + minWeights[access] >= known.weight()) return known;
        if (!Float.isNaN(constantSeconds[access])) {
            return new Cost(
                    weight + minWeights[access], seconds + constantSeconds[access], pathMeters + meters[access]);
        }
        long cost = costs.at(access, seconds, stretches);
        double total = weight + SlotCosts.weight(cost);
        return total < known.weight()
                ? new Cost(total, seconds + SlotCosts.seconds(cost), pathMeters + meters[access])
                : known;
    }
}
