package io.igaroute.search.matrix;

import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.LinkGraph;
import java.util.Arrays;
import java.util.BitSet;

/** The links of one matrix's {@link UsefulTurns}, joined into chains wherever a route has no choice. Immutable. */
final class Chains {
    static final int NONE = -1;

    final UsefulTurns useful;
    /** For each link, the index of the turn that continues its chain, or {@link #NONE}. */
    private final int[] joins;
    /** The links at which chains begin. */
    private final BitSet firstLinks;

    private final Adjacency turns;

    /**
     * @param ends the links with which a chain must end
     * @param closable the links with which one must begin, so that routes compete before they meet its closure
     * @param splitsAtMerges whether routes also compete at the end of each link that several turns lead into
     */
    Chains(LinkGraph graph, UsefulTurns useful, BitSet ends, BitSet closable, boolean splitsAtMerges) {
        this.useful = useful;
        turns = graph.turns(false);
        joins = new int[graph.heads.length];
        Arrays.fill(joins, NONE);
        int[] waysIn = new int[joins.length];
        useful.links.stream().forEach(link -> {
            int waysOut = 0;
            for (int i = turns.begin(link); i < turns.end(link); i++) {
                if (!useful.contains(i)) continue;
                waysIn[turns.link(i)]++;
                joins[link] = i;
                waysOut++;
            }
            if (waysOut != 1 || ends.get(link)) joins[link] = NONE;
        });
        firstLinks = (BitSet) useful.links.clone();
        useful.links.stream().filter(link -> joins[link] != NONE).forEach(link -> {
            int next = turns.link(joins[link]);
            if (waysIn[next] != 1 || closable.get(next) || (splitsAtMerges && waysIn[link] > 1)) {
                joins[link] = NONE;
            } else {
                firstLinks.clear(next);
            }
        });
    }

    boolean beginsChain(int link) {
        return firstLinks.get(link);
    }

    boolean endsChain(int link) {
        return useful.links.get(link) && joins[link] == NONE;
    }

    /** The link after this one in its chain, or {@link #NONE}. */
    int next(int link) {
        return joins[link] == NONE ? NONE : turns.link(joins[link]);
    }

    /** The weight of the turn from this link into the next of its chain; 0 at the chain's end. */
    float turnWeightAfter(int link) {
        return joins[link] == NONE ? 0 : turns.turnWeight(joins[link]);
    }
}
