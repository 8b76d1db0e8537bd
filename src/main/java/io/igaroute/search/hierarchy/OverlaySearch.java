package io.igaroute.search.hierarchy;

import io.igaroute.search.MinHeap;
import io.igaroute.search.graph.Cost;
import java.util.Arrays;

/**
 * Time-dependent Dijkstra on an {@link Overlay}, between the upward and the downward half of a {@link Sweep}. It finds when
 * the vehicle gets to each gate, and lets the sweep go on from the gates that are open then. Reusable, but not thread-safe.
 */
public final class OverlaySearch {
    /** Prices the gates. */
    public interface Gates {
        /**
         * The cost of a path that ends with an approach, once it has gone on through a gate.
         *
         * @param turn the index of the turn among those into the gate, as the graph lists them
         */
        Cost enter(int gate, int turn, double weight, double seconds, double meters);
    }

    private final Overlay overlay;
    private final Gates prices;

    private final float[] approachWeights;
    private final long[] approachSums;
    private final float[] gateWeights;
    private final long[] gateSums;

    private final boolean[] settled;

    private final MinHeap heap = new MinHeap();

    public OverlaySearch(Overlay overlay, Gates prices) {
        this.overlay = overlay;
        this.prices = prices;
        approachWeights = new float[overlay.approaches.length];
        approachSums = new long[approachWeights.length];
        gateWeights = new float[overlay.gates.length];
        gateSums = new long[gateWeights.length];
        settled = new boolean[approachWeights.length];
    }

    void run(Sweep sweep) {
        Arrays.fill(approachWeights, Float.POSITIVE_INFINITY);
        Arrays.fill(gateWeights, Float.POSITIVE_INFINITY);
        Arrays.fill(settled, false);
        for (int approach = 0; approach < approachWeights.length; approach++) {
            HubLabel to = overlay.toApproaches[approach];
            int hub = to.bestHub(sweep.upWeights);
            if (hub < 0) continue;
            int rank = to.ranks[hub];
            offer(approach, sweep.upWeights[rank] + to.weights[hub], ArcSums.plus(sweep.upSums[rank], to.sums[hub]));
        }
        while (!heap.isEmpty()) {
            int next = heap.pop();
            if (settled[next]) continue;
            settled[next] = true;
            enterGates(next);
        }
        for (int gate = 0; gate < gateWeights.length; gate++) {
            if (Float.isFinite(gateWeights[gate])) {
                sweep.goOnFrom(overlay.fromGates[gate], gateWeights[gate], gateSums[gate]);
            }
        }
    }

    private void offer(int approach, float weight, long sums) {
        approachWeights[approach] = weight;
        approachSums[approach] = sums;
        heap.push(approach, weight);
    }

    private void enterGates(int approach) {
        float weight = approachWeights[approach];
        long sums = approachSums[approach];
        int[] turns = overlay.turns[approach];
        for (int i = 0; i < turns.length; i += 2) {
            int gate = turns[i];
            if (weight >= gateWeights[gate]) continue;
            Cost cost = prices.enter(gate, turns[i + 1], weight, ArcSums.seconds(sums), ArcSums.meters(sums));
            if (cost.weight() >= gateWeights[gate]) continue;
            gateWeights[gate] = (float) cost.weight();
            gateSums[gate] = ArcSums.pack((float) cost.seconds(), (float) cost.meters());
            leaveGate(gate, gateWeights[gate], gateSums[gate]);
        }
    }

    private void leaveGate(int gate, float weight, long sums) {
        for (int path = overlay.first[gate], end = overlay.first[gate + 1]; path < end; path++) {
            float total = weight + overlay.weights[path];
            if (total < approachWeights[overlay.ends[path]]) {
                offer(overlay.ends[path], total, ArcSums.plus(sums, overlay.pathSums[path]));
            }
        }
    }
}
