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

    private final LinkGraph graph;
    /**
     * The nodes of each landmark. It has one in every connected component, so that all components share its columns.
     */
    private final int[][] sites;

    private final int columns;
    /**
     * A row for each node, with two columns for each landmark: the negated distance from the landmark, and the distance
     * to it. In both columns, the value at a node minus that at the goal is a lower bound on the distance between them.
     */
    private final int[] potentials;

    private Landmarks(LinkGraph graph, int count) {
        sites = new int[count][];
        columns = 2 * count;
        this.graph = graph;
        potentials = new int[Math.multiplyExact(graph.nodeCount(), columns)];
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
        return (long) Integer.BYTES * potentials.length;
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
        sites[landmark] = nodes;
        for (int node = 0; node < fromLandmark.length; node++) {
            potentials[node * columns + 2 * landmark] = -fromLandmark[node];
            potentials[node * columns + 2 * landmark + 1] = toLandmark[node];
        }
    }

    @Override
    public IntToDoubleFunction towards(List<AccessNode> accessNodes, boolean backward) {
        if (accessNodes.isEmpty()) return node -> 0;
        int sign = backward ? -1 : 1;
        int[] goal = new int[columns];
        Arrays.fill(goal, Integer.MIN_VALUE);
        for (AccessNode access : accessNodes) {
            for (int i = 0; i < columns; i++) {
                int potential = sign * potentials[access.node() * columns + i];
                goal[i] = Math.max(goal[i], potential - NodeDistances.toUnits(access.weight()));
            }
        }
        return backward ? node -> boundFrom(goal, node) : node -> boundTo(goal, node);
    }

    // Each direction has a loop of its own, without a sign factor, so that the JIT compiler can vectorize it.
    private double boundTo(int[] goal, int node) {
        int max = 0;
        for (int i = 0, row = node * columns; i < columns; i++) max = Math.max(max, potentials[row + i] - goal[i]);
        return max * NodeDistances.UNIT;
    }

    private double boundFrom(int[] goal, int node) {
        int min = 0;
        for (int i = 0, row = node * columns; i < columns; i++) min = Math.min(min, potentials[row + i] + goal[i]);
        return -min * NodeDistances.UNIT;
    }
}
