package io.igaroute.network;

import com.graphhopper.routing.querygraph.VirtualEdgeIteratorState;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.FetchMode;
import com.graphhopper.util.PointList;

/**
 * The part of a link that an edge of a query graph covers. Only a virtual edge covers less than the whole link.
 *
 * @param from where the part begins, as a fraction of the link's length
 * @param to where the part ends, likewise
 */
public record LinkPart(int link, double from, double to) {
    /** Added to a virtual node's position, so that a trip that ends on a signal passes it despite rounding. */
    private static final double TOLERANCE_METERS = 0.05;

    private static final double CLOSURE_SLACK_METERS = 0.5;

    public static LinkPart of(Roads roads, EdgeIteratorState edge, boolean reverse) {
        int flip = reverse ? 1 : 0;
        if (edge.getEdgeKey() < roads.linkCount()) return new LinkPart(edge.getEdgeKey() ^ flip, 0, 1);
        VirtualEdgeIteratorState state = virtual(edge);
        int link = state.getOriginalEdgeKey() ^ flip;
        PointList ends = state.fetchWayGeometry(FetchMode.TOWER_ONLY);
        Polyline line = roads.line(link);
        double slack = TOLERANCE_METERS / roads.meters(link);
        int nodes = roads.graph().getNodes();
        boolean startsInside = (reverse ? state.getAdjNode() : state.getBaseNode()) >= nodes;
        boolean endsInside = (reverse ? state.getBaseNode() : state.getAdjNode()) >= nodes;
        double from = startsInside ? position(line, ends, flip, slack) : 0;
        double to = endsInside ? position(line, ends, 1 - flip, slack) : 1;
        return new LinkPart(link, from, Math.max(from, to));
    }

    /** A virtual edge as the type that knows its original edge, which a query graph's iterator hides. */
    public static VirtualEdgeIteratorState virtual(EdgeIteratorState edge) {
        return edge instanceof VirtualEdgeIteratorState state ? state : (VirtualEdgeIteratorState) edge.detach(false);
    }

    /**
     * The position of a virtual node, as a fraction of the link. The parts on both sides of the node get the same
     * value, so each signal falls into exactly one of them.
     */
    private static double position(Polyline line, PointList ends, int end, double slack) {
        return Math.min(1, line.project(ends.getLat(end), ends.getLon(end)).fraction() + slack);
    }

    /** How far a point may lie inside a closure and still count as being at its end, as a fraction of the link. */
    public double slack(Roads roads) {
        return CLOSURE_SLACK_METERS / Math.max(CLOSURE_SLACK_METERS, roads.meters(link));
    }
}
