package io.igaroute.network;

import com.carrotsearch.hppc.IntArrayList;
import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.routing.ev.DecimalEncodedValue;
import com.graphhopper.routing.ev.EncodedValueLookup;
import com.graphhopper.routing.ev.IntEncodedValue;
import com.graphhopper.routing.ev.VehicleAccess;
import com.graphhopper.routing.ev.VehicleSpeed;
import com.graphhopper.storage.BaseGraph;
import com.graphhopper.util.EdgeIterator;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.FetchMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The links of the graph with their OSM attributes. Even links run along their way and odd ones against it, so
 * {@code link ^ 1} is the opposite link. Immutable.
 *
 * <p>GraphHopper copies some edges to model via-way turn restrictions. A copy has the attributes of its original, and
 * only {@link #withCopies} lists it.
 */
public final class Roads {
    public static final int NONE = -1;

    /**
     * A signal node as one direction of travel meets it.
     *
     * @param fraction its position along the link, from 0 to 1
     * @param tags the flags of {@link SignalTags}
     */
    public record SignalNode(int link, double fraction, int tags) {
        public boolean has(int tag) {
            return (tags & tag) != 0;
        }
    }

    final Segments segments;
    private final BaseGraph graph;
    private final CostModel model;
    private final BooleanEncodedValue carAccess;
    private final @Nullable DecimalEncodedValue carSpeed;
    private final int[] segmentOfEdge;
    private final int[] edgeOfSegment;

    /** The links that conditional tags open at some times. */
    private final BitSet sometimesDrivable = new BitSet();

    public Roads(BaseGraph graph, EncodedValueLookup values, Segments segments, CostModel model) {
        this.graph = graph;
        this.segments = segments;
        this.model = model;
        segments.trim();
        carAccess = values.getBooleanEncodedValue(VehicleAccess.key("car"));
        carSpeed = values.hasEncodedValue(VehicleSpeed.key("car"))
                ? values.getDecimalEncodedValue(VehicleSpeed.key("car"))
                : null;
        IntEncodedValue segmentValue = values.getIntEncodedValue(Segments.KEY);
        segmentOfEdge = new int[graph.getEdges()];
        edgeOfSegment = new int[segments.size()];
        for (int edge = segmentOfEdge.length - 1; edge >= 0; edge--) {
            segmentOfEdge[edge] = segmentValue.getInt(false, edge, graph.getEdgeAccess());
            edgeOfSegment[segmentOfEdge[edge]] = edge;
        }
    }

    private Roads(Roads same) {
        graph = same.graph;
        segments = same.segments;
        model = same.model;
        carAccess = same.carAccess;
        carSpeed = same.carSpeed;
        segmentOfEdge = same.segmentOfEdge;
        edgeOfSegment = same.edgeOfSegment;
    }

    /** The same roads, on which these links count as drivable too. */
    public Roads withDrivable(IntStream links) {
        Roads roads = new Roads(this);
        links.forEach(roads.sometimesDrivable::set);
        return roads;
    }

    public BaseGraph graph() {
        return graph;
    }

    public CostModel model() {
        return model;
    }

    public int linkCount() {
        return 2 * segmentOfEdge.length;
    }

    /** The link of which this one is a via-way copy, or the link itself if it is no copy. */
    public int original(int link) {
        return linkOfSegment(segment(link)) | (link & 1);
    }

    /** The original of a link and all its via-way copies. */
    public int[] withCopies(int link) {
        IntArrayList links = new IntArrayList(1);
        for (EdgeIterator edge = graph.createEdgeExplorer().setBaseNode(head(link ^ 1)); edge.next(); ) {
            if (original(edge.getEdgeKey()) == original(link)) links.add(edge.getEdgeKey());
        }
        return links.toArray();
    }

    private int segment(int link) {
        return segmentOfEdge[link >> 1];
    }

    /** The forward link of one of the {@link Segments}. */
    public int linkOfSegment(int segment) {
        return 2 * edgeOfSegment[segment];
    }

    public EdgeIteratorState edge(int link) {
        return graph.getEdgeIteratorStateForKey(link);
    }

    /** The graph node that the link enters. */
    public int head(int link) {
        return edge(link).getAdjNode();
    }

    public double meters(int link) {
        return edge(link).getDistance();
    }

    public long wayId(int link) {
        return segments.wayIds.get(segment(link));
    }

    /** The OSM id of the node that the link enters. */
    public long headNodeId(int link) {
        int segment = segment(link);
        return segments.nodeIds.get((link & 1) == 0 ? segments.lastPoint(segment) : segments.firstPoint(segment));
    }

    /** The free-flow travel time of a car, or NaN if the graph has no {@code car_average_speed}. */
    public double carSeconds(int link) {
        return carSpeed == null ? Double.NaN : 3.6 * meters(link) / edge(link).get(carSpeed);
    }

    public RoadKind kind(int link) {
        return RoadKind.ofRank(segments.ranks.get(segment(link)));
    }

    /** The lanes for general traffic in the link's direction: from the tags, or else the default of its road kind. */
    public double lanes(int link) {
        int halfLanes = segments.halfLanes.get(2 * segment(link) + (link & 1));
        return halfLanes > 0 ? halfLanes / 2.0 : model.road(kind(link)).untaggedLanes();
    }

    /** The capacity of all the link's lanes together, in vehicles per hour. */
    public double capacity(int link) {
        return lanes(link) * model.road(kind(link)).laneCapacity();
    }

    /** Whether cars may drive this link in its direction, at least at some times. */
    public boolean isDrivable(int link) {
        return edge(link).get(carAccess) || sometimesDrivable.get(link);
    }

    public boolean isOneWay(int link) {
        return isDrivable(link) && !isDrivable(link ^ 1);
    }

    /** Every link that leaves the node, drivable or not. */
    public int[] linksFrom(int node) {
        IntArrayList links = new IntArrayList();
        for (EdgeIterator edge = graph.createEdgeExplorer().setBaseNode(node); edge.next(); ) {
            if (original(edge.getEdgeKey()) == edge.getEdgeKey()) links.add(edge.getEdgeKey());
        }
        return links.toArray();
    }

    /** Every signal node, once for each direction. A signal between two links belongs to the link that ends there. */
    public List<SignalNode> signalNodes() {
        List<SignalNode> nodes = new ArrayList<>();
        for (int point = 0; point < segments.signals.size(); point++) {
            int tags = segments.signals.get(point);
            if (tags == 0) continue;
            int segment = segments.segmentOfPoint(point);
            int link = linkOfSegment(segment);
            double fraction = segments.fractions.get(point);
            if (point > segments.firstPoint(segment)) nodes.add(new SignalNode(link, fraction, tags));
            if (point < segments.lastPoint(segment)) nodes.add(new SignalNode(link ^ 1, 1 - fraction, tags));
        }
        return nodes;
    }

    public Polyline line(int link) {
        return new Polyline(edge(link).fetchWayGeometry(FetchMode.ALL));
    }

    /** The accepted link that follows this one with the smallest turn angle, or {@link #NONE}. U-turns do not count. */
    public int straightOn(int link, IntPredicate accepted) {
        double arrival = line(link).headingAt(1);
        int straightest = NONE;
        double minTurn = Double.POSITIVE_INFINITY;
        for (int next : linksFrom(head(link))) {
            if (next == (link ^ 1) || !accepted.test(next)) continue;
            double turn = Polyline.angle(arrival, line(next).headingAt(0));
            if (turn < minTurn) {
                minTurn = turn;
                straightest = next;
            }
        }
        return straightest;
    }
}
