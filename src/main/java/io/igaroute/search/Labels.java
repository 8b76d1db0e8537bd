package io.igaroute.search;

import java.util.Arrays;

/**
 * The labels of a search, which can be cleared in constant time. Each node and each link has a slot for one label. A
 * label's fields are adjacent in one array, since searches spend most of their time waiting for memory.
 */
public final class Labels {
    private static final long CLOSED = 1L << 32;
    private static final int EPOCH_SHIFT = 33;

    private static final int FIELDS = 3;

    /**
     * Three longs for each slot. The first packs the epoch in which it was set (bits 33 and up), the closed flag (bit 32)
     * and the parent's slot. The others hold the bits of the cost, and of the seconds after departure.
     */
    private final long[] fields;

    private final int[] linksIntoNodes;
    /** Counts the calls of {@link #clear}. A label from an earlier epoch counts as absent. */
    private long epoch;

    Labels(int nodes, int links) {
        fields = new long[FIELDS * (nodes + links)];
        linksIntoNodes = new int[nodes];
    }

    public void clear() {
        if (++epoch == Integer.MAX_VALUE) {
            Arrays.fill(fields, 0);
            epoch = 1;
        }
    }

    /** The slots of the links follow those of the nodes. A node's slot is simply its id. */
    public int slotOfLink(int link) {
        return linksIntoNodes.length + link;
    }

    boolean isNode(int slot) {
        return slot < linksIntoNodes.length;
    }

    public void set(int slot, int link, int parent, double cost, double elapsed) {
        fields[FIELDS * slot] = epoch << EPOCH_SHIFT | parent;
        fields[FIELDS * slot + 1] = Double.doubleToRawLongBits(cost);
        fields[FIELDS * slot + 2] = Double.doubleToRawLongBits(elapsed);
        if (isNode(slot)) linksIntoNodes[slot] = link;
    }

    /** Marks a slot as settled, and returns false if it already was. */
    public boolean close(int slot) {
        long header = fields[FIELDS * slot];
        fields[FIELDS * slot] = header | CLOSED;
        return (header & CLOSED) == 0;
    }

    boolean isClosed(int slot) {
        return fields[FIELDS * slot] >>> 32 == (epoch << 1 | 1);
    }

    /** The cost of a slot's label, or infinity if the current search has not reached the slot. */
    public double cost(int slot) {
        return fields[FIELDS * slot] >>> EPOCH_SHIFT == epoch
                ? Double.longBitsToDouble(fields[FIELDS * slot + 1])
                : Double.POSITIVE_INFINITY;
    }

    int parent(int slot) {
        return (int) fields[FIELDS * slot];
    }

    public int link(int slot) {
        return isNode(slot) ? linksIntoNodes[slot] : slot - linksIntoNodes.length;
    }

    public double elapsed(int slot) {
        return Double.longBitsToDouble(fields[FIELDS * slot + 2]);
    }

    /** The links from the search's start to a slot, both included, in the order of travel. */
    public int[] path(int last, boolean backward) {
        int length = 1;
        for (int slot = last; parent(slot) != slot; slot = parent(slot)) length++;
        int[] path = new int[length];
        for (int i = 0, slot = last; i < length; i++, slot = parent(slot)) {
            path[backward ? i : length - 1 - i] = link(slot);
        }
        return path;
    }
}
