package io.igaroute.hopper.snapping;

import com.graphhopper.util.DistancePlaneProjection;
import com.graphhopper.util.shapes.BBox;
import com.graphhopper.util.shapes.GHPoint;
import java.util.List;
import java.util.stream.Stream;

/** Bounds on the travel time along some points, in seconds, for what has to be decided before there is a route. */
public final class RoughTimes {
    private static final double FASTEST_METERS_PER_SECOND = 30;
    private static final double SLOWEST_METERS_PER_SECOND = 1.5;
    private static final double DETOUR_SECONDS = 1_800;

    private RoughTimes() {}

    public static double fastest(List<GHPoint> points) {
        return straightMeters(points) / FASTEST_METERS_PER_SECOND;
    }

    public static double slowest(List<GHPoint> points) {
        return DETOUR_SECONDS + atSlowestSpeed(straightMeters(points));
    }

    /** Like {@link #slowest}, for a trip between any two of the points. */
    public static double slowestAmong(Stream<GHPoint> points) {
        BBox box = BBox.createInverse(false);
        points.forEach(point -> box.update(point.lat, point.lon));
        return slowest(
                box.isValid()
                        ? List.of(new GHPoint(box.minLat, box.minLon), new GHPoint(box.maxLat, box.maxLon))
                        : List.of());
    }

    static double atSlowestSpeed(double meters) {
        return meters / SLOWEST_METERS_PER_SECOND;
    }

    private static double straightMeters(List<GHPoint> points) {
        double meters = 0;
        for (int i = 1; i < points.size(); i++) {
            meters += DistancePlaneProjection.DIST_PLANE.calcDist(
                    points.get(i - 1).lat, points.get(i - 1).lon, points.get(i).lat, points.get(i).lon);
        }
        return meters;
    }
}
