package io.igaroute.search;

import com.carrotsearch.hppc.IntHashSet;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The usable links of a map and the legal turns between them, as immutable flat arrays. Weights are kept apart. */
public final class LinkGraph {
    final int[] tails;
    final int[] heads;
    /** By node. */
    final Adjacency outgoing;

    final Adjacency incoming;
    /** By link. */
    final Adjacency successors;

    final Adjacency predecessors;
    private final int[] positions;
    private final boolean[] restricted;
    private final BitSet branches = new BitSet();

    /** Leaves out the links whose weight is infinite now: no later weights can open them. */
    public LinkGraph(HostGraph host) {
        tails = IntStream.range(0, host.linkCount()).map(host::tail).toArray();
        heads = IntStream.range(0, host.linkCount()).map(host::head).toArray();
        BitSet usable = new BitSet();
        for (int link = 0; link < tails.length; link++) usable.set(link, Double.isFinite(host.weight(link)));
        outgoing = byNode(host.nodeCount(), host::linksFrom, usable);
        incoming = byNode(host.nodeCount(), host::linksTo, usable);
        restricted = new boolean[host.nodeCount()];
        successors = turns(host, usable, false);
        predecessors = turns(host, usable, true);
        positions = new int[2 * host.nodeCount()];
        IntHashSet neighbours = new IntHashSet();
        for (int node = 0; node < host.nodeCount(); node++) {
            positions[2 * node] = host.x(node);
            positions[2 * node + 1] = host.y(node);
            neighbours.clear();
            for (int i = outgoing.begin(node); i < outgoing.end(node); i++) neighbours.add(heads[outgoing.links[i]]);
            for (int i = incoming.begin(node); i < incoming.end(node); i++) neighbours.add(tails[incoming.links[i]]);
            branches.set(node, neighbours.size() > 2);
        }
    }

    private static Adjacency byNode(int nodeCount, IntFunction<int[]> linksAt, BitSet usable) {
        Adjacency.Builder builder = new Adjacency.Builder();
        for (int node = 0; node < nodeCount; node++) {
            for (int link : linksAt.apply(node)) {
                if (usable.get(link)) builder.add(link);
            }
            builder.endRun();
        }
        return builder.build();
    }

    private Adjacency turns(HostGraph host, BitSet usable, boolean backward) {
        Adjacency atNode = backward ? incoming : outgoing;
        Adjacency.Builder builder = new Adjacency.Builder();
        for (int link = 0; link < tails.length; link++) {
            int node = backward ? tails[link] : heads[link];
            for (int i = atNode.begin(node); usable.get(link) && i < atNode.end(node); i++) {
                int other = atNode.links[i];
                double weight = backward ? host.turnWeight(other, link) : host.turnWeight(link, other);
                builder.addTurn(other, weight);
                boolean turnsRound = tails[other] == heads[link] && heads[other] == tails[link];
                restricted[node] |= weight > 0 && !turnsRound;
            }
            builder.endRun();
        }
        return builder.build();
    }

    public int nodeCount() {
        return positions.length / 2;
    }

    public int linkCount() {
        return tails.length;
    }

    int x(int node) {
        return positions[2 * node];
    }

    int y(int node) {
        return positions[2 * node + 1];
    }

    /** Whether it matters by which link the node is entered, other than for turning round. */
    boolean isRestricted(int node) {
        return restricted[node];
    }

    /** Whether the node has more than two neighbours. A node that a trip added has not. */
    boolean isBranch(int node) {
        return branches.get(node);
    }
}
