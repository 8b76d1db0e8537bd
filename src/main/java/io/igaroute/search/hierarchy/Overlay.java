package io.igaroute.search.hierarchy;

import com.carrotsearch.hppc.FloatArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import io.igaroute.search.graph.Adjacency;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The few time-dependent links of a map, which a static metric leaves out, and the best paths in that metric between
 * them. A <i>gate</i> is such a link, and an <i>approach</i> is a link from which a turn leads into one. Immutable.
 */
public final class Overlay {
    public final ArcSums sums;

    /** The links that are gates, and those that are approaches, each in ascending order. */
    public final int[] gates;

    public final int[] approaches;

    /** For each approach, the gates that it leads into and its turn among theirs, as pairs. */
    final int[][] turns;

    final HubLabel[] fromGates;
    final HubLabel[] toApproaches;

    /** The index of the first path from the end of each gate, followed by the number of paths. */
    final int[] first;

    /** For each path, the index of the approach at whose end it ends, its weight, and its sums. */
    final int[] ends;

    final float[] weights;
    final long[] pathSums;

    /** @param sums on a metric in which the gates are closed */
    public Overlay(ArcSums sums, int[] gates) {
        this.sums = sums;
        this.gates = gates;
        Hierarchy hierarchy = sums.metric.hierarchy;
        Adjacency before = hierarchy.graph.turns(true);
        approaches = Arrays.stream(gates)
                .flatMap(gate -> IntStream.range(before.begin(gate), before.end(gate)))
                .map(before::link)
                .distinct()
                .sorted()
                .toArray();
        turns = turnsIntoGates(before);
        HubLabel.Builder labels = new HubLabel.Builder(sums);
        fromGates = Arrays.stream(gates).mapToObj(labels::from).toArray(HubLabel[]::new);
        toApproaches = Arrays.stream(approaches).mapToObj(labels::to).toArray(HubLabel[]::new);
        first = new int[gates.length + 1];
        IntArrayList allEnds = new IntArrayList();
        FloatArrayList allWeights = new FloatArrayList();
        LongArrayList allSums = new LongArrayList();
        float[] hubWeights = new float[hierarchy.size()];
        int[] hubs = new int[hubWeights.length];
        Arrays.fill(hubWeights, Float.POSITIVE_INFINITY);
        for (int gate = 0; gate < gates.length; gate++) {
            HubLabel from = fromGates[gate];
            for (int i = 0; i < from.ranks.length; i++) {
                hubWeights[from.ranks[i]] = from.weights[i];
                hubs[from.ranks[i]] = i;
            }
            for (int approach = 0; approach < approaches.length; approach++) {
                HubLabel to = toApproaches[approach];
                int hub = to.bestHub(hubWeights);
                if (hub < 0) continue;
                allEnds.add(approach);
                allWeights.add(hubWeights[to.ranks[hub]] + to.weights[hub]);
                allSums.add(ArcSums.plus(from.sums[hubs[to.ranks[hub]]], to.sums[hub]));
            }
            for (int rank : from.ranks) hubWeights[rank] = Float.POSITIVE_INFINITY;
            first[gate + 1] = allEnds.size();
        }
        ends = allEnds.toArray();
        weights = allWeights.toArray();
        pathSums = allSums.toArray();
    }

    private int[][] turnsIntoGates(Adjacency before) {
        int[][] all = new int[approaches.length][0];
        for (int gate = 0; gate < gates.length; gate++) {
            int begin = before.begin(gates[gate]);
            for (int i = begin; i < before.end(gates[gate]); i++) {
                int approach = Arrays.binarySearch(approaches, before.link(i));
                int[] pairs = Arrays.copyOf(all[approach], all[approach].length + 2);
                pairs[pairs.length - 2] = gate;
                pairs[pairs.length - 1] = i - begin;
                all[approach] = pairs;
            }
        }
        return all;
    }
}
