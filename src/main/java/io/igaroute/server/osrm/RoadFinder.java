package io.igaroute.server.osrm;

import com.carrotsearch.hppc.IntHashSet;
import com.graphhopper.GraphHopper;
import com.graphhopper.routing.ev.RoadClass;
import com.graphhopper.routing.ev.RoadEnvironment;
import com.graphhopper.routing.ev.Subnetwork;
import com.graphhopper.routing.util.DefaultSnapFilter;
import com.graphhopper.routing.util.EdgeFilter;
import com.graphhopper.routing.util.EncodingManager;
import com.graphhopper.routing.util.SnapPreventionEdgeFilter;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.snapping.Snapper;
import io.igaroute.network.Polyline;
import io.igaroute.network.Roads;
import io.igaroute.traffic.snapshot.Stretch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Snaps the coordinates of one request as the hopper would, but within their radiuses and bearings. */
final class RoadFinder {
    private static final double VERTEX_MARGIN_METERS = 0.3;

    /** @param heading NaN for either direction */
    record Pose(GHPoint point, double heading) {}

    private final GraphHopper hopper;
    private final RequestTraffic traffic;
    private final Roads roads;
    private final Snapper index;
    private final EdgeFilter usable;
    private final EdgeFilter preferred;

    RoadFinder(GraphHopper hopper, Query query) {
        this.hopper = hopper;
        traffic = query.traffic();
        roads = traffic.snapshot().roads();
        index = hopper.getLocationIndex()::findClosest;
        EncodingManager values = hopper.getEncodingManager();
        usable = new DefaultSnapFilter(
                traffic.vehicle().base(), values.getBooleanEncodedValue(Subnetwork.key(query.profile())));
        preferred = new SnapPreventionEdgeFilter(
                usable,
                values.getEnumEncodedValue(RoadClass.KEY, RoadClass.class),
                values.getEnumEncodedValue(RoadEnvironment.KEY, RoadEnvironment.class),
                query.snapPreventions());
    }

    /**
     * Snaps a stop of a route or a table. Throws if it has no road.
     *
     * @param closures makes a snapper that heeds the closures out of one that does not
     */
    Waypoint stop(Coordinate coordinate, UnaryOperator<Snapper> closures) {
        Snap snap = find(coordinate, closures.apply(index), EdgeFilter.ALL_EDGES);
        if (!snap.isValid()) throw OsrmException.noSegment(coordinate.index());
        return new Waypoint(coordinate, snap.getSnappedPoint(), snap.getClosestEdge());
    }

    /** Up to this many roads that are open beside the coordinate at the departure, nearest first. */
    List<Waypoint> nearest(Coordinate coordinate, int number) {
        List<Waypoint> found = new ArrayList<>();
        IntHashSet seen = new IntHashSet();
        EdgeFilter wanted = edge -> !seen.contains(original(edge))
                && directions(coordinate, edge).anyMatch(link -> isOpen(link, coordinate.point()));
        while (found.size() < number) {
            Snap snap = find(coordinate, index, wanted);
            if (!snap.isValid() || !coordinate.reaches(snap.getSnappedPoint())) break;
            seen.add(original(snap.getClosestEdge()));
            found.add(new Waypoint(coordinate, snap.getSnappedPoint(), snap.getClosestEdge()));
        }
        found.sort(Comparator.comparingDouble(Waypoint::meters));
        return found;
    }

    /**
     * The point and the heading that make GraphHopper serve a stop as its bearing asks. GraphHopper's headings know no
     * range, and have no effect at a junction. So the point is put on the road that was found, just short of any vertex.
     */
    Pose pose(Waypoint stop) {
        Coordinate coordinate = stop.coordinate();
        GHPoint point = coordinate.point();
        if (!coordinate.hasBearing()) return new Pose(point, Double.NaN);
        int[] links = directions(coordinate, stop.road()).toArray();
        Polyline line = roads.line(links[0]);
        double margin = Math.min(0.5, VERTEX_MARGIN_METERS / roads.meters(links[0]));
        double fraction = Math.max(margin, line.project(point.lat, point.lon).fraction() - margin);
        return new Pose(line.pointAt(fraction), links.length == 1 ? line.headingAt(fraction) : Double.NaN);
    }

    /**
     * Like GraphHopper's router, this finds nothing outside the map's bounds, and takes a road of a prevented kind only
     * if it finds no other.
     */
    private Snap find(Coordinate coordinate, Snapper snapper, EdgeFilter wanted) {
        GHPoint point = coordinate.point();
        if (!hopper.getBaseGraph().getBounds().contains(point.lat, point.lon)) return new Snap(point.lat, point.lon);
        EdgeFilter fits = edge -> wanted.accept(edge)
                && (!coordinate.hasBearing()
                        || directions(coordinate, edge).findAny().isPresent());
        Snap snap = snapper.findClosest(point.lat, point.lon, edge -> preferred.accept(edge) && fits.accept(edge));
        return snap.isValid()
                ? snap
                : snapper.findClosest(point.lat, point.lon, edge -> usable.accept(edge) && fits.accept(edge));
    }

    /** The links of an edge that the profile may use and the coordinate's bearing allows. */
    private IntStream directions(Coordinate coordinate, EdgeIteratorState edge) {
        return IntStream.of(edge.getEdgeKey(), edge.getEdgeKey() ^ 1)
                .filter(link -> Double.isFinite(traffic.vehicle().base().calcEdgeWeight(roads.edge(link), false)))
                .filter(link ->
                        !coordinate.hasBearing() || coordinate.allowsHeading(headingNear(link, coordinate.point())));
    }

    private double headingNear(int link, GHPoint point) {
        Polyline line = roads.line(link);
        return line.headingAt(line.project(point.lat, point.lon).fraction());
    }

    private boolean isOpen(int link, GHPoint point) {
        List<Stretch> closures = traffic.closures(link, 0);
        if (closures.isEmpty()) return true;
        double fraction = roads.line(link).project(point.lat, point.lon).fraction();
        return closures.stream().noneMatch(closure -> closure.from() <= fraction && fraction <= closure.to());
    }

    /** The same number for an edge and all its via-way copies. */
    private int original(EdgeIteratorState edge) {
        return roads.original(edge.getEdgeKey()) >> 1;
    }
}
