package io.igaroute.network;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds links by the OSM ids of their ways and nodes. Immutable. */
public final class OsmIndex {
    /** A part of a link, in fractions of its length along the direction of travel. */
    public record Stretch(int link, float from, float to) {}

    private final Roads roads;
    private final Segments segments;
    private final int[] segmentsByWay;
    private final int[] pointsByNode;

    public OsmIndex(Roads roads) {
        this.roads = roads;
        segments = roads.segments;
        segmentsByWay = order(segments.wayIds);
        pointsByNode = order(segments.nodeIds);
    }

    private static int[] order(LongArrayList ids) {
        long[] values = ids.buffer;
        return IndirectSort.mergesort(0, ids.size(), (a, b) -> Long.compare(values[a], values[b]));
    }

    /** The links that run along the way, in its order. */
    public int[] linksOfWay(long wayId) {
        return find(segmentsByWay, segments.wayIds, wayId)
                .map(roads::linkOfSegment)
                .toArray();
    }

    public boolean hasNode(long nodeId) {
        return find(pointsByNode, segments.nodeIds, nodeId).findAny().isPresent();
    }

    /** Where the one node directly follows the other; more than once where ways overlap. */
    public List<Stretch> between(long fromNode, long toNode) {
        List<Stretch> stretches = new ArrayList<>(1);
        find(pointsByNode, segments.nodeIds, fromNode).forEach(point -> {
            int segment = segments.segmentOfPoint(point);
            int link = roads.linkOfSegment(segment);
            float here = segments.fractions.get(point);
            if (point < segments.lastPoint(segment) && segments.nodeIds.get(point + 1) == toNode) {
                stretches.add(new Stretch(link, here, segments.fractions.get(point + 1)));
            }
            if (point > segments.firstPoint(segment) && segments.nodeIds.get(point - 1) == toNode) {
                stretches.add(new Stretch(link ^ 1, 1 - here, 1 - segments.fractions.get(point - 1)));
            }
        });
        return stretches;
    }

    private static IntStream find(int[] order, LongArrayList ids, long id) {
        int low = 0;
        for (int high = order.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (ids.get(order[middle]) < id) low = middle + 1;
            else high = middle;
        }
        int end = low;
        while (end < order.length && ids.get(order[end]) == id) end++;
        return Arrays.stream(order, low, end);
    }
}
