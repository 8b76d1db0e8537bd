package io.igaroute.search.hierarchy;

import static io.igaroute.search.hierarchy.Hierarchy.DOWN;
import static io.igaroute.search.hierarchy.Hierarchy.UP;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/**
 * The best paths between the end of one link and its ancestors in a hierarchy of links, without those that a path over a
 * higher rank beats. Any best path from or to the link passes one of these hubs. Immutable.
 */
final class HubLabel {
    final int[] ranks;
    final float[] weights;

    /** As {@link ArcSums} packs them. */
    final long[] sums;

    private HubLabel(int size) {
        ranks = new int[size];
        weights = new float[size];
        sums = new long[size];
    }

    /** The index of the hub at which this label and the weights by rank add up to the least; -1 if they share none. */
    int bestHub(float[] others) {
        int best = -1;
        float least = Float.POSITIVE_INFINITY;
        for (int i = 0; i < ranks.length; i++) {
            float weight = others[ranks[i]] + weights[i];
            if (weight < least) {
                least = weight;
                best = i;
            }
        }
        return best;
    }

    /** Computes labels on one metric. Not thread-safe. */
    static final class Builder {
        private final ArcSums sums;
        private final Metric metric;
        private final Hierarchy hierarchy;

        /** For each rank, the best path over lower ranks alone: its weight, its last arc, and the rank before it. */
        private final float[] weights;

        private final int[] arcs;
        private final int[] previous;

        Builder(ArcSums sums) {
            this.sums = sums;
            metric = sums.metric;
            hierarchy = metric.hierarchy;
            weights = new float[hierarchy.size()];
            arcs = new int[weights.length];
            previous = new int[weights.length];
            Arrays.fill(weights, Float.POSITIVE_INFINITY);
        }

        HubLabel from(int link) {
            return label(hierarchy.ranking.ranks[link], UP);
        }

        HubLabel to(int link) {
            return label(hierarchy.ranking.ranks[link], DOWN);
        }

        private HubLabel label(int start, int direction) {
            IntArrayList reached = search(start, direction);
            IntArrayList hubs = new IntArrayList();
            Arcs back = hierarchy.arcs[1 - direction];
            for (int i = reached.size() - 1; i >= 0; i--) {
                int rank = reached.get(i);
                float direct = weights[rank];
                for (int arc = back.first[rank]; arc < back.first[rank + 1]; arc++) {
                    weights[rank] = Math.min(
                            weights[rank], weights[back.higher[arc]] + metric.weight(1 - direction, rank, arc));
                }
                if (weights[rank] == direct) hubs.add(rank);
            }
            HubLabel label = new HubLabel(hubs.size());
            for (int i = 0; i < hubs.size(); i++) {
                label.ranks[i] = hubs.get(i);
                label.weights[i] = weights[hubs.get(i)];
                label.sums[i] = ArcSums.pack(0, 0);
                for (int rank = hubs.get(i); rank != start; rank = previous[rank]) {
                    label.sums[i] = ArcSums.plus(label.sums[i], sums.of(direction, previous[rank], arcs[rank]));
                }
            }
            for (int i = 0; i < reached.size(); i++) weights[reached.get(i)] = Float.POSITIVE_INFINITY;
            return label;
        }

        /** Searches up the elimination tree, and returns the ranks that it reaches, in ascending order. */
        private IntArrayList search(int start, int direction) {
            IntArrayList reached = new IntArrayList();
            Arcs onward = hierarchy.arcs[direction];
            weights[start] = 0;
            for (int rank = start; rank != Hierarchy.NONE; rank = hierarchy.parents[rank]) {
                if (Float.isInfinite(weights[rank])) continue;
                reached.add(rank);
                for (int arc = onward.first[rank]; arc < onward.first[rank + 1]; arc++) {
                    float weight = weights[rank] + metric.weight(direction, rank, arc);
                    if (weight >= weights[onward.higher[arc]]) continue;
                    weights[onward.higher[arc]] = weight;
                    arcs[onward.higher[arc]] = arc;
                    previous[onward.higher[arc]] = rank;
                }
            }
            return reached;
        }
    }
}
