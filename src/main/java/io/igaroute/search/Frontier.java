package io.igaroute.search;

/**
 * A best-first search over links, one step at a time. The caller runs the loop and so decides when to stop. A link's
 * cost includes its own weight in either direction. Starting a search ends the one before it.
 */
final class Frontier {
    static final int NONE = -1;
    private static final int EXPANDED = 1 << 30;

    private final Trip trip;
    private final Effort effort;
    private final MinHeap heap;
    private final double[] costs;
    private final Marks parents;
    private final Estimate estimate;
    private final boolean reopens;
    private final Marks arrivals;
    private double greed;
    private boolean oncePerNode;

    /** Only a search that reopens links, when it finds a cheaper way to them, can be exact. */
    Frontier(Trip trip, Workspace workspace, Effort effort, Estimate estimate, boolean reopens) {
        this.trip = trip;
        this.effort = effort;
        this.estimate = estimate;
        this.reopens = reopens;
        heap = workspace.heap;
        costs = workspace.costs;
        parents = workspace.parents;
        arrivals = workspace.visitedNodes;
    }

    /**
     * Starts at a link, whose own weight does not count. Priority is cost plus {@code greed} times the estimate.
     *
     * @param oncePerNode goes on from only the cheapest link into a plain node. That halves the work, but misses the
     *     rare route that has to come back through such a node in order to turn round.
     */
    void start(int link, double greed, boolean oncePerNode) {
        this.oncePerNode = oncePerNode;
        arrivals.clear();
        this.greed = greed;
        heap.clear();
        parents.clear().set(link, link);
        costs[link] = 0;
        heap.push(link, 0);
    }

    /** Takes the most promising link off the frontier; {@link #NONE} if there is none, or no effort is left. */
    int next() {
        while (!heap.isEmpty()) {
            int link = heap.pop();
            int parent = parents.get(link);
            if (parent >= EXPANDED) continue;
            parents.set(link, parent | EXPANDED);
            return effort.visit() ? link : NONE;
        }
        return NONE;
    }

    /** Puts the links beyond this one on the frontier, at {@code factor} times their weight. */
    void expand(int link, double factor) {
        boolean backward = estimate.backward;
        double costSoFar = costs[link];
        Adjacency turns = trip.turns(link, backward);
        for (int i = turns.begin(link), end = turns.end(link); i < end; i++) {
            int next = turns.links[i];
            double cost = costSoFar + factor * (turns.turnWeights[i] + trip.weight(next));
            int parent = parents.get(next);
            boolean improves = parent == Marks.NONE
                    ? cost < Double.POSITIVE_INFINITY
                    : cost < costs[next] && (reopens || parent < EXPANDED);
            if (!improves) continue;
            int node = trip.nodeAhead(next, backward);
            if (oncePerNode && !arrivesFirst(next, node, cost)) continue;
            costs[next] = cost;
            parents.set(next, link);
            heap.push(next, cost + greed * estimate.at(node));
        }
    }

    /** Keeps the cheapest way into a plain node, and takes the one that it beats off the frontier. */
    private boolean arrivesFirst(int link, int node, double cost) {
        int rival = arrivals.get(node);
        if (rival == Marks.NONE) {
            if (!trip.isPlain(node)) return true;
        } else if (rival != link) {
            int parent = parents.get(rival);
            if (parent >= EXPANDED || costs[rival] <= cost) return false;
            parents.set(rival, parent | EXPANDED);
        }
        arrivals.set(node, link);
        return true;
    }

    /** No link on the frontier has a lower priority. */
    double leastPriority() {
        return heap.leastPriority();
    }

    /** Infinite for a link that has not been reached. */
    double cost(int link) {
        return parents.has(link) ? costs[link] : Double.POSITIVE_INFINITY;
    }

    /** The links between the start and this one, both included, in the order of travel. */
    int[] path(int last) {
        int length = 1;
        for (int link = last; parent(link) != link; link = parent(link)) length++;
        int[] path = new int[length];
        for (int i = 0, link = last; i < length; i++, link = parent(link)) {
            path[estimate.backward ? i : length - 1 - i] = link;
        }
        return path;
    }

    private int parent(int link) {
        return parents.get(link) & ~EXPANDED;
    }
}
