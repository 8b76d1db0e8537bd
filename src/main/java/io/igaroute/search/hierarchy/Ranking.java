package io.igaroute.search.hierarchy;

import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.LinkGraph;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The vertices of a hierarchy, numbered in contraction order. A vertex stands for the end of one link, or for the ends
 * of all links into one node. Immutable.
 */
public final class Ranking {
    /** The rank of the vertex at the end of each link, or {@link Hierarchy#NONE} for a link that can never be used. */
    final int[] ranks;
    /** The links of each rank, in compressed sparse row form: a rank's row in {@link #links} starts at this index. */
    final int[] first;

    final int[] links;

    private Ranking(int[] ranks, int size) {
        this.ranks = ranks;
        first = new int[size + 1];
        for (int rank : ranks) {
            if (rank != Hierarchy.NONE) first[rank + 1]++;
        }
        for (int rank = 0; rank < size; rank++) first[rank + 1] += first[rank];
        links = new int[first[size]];
        int[] next = first.clone();
        for (int link = 0; link < ranks.length; link++) {
            if (ranks[link] != Hierarchy.NONE) links[next[ranks[link]]++] = link;
        }
    }

    /**
     * A vertex for each link. The hierarchy then holds every turn cost, and its distances are exact.
     *
     * @param order all usable links in nested dissection order, the least important first
     */
    public static Ranking ofLinks(LinkGraph graph, int[] order) {
        int[] ranks = new int[graph.tails.length];
        Arrays.fill(ranks, Hierarchy.NONE);
        for (int rank = 0; rank < order.length; rank++) ranks[order[rank]] = rank;
        return new Ranking(ranks, order.length);
    }

    /**
     * A vertex for each node, except that a node with turn costs has one for each link into it. The hierarchy is several
     * times smaller than that of {@link #ofLinks}. U-turns are free at the other nodes, so its distances are lower bounds.
     */
    public static Ranking ofNodes(LinkGraph graph, int[] order) {
        int nodes = graph.nodeCount();
        int[] positions = separatorPositions(graph, order);
        int[] lowest = new int[nodes];
        for (int i = order.length - 1; i >= 0; i--) {
            lowest[graph.tails[order[i]]] = i;
            lowest[graph.heads[order[i]]] = i;
        }
        // A vertex that separates nothing comes just before the lowest link at its node.
        long[] sorted = IntStream.of(order)
                .mapToLong(link -> {
                    int vertex = vertexAfter(graph, link);
                    long position =
                            positions[vertex] >= 0 ? 2L * positions[vertex] + 1 : 2L * lowest[graph.heads[link]];
                    return position << 32 | vertex;
                })
                .sorted()
                .toArray();
        int[] vertexRanks = new int[positions.length];
        int size = 0;
        for (int i = 0; i < sorted.length; i++) {
            if (i == 0 || sorted[i] != sorted[i - 1]) vertexRanks[(int) sorted[i]] = size++;
        }
        int[] ranks = new int[graph.tails.length];
        Arrays.fill(ranks, Hierarchy.NONE);
        for (int link : order) ranks[link] = vertexRanks[vertexAfter(graph, link)];
        return new Ranking(ranks, size);
    }

    /** The id of the vertex at a link's end: the node's own, or one after those of all nodes. */
    private static int vertexAfter(LinkGraph graph, int link) {
        return graph.hasTurnCosts(graph.heads[link]) ? graph.nodeCount() + link : graph.heads[link];
    }

    /**
     * Turns cuts across roads into separators of vertices. From the top of the order down, each link that no higher
     * vertex blocks gives its position to one vertex that does. The other vertices get -1.
     */
    private static int[] separatorPositions(LinkGraph graph, int[] order) {
        int[] positions = new int[graph.nodeCount() + graph.tails.length];
        Arrays.fill(positions, -1);
        for (int i = order.length - 1; i >= 0; i--) {
            int tail = graph.tails[order[i]];
            int head = graph.heads[order[i]];
            if (positions[tail] >= 0 || positions[head] >= 0) continue;
            boolean atTail = !graph.hasTurnCosts(tail)
                    && (graph.hasTurnCosts(head) || degree(graph, tail) > degree(graph, head));
            positions[atTail ? tail : vertexAfter(graph, order[i])] = i;
        }
        return positions;
    }

    private static int degree(LinkGraph graph, int node) {
        Adjacency out = graph.outgoing;
        Adjacency in = graph.incoming;
        return out.end(node) - out.begin(node) + in.end(node) - in.begin(node);
    }

    int size() {
        return first.length - 1;
    }
}
