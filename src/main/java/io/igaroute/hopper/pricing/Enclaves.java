package io.igaroute.hopper.pricing;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import io.igaroute.clock.Period;
import io.igaroute.network.conditional.LinkRule;
import io.igaroute.network.conditional.Restrictions;
import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.LinkGraph;
import java.util.BitSet;

/**
 * The small areas that conditional bans cut off from the network at some hours, such as a cul-de-sac behind a school
 * street. A stop there moves out for those hours, as it does out of GraphHopper's small subnetworks. Immutable.
 */
final class Enclaves {
    private static final int MAX_LINKS = 200;

    /** Whether a search may not go on from one link to the next. Upstream, the next is driven first. */
    private interface Barred {
        boolean test(int link, int next);
    }

    private final LinkGraph graph;
    private final Restrictions restrictions;
    private final int maxLinks;

    /** The links that would lead nowhere if all bans held at once, and those that could not be reached. */
    private final BitSet traps;

    private final BitSet unreachable;

    Enclaves(LinkGraph graph, Restrictions restrictions) {
        this.graph = graph;
        this.restrictions = restrictions;
        maxLinks = Math.min(MAX_LINKS, graph.heads.length / 4);
        traps = cutOffByAllBans(false);
        unreachable = cutOffByAllBans(true);
    }

    private BitSet cutOffByAllBans(boolean upstream) {
        Barred ever = (link, next) -> restrictions.mayClose(next)
                || (upstream ? restrictions.mayBan(next, link) : restrictions.mayBan(link, next));
        Adjacency behind = graph.turns(!upstream);
        IntArrayList queue = new IntArrayList();
        restrictions.links().forEach(link -> {
            queue.add(link);
            addTurns(behind, link, queue);
        });
        BitSet cutOff = new BitSet();
        BitSet tried = new BitSet();
        for (int taken = 0; taken < queue.size(); taken++) {
            int link = queue.get(taken);
            if (tried.get(link)) continue;
            tried.set(link);
            if (leadsFar(link, upstream, ever) || !leadsFar(link, upstream, (from, next) -> false)) continue;
            cutOff.set(link);
            addTurns(behind, link, queue);
        }
        return cutOff;
    }

    private static void addTurns(Adjacency turns, int link, IntArrayList links) {
        for (int i = turns.begin(link); i < turns.end(link); i++) links.add(turns.link(i));
    }

    private boolean leadsFar(int start, boolean upstream, Barred barred) {
        Adjacency ahead = graph.turns(upstream);
        IntArrayList queue = IntArrayList.from(start);
        IntHashSet reached = IntHashSet.from(start);
        for (int taken = 0; taken < queue.size() && queue.size() < maxLinks; taken++) {
            int link = queue.get(taken);
            for (int i = ahead.begin(link); i < ahead.end(link); i++) {
                if (!barred.test(link, ahead.link(i)) && reached.add(ahead.link(i))) queue.add(ahead.link(i));
            }
        }
        return queue.size() >= maxLinks;
    }

    boolean mayCutOff(int link) {
        return traps.get(link) || unreachable.get(link);
    }

    /**
     * Whether the bans at the period's instant leave no way on from the link; or upstream, no way to it. The period is
     * narrowed to match.
     */
    boolean isCutOff(int start, boolean upstream, Period period) {
        Barred now = (link, next) -> restrictions.has(next, LinkRule.Access.CLOSED, period)
                || (upstream ? restrictions.isBanned(next, link, period) : restrictions.isBanned(link, next, period));
        return (upstream ? unreachable : traps).get(start) && !leadsFar(start, upstream, now);
    }
}
