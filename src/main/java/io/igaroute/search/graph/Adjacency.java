package io.igaroute.search.graph;

import com.carrotsearch.hppc.IntArrayList;

/**
 * Adjacency lists in compressed sparse row form. The key of a row is a node or a link, and its entries have the indexes
 * from {@link #begin} up to {@link #end}. An entry is a link, the node at its far end, and the turn weight into it.
 */
public final class Adjacency {
    private static final int FIELDS = 3;

    private final int[] starts;
    private final int[] entries;
    private final int keyMask;

    private Adjacency(int[] starts, int[] entries, int keyMask) {
        this.starts = starts;
        this.entries = entries;
        this.keyMask = keyMask;
    }

    public int size() {
        return entries.length / FIELDS;
    }

    public int begin(int key) {
        return starts[key & keyMask];
    }

    public int end(int key) {
        return starts[(key & keyMask) + 1];
    }

    public int link(int index) {
        return entries[FIELDS * index];
    }

    public int nodeAhead(int index) {
        return entries[FIELDS * index + 1];
    }

    public float turnWeight(int index) {
        return Float.intBitsToFloat(entries[FIELDS * index + 2]);
    }

    /** The index of a link in the row of this key, or -1. */
    public int indexOf(int key, int link) {
        for (int i = begin(key), end = end(key); i < end; i++) {
            if (link(i) == link) return i;
        }
        return -1;
    }

    /** Collects the rows in the order of their keys. */
    static final class Builder {
        private final IntArrayList starts = IntArrayList.from(0);
        private final IntArrayList entries = new IntArrayList();

        /** Adds a link to the current row, unless the turn into it is forbidden. */
        void add(int link, int nodeAhead, double turnWeight) {
            if (turnWeight != Double.POSITIVE_INFINITY) {
                entries.add(link, nodeAhead, Float.floatToRawIntBits((float) turnWeight));
            }
        }

        void endRow() {
            starts.add(entries.size() / FIELDS);
        }

        Adjacency build() {
            return new Adjacency(starts.toArray(), entries.toArray(), -1);
        }

        /** Builds a single row that is returned for every key, so that a search can read it just like a full table. */
        Adjacency buildSingle() {
            return new Adjacency(new int[] {0, entries.size() / FIELDS}, entries.toArray(), 0);
        }
    }
}
