package io.igaroute.hopper.tree;

import com.graphhopper.isochrone.algorithm.ShortestPathTree;
import com.graphhopper.routing.querygraph.QueryGraph;
import com.graphhopper.routing.util.TraversalMode;
import com.graphhopper.routing.weighting.AbstractAdjustedWeighting;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.EdgeIteratorState;
import io.igaroute.hopper.admission.SearchSlots;
import io.igaroute.hopper.admission.TimeBudget;
import io.igaroute.hopper.pricing.LegDelays;
import io.igaroute.hopper.routing.ServerBusyException;
import io.igaroute.hopper.settings.TreeLimit;
import java.util.function.Consumer;

/**
 * GraphHopper's shortest-path tree, with each link priced for the time at which the vehicle is on it. A weighting is
 * told no time. But the search reports each label before it expands it, and asks {@link #accept} about each link just
 * before it weighs it, so that is where the link gets its price.
 */
final class TrafficTree extends ShortestPathTree {
    private static final int LABELS_BETWEEN_TIME_CHECKS = 256;

    private final TreeClock clock;
    private final boolean reverseFlow;
    private final LegDelays delays;
    private final NextLink next;
    private final SearchSlots slots;

    /** Whether a vehicle may arrive early to pass before a closure begins. Only a time limit bounds how early. */
    private final boolean precedesClosures;

    /**
     * The seconds from the departure until the vehicle is at the node that is being expanded. Labels beyond the limit
     * are not reported, and are expanded only to rule out heavier ones. They take the time of the last that was.
     */
    private double elapsed;

    TrafficTree(QueryGraph graph, TreeClock clock, boolean reverseFlow, TreeLimit limit, SearchSlots slots) {
        super(
                graph,
                new NextLink(graph.wrapWeighting(clock.traffic().vehicle().base())),
                reverseFlow,
                clock.traffic().vehicle().base().hasTurnCosts() ? TraversalMode.EDGE_BASED : TraversalMode.NODE_BASED);
        this.clock = clock;
        this.reverseFlow = reverseFlow;
        this.slots = slots;
        next = (NextLink) weighting;
        delays = clock.traffic().delaysFrom(0, graph);
        precedesClosures = limit.duration().isPresent();
    }

    @Override
    public void search(int from, Consumer<IsoLabel> consumer) {
        TimeBudget time = new TimeBudget(timeoutMillis);
        SearchSlots.Cost cost = SearchSlots.Cost.HEAVY;
        try (SearchSlots.Slot slot =
                slots.take(cost, time).orElseThrow(() -> new ServerBusyException(cost.busyMessage()))) {
            int[] reported = {0};
            super.search(from, label -> {
                if (reported[0]++ % LABELS_BETWEEN_TIME_CHECKS == 0 && time.millisLeft() == 0) {
                    throw slot.hadToWait() ? new ServerBusyException(cost.busyMessage()) : outOfTime();
                }
                elapsed = clock.elapsedAt(label.time);
                consumer.accept(label);
            });
        }
    }

    private IllegalArgumentException outOfTime() {
        return new IllegalArgumentException("The tree ran out of its " + timeoutMillis
                + " ms. Ask for a smaller one; the limits are timeout_ms and iga.max_time_ms.");
    }

    /**
     * Prices the link over which the tree would grow, and refuses it if it is closed then, or the turn is banned.
     *
     * @param edge leads away from the node that is being expanded; with reverse flow it is driven toward that node
     * @param treeEdge the edge over which the tree reached that node; negative at the root
     */
    @Override
    protected boolean accept(EdgeIteratorState edge, int treeEdge) {
        if (!super.accept(edge, treeEdge)) return false;
        double freeWeight = next.freeWeight(edge, reverseFlow);
        if (Double.isInfinite(freeWeight)) return false;
        int link = reverseFlow ? edge.getReverseEdgeKey() : edge.getEdgeKey();
        double delay = clock.mode() == TreeClock.Mode.BACKWARD ? delayBackward(link) : delays.delay(link, elapsed);
        double penalty = treeEdge < 0 ? 0 : turnPenalty(graph.getEdgeIteratorState(treeEdge, edge.getBaseNode()), link);
        if (Double.isInfinite(delay + penalty)) return false;
        next.weight = freeWeight + Math.max(0, delay) + penalty;
        next.millis = Math.max(0, Math.round(1000 * (delays.freeSeconds(link) + delay)));
        return true;
    }

    /** The penalty of the turn between the link and the tree's edge, which leads to the node that is being expanded. */
    private double turnPenalty(EdgeIteratorState reached, int link) {
        return reverseFlow
                ? delays.turnPenalty(link, reached.getReverseEdgeKey(), elapsed)
                : delays.turnPenalty(reached.getEdgeKey(), link, elapsed);
    }

    private double delayBackward(int link) {
        double delay = delays.delayLeavingAt(link, elapsed);
        if (Double.isFinite(delay) || !precedesClosures) return delay;
        return elapsed - delays.latestStart(new int[] {link}, elapsed, true) - delays.freeSeconds(link);
    }

    /** Gives the profile's turn costs, and for any edge the price of the link that was last accepted. */
    private static final class NextLink extends AbstractAdjustedWeighting {
        double weight;
        long millis;

        NextLink(Weighting freeFlow) {
            super(freeFlow);
        }

        double freeWeight(EdgeIteratorState edge, boolean reverse) {
            return superWeighting.calcEdgeWeight(edge, reverse);
        }

        @Override
        public double calcEdgeWeight(EdgeIteratorState edge, boolean reverse) {
            return weight;
        }

        @Override
        public long calcEdgeMillis(EdgeIteratorState edge, boolean reverse) {
            return millis;
        }

        @Override
        public String getName() {
            return superWeighting.getName();
        }
    }
}
