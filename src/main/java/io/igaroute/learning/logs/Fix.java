package io.igaroute.learning.logs;

import com.graphhopper.util.DistancePlaneProjection;
import com.graphhopper.util.shapes.GHPoint;

/** A GPS position of a vehicle. The time is in epoch seconds. */
public record Fix(double time, double lat, double lon) {
    private static final double JUMP_METERS_PER_SECOND = 55;
    /** Two fixes within this distance are never a jump, since GPS noise can explain it. */
    private static final double NOISE_METERS = 100;

    /** Whether no vehicle could have driven from this fix to a later one. */
    boolean jumpsTo(Fix later) {
        return !(metersTo(later) <= Math.max(NOISE_METERS, JUMP_METERS_PER_SECOND * (later.time - time)));
    }

    /** The fix that lies this share of the way to another, in place and in time. */
    Fix toward(Fix other, double share) {
        return new Fix(
                time + share * (other.time - time), lat + share * (other.lat - lat), lon + share * (other.lon - lon));
    }

    public GHPoint point() {
        return new GHPoint(lat, lon);
    }

    public double metersTo(Fix other) {
        return DistancePlaneProjection.DIST_PLANE.calcDist(lat, lon, other.lat, other.lon);
    }
}
