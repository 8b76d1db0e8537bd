package io.igaroute.search;

import java.util.Arrays;

/**
 * A binary min-heap of ids with non-negative priorities. Each entry is packed into one long, which rounds its priority
 * down by less than one part in a million. There is no decrease-key: an id may be in the heap several times.
 */
public final class MinHeap {
    private static final long PRIORITY_BITS = 0xFFFFFFFF00000000L;

    private long[] entries = new long[256];
    private int size;

    public void clear() {
        size = 0;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** The lowest priority, or infinity if the heap is empty. */
    public double minPriority() {
        return size == 0 ? Double.POSITIVE_INFINITY : Double.longBitsToDouble(entries[0] & PRIORITY_BITS);
    }

    /** The id of lowest priority. The heap must not be empty. */
    public int peek() {
        return (int) entries[0];
    }

    public void push(int id, double priority) {
        if (size == entries.length) entries = Arrays.copyOf(entries, 2 * size);
        siftUp(size++, (Double.doubleToRawLongBits(priority) & PRIORITY_BITS) | id);
    }

    /**
     * Removes and returns the id of lowest priority. It moves the hole down to a leaf without data-dependent branches,
     * and then sifts the last entry up from there.
     */
    public int pop() {
        long[] heap = entries;
        int minId = (int) heap[0];
        int last = --size;
        int hole = 0;
        for (int child = 1; child < last; child = 2 * hole + 1) {
            child += (int) ((heap[child + 1] - heap[child]) >>> 63);
            heap[hole] = heap[child];
            hole = child;
        }
        siftUp(hole, heap[last]);
        return minId;
    }

    private void siftUp(int start, long entry) {
        long[] heap = entries;
        int hole = start;
        while (hole > 0 && heap[(hole - 1) >> 1] > entry) {
            heap[hole] = heap[(hole - 1) >> 1];
            hole = (hole - 1) >> 1;
        }
        heap[hole] = entry;
    }
}
