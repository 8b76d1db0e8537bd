package io.igaroute.hopper.pricing;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import io.igaroute.clock.Period;
import io.igaroute.network.conditional.LinkRule;
import io.igaroute.network.conditional.Restrictions;
import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.LinkGraph;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * The small areas that conditional bans cut off from the network at some hours, such as a cul-de-sac behind a school
 * street. A stop there moves out for those hours, as it does out of GraphHopper's small subnetworks. Immutable.
 */
final class Enclaves {
    private static final int MAX_NODES = 100;

    private final LinkGraph graph;
    private final Restrictions restrictions;
    private final int maxNodes;

    /** The nodes that could not be left if all bans held at once, and those that could not be reached. */
    private final BitSet traps;

    private final BitSet unreachable;

    Enclaves(LinkGraph graph, Restrictions restrictions) {
        this.graph = graph;
        this.restrictions = restrictions;
        maxNodes = Math.min(MAX_NODES, graph.nodeCount() / 4);
        traps = cutOffByAllBans(false);
        unreachable = cutOffByAllBans(true);
    }

    private BitSet cutOffByAllBans(boolean upstream) {
        BitSet cutOff = new BitSet();
        BitSet tried = new BitSet();
        Adjacency behind = upstream ? graph.outgoing : graph.incoming;
        IntArrayList queue = IntArrayList.from(restrictions
                .links()
                .filter(restrictions::mayClose)
                .map(link -> upstream ? graph.heads[link] : graph.tails[link])
                .toArray());
        for (int taken = 0; taken < queue.size(); taken++) {
            int node = queue.get(taken);
            if (tried.get(node)) continue;
            tried.set(node);
            if (leadsFar(node, upstream, restrictions::mayClose) || !leadsFar(node, upstream, link -> false)) continue;
            cutOff.set(node);
            for (int i = behind.begin(node); i < behind.end(node); i++) queue.add(behind.nodeAhead(i));
        }
        return cutOff;
    }

    private boolean leadsFar(int start, boolean upstream, IntPredicate isClosed) {
        Adjacency ahead = upstream ? graph.incoming : graph.outgoing;
        IntArrayList queue = IntArrayList.from(start);
        IntHashSet reached = IntHashSet.from(start);
        for (int taken = 0; taken < queue.size() && queue.size() < maxNodes; taken++) {
            for (int i = ahead.begin(queue.get(taken)); i < ahead.end(queue.get(taken)); i++) {
                if (!isClosed.test(ahead.link(i)) && reached.add(ahead.nodeAhead(i))) queue.add(ahead.nodeAhead(i));
            }
        }
        return queue.size() >= maxNodes;
    }

    boolean mayCutOff(int link) {
        return traps.get(graph.heads[link]) || unreachable.get(graph.tails[link]);
    }

    /**
     * Whether the bans at the period's instant leave no way on from the link; or upstream, no way to it. The period is
     * narrowed to match.
     */
    boolean isCutOff(int link, boolean upstream, Period period) {
        int node = upstream ? graph.tails[link] : graph.heads[link];
        return (upstream ? unreachable : traps).get(node)
                && !leadsFar(node, upstream, other -> restrictions.has(other, LinkRule.Access.CLOSED, period));
    }
}
