package io.igaroute.network;

import com.carrotsearch.hppc.ByteArrayList;
import com.carrotsearch.hppc.FloatArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.graphhopper.routing.ev.IntEncodedValue;
import com.graphhopper.routing.ev.IntEncodedValueImpl;
import java.util.Arrays;

/**
 * The OSM facts of each segment, the piece of a way that became one edge. GraphHopper renumbers and copies edges after
 * reading them, so each edge carries its segment's number in an encoded value.
 */
public final class Segments {
    /** The encoded value that holds an edge's segment. */
    public static final String KEY = "iga_segment";

    final LongArrayList wayIds = new LongArrayList();
    final ByteArrayList ranks = new ByteArrayList();
    /** Two entries a segment, forward then backward, in half lanes; 0 where untagged. */
    final ByteArrayList halfLanes = new ByteArrayList();
    /** Where each segment's points begin in the lists below, and one entry more. */
    final IntArrayList firstPoints = IntArrayList.from(0);

    final LongArrayList nodeIds = new LongArrayList();
    /** How far along its segment a point lies, from 0 to 1. */
    final FloatArrayList fractions = new FloatArrayList();
    /** See {@link SignalTags}. */
    final ByteArrayList signals = new ByteArrayList();

    public static IntEncodedValue createEncodedValue() {
        return new IntEncodedValueImpl(KEY, 31, false);
    }

    int size() {
        return wayIds.size();
    }

    int firstPoint(int segment) {
        return firstPoints.get(segment);
    }

    int lastPoint(int segment) {
        return firstPoints.get(segment + 1) - 1;
    }

    int segmentOfPoint(int point) {
        int found = Arrays.binarySearch(firstPoints.buffer, 0, firstPoints.size(), point);
        return found >= 0 ? found : -found - 2;
    }

    void trim() {
        wayIds.trimToSize();
        ranks.trimToSize();
        halfLanes.trimToSize();
        firstPoints.trimToSize();
        nodeIds.trimToSize();
        fractions.trimToSize();
        signals.trimToSize();
    }
}
