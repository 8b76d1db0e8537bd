package io.igaroute.server.osrm;

import static io.igaroute.server.osrm.OsrmException.Code.INVALID_OPTIONS;

import com.graphhopper.util.DistancePlaneProjection;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.network.Polyline;
import java.util.List;

/**
 * One coordinate of a request, with the options that are given for each coordinate.
 *
 * @param radius how far from the point it may be served, in metres
 * @param range by how many degrees the direction of travel may differ from the bearing
 */
record Coordinate(int index, GHPoint point, double radius, int bearing, int range, String approach) {
    private static final String UNRESTRICTED = "unrestricted";
    private static final List<String> APPROACHES = List.of(UNRESTRICTED, "curb", "opposite");
    private static final int ANY_DIRECTION = 180;

    static Coordinate parse(int index, GHPoint point, String radius, String bearing, String approach) {
        double meters = radius.isEmpty() || radius.equals("unlimited")
                ? Double.POSITIVE_INFINITY
                : Options.decimal("radiuses", radius);
        if (meters < 0) throw INVALID_OPTIONS.because("radiuses must not be negative");
        String[] valueAndRange = (bearing.isEmpty() ? "0," + ANY_DIRECTION : bearing).split(",", -1);
        if (valueAndRange.length != 2) throw Options.malformed("bearings", bearing, "VALUE,RANGE");
        int value = Options.whole("bearings", valueAndRange[0]);
        int range = Options.whole("bearings", valueAndRange[1]);
        if (value > 360 || range > ANY_DIRECTION) {
            throw INVALID_OPTIONS.because("bearings take a value from 0 to 360, and a range from 0 to 180");
        }
        String side = Options.oneOf("approaches", approach.isEmpty() ? UNRESTRICTED : approach, APPROACHES);
        return new Coordinate(index, point, meters, value, range, side);
    }

    boolean hasBearing() {
        return range < ANY_DIRECTION;
    }

    boolean allowsHeading(double heading) {
        return Polyline.angle((double) Math.round(heading), bearing) <= range;
    }

    boolean hasApproach() {
        return !approach.equals(UNRESTRICTED);
    }

    /** The approach as GraphHopper's curbside, which is the side of the vehicle on which the point lies. */
    String curbside() {
        if (!hasApproach()) return "any";
        return approach.equals("curb") == DrivingSide.isLeft(point) ? "left" : "right";
    }

    double metersTo(GHPoint other) {
        return DistancePlaneProjection.DIST_PLANE.calcDist(point.lat, point.lon, other.lat, other.lon);
    }

    /** Whether the place is within the radius, in the tenths of a metre in which an answer gives its distance. */
    boolean reaches(GHPoint place) {
        return Math.round(10 * metersTo(place)) / 10.0 <= radius;
    }
}
