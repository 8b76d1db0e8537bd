package io.igaroute.search;

import com.carrotsearch.hppc.BitMixer;
import java.util.SplittableRandom;

/**
 * One individual's distorted view of the map: each square area looks cheaper or dearer by its own random factor. Noise
 * on single links would average out along a road; noise on areas sends walks down different corridors.
 */
final class Haze {
    private final LinkGraph graph;
    private final double amplitude;
    private final long salt;
    private final int shift;
    private final int offset;

    Haze(LinkGraph graph, double amplitude, int areaSize, SplittableRandom random) {
        this.graph = graph;
        this.amplitude = amplitude;
        salt = random.nextLong();
        shift = 31 - Integer.numberOfLeadingZeros(Math.max(1, areaSize));
        offset = random.nextInt(1 << shift);
    }

    /** Within {@code 1 ± amplitude}. */
    double factorAt(int node) {
        if (node >= graph.nodeCount()) return 1;
        long column = ((long) graph.x(node) + offset) >> shift;
        long row = ((long) graph.y(node) + offset) >> shift;
        return 1 + amplitude * BitMixer.mix64(salt + (column << 32) + row) / Long.MAX_VALUE;
    }
}
