package io.igaroute.search.exact;

import io.igaroute.search.Heuristic;
import io.igaroute.search.graph.LinkGraph;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * The ALT heuristic of Goldberg and Harrelson: lower bounds from landmark distances and the triangle inequality. It
 * stays admissible as long as no link weighs less than when the distances were computed. Immutable.
 */
public final class Landmarks implements Heuristic {
    public static final int COUNT = 32;

    /** Longer distances are capped at this, which leaves the bounds admissible. */
    private static final int MAX_DISTANCE = 0xFFFF;

    private final LinkGraph graph;
    /**
     * The nodes of each landmark. It has one in every connected component, so that all components share its columns.
     */
    private final int[][] sites;

    /**
     * A row for each node, with an int for each landmark: the distance from it in the high half, and that to it in the
     * low half. A search waits for each row that it reads, so small rows matter more than fine distances.
     */
    private final int[] distances;
    /** How many units of {@link NodeDistances} make one of these distances. */
    private int scale = 1;

    private Landmarks(LinkGraph graph, int count) {
        sites = new int[count][];
        this.graph = graph;
        distances = new int[Math.multiplyExact(graph.nodeCount(), count)];
    }

    /**
     * Selects landmarks, each as far as possible from the earlier ones, and computes their distances.
     *
     * @param wellConnected accepts the nodes from which a round trip through most of their component is possible
     */
    public static Landmarks choose(LinkGraph graph, double[] weights, IntPredicate wellConnected) {
        Landmarks landmarks = new Landmarks(graph, COUNT);
        NodeDistances from = new NodeDistances(graph, link -> weights[link], false);
        NodeDistances to = new NodeDistances(graph, link -> weights[link], true);
        ConnectedComponents components = new ConnectedComponents(graph);
        int[] anywhere = components.bestOfEach(node -> wellConnected.test(node) ? 0 : -1);
        int[] remoteness = roundTrips(from.measure(anywhere), to.measure(anywhere));
        for (int i = 0; i < COUNT; i++) {
            int[] sites = components.bestOfEach(node -> remoteness[node]);
            int[] fromLandmark = from.measure(sites);
            int[] toLandmark = to.measure(sites);
            landmarks.store(i, sites, fromLandmark, toLandmark);
            int[] trips = roundTrips(fromLandmark, toLandmark);
            boolean first = i == 0;
            Arrays.setAll(remoteness, node -> first ? trips[node] : Math.min(remoteness[node], trips[node]));
        }
        return landmarks;
    }

    /** The first {@code count} of these landmarks, with their distances computed on other weights. */
    public Landmarks withWeights(IntToDoubleFunction weights, int count) {
        Landmarks landmarks = new Landmarks(graph, count);
        NodeDistances from = new NodeDistances(graph, weights, false);
        NodeDistances to = new NodeDistances(graph, weights, true);
        for (int i = 0; i < count; i++) landmarks.store(i, sites[i], from.measure(sites[i]), to.measure(sites[i]));
        return landmarks;
    }

    public long bytes() {
        return (long) Integer.BYTES * distances.length;
    }

    private static int[] roundTrips(int[] fromLandmark, int[] toLandmark) {
        int[] trips = new int[fromLandmark.length];
        Arrays.setAll(
                trips,
                n -> Math.max(fromLandmark[n], toLandmark[n]) < NodeDistances.UNREACHABLE
                        ? fromLandmark[n] + toLandmark[n]
                        : -1);
        return trips;
    }

    private void store(int landmark, int[] nodes, int[] fromLandmark, int[] toLandmark) {
        if (landmark == 0) scale = scaleFor(fromLandmark);
        sites[landmark] = nodes;
        for (int node = 0; node < fromLandmark.length; node++) {
            distances[node * sites.length + landmark] = scaled(fromLandmark[node]) << 16 | scaled(toLandmark[node]);
        }
    }

    /** Leaves room for three times the distance from one landmark to all but the remotest nodes. */
    private static int scaleFor(int[] fromLandmark) {
        int[] reached = Arrays.stream(fromLandmark)
                .filter(distance -> distance < NodeDistances.UNREACHABLE)
                .sorted()
                .toArray();
        return reached.length == 0 ? 1 : 1 + (int) (3L * reached[(int) (0.99 * reached.length)] / MAX_DISTANCE);
    }

    private int scaled(int units) {
        return units >= NodeDistances.UNREACHABLE ? MAX_DISTANCE : Math.min(MAX_DISTANCE, units / scale);
    }

    @Override
    public IntToDoubleFunction towards(List<AccessNode> accessNodes, boolean backward) {
        if (accessNodes.isEmpty()) return node -> 0;
        // Toward the goal, the distance from a landmark grows and that to it shrinks. Backward, it is the other way
        // round.
        int growing = backward ? 0 : 16;
        int[] minGrowing = new int[sites.length];
        int[] maxShrinking = new int[sites.length];
        Arrays.fill(minGrowing, Integer.MAX_VALUE);
        Arrays.fill(maxShrinking, Integer.MIN_VALUE);
        for (AccessNode access : accessNodes) {
            int rest = scaled(NodeDistances.toUnits(access.weight()));
            for (int i = 0; i < sites.length; i++) {
                int both = distances[access.node() * sites.length + i];
                minGrowing[i] = Math.min(minGrowing[i], half(both, growing) + rest);
                maxShrinking[i] = Math.max(maxShrinking[i], half(both, 16 - growing) - rest);
            }
        }
        return node -> bound(node, growing, minGrowing, maxShrinking);
    }

    private static int half(int both, int shift) {
        return (both >>> shift) & MAX_DISTANCE;
    }

    private double bound(int node, int growing, int[] minGrowing, int[] maxShrinking) {
        int max = 1;
        for (int i = 0, row = node * minGrowing.length; i < minGrowing.length; i++) {
            int both = distances[row + i];
            max = Math.max(
                    max, Math.max(minGrowing[i] - half(both, growing), half(both, 16 - growing) - maxShrinking[i]));
        }
        // Both distances were rounded down, so their difference may be one too large.
        return (max - 1) * (scale * NodeDistances.UNIT);
    }
}
