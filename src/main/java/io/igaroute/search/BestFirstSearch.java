package io.igaroute.search;

import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.Trip;
import org.jspecify.annotations.Nullable;

/**
 * The best-first search of the genetic operators. It is edge-based, and runs one step at a time, so that the caller decides when to stop. A link's cost
 * includes its own weight, in a backward search too. A workspace serves one search at a time: starting a search ends
 * the previous one.
 */
public final class BestFirstSearch {
    public static final int NONE = -1;
    /** An expansion runs through up to this many consecutive degree-2 nodes without putting them on the heap. */
    private static final int MAX_SKIPPED_NODES = 16;

    private final Trip trip;
    private final SearchBudget budget;
    private final MinHeap heap;
    private final Labels labels;
    private final CachedHeuristic heuristic;
    private final Adjacency linksAtNodes;
    private final boolean backward;
    private final boolean timeDependent;
    private double inflation;
    private boolean oncePerNode;
    private @Nullable Surcharge surcharge;
    private int current;

    /** Creates a search in the direction of the heuristic. */
    public BestFirstSearch(Trip trip, Workspace workspace, SearchBudget budget, CachedHeuristic heuristic) {
        this.trip = trip;
        this.budget = budget;
        this.heuristic = heuristic;
        timeDependent = trip.isTimeDependent();
        backward = heuristic.backward;
        linksAtNodes = backward ? trip.graph.incoming : trip.graph.outgoing;
        heap = workspace.heap;
        labels = workspace.labels;
    }

    /**
     * Starts at a link, whose own weight does not count.
     *
     * @param elapsed when the vehicle leaves that link, or in a backward search enters it, in seconds after departure
     * @param inflation the factor on the heuristic: a link's priority is its cost plus this times its estimate
     * @param oncePerNode whether to keep only the cheapest link into each node that has no turn costs. That saves much
     *     of the work, but misses the rare route that must pass such a node twice in order to turn around.
     */
    public void start(int link, double elapsed, double inflation, boolean oncePerNode) {
        this.inflation = inflation;
        this.oncePerNode = oncePerNode;
        surcharge = null;
        heap.clear();
        labels.clear();
        int slot = labels.slotOfLink(link);
        labels.set(slot, link, slot, 0, elapsed);
        heap.push(slot, 0);
    }

    /** Adds a surcharge to the forward search that has just been started. */
    public void surcharge(Surcharge added) {
        surcharge = added;
    }

    /** Settles and returns the link of lowest priority; {@link #NONE} if the heap is empty or no visits are left. */
    public int next() {
        while (!heap.isEmpty()) {
            current = heap.pop();
            if (labels.close(current)) return budget.visit() ? labels.link(current) : NONE;
        }
        return NONE;
    }

    /** Relaxes the links that follow the one last returned by {@link #next}, at {@code factor} times their weight. */
    public void expand(double factor) {
        // Skipping degree-2 nodes settles them early. That is safe only from a node label, because no later link into
        // that node can leave it more cheaply.
        expand(current, factor, labels.isNode(current) ? MAX_SKIPPED_NODES : 0);
    }

    private void expand(int from, double factor, int skipsLeft) {
        int link = labels.link(from);
        double costSoFar = labels.cost(from);
        double elapsed = labels.elapsed(from);
        // Between two nodes without turn costs, only a u-turn has a weight, and that leads to a settled node. So the
        // node's own links serve, which take far less memory than the turns.
        boolean byNode = labels.isNode(from) && labels.isNode(labels.parent(from)) && trip.hasWeightArray();
        Adjacency turns = byNode ? linksAtNodes : trip.turns(link, backward);
        int row = byNode ? from : link;
        for (int i = turns.begin(row), end = turns.end(row); i < end; i++) {
            int next = turns.link(i);
            int node = turns.nodeAhead(i);
            int slot = oncePerNode && trip.hasNoTurnCosts(node) ? node : labels.slotOfLink(next);
            if (slot == node && trip.graph.isDeadEnd(node)) continue;
            // The heuristic is 0 at virtual nodes, so links into them settle too early and must always reopen.
            if (labels.isClosed(slot) && node < trip.graph.nodeCount()) continue;
            double cost = costSoFar + factor * (turns.turnWeight(i) + trip.weight(next));
            if (surcharge != null && Double.isFinite(cost)) {
                double weight = trip.weight(next, trip.delay(next, elapsed, false));
                if (Double.isFinite(weight)) cost += surcharge.on(link, next, weight, elapsed);
            }
            if (cost >= labels.cost(slot)) continue;
            double then = 0;
            if (timeDependent) {
                double delay = trip.delay(next, elapsed, backward);
                cost += factor * Math.max(0, delay);
                if (!byNode) cost += factor * trip.turnPenalty(link, next, elapsed, backward);
                if (cost >= labels.cost(slot)) continue;
                then = elapsed + (backward ? -1 : 1) * trip.seconds(next, delay);
            }
            labels.set(slot, next, from, cost, then);
            if (skipsLeft > 0 && slot == node && trip.graph.isDegreeTwo(node)) {
                labels.close(slot);
                expand(slot, factor, skipsLeft - 1);
            } else {
                heap.push(slot, cost + inflation * heuristic.at(node));
            }
        }
    }

    /** A lower bound on the priority of every link in the heap. */
    public double minPriority() {
        return heap.minPriority();
    }

    /** The cost of the link last returned by {@link #next}. */
    public double cost() {
        return labels.cost(current);
    }

    /** The path from the start to the link last returned by {@link #next}, both included, in the order of travel. */
    public int[] path() {
        return labels.path(current, backward);
    }
}
