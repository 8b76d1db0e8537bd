package io.igaroute.search.hierarchy;

import static io.igaroute.search.hierarchy.Hierarchy.DOWN;

import com.carrotsearch.hppc.FloatArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The part of a hierarchy of links from which some targets can be reached downward (RPHAST; Delling, Goldberg and Werneck
 * 2011). Its vertices are numbered from the highest rank down, so a {@link Sweep} reads its arrays from start to end.
 * Immutable, apart from a cache.
 */
public final class SweepPlan {
    final Metric metric;
    final ArcSums sums;
    /** The vertex of each rank, or {@link Hierarchy#NONE}. */
    final int[] vertices;
    /** The vertex of each target. */
    final int[] targets;
    /** The index of the first arc into each vertex, followed by the number of arcs. */
    final int[] first;
    /** The vertex at which each arc starts. */
    final int[] tails;

    final float[] weights;

    private final int[] ranks;
    /** The index of each arc in the hierarchy. */
    private final int[] arcs;
    /** A copy of the {@link #sums} that the sweeps have needed, in the order in which they read them. */
    private final AtomicLongArray arcSums;

    public SweepPlan(ArcSums sums, int[] targetLinks) {
        this.sums = sums;
        metric = sums.metric;
        Hierarchy hierarchy = metric.hierarchy;
        Arcs down = hierarchy.arcs[DOWN];
        BitSet selected = new BitSet();
        for (int link : targetLinks) selected.set(hierarchy.ranking.ranks[link]);
        for (int rank = selected.nextSetBit(0); rank >= 0; rank = selected.nextSetBit(rank + 1)) {
            for (int arc = down.first[rank]; arc < down.first[rank + 1]; arc++) selected.set(down.higher[arc]);
        }
        ranks = new int[selected.cardinality()];
        vertices = new int[hierarchy.size()];
        Arrays.fill(vertices, Hierarchy.NONE);
        first = new int[ranks.length + 1];
        IntArrayList allArcs = new IntArrayList();
        FloatArrayList allWeights = new FloatArrayList();
        for (int vertex = 0, rank = hierarchy.size(); vertex < ranks.length; vertex++) {
            rank = selected.previousSetBit(rank - 1);
            ranks[vertex] = rank;
            vertices[rank] = vertex;
            for (int arc = down.first[rank]; arc < down.first[rank + 1]; arc++) {
                allArcs.add(arc);
                allWeights.add(metric.weight(DOWN, rank, arc));
            }
            first[vertex + 1] = allArcs.size();
        }
        arcs = allArcs.toArray();
        weights = allWeights.toArray();
        tails = Arrays.stream(arcs).map(arc -> vertices[down.higher[arc]]).toArray();
        targets = Arrays.stream(targetLinks)
                .map(link -> vertices[hierarchy.ranking.ranks[link]])
                .toArray();
        arcSums = new AtomicLongArray(arcs.length);
    }

    int size() {
        return ranks.length;
    }

    /** The sums of an arc into a vertex. */
    long sum(int vertex, int arc) {
        long sum = arcSums.getOpaque(arc);
        if (sum == ArcSums.UNKNOWN) {
            sum = sums.of(DOWN, ranks[vertex], arcs[arc]);
            arcSums.setOpaque(arc, sum);
        }
        return sum;
    }
}
