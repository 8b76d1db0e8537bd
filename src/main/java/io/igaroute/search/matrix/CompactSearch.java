package io.igaroute.search.matrix;

import com.carrotsearch.hppc.IntArrayList;
import io.igaroute.search.BucketQueue;
import io.igaroute.search.MinHeap;
import io.igaroute.search.graph.Cost;
import java.util.Arrays;
import java.util.List;

/**
 * Time-dependent Dijkstra on a {@link CompactGraph}. On an approximate one it settles the vertices of a bucket in any
 * order, and so may miss a route that is lighter by less than the bucket's width.
 */
public final class CompactSearch implements OneToMany {
    private static final long UNREACHED = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    private final CompactGraph graph;
    private final SlotCosts.Stretches stretches;
    private final BucketQueue queue = new BucketQueue();
    private final MinHeap heap = queue.heap;
    /**
     * Two longs for each vertex. The first has the bits of the weight, and its sign once the vertex is settled. The second
     * has two floats: the seconds less the weight, which loses fewer digits than the seconds would, and the metres.
     */
    private final long[] labels;

    public CompactSearch(CompactGraph graph) {
        this.graph = graph;
        stretches = graph.stretches();
        labels = new long[2 * graph.size()];
    }

    @Override
    public void startFrom(List<Access> origin) {
        Arrays.fill(labels, UNREACHED);
        queue.clear();
        for (Access access : origin) {
            int vertex = graph.vertices[access.link()];
            Cost cost = access.cost(0);
            if (vertex != CompactGraph.NONE && cost.weight() < weight(vertex)) {
                offer(vertex, cost.weight(), cost.seconds(), (float) cost.meters());
            }
        }
    }

    @Override
    public Cost to(int destination) {
        Destinations destinations = graph.destinations;
        while (true) {
            Cost best = Cost.UNREACHABLE;
            int open = CompactGraph.NONE;
            for (int i = destinations.first[destination]; i < destinations.first[destination + 1]; i++) {
                int vertex = graph.targets[i];
                if (isSettled(vertex)) {
                    best = destinations.orOver(best, i, weight(vertex), seconds(vertex), meters(vertex));
                } else {
                    open = vertex;
                }
            }
            if (open == CompactGraph.NONE || minWaiting() >= best.weight()) return best;
            while (!isSettled(open) && minWaiting() < best.weight()) settleBucket();
        }
    }

    private double minWaiting() {
        return Math.min(heap.minPriority(), queue.minWaiting());
    }

    private void settleBucket() {
        if (heap.isEmpty()) {
            IntArrayList bucket = queue.openNext();
            int[] due = bucket.buffer;
            for (int i = 0; i < bucket.size(); i++) {
                if (isSettled(due[i])) continue;
                if (graph.approximate) settle(due[i]);
                else heap.push(due[i], weight(due[i]));
            }
            bucket.elementsCount = 0;
        }
        while (!heap.isEmpty()) settle(heap.pop());
    }

    private void settle(int vertex) {
        if (isSettled(vertex)) return;
        double weight = weight(vertex);
        double seconds = seconds(vertex);
        float meters = meters(vertex);
        labels[2 * vertex] |= Long.MIN_VALUE;
        int[] arcs = graph.arcs;
        for (int arc = graph.first[vertex], end = graph.first[vertex + 1]; arc < end; arc++) {
            int next = arcs[2 * arc];
            double known = Double.longBitsToDouble(labels[2 * next]);
            if (weight >= known) continue;
            long cost = graph.costs.at(arc, seconds, stretches);
            double total = weight + SlotCosts.weight(cost);
            if (total < known) {
                offer(next, total, seconds + SlotCosts.seconds(cost), meters + Float.intBitsToFloat(arcs[2 * arc + 1]));
            }
        }
    }

    private void offer(int vertex, double weight, double seconds, float meters) {
        labels[2 * vertex] = Double.doubleToRawLongBits(weight);
        labels[2 * vertex + 1] = (long) Float.floatToRawIntBits((float) (seconds - weight)) << 32
                | (Float.floatToRawIntBits(meters) & 0xFFFFFFFFL);
        queue.push(vertex, weight);
    }

    private boolean isSettled(int vertex) {
        return labels[2 * vertex] < 0;
    }

    private double weight(int vertex) {
        return Double.longBitsToDouble(labels[2 * vertex] & Long.MAX_VALUE);
    }

    private double seconds(int vertex) {
        return weight(vertex) + Float.intBitsToFloat((int) (labels[2 * vertex + 1] >>> 32));
    }

    private float meters(int vertex) {
        return Float.intBitsToFloat((int) labels[2 * vertex + 1]);
    }
}
