package io.igaroute.hopper.pricing;

import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.EdgeIteratorState;

/**
 * A profile's own weighting plus the seconds that congestion and signals add. It never weighs less than the profile
 * does, so landmarks prepared at import stay valid under any traffic. Immutable.
 */
public final class TrafficWeighting implements Weighting {
    static final double[] NO_TABLE = {};

    /** The delay that traffic adds to each edge. */
    interface Delays {
        /** The delay in seconds: infinite on a closed edge, and negative where traffic is faster than free flow. */
        double seconds(EdgeIteratorState edge, boolean reverse);

        /** The edge's travel time with its delay; {@link Long#MAX_VALUE} on a closed edge. */
        default long millis(EdgeIteratorState edge, boolean reverse, long freeMillis) {
            double delay = seconds(edge, reverse);
            return Double.isInfinite(delay) ? Long.MAX_VALUE : TrafficWeighting.millis(freeMillis, delay);
        }
    }

    private final RequestTraffic traffic;
    private final Weighting base;
    private final ProfileGraph profileGraph;
    private final double[] table;
    private final Delays delays;

    /** @param table precomputed weights, delays included, for the links below its length */
    TrafficWeighting(RequestTraffic traffic, double[] table, Delays delays) {
        this.traffic = traffic;
        this.table = table;
        this.delays = delays;
        base = traffic.vehicle().base();
        profileGraph = traffic.linkWeights().profileGraph();
    }

    static long millis(long freeMillis, double delay) {
        return Math.max(0, freeMillis + Math.round(1000 * delay));
    }

    static int link(EdgeIteratorState edge, boolean reverse) {
        return edge.getEdgeKey() ^ (reverse ? 1 : 0);
    }

    /** The traffic that this weighs. GraphHopper hands its resources only the weighting. */
    public RequestTraffic traffic() {
        return traffic;
    }

    Delays delays() {
        return delays;
    }

    @Override
    public double calcEdgeWeight(EdgeIteratorState edge, boolean reverse) {
        int link = link(edge, reverse);
        if (link < table.length) return table[link];
        double weight =
                traffic.isInProfileArrays(link) ? profileGraph.freeWeights()[link] : base.calcEdgeWeight(edge, reverse);
        return Double.isInfinite(weight) ? weight : weight + Math.max(0, delays.seconds(edge, reverse));
    }

    @Override
    public long calcEdgeMillis(EdgeIteratorState edge, boolean reverse) {
        int link = link(edge, reverse);
        int stored = traffic.isInProfileArrays(link) ? profileGraph.freeMillis()[link] : Integer.MAX_VALUE;
        long freeMillis = stored < Integer.MAX_VALUE ? stored : base.calcEdgeMillis(edge, reverse);
        return freeMillis == Long.MAX_VALUE ? freeMillis : delays.millis(edge, reverse, freeMillis);
    }

    @Override
    public double calcMinWeightPerDistance() {
        return base.calcMinWeightPerDistance();
    }

    @Override
    public double calcTurnWeight(int inEdge, int viaNode, int outEdge) {
        if (inEdge != outEdge
                && !traffic.hasOwnWeights()
                && !profileGraph.pricedTurns().get(viaNode)) return 0;
        return base.calcTurnWeight(inEdge, viaNode, outEdge);
    }

    @Override
    public long calcTurnMillis(int inEdge, int viaNode, int outEdge) {
        return base.calcTurnMillis(inEdge, viaNode, outEdge);
    }

    @Override
    public boolean hasTurnCosts() {
        return base.hasTurnCosts();
    }

    @Override
    public String getName() {
        return base.getName();
    }
}
