package io.igaroute.search.graph;

import com.carrotsearch.hppc.IntHashSet;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The topology of a map as immutable flat arrays: its usable links, and the legal turns between them. Link weights are
 * kept elsewhere, because they change with traffic.
 */
public final class LinkGraph {
    private static final byte TURN_COSTS = 1;
    private static final byte BRANCH = 2;
    private static final byte DEAD_END = 4;
    private static final byte DEGREE_TWO = 8;

    public final int[] tails;
    public final int[] heads;
    /** The links that leave each node; {@link #incoming} has those that enter it. */
    public final Adjacency outgoing;

    public final Adjacency incoming;
    /** The links that may follow each link; {@link #predecessors} has those that may come before it. */
    final Adjacency successors;

    final Adjacency predecessors;
    private final int[] positions;
    private final byte[] nodeFlags;

    /** Copies the host's graph. Links of infinite weight are left out, so no later weights can open them. */
    public LinkGraph(HostGraph host) {
        this(host, link -> false);
    }

    /** @param hasTimedEntry whether a turn into a link may have a {@link TimeDependentDelays#turnPenalty} */
    public LinkGraph(HostGraph host, IntPredicate hasTimedEntry) {
        tails = IntStream.range(0, host.linkCount()).map(host::tail).toArray();
        heads = IntStream.range(0, host.linkCount()).map(host::head).toArray();
        nodeFlags = new byte[host.nodeCount()];
        BitSet usable = new BitSet();
        for (int link = 0; link < tails.length; link++) usable.set(link, Double.isFinite(host.weight(link)));
        outgoing = byNode(host::linksFrom, heads, usable);
        incoming = byNode(host::linksTo, tails, usable);
        successors = turns(host, usable, false);
        predecessors = turns(host, usable, true);
        usable.stream().filter(hasTimedEntry).forEach(link -> nodeFlags[tails[link]] |= TURN_COSTS);
        positions = new int[2 * nodeFlags.length];
        IntHashSet neighbours = new IntHashSet();
        for (int node = 0; node < nodeFlags.length; node++) {
            positions[2 * node] = host.x(node);
            positions[2 * node + 1] = host.y(node);
            neighbours.clear();
            for (Adjacency links : List.of(outgoing, incoming)) {
                for (int i = links.begin(node); i < links.end(node); i++) neighbours.add(links.nodeAhead(i));
            }
            if (neighbours.size() > 2) nodeFlags[node] |= BRANCH;
            if (neighbours.size() == 1) nodeFlags[node] |= DEAD_END;
            if (neighbours.size() == 2 && !hasParallels(outgoing, node) && !hasParallels(incoming, node)) {
                nodeFlags[node] |= DEGREE_TWO;
            }
        }
    }

    private static boolean hasParallels(Adjacency links, int node) {
        int first = links.begin(node);
        return links.end(node) - first > 2
                || (links.end(node) - first == 2 && links.nodeAhead(first) == links.nodeAhead(first + 1));
    }

    private Adjacency byNode(IntFunction<int[]> linksAt, int[] farEnds, BitSet usable) {
        Adjacency.Builder builder = new Adjacency.Builder();
        for (int node = 0; node < nodeFlags.length; node++) {
            for (int link : linksAt.apply(node)) {
                if (usable.get(link)) builder.add(link, farEnds[link], 0);
            }
            builder.endRow();
        }
        return builder.build();
    }

    private Adjacency turns(HostGraph host, BitSet usable, boolean backward) {
        Adjacency atNode = backward ? incoming : outgoing;
        Adjacency.Builder builder = new Adjacency.Builder();
        for (int link = 0; link < tails.length; link++) {
            int node = backward ? tails[link] : heads[link];
            for (int i = atNode.begin(node); usable.get(link) && i < atNode.end(node); i++) {
                int other = atNode.link(i);
                double weight = backward ? host.turnWeight(other, link) : host.turnWeight(link, other);
                builder.add(other, atNode.nodeAhead(i), weight);
                boolean isUTurn = tails[other] == heads[link] && heads[other] == tails[link];
                if (weight > 0 && !isUTurn) nodeFlags[node] |= TURN_COSTS;
            }
            builder.endRow();
        }
        return builder.build();
    }

    /** The successors of each link, or its predecessors if {@code backward}. */
    public Adjacency turns(boolean backward) {
        return backward ? predecessors : successors;
    }

    public int nodeCount() {
        return nodeFlags.length;
    }

    public int x(int node) {
        return positions[2 * node];
    }

    public int y(int node) {
        return positions[2 * node + 1];
    }

    /** Whether any turn at the node, other than a U-turn, has a cost or is forbidden, at least at some times. */
    public boolean hasTurnCosts(int node) {
        return (nodeFlags[node] & TURN_COSTS) != 0;
    }

    /** Whether the node has exactly two neighbours and no parallel links, so that a route has no choice there. */
    public boolean isDegreeTwo(int node) {
        return (nodeFlags[node] & DEGREE_TWO) != 0;
    }

    public boolean isDeadEnd(int node) {
        return (nodeFlags[node] & DEAD_END) != 0;
    }

    /** Whether the node has more than two neighbours. This is false for a virtual node. */
    public boolean isBranch(int node) {
        return node < nodeFlags.length && (nodeFlags[node] & BRANCH) != 0;
    }
}
