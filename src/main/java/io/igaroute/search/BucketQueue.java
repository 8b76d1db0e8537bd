package io.igaroute.search;

import com.carrotsearch.hppc.IntArrayList;
import java.util.stream.Stream;

/**
 * A priority queue for Dijkstra's algorithm that sorts only what is due soon. Later entries wait in buckets, and the
 * caller moves one bucket at a time into the heap. An id may be in the queue several times.
 */
public final class BucketQueue {
    private static final double BUCKET_WEIGHT = 2;
    private static final int BUCKETS = 256;

    /** The entries of the buckets that have been opened. */
    public final MinHeap heap = new MinHeap();

    /** A ring of the buckets after the open one. */
    private final IntArrayList[] buckets =
            Stream.generate(IntArrayList::new).limit(BUCKETS).toArray(IntArrayList[]::new);

    /** The entries that lie beyond the ring. */
    private final MinHeap far = new MinHeap();

    private long open;
    private int inBuckets;

    public void clear() {
        heap.clear();
        far.clear();
        for (IntArrayList bucket : buckets) bucket.elementsCount = 0;
        open = 0;
        inBuckets = 0;
    }

    public void push(int id, double priority) {
        long bucket = (long) (priority * (1 / BUCKET_WEIGHT));
        if (bucket <= open) {
            heap.push(id, priority);
        } else if (bucket - open < BUCKETS) {
            buckets[(int) bucket & (BUCKETS - 1)].add(id);
            inBuckets++;
        } else {
            far.push(id, priority);
        }
    }

    /** A lower bound on every priority that is not in the heap; infinite if there is none. */
    public double minWaiting() {
        return inBuckets == 0 && far.isEmpty() ? Double.POSITIVE_INFINITY : (open + 1) * BUCKET_WEIGHT;
    }

    /** Opens the next bucket. The caller moves its ids into the heap, and empties it. */
    public IntArrayList openNext() {
        open = inBuckets > 0 ? open + 1 : Math.max(open + 1, (long) (far.minPriority() / BUCKET_WEIGHT));
        IntArrayList bucket = buckets[(int) open & (BUCKETS - 1)];
        inBuckets -= bucket.size();
        while (far.minPriority() < (open + 1) * BUCKET_WEIGHT) bucket.add(far.pop());
        return bucket;
    }
}
