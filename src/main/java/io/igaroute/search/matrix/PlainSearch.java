package io.igaroute.search.matrix;

import io.igaroute.search.MinHeap;
import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.Cost;
import io.igaroute.search.graph.TimeDependentDelays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Time-dependent, edge-based Dijkstra. It needs no preparation, and runs only as far as each destination needs. */
public final class PlainSearch implements OneToMany {
    private final Adjacency turns;
    private final MatrixLinks links;
    private final Destinations destinations;
    private final TimeDependentDelays delays;
    private final double[] weights;
    private final double[] seconds;
    private final double[] meters;
    private final BitSet settled = new BitSet();
    private final MinHeap heap = new MinHeap();

    public PlainSearch(MatrixLinks links, Destinations destinations) {
        this.links = links;
        this.destinations = destinations;
        delays = links.delays().get();
        turns = links.graph().turns(false);
        weights = new double[links.freeWeights().length];
        seconds = new double[weights.length];
        meters = new double[weights.length];
    }

    @Override
    public void startFrom(List<Access> origin) {
        Arrays.fill(weights, Double.POSITIVE_INFINITY);
        settled.clear();
        heap.clear();
        for (Access access : origin) {
            Cost cost = access.cost(0);
            offer(access.link(), cost.weight(), cost.seconds(), cost.meters());
        }
    }

    @Override
    public Cost to(int destination) {
        Cost best = Cost.UNREACHABLE;
        for (int i = destinations.first[destination]; i < destinations.first[destination + 1]; i++) {
            int link = destinations.links[i];
            while (!settled.get(link) && heap.minPriority() < best.weight()) settleNext();
            best = destinations.orOver(best, i, weights[link], seconds[link], meters[link]);
        }
        return best;
    }

    /** How many links the search from the last origin has settled. */
    public int settledLinks() {
        return settled.cardinality();
    }

    private void settleNext() {
        int link = heap.pop();
        if (settled.get(link)) return;
        settled.set(link);
        for (int i = turns.begin(link), end = turns.end(link); i < end; i++) {
            int next = turns.link(i);
            double weight = weights[link] + turns.turnWeight(i) + links.freeWeights()[next];
            if (weight >= weights[next]) continue;
            double delay = delays.delay(next, seconds[link]);
            offer(
                    next,
                    weight + Math.max(0, delay) + delays.turnPenalty(link, next, seconds[link]),
                    seconds[link] + delays.freeSeconds(next) + delay,
                    meters[link] + links.meters()[next]);
        }
    }

    private void offer(int link, double weight, double elapsed, double distance) {
        if (weight >= weights[link]) return;
        weights[link] = weight;
        seconds[link] = elapsed;
        meters[link] = distance;
        heap.push(link, weight);
    }
}
