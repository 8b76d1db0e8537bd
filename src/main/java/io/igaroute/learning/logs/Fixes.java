package io.igaroute.learning.logs;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * A list of fixes in 24 bytes each, since a log may have millions. It can only be appended to, and grows in blocks, so
 * that a long list is never copied.
 */
final class Fixes extends AbstractList<Fix> implements RandomAccess {
    private static final int BLOCK = 1 << 12;

    private double[][] blocks;
    private int size;

    Fixes(int expectedSize) {
        blocks = new double[][] {new double[3 * Math.min(expectedSize, BLOCK)]};
    }

    Fixes(List<Fix> fixes) {
        this(fixes.size());
        fixes.forEach(this::append);
    }

    void append(Fix fix) {
        int block = size / BLOCK;
        int at = 3 * (size % BLOCK);
        if (block == blocks.length) {
            blocks = Arrays.copyOf(blocks, block + 1);
            blocks[block] = new double[3 * BLOCK];
        } else if (at == blocks[block].length) {
            blocks[block] = Arrays.copyOf(blocks[block], 3 * Math.min(BLOCK, size + size / 2 + 2));
        }
        blocks[block][at] = fix.time();
        blocks[block][at + 1] = fix.lat();
        blocks[block][at + 2] = fix.lon();
        size++;
    }

    @Override
    public Fix get(int index) {
        double[] block = blocks[Objects.checkIndex(index, size) / BLOCK];
        int at = 3 * (index % BLOCK);
        return new Fix(block[at], block[at + 1], block[at + 2]);
    }

    double time(int index) {
        return blocks[index / BLOCK][3 * (index % BLOCK)];
    }

    @Override
    public int size() {
        return size;
    }
}
