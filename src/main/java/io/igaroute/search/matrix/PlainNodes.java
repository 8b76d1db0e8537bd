package io.igaroute.search.matrix;

import io.igaroute.search.MinHeap;
import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.LinkGraph;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds the nodes at which a search need not know how it arrived. That makes u-turns there free. But a route only turns
 * round to get back to a node that forbade the turn it wanted, and it may do so at the first node after that one. So a
 * node is plain if driving on to it and back weighs more than that u-turn.
 */
final class PlainNodes {
    private final LinkGraph graph;
    private final Adjacency turns;
    private final double uTurnWeight;

    private PlainNodes(LinkGraph graph) {
        this.graph = graph;
        turns = graph.turns(false);
        uTurnWeight = usualUTurnWeight();
    }

    /** @param restricted further nodes at which a route may have to arrive from a certain side, or later */
    static BitSet of(LinkGraph graph, double[] weights, BitSet restricted) {
        return new PlainNodes(graph).find(weights, restricted);
    }

    private BitSet find(double[] weights, BitSet restricted) {
        // The weight of the way out and back, from the first node after a restricted one.
        double[] loops = new double[graph.nodeCount()];
        Arrays.fill(loops, Double.POSITIVE_INFINITY);
        MinHeap heap = new MinHeap();
        BitSet sources = (BitSet) restricted.clone();
        for (int node = 0; node < loops.length; node++) {
            if (!sources.get(node) && hasUsualTurns(node)) continue;
            sources.set(node);
            loops[node] = 0;
            heap.push(node, 0);
        }
        BitSet plain = new BitSet();
        plain.set(0, loops.length);
        while (!heap.isEmpty()) {
            int node = heap.pop();
            plain.clear(node);
            for (int i = graph.outgoing.begin(node); i < graph.outgoing.end(node); i++) {
                int next = graph.outgoing.nodeAhead(i);
                double loop = weights[graph.outgoing.link(i)] + minWeight(next, node, weights);
                loop = sources.get(node) && Double.isFinite(loop) ? 0 : loops[node] + loop;
                if (loop >= Math.min(uTurnWeight, loops[next])) continue;
                loops[next] = loop;
                heap.push(next, loop);
            }
        }
        return plain;
    }

    private double minWeight(int from, int to, double[] weights) {
        double min = Double.POSITIVE_INFINITY;
        for (int i = graph.outgoing.begin(from); i < graph.outgoing.end(from); i++) {
            if (graph.outgoing.nodeAhead(i) == to) min = Math.min(min, weights[graph.outgoing.link(i)]);
        }
        return min;
    }

    /** Whether each turn at the node is free, or is a u-turn of the usual weight. */
    private boolean hasUsualTurns(int node) {
        for (int i = graph.incoming.begin(node); i < graph.incoming.end(node); i++) {
            for (int j = graph.outgoing.begin(node); j < graph.outgoing.end(node); j++) {
                int turn = turns.indexOf(graph.incoming.link(i), graph.outgoing.link(j));
                double weight = turn < 0 ? Double.POSITIVE_INFINITY : turns.turnWeight(turn);
                boolean leadsBack = graph.incoming.nodeAhead(i) == graph.outgoing.nodeAhead(j);
                if (weight != 0 && !(leadsBack && weight == uTurnWeight)) return false;
            }
        }
        return true;
    }

    /** The weight of a u-turn at a node without other turn costs; infinite if the profile makes none, or makes them free. */
    private double usualUTurnWeight() {
        for (int link = 0; link < graph.heads.length; link++) {
            for (int i = turns.begin(link); i < turns.end(link) && !graph.hasTurnCosts(graph.heads[link]); i++) {
                if (turns.turnWeight(i) > 0) return turns.turnWeight(i);
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
