package io.igaroute.search.hierarchy;

import static io.igaroute.search.hierarchy.Hierarchy.DOWN;
import static io.igaroute.search.hierarchy.Hierarchy.UP;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntToDoubleFunction;

/**
 * The seconds and metres of the paths that a metric's arcs stand for, on a hierarchy of links. An arc is unpacked when it
 * is first asked for. Threads may overwrite each other's results, which is harmless, since all would write the same.
 */
public final class ArcSums {
    /** No result has this value, since each has its sign bit set. */
    static final long UNKNOWN = 0;

    final Metric metric;
    private final IntToDoubleFunction linkSeconds;
    private final float[] linkMeters;
    private final AtomicLongArray[] sums;

    /** For a link's seconds, NaN marks every path over that link. */
    public ArcSums(Metric metric, IntToDoubleFunction linkSeconds, float[] linkMeters) {
        this.metric = metric;
        this.linkSeconds = linkSeconds;
        this.linkMeters = linkMeters;
        Arcs[] arcs = metric.hierarchy.arcs;
        sums = new AtomicLongArray[] {new AtomicLongArray(arcs[UP].size()), new AtomicLongArray(arcs[DOWN].size())};
    }

    static long pack(float seconds, float meters) {
        return Long.MIN_VALUE
                | (long) Float.floatToRawIntBits(meters) << 32
                | (Float.floatToRawIntBits(seconds) & 0xFFFFFFFFL);
    }

    static float seconds(long packed) {
        return Float.intBitsToFloat((int) packed);
    }

    static float meters(long packed) {
        return Float.intBitsToFloat((int) (packed >>> 32) & Integer.MAX_VALUE);
    }

    static long plus(long first, long second) {
        return pack(seconds(first) + seconds(second), meters(first) + meters(second));
    }

    /** The {@link #seconds} and {@link #meters} of an arc of finite weight in the row of this rank. */
    long of(int direction, int rank, int arc) {
        long sum = sums[direction].getOpaque(arc);
        if (sum == UNKNOWN) {
            sum = unpack(direction, rank, arc);
            sums[direction].setOpaque(arc, sum);
        }
        return sum;
    }

    private long unpack(int direction, int rank, int arc) {
        Hierarchy hierarchy = metric.hierarchy;
        int from = direction == UP ? rank : hierarchy.arcs[DOWN].higher[arc];
        int to = direction == UP ? hierarchy.arcs[UP].higher[arc] : rank;
        float weight = metric.weight(direction, rank, arc);
        int link = hierarchy.unpacking.link(metric, from, to, weight);
        if (link != Hierarchy.NONE) return pack((float) linkSeconds.applyAsDouble(link), linkMeters[link]);
        int middle = hierarchy.unpacking.middle(metric, from, to, weight);
        return plus(
                of(DOWN, middle, hierarchy.arcs[DOWN].find(middle, from)),
                of(UP, middle, hierarchy.arcs[UP].find(middle, to)));
    }
}
