package io.igaroute.search.exact;

import com.carrotsearch.hppc.IntArrayList;
import io.igaroute.search.BucketQueue;
import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.LinkGraph;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Node-based Dijkstra from a set of sources to all nodes, for {@link Landmarks}. It ignores turn costs, rounds weights
 * down to whole units, and caps distances. None of that breaks the lower bounds.
 */
final class NodeDistances {
    /** The weight that one unit of distance stands for. */
    static final double UNIT = 0.01;
    /** The distance of an unreachable node, and the cap on all others. A sum of three distances fits into an int. */
    static final int UNREACHABLE = 1 << 29;

    /** The index of each node's first link, followed by the number of links. */
    private final int[] first;
    /** Two ints for each link: the node ahead, and its length in units. */
    private final int[] links;

    private final BucketQueue queue = new BucketQueue();

    NodeDistances(LinkGraph graph, IntToDoubleFunction weights, boolean backward) {
        Adjacency adjacency = backward ? graph.incoming : graph.outgoing;
        first = new int[graph.nodeCount() + 1];
        links = new int[2 * adjacency.size()];
        for (int node = 0; node < graph.nodeCount(); node++) first[node + 1] = 2 * adjacency.end(node);
        for (int i = 0; i < adjacency.size(); i++) {
            links[2 * i] = adjacency.nodeAhead(i);
            links[2 * i + 1] = toUnits(weights.applyAsDouble(adjacency.link(i)));
        }
    }

    static int toUnits(double weight) {
        return (int) Math.min(weight / UNIT, UNREACHABLE);
    }

    /** The nodes of a bucket are scanned in any order, which saves sorting them. One that improves is scanned again. */
    int[] measure(int[] sources) {
        int[] distances = new int[first.length - 1];
        boolean[] scanned = new boolean[distances.length];
        Arrays.fill(distances, UNREACHABLE);
        queue.clear();
        for (int source : sources) {
            distances[source] = 0;
            queue.push(source, 0);
        }
        while (true) {
            while (!queue.heap.isEmpty()) scan(queue.heap.pop(), distances, scanned);
            if (Double.isInfinite(queue.minWaiting())) return distances;
            IntArrayList bucket = queue.openNext();
            for (int i = 0; i < bucket.size(); i++) scan(bucket.get(i), distances, scanned);
            bucket.elementsCount = 0;
        }
    }

    private void scan(int node, int[] distances, boolean[] scanned) {
        if (scanned[node]) return;
        scanned[node] = true;
        for (int i = first[node], end = first[node + 1]; i < end; i += 2) {
            int distance = distances[node] + links[i + 1];
            int next = links[i];
            if (distance >= distances[next]) continue;
            distances[next] = distance;
            scanned[next] = false;
            queue.push(next, distance * UNIT);
        }
    }
}
