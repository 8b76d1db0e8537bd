package io.igaroute.search.hierarchy;

import java.util.concurrent.ForkJoinTask;

/**
 * Computes a metric-independent contraction order of roads by nested dissection. The few roads that cut the map in two
 * come last, and each half is ordered recursively. The cuts are found by Inertial Flow (Schild and Sommer 2015).
 */
public final class NestedDissection {
    private static final int[][] DIRECTIONS = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    private static final double TERMINAL_SHARE = 0.25;
    private static final double MAX_GAIN_BY_BALANCE = 0.5 / Math.sqrt(TERMINAL_SHARE * (1 - TERMINAL_SHARE));
    private static final int SMALL_REGION = 24;
    private static final int LARGE_REGION = 2_000;

    private final int[] order;

    private NestedDissection(int roads) {
        order = new int[roads];
    }

    /** The ids of the roads, the least important first. */
    public static int[] order(Region map) {
        NestedDissection dissection = new NestedDissection(map.ids.length);
        dissection.dissect(map.part(new boolean[map.size()], false), 0);
        return dissection.order;
    }

    private void dissect(Region region, int start) {
        if (region.size() <= 2) {
            System.arraycopy(region.ids, 0, order, start, region.ids.length);
            return;
        }
        MinimumCut best = new MinimumCut(region, DIRECTIONS[0][0], DIRECTIONS[0][1], TERMINAL_SHARE, Integer.MAX_VALUE);
        for (int i = 1; i < (region.size() < SMALL_REGION ? 2 : DIRECTIONS.length); i++) {
            // No cut that is much larger can be sparser, since each side has at least the terminals.
            int maxCutSize = (int) (MAX_GAIN_BY_BALANCE * best.cutSize()) + 1;
            MinimumCut cut = new MinimumCut(region, DIRECTIONS[i][0], DIRECTIONS[i][1], TERMINAL_SHARE, maxCutSize);
            if (cut.cutSize() <= maxCutSize && cut.sparsity() < best.sparsity()) best = cut;
        }
        boolean[] sides = best.sides();
        Region near = region.part(sides, true);
        Region far = region.part(sides, false);
        int at = start + near.ids.length + far.ids.length;
        for (int road = 0; road < region.ids.length; road++) {
            if (sides[region.ends[2 * road]] != sides[region.ends[2 * road + 1]]) order[at++] = region.ids[road];
        }
        ForkJoinTask<?> other = ForkJoinTask.adapt(() -> dissect(far, start + near.ids.length));
        if (region.size() > LARGE_REGION) other = other.fork();
        dissect(near, start);
        if (region.size() > LARGE_REGION) other.join();
        else other.invoke();
    }
}
