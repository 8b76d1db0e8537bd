package io.igaroute.search.hierarchy;

import static io.igaroute.search.hierarchy.Hierarchy.UP;

import com.carrotsearch.hppc.IntArrayList;
import io.igaroute.search.graph.Cost;
import java.util.Arrays;

/**
 * Finds the best paths from one origin to the targets of a {@link SweepPlan}: up the elimination tree, and then down
 * through the plan. Reusable, but not thread-safe.
 */
public final class Sweep {
    private static final int START = -1;
    private static final int UNREACHED = -2;

    private final SweepPlan plan;
    private final Hierarchy hierarchy;
    /** For each rank, the best path over upward arcs alone: its weight and sums, its last arc, and the rank before it. */
    final float[] upWeights;

    final long[] upSums;
    private final int[] upArcs;
    private final int[] upTails;
    private final IntArrayList searchSpace = new IntArrayList();
    /** The weight and the sums of the best path to each of the plan's vertices. */
    private final float[] weights;

    private final long[] sums;

    public Sweep(SweepPlan plan) {
        this.plan = plan;
        hierarchy = plan.metric.hierarchy;
        upWeights = new float[hierarchy.size()];
        upSums = new long[upWeights.length];
        upArcs = new int[upWeights.length];
        upTails = new int[upWeights.length];
        weights = new float[plan.size()];
        sums = new long[plan.size()];
        Arrays.fill(upWeights, Float.POSITIVE_INFINITY);
        Arrays.fill(upArcs, UNREACHED);
    }

    /** Adds a start at the end of a link, for the next {@link #run}. */
    public void start(int link, Cost cost) {
        int start = hierarchy.ranking.ranks[link];
        for (int rank = start; rank != Hierarchy.NONE && upArcs[rank] == UNREACHED; rank = hierarchy.parents[rank]) {
            upArcs[rank] = START;
            searchSpace.add(rank);
        }
        if (cost.weight() >= upWeights[start]) return;
        upWeights[start] = (float) cost.weight();
        upSums[start] = ArcSums.pack((float) cost.seconds(), (float) cost.meters());
    }

    /** Sweeps from the starts. The overlay's search adds the paths over the links that the metric leaves out. */
    public void run(OverlaySearch gates) {
        Arrays.fill(weights, Float.POSITIVE_INFINITY);
        Arrays.sort(searchSpace.buffer, 0, searchSpace.size());
        for (int i = 0; i < searchSpace.size(); i++) {
            int rank = searchSpace.get(i);
            if (Float.isFinite(upWeights[rank])) settleUpward(rank);
        }
        gates.run(this);
        for (int i = 0; i < searchSpace.size(); i++) {
            upWeights[searchSpace.get(i)] = Float.POSITIVE_INFINITY;
            upArcs[searchSpace.get(i)] = UNREACHED;
        }
        searchSpace.elementsCount = 0;
        for (int vertex = 0; vertex < weights.length; vertex++) settleDownward(vertex);
    }

    private void settleUpward(int rank) {
        if (upArcs[rank] != START) {
            upSums[rank] = ArcSums.plus(upSums[upTails[rank]], plan.sums.of(UP, upTails[rank], upArcs[rank]));
        }
        int vertex = plan.vertices[rank];
        if (vertex != Hierarchy.NONE) {
            weights[vertex] = upWeights[rank];
            sums[vertex] = upSums[rank];
        }
        Arcs up = hierarchy.arcs[UP];
        float[] page = plan.metric.page(UP, rank);
        int pageStart = Metric.pageStart(up, rank);
        for (int arc = up.first[rank]; arc < up.first[rank + 1]; arc++) {
            float weight = upWeights[rank] + page[arc - pageStart];
            if (weight >= upWeights[up.higher[arc]]) continue;
            upWeights[up.higher[arc]] = weight;
            upArcs[up.higher[arc]] = arc;
            upTails[up.higher[arc]] = rank;
        }
    }

    /** Adds the upward paths from the end of a link that is reached with this weight and these sums. */
    void goOnFrom(HubLabel label, float weight, long linkSums) {
        for (int i = 0; i < label.ranks.length; i++) {
            int vertex = plan.vertices[label.ranks[i]];
            if (vertex == Hierarchy.NONE || weight + label.weights[i] >= weights[vertex]) continue;
            weights[vertex] = weight + label.weights[i];
            sums[vertex] = ArcSums.plus(linkSums, label.sums[i]);
        }
    }

    private void settleDownward(int vertex) {
        int[] tails = plan.tails;
        float[] arcWeights = plan.weights;
        // The weight's bits above the arc's index make one number, whose minimum needs no branch.
        long min = Long.MAX_VALUE;
        for (int arc = plan.first[vertex], end = plan.first[vertex + 1]; arc < end; arc++) {
            min = Math.min(min, (long) Float.floatToRawIntBits(weights[tails[arc]] + arcWeights[arc]) << 32 | arc);
        }
        float weight = Float.intBitsToFloat((int) (min >>> 32));
        if (weight < weights[vertex]) {
            weights[vertex] = weight;
            sums[vertex] = ArcSums.plus(sums[tails[(int) min]], plan.sum(vertex, (int) min));
        }
    }

    /** The weight of the best path to the target with this index; infinite if there is none. */
    public double weight(int target) {
        return weights[plan.targets[target]];
    }

    public double seconds(int target) {
        return ArcSums.seconds(sums[plan.targets[target]]);
    }

    public double meters(int target) {
        return ArcSums.meters(sums[plan.targets[target]]);
    }
}
