package io.igaroute.search.hierarchy;

import java.util.Arrays;

/**
 * The upward or the downward arcs of a hierarchy, in compressed sparse row form. Either way, an arc is stored in the
 * row of its lower rank. An arc is a turn together with the link after it, or a shortcut over lower ranks.
 */
final class Arcs {
    /** The index of each rank's first arc, followed by the number of arcs. */
    final int[] first;
    /** The higher rank of each arc, in ascending order within each row. */
    int[] higher = new int[1024];
    /** The transposed rows: {@link #lower} lists the lower ends of each rank's arcs, starting at this index. */
    int[] firstLower = {};

    int[] lower = {};

    Arcs(int ranks) {
        first = new int[ranks + 1];
    }

    int size() {
        return first[first.length - 1];
    }

    /** Adds the row of a rank, from the first {@code count} of the other ranks. Rows must be added in order of rank. */
    void append(int rank, int[] others, int count) {
        Arrays.sort(others, 0, count);
        first[rank + 1] = first[rank] + count;
        if (first[rank + 1] > higher.length) higher = Arrays.copyOf(higher, 2 * first[rank + 1]);
        System.arraycopy(others, 0, higher, first[rank], count);
    }

    void finish() {
        higher = Arrays.copyOf(higher, size());
        firstLower = new int[first.length];
        for (int other : higher) firstLower[other + 1]++;
        for (int rank = 1; rank < first.length; rank++) firstLower[rank] += firstLower[rank - 1];
        int[] next = firstLower.clone();
        lower = new int[higher.length];
        for (int rank = 0; rank + 1 < first.length; rank++) {
            for (int arc = first[rank]; arc < first[rank + 1]; arc++) lower[next[higher[arc]]++] = rank;
        }
    }

    /** The index of the arc between a rank and a higher one; negative if there is none. */
    int find(int rank, int other) {
        return Arrays.binarySearch(higher, first[rank], first[rank + 1], other);
    }
}
