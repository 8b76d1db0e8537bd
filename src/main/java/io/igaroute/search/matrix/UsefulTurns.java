package io.igaroute.search.matrix;

import com.carrotsearch.hppc.IntArrayList;
import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.LinkGraph;
import java.util.BitSet;

/**
 * The links and turns that a best route of one matrix may use. Most u-turns only lead back to where the route could have
 * turned directly. Without those, a dead end that holds no stop leads nowhere, and drops out too. Immutable.
 */
final class UsefulTurns {
    /** The links from which a destination can be reached. */
    final BitSet links = new BitSet();

    private final LinkGraph graph;
    private final Adjacency successors;
    /** The useful turns, by their index in the successors. */
    private final BitSet turns = new BitSet();

    /**
     * @param starts those at whose ends routes start
     * @param targets those at whose ends they leave the graph
     * @param closable those that may be closed at first and open later, so that a detour before them can pay
     */
    UsefulTurns(LinkGraph graph, BitSet starts, BitSet targets, BitSet closable) {
        this.graph = graph;
        successors = graph.turns(false);
        Adjacency predecessors = graph.turns(true);
        links.or(targets);
        IntArrayList queue = IntArrayList.from(targets.stream().toArray());
        for (int taken = 0; taken < queue.size(); taken++) {
            int link = queue.get(taken);
            for (int i = predecessors.begin(link); i < predecessors.end(link); i++) {
                int earlier = predecessors.link(i);
                boolean mayBeNeedless =
                        graph.tails[earlier] == graph.heads[link] && !starts.get(earlier) && !targets.get(link);
                if (mayBeNeedless && isNeedless(earlier, link, predecessors.turnWeight(i), closable)) continue;
                turns.set(successors.indexOf(earlier, link));
                if (!links.get(earlier)) queue.add(earlier);
                links.set(earlier);
            }
        }
    }

    /** Whether every route that drives out on one link and back on the other could turn directly, for no more. */
    private boolean isNeedless(int out, int back, double uTurn, BitSet closable) {
        Adjacency predecessors = graph.turns(true);
        for (int i = predecessors.begin(out); i < predecessors.end(out); i++) {
            int before = predecessors.link(i);
            if (before == back) continue;
            for (int j = successors.begin(back); j < successors.end(back); j++) {
                int after = successors.link(j);
                if (after == out) continue;
                int direct = successors.indexOf(before, after);
                double detour = predecessors.turnWeight(i) + uTurn + successors.turnWeight(j);
                if (direct < 0 || successors.turnWeight(direct) > detour || closable.get(after)) return false;
            }
        }
        return true;
    }

    /** Whether the turn with this index in the graph's successors is useful. */
    boolean contains(int turn) {
        return turns.get(turn);
    }
}
