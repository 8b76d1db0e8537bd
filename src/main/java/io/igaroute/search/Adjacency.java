package io.igaroute.search;

import com.carrotsearch.hppc.FloatArrayList;
import com.carrotsearch.hppc.IntArrayList;

/** For each key, a run of links in one flat array; for turns, also the weight of the turn into each. */
final class Adjacency {
    final int[] links;
    final float[] turnWeights;
    private final int[] starts;
    private final int keyMask;

    private Adjacency(int[] starts, int[] links, float[] turnWeights, int keyMask) {
        this.starts = starts;
        this.links = links;
        this.turnWeights = turnWeights;
        this.keyMask = keyMask;
    }

    int begin(int key) {
        return starts[key & keyMask];
    }

    int end(int key) {
        return starts[(key & keyMask) + 1];
    }

    /** Collects the runs in the order of their keys. */
    static final class Builder {
        private final IntArrayList starts = IntArrayList.from(0);
        private final IntArrayList links = new IntArrayList();
        private final FloatArrayList turnWeights = new FloatArrayList();

        void add(int link) {
            links.add(link);
        }

        /** Adds a turn unless it is forbidden. */
        void addTurn(int link, double turnWeight) {
            if (turnWeight == Double.POSITIVE_INFINITY) return;
            links.add(link);
            turnWeights.add((float) turnWeight);
        }

        void endRun() {
            starts.add(links.size());
        }

        Adjacency build() {
            return new Adjacency(starts.toArray(), links.toArray(), turnWeights.toArray(), -1);
        }

        /** One run that answers for any key, so that a search reads it as it reads the whole table. */
        Adjacency buildSingle() {
            return new Adjacency(new int[] {0, links.size()}, links.toArray(), turnWeights.toArray(), 0);
        }
    }
}
