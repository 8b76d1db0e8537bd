package io.igaroute.search.hierarchy;

import com.carrotsearch.hppc.IntArrayList;
import io.igaroute.search.Potential;
import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.Trip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * CH potentials (Strasser and Zeitz 2021): the weight to the destination under a metric, computed lazily for the links
 * that a search asks about. It is admissible for any weights that are at least the metric's. Not thread-safe.
 */
public final class HierarchyPotential implements Potential {
    /** Sums of floats may round up. Scaling by this keeps them below the true sums. */
    private static final double ROUNDING = 1 - 4e-6;

    private static final int UNKNOWN = -1;

    private final Hierarchy hierarchy;
    /**
     * The best path from each rank to the destination over downward arcs alone. The high half has the bits of its weight.
     * The low half has the next rank, or the bitwise complement of an index into the {@link #endings}.
     */
    private final long[] downward;
    /** The genes that lead from each start of the backward search to the sink. */
    private final List<int[]> endings = new ArrayList<>();
    /** The ranks of the backward search space, which are those whose {@link #downward} is not unknown. */
    private final IntArrayList searchSpace = new IntArrayList();
    /** The weight from each rank to the destination; negative if it has not been computed yet. */
    private final float[] toGoal;

    private final IntArrayList computed = new IntArrayList();
    private Metric metric;

    private HierarchyPotential(Metric metric) {
        this.metric = metric;
        hierarchy = metric.hierarchy;
        downward = new long[hierarchy.size()];
        toGoal = new float[hierarchy.size()];
        Arrays.fill(downward, UNKNOWN);
        Arrays.fill(toGoal, UNKNOWN);
    }

    /** The potential of a trip. Closing it lets another trip reuse its arrays. */
    public static HierarchyPotential of(Metric metric, Trip trip) {
        HierarchyPotential potential = Objects.requireNonNullElseGet(
                metric.hierarchy.idlePotentials.poll(), () -> new HierarchyPotential(metric));
        potential.metric = metric;
        potential.startBefore(trip, new int[] {trip.sink}, 0);
        potential.searchBackward();
        return potential;
    }

    /** Follows the virtual links back from the destination, and starts the backward search at the base graph. */
    private void startBefore(Trip trip, int[] ending, double weight) {
        int link = ending[0];
        int index = endings.size();
        endings.add(ending);
        int[] ranks = hierarchy.ranking.ranks;
        int node = trip.nodeAhead(link, true);
        Adjacency turns = trip.turns(link, true);
        for (int i = turns.begin(link); i < turns.end(link); i++) {
            int earlier = turns.link(i);
            if (node >= trip.graph.nodeCount()) {
                if (earlier < trip.source) startBefore(trip, prefixed(earlier, ending), weight + trip.weight(earlier));
            } else if (earlier < ranks.length) {
                start(ranks[earlier], weight + turns.turnWeight(i), index);
            } else {
                // A part of a split link may stand for any link into the node.
                Adjacency incoming = trip.graph.incoming;
                for (int j = incoming.begin(node); j < incoming.end(node); j++) {
                    start(ranks[incoming.link(j)], weight, index);
                }
            }
        }
    }

    private static int[] prefixed(int link, int[] genes) {
        int[] longer = new int[genes.length + 1];
        longer[0] = link;
        System.arraycopy(genes, 0, longer, 1, genes.length);
        return longer;
    }

    private static long path(float weight, int next) {
        return (long) Float.floatToRawIntBits(weight) << 32 | (next & 0xFFFFFFFFL);
    }

    private float downwardWeight(int rank) {
        return downward[rank] == UNKNOWN
                ? Float.POSITIVE_INFINITY
                : Float.intBitsToFloat((int) (downward[rank] >>> 32));
    }

    private void start(int start, double weight, int ending) {
        for (int rank = start; rank != Hierarchy.NONE && downward[rank] == UNKNOWN; rank = hierarchy.parents[rank]) {
            downward[rank] = path(Float.POSITIVE_INFINITY, 0);
            searchSpace.add(rank);
        }
        downward[start] = Math.min(downward[start], path((float) weight, ~ending));
    }

    /** An elimination-tree search. It can only reach the ancestors of its starts, so it needs no priority queue. */
    private void searchBackward() {
        Arrays.sort(searchSpace.buffer, 0, searchSpace.size());
        Arcs down = hierarchy.arcs[Hierarchy.DOWN];
        int[] higher = down.higher;
        for (int i = 0; i < searchSpace.size(); i++) {
            int rank = searchSpace.get(i);
            float weight = downwardWeight(rank);
            if (Float.isInfinite(weight)) continue;
            float[] page = metric.page(Hierarchy.DOWN, rank);
            int start = Metric.pageStart(down, rank);
            for (int arc = down.first[rank], end = down.first[rank + 1]; arc < end; arc++) {
                int other = higher[arc];
                downward[other] = Math.min(downward[other], path(weight + page[arc - start], rank));
            }
        }
    }

    @Override
    public double after(int link, int head) {
        return ROUNDING * fromRank(rankAfter(link, head));
    }

    /** The rank at the end of a link. A part of a split link gets the best of those of all links into its head. */
    private int rankAfter(int link, int head) {
        int[] ranks = hierarchy.ranking.ranks;
        if (link < ranks.length) return ranks[link];
        Adjacency incoming = hierarchy.graph.incoming;
        int best = ranks[incoming.link(incoming.begin(head))];
        for (int i = incoming.begin(head) + 1; i < incoming.end(head); i++) {
            if (fromRank(ranks[incoming.link(i)]) < fromRank(best)) best = ranks[incoming.link(i)];
        }
        return best;
    }

    @Override
    public int[] routeAfter(int link, int head) {
        IntArrayList genes = new IntArrayList(256);
        int rank = rankAfter(link, head);
        if (Float.isInfinite(fromRank(rank))) return new int[0];
        Arcs up = hierarchy.arcs[Hierarchy.UP];
        while (toGoal[rank] != downwardWeight(rank)) {
            int arc = up.first[rank];
            while (metric.weight(Hierarchy.UP, rank, arc) + toGoal[up.higher[arc]] != toGoal[rank]) arc++;
            hierarchy.unpacking.append(metric, rank, up.higher[arc], genes);
            rank = up.higher[arc];
        }
        for (; (int) downward[rank] >= 0; rank = (int) downward[rank]) {
            hierarchy.unpacking.append(metric, rank, (int) downward[rank], genes);
        }
        genes.add(endings.get(~(int) downward[rank]));
        return genes.toArray();
    }

    private float fromRank(int rank) {
        if (toGoal[rank] < 0) compute(rank);
        return toGoal[rank];
    }

    /** A rank's weight depends on those of its ancestors, which are computed from the top down. */
    private void compute(int lowest) {
        int firstNew = computed.size();
        for (int rank = lowest; rank != Hierarchy.NONE && toGoal[rank] < 0; rank = hierarchy.parents[rank]) {
            computed.add(rank);
        }
        Arcs up = hierarchy.arcs[Hierarchy.UP];
        int[] higher = up.higher;
        for (int i = computed.size() - 1; i >= firstNew; i--) {
            int rank = computed.get(i);
            float[] page = metric.page(Hierarchy.UP, rank);
            int start = Metric.pageStart(up, rank);
            int min = Float.floatToRawIntBits(downwardWeight(rank));
            for (int arc = up.first[rank], end = up.first[rank + 1]; arc < end; arc++) {
                min = Math.min(min, Float.floatToRawIntBits(page[arc - start] + toGoal[higher[arc]]));
            }
            toGoal[rank] = Float.intBitsToFloat(min);
        }
    }

    @Override
    public void close() {
        for (int i = 0; i < computed.size(); i++) toGoal[computed.get(i)] = UNKNOWN;
        for (int i = 0; i < searchSpace.size(); i++) downward[searchSpace.get(i)] = UNKNOWN;
        computed.elementsCount = 0;
        searchSpace.elementsCount = 0;
        endings.clear();
        hierarchy.idlePotentials.add(this);
    }
}
