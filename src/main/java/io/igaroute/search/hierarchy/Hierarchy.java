package io.igaroute.search.hierarchy;

import com.carrotsearch.hppc.IntArrayList;
import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.LinkGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The metric-independent part of a customizable contraction hierarchy: its arcs and its elimination tree. A vertex's
 * rank is its position in the contraction order, as a {@link Ranking} gives it. Immutable, apart from caches.
 */
public final class Hierarchy {
    static final int NONE = -1;

    /** The direction of the arcs that lead from a lower to a higher rank, as an index into arrays. */
    static final int UP = 0;

    /** The direction of the arcs that lead from a higher to a lower rank. The opposite of d is {@code 1 - d}. */
    static final int DOWN = 1;
    /** For each round of parallel customization, the size of the largest subtree in it, as a fraction of all ranks. */
    private static final double[] ROUND_SUBTREE_SHARES = {1.0 / 32, 1.0 / 8, 1.0 / 4, 1.0 / 2, 3.0 / 4, 1};

    private static final int MAX_ARCS = Integer.MAX_VALUE / 2;

    final LinkGraph graph;
    final Ranking ranking;
    /** The arcs by direction, {@link #UP} or {@link #DOWN}. */
    final Arcs[] arcs;
    /**
     * The parent of each rank in the elimination tree, or {@link #NONE}. Every arc joins a rank to one of its
     * ancestors.
     */
    final int[] parents;

    /** The schedule of customization: rounds run in order, and the groups of ranks within a round run in parallel. */
    final List<List<int[]>> rounds = new ArrayList<>();

    /** The potentials that no search is using. Their arrays have the size of the hierarchy. */
    final Queue<HierarchyPotential> idlePotentials = new ConcurrentLinkedQueue<>();

    final Unpacking unpacking;

    private Hierarchy(LinkGraph graph, Ranking ranking) {
        this.graph = graph;
        this.ranking = ranking;
        arcs = new Arcs[] {new Arcs(ranking.size()), new Arcs(ranking.size())};
        parents = new int[ranking.size()];
        unpacking = new Unpacking(this);
    }

    /** Builds the hierarchy, or returns empty if it would have more than {@code maxArcs} arcs. */
    public static Optional<Hierarchy> contract(LinkGraph graph, Ranking ranking, long maxArcs) {
        Hierarchy hierarchy = new Hierarchy(graph, ranking);
        if (!hierarchy.addShortcuts(Math.min(maxArcs, MAX_ARCS))) return Optional.empty();
        hierarchy.buildEliminationTree();
        hierarchy.planRounds();

        return Optional.of(hierarchy);
    }

    int size() {
        return parents.length;
    }

    public int arcCount() {
        return arcs[UP].size() + arcs[DOWN].size();
    }

    /**
     * Gives each rank an arc for each of its turns, and a shortcut for each path down one arc and up another. Returns
     * false as soon as there are too many arcs.
     */
    private boolean addShortcuts(long maxArcs) {
        IntArrayList[][] lower = new IntArrayList[2][size()];
        int[] seen = new int[size()];
        int[] found = new int[size()];
        for (int rank = 0; rank < size(); rank++) {
            for (int direction = 0; direction < 2; direction++) {
                int count = collect(rank, direction, lower[1 - direction][rank], seen, found);
                arcs[direction].append(rank, found, count);
                lower[1 - direction][rank] = null;
                for (int i = 0; i < count; i++) {
                    if (lower[direction][found[i]] == null) lower[direction][found[i]] = new IntArrayList();
                    lower[direction][found[i]].add(rank);
                }
            }
            if ((long) arcs[UP].first[rank + 1] + arcs[DOWN].first[rank + 1] > maxArcs) return false;
        }
        Stream.of(arcs).forEach(Arcs::finish);
        return true;
    }

    /** Stores in {@code found} the higher ranks to which this rank needs an arc, and returns their number. */
    private int collect(int rank, int direction, @Nullable IntArrayList lower, int[] seen, int[] found) {
        int mark = 2 * rank + direction + 1;
        int count = 0;
        Adjacency turns = graph.turns(direction == DOWN);
        for (int at = ranking.first[rank]; at < ranking.first[rank + 1]; at++) {
            for (int i = turns.begin(ranking.links[at]); i < turns.end(ranking.links[at]); i++) {
                int other = ranking.ranks[turns.link(i)];
                if (other <= rank || seen[other] == mark) continue;
                seen[other] = mark;
                found[count++] = other;
            }
        }
        int[] first = arcs[direction].first;
        int[] higher = arcs[direction].higher;
        for (int i = 0; lower != null && i < lower.size(); i++) {
            int middle = lower.get(i);
            for (int arc = first[middle + 1] - 1; arc >= first[middle] && higher[arc] > rank; arc--) {
                if (seen[higher[arc]] == mark) continue;
                seen[higher[arc]] = mark;
                found[count++] = higher[arc];
            }
        }
        return count;
    }

    /** Builds the elimination tree by Liu's algorithm, with path compression. */
    private void buildEliminationTree() {
        int[] roots = new int[size()];
        for (int rank = 0; rank < size(); rank++) {
            parents[rank] = NONE;
            roots[rank] = rank;
            for (int at = ranking.first[rank]; at < ranking.first[rank + 1]; at++) {
                adoptNeighbours(graph.turns(false), ranking.links[at], roots);
                adoptNeighbours(graph.turns(true), ranking.links[at], roots);
            }
        }
    }

    private void adoptNeighbours(Adjacency turns, int link, int[] roots) {
        for (int i = turns.begin(link); i < turns.end(link); i++) {
            adopt(ranking.ranks[turns.link(i)], ranking.ranks[link], roots);
        }
    }

    private void adopt(int descendant, int rank, int[] roots) {
        for (int at = descendant; at < rank; ) {
            int next = roots[at];
            if (next == at) parents[at] = rank;
            roots[at] = rank;
            at = next == at ? rank : next;
        }
    }

    private void planRounds() {
        int[] sizes = new int[size()];
        for (int rank = 0; rank < size(); rank++) {
            sizes[rank]++;
            if (parents[rank] != NONE) sizes[parents[rank]] += sizes[rank];
        }
        int[] subtreeRoots = new int[size()];
        double previousMaxSize = 0;
        for (double share : ROUND_SUBTREE_SHARES) {
            double maxSize = share * size();
            for (int rank = size() - 1; rank >= 0; rank--) {
                subtreeRoots[rank] =
                        parents[rank] != NONE && sizes[parents[rank]] <= maxSize ? subtreeRoots[parents[rank]] : rank;
            }
            Map<Integer, IntArrayList> groups = new HashMap<>();
            for (int rank = 0; rank < size(); rank++) {
                // Tiny subtrees, such as a map's many small components, share four groups.
                int group = sizes[subtreeRoots[rank]] < maxSize / 16 ? -1 - subtreeRoots[rank] % 4 : subtreeRoots[rank];
                if (sizes[rank] > previousMaxSize && sizes[rank] <= maxSize) {
                    groups.computeIfAbsent(group, key -> new IntArrayList()).add(rank);
                }
            }
            rounds.add(groups.values().stream().map(IntArrayList::toArray).toList());
            previousMaxSize = maxSize;
        }
    }
}
