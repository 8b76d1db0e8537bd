package io.igaroute.search;

import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.Trip;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A heuristic bound to one trip and direction. The many searches of a genetic run visit much the same nodes, so each
 * node's estimate is computed only once.
 */
public final class CachedHeuristic implements Potential {
    final boolean backward;
    private final IntToDoubleFunction heuristic;
    private final ScratchMap cache;
    private final int nodeCount;

    public CachedHeuristic(Trip trip, Heuristic heuristic, Workspace workspace, boolean backward) {
        this.backward = backward;
        nodeCount = trip.graph.nodeCount();
        cache = (backward ? workspace.backwardEstimates : workspace.forwardEstimates).clear();
        List<Heuristic.AccessNode> accessNodes = new ArrayList<>();
        findAccessNodes(trip, trip.start(!backward), 0, accessNodes);
        this.heuristic = heuristic.towards(accessNodes, backward);
    }

    /** For a backward search that leads to one node of the base graph. It lasts until the node scratch is used again. */
    public CachedHeuristic(Trip trip, Heuristic heuristic, Workspace workspace, Heuristic.AccessNode goal) {
        backward = true;
        nodeCount = trip.graph.nodeCount();
        cache = workspace.nodeScratch.clear();
        this.heuristic = heuristic.towards(List.of(goal), true);
    }

    /** Follows the virtual links outward from the goal, and collects the first base graph node on each branch. */
    private void findAccessNodes(Trip trip, int link, double weight, List<Heuristic.AccessNode> accessNodes) {
        int node = trip.nodeAhead(link, !backward);
        if (node < nodeCount) {
            accessNodes.add(new Heuristic.AccessNode(node, weight));
            return;
        }
        Adjacency turns = trip.turns(link, !backward);
        for (int i = turns.begin(link); i < turns.end(link); i++) {
            int next = turns.link(i);
            if (next < trip.source) findAccessNodes(trip, next, weight + trip.weight(next), accessNodes);
        }
    }

    @Override
    public double after(int link, int head) {
        return at(head);
    }

    /** The estimated weight between a node and the goal. It is 0 at virtual nodes. */
    double at(int node) {
        if (node >= nodeCount) return 0;
        int bits = cache.get(node);
        if (bits == ScratchMap.NONE) {
            // Subtract one ulp, so that rounding to a float never raises a lower bound.
            bits = Math.max(0, Float.floatToRawIntBits((float) heuristic.applyAsDouble(node)) - 1);
            cache.set(node, bits);
        }
        return Float.intBitsToFloat(bits);
    }
}
