package io.igaroute.search.genetic;

import io.igaroute.search.ScratchMap;
import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.Route;
import io.igaroute.search.graph.Trip;
import java.util.Arrays;

/** Finds bridges for the crossovers: the short paths that lead from a link of one route onto another route. */
final class Bridges {
    /** Receives the bridges that are found. During a call, {@link #links} gives the bridge's links. */
    interface Visitor {
        /**
         * Called for each bridge.
         *
         * @param entry the position in the other route of the gene that follows the bridge
         * @param length the number of links of the bridge, which may be 0
         * @param weight the weight of the bridge, its turns and that gene
         */
        void visit(int entry, int length, double weight);
    }

    private final Trip trip;
    private final ScratchMap entries;
    private final int[] bridge;

    /**
     * @param entries the position of each link in the other route
     * @param vicinity the paper's maximal vicinity value: a bridge has fewer links than this
     */
    Bridges(Trip trip, ScratchMap entries, int vicinity) {
        this.trip = trip;
        this.entries = entries;
        bridge = new int[vicinity - 1];
    }

    void forEachFrom(Route route, int position, Visitor visitor) {
        extend(route.genes[position], 0, 0, route.entersAt(position + 1), visitor);
    }

    private void extend(int link, int length, double weightSoFar, double elapsed, Visitor visitor) {
        Adjacency turns = trip.turns(link, false);
        for (int i = turns.begin(link), end = turns.end(link); i < end; i++) {
            int next = turns.link(i);
            if (length == bridge.length && !entries.has(next)) continue;
            double delay = trip.delay(next, elapsed, false);
            double weight = weightSoFar
                    + turns.turnWeight(i)
                    + trip.turnPenalty(link, next, elapsed, false)
                    + trip.weight(next, delay);
            if (weight == Double.POSITIVE_INFINITY) continue;
            int entry = entries.get(next);
            if (entry != ScratchMap.NONE) visitor.visit(entry, length, weight);
            if (length < bridge.length) {
                bridge[length] = next;
                extend(next, length + 1, weight, elapsed + trip.seconds(next, delay), visitor);
            }
        }
    }

    int[] links(int length) {
        return Arrays.copyOf(bridge, length);
    }
}
