package io.igaroute.hopper.pricing;

import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.EdgeIteratorState;
import io.igaroute.network.conditional.Restrictions;

/**
 * A profile's own weighting plus the seconds that congestion and signals add. It never weighs less than the profile
 * does, so landmarks prepared at import stay valid under any traffic. Immutable.
 */
public final class TrafficWeighting implements Weighting {
    static final double[] NO_TABLE = {};

    /** In place of the time at which turns are looked up: they have no conditional restrictions. */
    static final double STATIC_TURNS = Double.NaN;

    /** The delay that traffic adds to each edge. */
    interface Delays {
        /** The delay in seconds: infinite on a closed edge, and negative where traffic is faster than free flow. */
        double seconds(EdgeIteratorState edge, boolean reverse);

        /** The weight that the edge has over that of its delay. */
        default double penalty(EdgeIteratorState edge, boolean reverse) {
            return 0;
        }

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
    private final double turnsAt;

    /**
     * @param table precomputed weights, delays included, for the links below its length
     * @param turnsAt the elapsed time whose conditional restrictions the turns have, or {@link #STATIC_TURNS}
     */
    TrafficWeighting(RequestTraffic traffic, double[] table, Delays delays, double turnsAt) {
        this.turnsAt = traffic.vehicle().restrictions().lastUntil(traffic.instant(0)) ? turnsAt : STATIC_TURNS;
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
        return Double.isInfinite(weight)
                ? weight
                : weight + Math.max(0, delays.seconds(edge, reverse)) + delays.penalty(edge, reverse);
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
        double weight = base.calcTurnWeight(inEdge, viaNode, outEdge);
        int links = profileGraph.freeWeights().length;
        if (Double.isNaN(turnsAt) || Math.min(inEdge, outEdge) < 0 || 2 * Math.max(inEdge, outEdge) >= links) {
            return weight;
        }
        int[] heads = profileGraph.graph().heads;
        int in = heads[2 * inEdge] == viaNode ? 2 * inEdge : 2 * inEdge + 1;
        int out = heads[2 * outEdge] == viaNode ? 2 * outEdge + 1 : 2 * outEdge;
        Restrictions restrictions = traffic.vehicle().restrictions();
        return restrictions.hasTimedEntry(out)
                ? weight + restrictions.turnPenalty(in, out, traffic.periodAt(turnsAt))
                : weight;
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
