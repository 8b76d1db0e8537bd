package io.igaroute.learning;

import com.graphhopper.GraphHopper;
import com.graphhopper.routing.ev.EnumEncodedValue;
import com.graphhopper.routing.ev.RoadClass;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.FetchMode;
import com.graphhopper.util.PointList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** Draws the roads within a frame as SVG paths, whose size is bounded however large the map is. */
final class RoadDrawing {
    /** Road classes that are drawn alike. */
    private record Tier(double strokeWidth, Set<RoadClass> classes) {}

    private static final List<Tier> TIERS = List.of(
            new Tier(2.4, Set.of(RoadClass.MOTORWAY, RoadClass.TRUNK)),
            new Tier(1.8, Set.of(RoadClass.PRIMARY)),
            new Tier(1.4, Set.of(RoadClass.SECONDARY)),
            new Tier(1, Set.of(RoadClass.TERTIARY)),
            new Tier(
                    0.6,
                    Set.of(RoadClass.RESIDENTIAL, RoadClass.UNCLASSIFIED, RoadClass.LIVING_STREET, RoadClass.ROAD)));

    /** A bend closer than this to the last drawn point is left out, in units of the drawing. */
    private static final int MIN_STEP = 3;

    private RoadDrawing() {}

    /**
     * The paths, from the largest roads down. A tier that would exceed {@code maxChars} is left out with all below it,
     * since a part of it would look like a map with holes. Only the first tier with roads is cut short instead.
     */
    static String of(GraphHopper hopper, MapFrame frame, int maxChars) {
        EnumEncodedValue<RoadClass> roadClass =
                hopper.getEncodingManager().getEnumEncodedValue(RoadClass.KEY, RoadClass.class);
        BitSet edges = new BitSet();
        hopper.getLocationIndex().query(frame.box(), edges::set);
        StringBuilder svg = new StringBuilder();
        for (Tier tier : TIERS) {
            int room = maxChars - svg.length();
            StringBuilder path = new StringBuilder();
            for (int id = edges.nextSetBit(0); id >= 0 && path.length() <= room; id = edges.nextSetBit(id + 1)) {
                EdgeIteratorState edge = hopper.getBaseGraph().getEdgeIteratorStateForKey(2 * id);
                if (tier.classes().contains(edge.get(roadClass))) {
                    path.append(line(edge.fetchWayGeometry(FetchMode.ALL), frame));
                }
            }
            if (path.isEmpty()) continue;
            if (path.length() > room && !svg.isEmpty()) break;
            svg.append("<path stroke-width='" + tier.strokeWidth() + "' d='" + path + "'/>");
        }
        return svg.toString();
    }

    /** The path data of one edge, which is empty if the edge lies within one unit. */
    private static String line(PointList points, MapFrame frame) {
        int x = frame.x(points.getLon(0));
        int y = frame.y(points.getLat(0));
        String start = "M" + x + " " + y + "l";
        StringBuilder steps = new StringBuilder();
        for (int i = 1; i < points.size(); i++) {
            int right = frame.x(points.getLon(i)) - x;
            int down = frame.y(points.getLat(i)) - y;
            if (Math.abs(right) + Math.abs(down) < (i == points.size() - 1 ? 1 : MIN_STEP)) continue;
            steps.append(right < 0 || steps.isEmpty() ? "" : " ").append(right);
            steps.append(down < 0 ? "" : " ").append(down);
            x += right;
            y += down;
        }
        return steps.isEmpty() ? "" : start + steps;
    }
}
