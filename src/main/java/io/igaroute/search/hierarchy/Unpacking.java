package io.igaroute.search.hierarchy;

import static io.igaroute.search.hierarchy.Hierarchy.DOWN;
import static io.igaroute.search.hierarchy.Hierarchy.UP;

import com.carrotsearch.hppc.IntArrayList;
import io.igaroute.search.graph.Adjacency;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds what an arc stands for. A metric does not store that, which would treble its size. But the same sum of floats
 * gives the same result, so the turn or the lower triangle that gave the arc its weight can be found again.
 *
 * <p>The links of long shortcuts are cached for all metrics of a hierarchy. Threads may overwrite each other's entries,
 * which is harmless, since those are immutable.
 */
final class Unpacking {
    private static final int MIN_CACHED_LINKS = 3;
    private static final int MAX_CACHED_LINKS = 256;
    private static final int MAX_CACHE_SIZE = 1 << 18;

    /** The links of the arc between two ranks, as long as it has this weight. */
    @SuppressWarnings("ArrayRecordComponent") // It is never written or compared.
    private record Unpacked(int from, int to, float weight, int[] links) {}

    private final Hierarchy hierarchy;
    private final @Nullable Unpacked[] cache;

    Unpacking(Hierarchy hierarchy) {
        this.hierarchy = hierarchy;
        cache = new Unpacked[Math.min(MAX_CACHE_SIZE, 2 * Integer.highestOneBit(hierarchy.size() + 1))];
    }

    /**
     * Appends the links of the arc between two ranks. After a write that leaves the arc's weight as it was, they may be
     * those of a path that has become heavier, so the caller has to check their weight.
     */
    void append(Metric metric, int from, int to, IntArrayList links) {
        float weight = metric.weightBetween(from, to);
        int slot = (((from * 0x9E3779B9 + to) * 0x9E3779B9) >>> 8) & (cache.length - 1);
        Unpacked known = cache[slot];
        if (known != null && known.from == from && known.to == to && known.weight == weight) {
            links.add(known.links, 0, known.links.length);
            return;
        }
        int start = links.size();
        int link = link(metric, from, to, weight);
        if (link != Hierarchy.NONE) {
            links.add(link);
            return;
        }
        int middle = middle(metric, from, to, weight);
        append(metric, from, middle, links);
        append(metric, middle, to, links);
        int count = links.size() - start;
        if (count >= MIN_CACHED_LINKS && count <= MAX_CACHED_LINKS) {
            cache[slot] = new Unpacked(from, to, weight, Arrays.copyOfRange(links.buffer, start, links.size()));
        }
    }

    /** The link of an arc that is a single turn, or {@link Hierarchy#NONE} for a shortcut. */
    int link(Metric metric, int from, int to, float weight) {
        Ranking ranking = hierarchy.ranking;
        Adjacency turns = hierarchy.graph.turns(true);
        for (int at = ranking.first[to]; at < ranking.first[to + 1]; at++) {
            int link = ranking.links[at];
            for (int i = turns.begin(link); i < turns.end(link) && metric.linkWeights[link] <= weight; i++) {
                if (ranking.ranks[turns.link(i)] == from && turns.turnWeight(i) + metric.linkWeights[link] == weight) {
                    return link;
                }
            }
        }
        return Hierarchy.NONE;
    }

    /** The lower rank over which a shortcut leads. */
    int middle(Metric metric, int from, int to, float weight) {
        Arcs down = hierarchy.arcs[DOWN];
        Arcs up = hierarchy.arcs[UP];
        int i = down.firstLower[from + 1] - 1;
        int j = up.firstLower[to + 1] - 1;
        while (i >= down.firstLower[from] && j >= up.firstLower[to]) {
            int middle = Math.max(down.lower[i], up.lower[j]);
            if (down.lower[i] == up.lower[j]
                    && metric.weightBetween(from, middle) + metric.weightBetween(middle, to) == weight) {
                return middle;
            }
            if (down.lower[i] == middle) i--;
            if (up.lower[j] == middle) j--;
        }
        throw new IllegalStateException("No path has the weight of the arc from rank " + from + " to " + to);
    }
}
