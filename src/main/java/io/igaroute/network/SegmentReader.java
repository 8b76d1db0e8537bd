package io.igaroute.network;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.cursors.LongCursor;
import com.graphhopper.reader.ReaderNode;
import com.graphhopper.reader.ReaderRelation;
import com.graphhopper.reader.ReaderWay;
import com.graphhopper.reader.osm.OSMReader;
import com.graphhopper.reader.osm.WaySegmentParser;
import com.graphhopper.routing.OSMReaderConfig;
import com.graphhopper.routing.ev.IntEncodedValue;
import com.graphhopper.routing.util.OSMParsers;
import com.graphhopper.storage.BaseGraph;
import com.graphhopper.util.PointList;
import com.graphhopper.util.shapes.GHPoint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongToIntFunction;

/**
 * Extends GraphHopper's OSM reader to record {@link Segments} and {@link ConditionalTags}. A tag parser cannot do that, because it sees neither the
 * node ids of an edge nor its geometry before simplification.
 */
public final class SegmentReader extends OSMReader {
    /** The tolerance for comparing coordinates. GraphHopper rounds a point again when it makes it a tower node. */
    private static final double SAME_PLACE_DEGREES = 3e-7;

    private final Segments segments = new Segments();
    private final ConditionalTagRecorder conditional = new ConditionalTagRecorder();
    private final BaseGraph graph;
    private final IntEncodedValue segmentValue;
    /** The nodes of the way that is being read, without those that the extract lacks. */
    private final LongArrayList nodeIds = new LongArrayList();

    private final List<GHPoint> nodePoints = new ArrayList<>();
    private final Map<String, RoadKind> kinds = new HashMap<>();
    /** The index into {@link #nodeIds} at which the previous edge of the way ended. */
    private int cursor;

    public SegmentReader(BaseGraph graph, OSMParsers parsers, OSMReaderConfig config, IntEncodedValue segmentValue) {
        super(graph, parsers, config);
        this.graph = graph;
        this.segmentValue = segmentValue;
    }

    public Segments segments() {
        return segments;
    }

    public ConditionalTags conditionalTags() {
        return conditional.tags;
    }

    @Override
    protected boolean isBarrierNode(ReaderNode node) {
        boolean isBarrier = super.isBarrierNode(node);
        return conditional.addNode(node, isBarrier) || isBarrier;
    }

    @Override
    protected void processRelation(ReaderRelation relation, LongToIntFunction graphNodes) {
        conditional.addRelation(relation);
        super.processRelation(relation, graphNodes);
    }

    @Override
    protected void preprocessWay(
            ReaderWay way, WaySegmentParser.CoordinateSupplier coordinates, WaySegmentParser.NodeTagSupplier tags) {
        super.preprocessWay(way, coordinates, tags);
        nodeIds.clear();
        nodePoints.clear();
        cursor = 0;
        for (LongCursor node : way.getNodes()) {
            GHPoint point = coordinates.getCoordinate(node.value);
            if (point == null) continue;
            nodeIds.add(node.value);
            nodePoints.add(point);
        }
    }

    @Override
    protected void addEdge(int from, int to, PointList points, ReaderWay way, List<Map<String, Object>> nodeTags) {
        segments.wayIds.add(way.getId());
        segments.ranks.add((byte) kinds.computeIfAbsent(way.getTag("highway", ""), RoadKind::ofHighway)
                .rank());
        segments.halfLanes.add(halfLanes(way, false), halfLanes(way, true));
        addPoints(points, nodeTags, way.hasTag("gh:barrier_edge"));
        conditional.addSegment(segments.size() - 1, way, nodeIds.get(cursor), nodeTags.get(0));
        super.addEdge(from, to, points, way, nodeTags);
        segmentValue.setInt(false, graph.getEdges() - 1, graph.getEdgeAccess(), segments.size() - 1);
    }

    private static byte halfLanes(ReaderWay way, boolean backward) {
        return (byte) Math.round(2 * LaneTags.lanes(way, backward));
    }

    /**
     * Records the nodes of the latest edge. The edge of a barrier joins a node to its own copy, so it has one id twice.
     */
    private void addPoints(PointList points, List<Map<String, Object>> nodeTags, boolean barrier) {
        int last = points.size() - 1;
        int step = barrier ? 0 : 1;
        // Edges arrive in the way's order, but skip repeated nodes and gaps in the extract, so search forward.
        while (cursor + step * last < nodeIds.size() - 1 && !startsAtCursor(points, step)) cursor++;
        Polyline line = new Polyline(points);
        for (int i = 0; i <= last; i++) {
            segments.nodeIds.add(nodeIds.get(cursor + step * i));
            segments.fractions.add((float) line.fractionAt(i));
            segments.signals.add(SignalTags.read(nodeTags.get(i)));
        }
        segments.firstPoints.add(segments.nodeIds.size());
        cursor += step * last;
    }

    private boolean startsAtCursor(PointList points, int step) {
        for (int i = 0; i < points.size(); i++) {
            GHPoint node = nodePoints.get(cursor + step * i);
            if (Math.abs(node.lat - points.getLat(i)) > SAME_PLACE_DEGREES
                    || Math.abs(node.lon - points.getLon(i)) > SAME_PLACE_DEGREES) {
                return false;
            }
        }
        return true;
    }
}
