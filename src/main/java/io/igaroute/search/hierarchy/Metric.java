package io.igaroute.search.hierarchy;

import static io.igaroute.search.hierarchy.Hierarchy.DOWN;
import static io.igaroute.search.hierarchy.Hierarchy.UP;

import io.igaroute.search.graph.Adjacency;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.StreamSupport;

/**
 * A customization of a hierarchy: the weights of its arcs for one array of link weights. They are kept in pages, so that
 * a metric shares with the one that it was made from all pages which the changes cannot reach. Immutable once it is built.
 */
public final class Metric {
    /** A page holds the arcs of this many consecutive ranks. */
    private static final int PAGE_RANKS = 32;

    /** Once more than one in this many links has changed, nearly every shortcut is affected. */
    private static final int PARTIAL_LIMIT = 20;

    /** A smaller hierarchy is customized within milliseconds on one core, which leaves the others to requests. */
    private static final int MIN_PARALLEL_ARCS = 2_000_000;

    private static final int INFINITY_BITS = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);

    final Hierarchy hierarchy;
    final float[] linkWeights;
    /** The weights of the arcs, by direction and page. */
    private final float[][][] pages;

    private Metric(Hierarchy hierarchy, float[] linkWeights, float[][][] pages) {
        this.hierarchy = hierarchy;
        this.linkWeights = linkWeights;
        this.pages = pages;
    }

    public static Metric of(Hierarchy hierarchy, float[] linkWeights) {
        int size = hierarchy.size();
        float[][][] pages = new float[2][(size + PAGE_RANKS - 1) / PAGE_RANKS][];
        for (int direction = 0; direction < 2; direction++) {
            int[] first = hierarchy.arcs[direction].first;
            Arrays.setAll(
                    pages[direction],
                    page -> new float[first[Math.min(size, (page + 1) * PAGE_RANKS)] - first[page * PAGE_RANKS]]);
        }
        Metric metric = new Metric(hierarchy, linkWeights, pages);
        boolean[] stale = new boolean[size];
        Arrays.fill(stale, true);
        metric.customize(stale, false);
        return metric;
    }

    /** The metric for other link weights. Partial customization recomputes only the ranks that the changes affect. */
    public Metric customizedFor(float[] next) {
        int[] ranks = hierarchy.ranking.ranks;
        boolean[] stale = new boolean[hierarchy.size()];
        Adjacency predecessors = hierarchy.graph.turns(true);
        int changes = 0;
        for (int link = 0; link < next.length; link++) {
            if (next[link] == linkWeights[link]) continue;
            if (++changes > next.length / PARTIAL_LIMIT) return of(hierarchy, next);
            for (int i = predecessors.begin(link); i < predecessors.end(link); i++) {
                stale[Math.min(ranks[link], ranks[predecessors.link(i)])] = true;
            }
        }
        Metric metric = new Metric(hierarchy, next, new float[][][] {pages[UP].clone(), pages[DOWN].clone()});
        metric.copyPagesAbove(stale);
        metric.customize(stale, true);
        return metric;
    }

    /** Copies the pages of the stale ranks and of their ancestors, which are all that a customization can change. */
    private void copyPagesAbove(boolean[] stale) {
        boolean[] reached = stale.clone();
        BitSet touched = new BitSet();
        for (int rank = 0; rank < reached.length; rank++) {
            if (!reached[rank]) continue;
            touched.set(rank / PAGE_RANKS);
            if (hierarchy.parents[rank] != Hierarchy.NONE) reached[hierarchy.parents[rank]] = true;
        }
        for (float[][] own : pages) touched.stream().forEach(page -> own[page] = own[page].clone());
    }

    /** The share of this metric's arcs whose memory is also the other's. */
    @SuppressWarnings("ArrayEquals")
    public double shareInCommonWith(Metric other) {
        long shared = 0;
        for (int direction = 0; direction < 2; direction++) {
            for (int page = 0; page < pages[direction].length; page++) {
                if (pages[direction][page].equals(other.pages[direction][page])) {
                    shared += pages[direction][page].length;
                }
            }
        }
        return (double) shared / hierarchy.arcCount();
    }

    /** The page that holds a rank's arcs. An arc's index in it is its own less the {@link #pageStart}. */
    float[] page(int direction, int rank) {
        return pages[direction][rank / PAGE_RANKS];
    }

    static int pageStart(Arcs arcs, int rank) {
        return arcs.first[rank & -PAGE_RANKS];
    }

    /** The weight of an arc in the row of this rank. */
    float weight(int direction, int rank, int arc) {
        return page(direction, rank)[arc - pageStart(hierarchy.arcs[direction], rank)];
    }

    /** The weight of the arc from one rank to another. The arc must exist. */
    float weightBetween(int from, int to) {
        return from < to
                ? weight(UP, from, hierarchy.arcs[UP].find(from, to))
                : weight(DOWN, to, hierarchy.arcs[DOWN].find(to, from));
    }

    /**
     * Recomputes the arcs of the stale ranks. A rank reads only the arcs of its descendants, so disjoint subtrees run
     * in parallel. With {@code propagate}, a changed arc makes the ranks that depend on it stale too.
     */
    private void customize(boolean[] stale, boolean propagate) {
        Queue<Row> idle = new ConcurrentLinkedQueue<>();
        for (List<int[]> round : hierarchy.rounds) {
            StreamSupport.stream(round.spliterator(), hierarchy.arcCount() >= MIN_PARALLEL_ARCS)
                    .forEach(group -> {
                        Row row = Objects.requireNonNullElseGet(idle.poll(), Row::new);
                        for (int rank : group) {
                            if (!stale[rank]) continue;
                            int changed = Math.max(row.customize(rank, UP), row.customize(rank, DOWN));
                            if (propagate) markAbove(rank, changed, stale);
                        }
                        idle.add(row);
                    });
        }
    }

    /**
     * Marks a rank's higher neighbours as stale. A shortcut is stored at its lower end, so neighbours above the highest
     * changed arc are not affected.
     */
    private void markAbove(int rank, int highestChanged, boolean[] stale) {
        for (Arcs arcs : hierarchy.arcs) {
            for (int arc = arcs.first[rank]; arc < arcs.first[rank + 1] && arcs.higher[arc] <= highestChanged; arc++) {
                stale[arcs.higher[arc]] = true;
            }
        }
    }

    /** One thread's scratch space. */
    private final class Row {
        /**
         * The bits of the best weight from the current rank to each higher one. Floats that are not negative compare as
         * their bits do, and the minimum of two ints needs no branch.
         */
        private final int[] best = new int[hierarchy.size()];

        /** Recomputes a rank's arcs in one direction, and returns the highest rank whose arc changed, if any. */
        int customize(int rank, int direction) {
            Arcs own = hierarchy.arcs[direction];
            Arcs opposite = hierarchy.arcs[1 - direction];
            for (int arc = own.first[rank]; arc < own.first[rank + 1]; arc++) best[own.higher[arc]] = INFINITY_BITS;
            addTurns(rank, direction);
            for (int i = opposite.firstLower[rank]; i < opposite.firstLower[rank + 1]; i++) {
                int middle = opposite.lower[i];
                relax(rank, direction, middle, weight(1 - direction, middle, opposite.find(middle, rank)));
            }
            float[] page = page(direction, rank);
            int start = pageStart(own, rank);
            int changed = Hierarchy.NONE;
            for (int arc = own.first[rank]; arc < own.first[rank + 1]; arc++) {
                float weight = Float.intBitsToFloat(best[own.higher[arc]]);
                if (page[arc - start] != weight) changed = own.higher[arc];
                page[arc - start] = weight;
            }
            return changed;
        }

        private void addTurns(int rank, int direction) {
            Ranking ranking = hierarchy.ranking;
            Adjacency turns = hierarchy.graph.turns(direction == DOWN);
            for (int at = ranking.first[rank]; at < ranking.first[rank + 1]; at++) {
                int link = ranking.links[at];
                for (int i = turns.begin(link); i < turns.end(link); i++) {
                    offer(
                            ranking.ranks[turns.link(i)],
                            turns.turnWeight(i) + linkWeights[direction == UP ? turns.link(i) : link]);
                }
            }
        }

        /** Relaxes the lower triangles that lead over the rank {@code middle}. */
        private void relax(int rank, int direction, int middle, float toMiddle) {
            Arcs own = hierarchy.arcs[direction];
            float[] onward = page(direction, middle);
            int start = pageStart(own, middle);
            int[] higher = own.higher;
            for (int arc = own.first[middle + 1] - 1, first = own.first[middle];
                    arc >= first && higher[arc] > rank;
                    arc--) {
                offer(higher[arc], toMiddle + onward[arc - start]);
            }
        }

        private void offer(int rank, float weight) {
            best[rank] = Math.min(best[rank], Float.floatToRawIntBits(weight));
        }
    }
}
