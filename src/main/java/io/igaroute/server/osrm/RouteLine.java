package io.igaroute.server.osrm;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.graphhopper.ResponsePath;
import com.graphhopper.util.AngleCalc;
import com.graphhopper.util.DistancePlaneProjection;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.Instruction;
import com.graphhopper.util.Parameters;
import com.graphhopper.util.PointList;
import com.graphhopper.util.details.PathDetail;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.hopper.routing.TrafficDetails;
import io.igaroute.network.Roads;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A route as a line of vertices, each with the distance, duration and weight up to it. These totals are rounded to
 * tenths, and every figure of an answer is a difference of two. So steps sum exactly to their leg, and legs to the route.
 */
final class RouteLine {

    /** The path details from which a line is made. Its path must not have been simplified. */
    static final List<String> DETAILS = List.of(
            Parameters.Details.EDGE_KEY,
            Parameters.Details.LEG_DISTANCE,
            TrafficDetails.TRAFFIC_TIME,
            Parameters.Details.WEIGHT);

    /** A segment of less than this many metres has no direction. GraphHopper makes such edges of barriers. */
    static final double MIN_METERS = 0.05;

    /** The part of the route that lies on one link, between two vertices. */
    record Piece(EdgeIteratorState road, int first, int last) {
        int link() {
            return road.getEdgeKey();
        }
    }

    private final ResponsePath path;
    private final PointList points;

    /** The length of the drawn line up to each vertex, by which an edge's time and weight are shared out. */
    private final double[] drawn;

    private final double[] meters;
    private final double[] seconds;
    private final double[] weights;

    /** The pieces that have a length, by their first vertex. */
    private final NavigableMap<Integer, Piece> pieces = new TreeMap<>();

    RouteLine(ResponsePath path, Roads roads) {
        this.path = path;
        points = path.getPoints();
        drawn = new double[points.size()];
        for (int i = 1; i < drawn.length; i++) {
            drawn[i] = drawn[i - 1]
                    + DistancePlaneProjection.DIST_PLANE.calcDist(
                            points.getLat(i - 1), points.getLon(i - 1), points.getLat(i), points.getLon(i));
        }
        meters = totals(Parameters.Details.LEG_DISTANCE, 1);
        seconds = totals(TrafficDetails.TRAFFIC_TIME, 0.001);
        weights = totals(Parameters.Details.WEIGHT, 1);
        for (PathDetail edge : detail(Parameters.Details.EDGE_KEY)) {
            if (drawn[edge.getLast()] - drawn[edge.getFirst()] < MIN_METERS) continue;
            pieces.put(
                    edge.getFirst(), new Piece(roads.edge((Integer) edge.getValue()), edge.getFirst(), edge.getLast()));
        }
    }

    private List<PathDetail> detail(String name) {
        return Objects.requireNonNull(path.getPathDetails().get(name));
    }

    private double[] totals(String detail, double factor) {
        double[] totals = new double[drawn.length];
        for (PathDetail interval : detail(detail)) {
            int first = interval.getFirst();
            double value = factor * ((Number) interval.getValue()).doubleValue();
            for (int i = first + 1; i <= interval.getLast(); i++) {
                double length = drawn[interval.getLast()] - drawn[first];
                totals[i] = totals[first] + value * (length > 0 ? (drawn[i] - drawn[first]) / length : 1);
            }
        }
        return totals;
    }

    GHPoint point(int vertex) {
        return new GHPoint(points.getLat(vertex), points.getLon(vertex));
    }

    /** The line between two vertices. It has at least two points, as a GeoJSON line must. */
    PointList between(int first, int last) {
        PointList part = new PointList(last - first + 2, false);
        for (int vertex = first; vertex <= last; vertex++) part.add(points.getLat(vertex), points.getLon(vertex));
        if (first == last) part.add(points.getLat(last), points.getLon(last));
        return part;
    }

    /** The vertex at which the request's coordinate with this index is served. */
    int vertexOfStop(int coordinate) {
        return path.getWaypointIndices().get(coordinate);
    }

    /** The road on which the route leaves the vertex, or else ends. Empty if the route has no length. */
    Optional<EdgeIteratorState> roadAt(int vertex) {
        return Optional.ofNullable(pieces.floorEntry(vertex))
                .map(entry -> entry.getValue().road());
    }

    /** The pieces between the vertices of two stops. A link that other stops cut up is one piece. */
    List<Piece> pieces(int first, int last) {
        List<Piece> joined = new ArrayList<>();
        for (Piece piece : pieces.subMap(first, last).values()) {
            boolean continues =
                    !joined.isEmpty() && joined.get(joined.size() - 1).link() == piece.link();
            int start = continues ? joined.remove(joined.size() - 1).first() : piece.first();
            joined.add(new Piece(piece.road(), start, piece.last()));
        }
        return joined;
    }

    /** GraphHopper's instructions, by the vertex at which each begins. At a stop it is the one that sets off. */
    Map<Integer, Instruction> instructions() {
        Map<Integer, Instruction> byVertex = new HashMap<>();
        int vertex = 0;
        for (Instruction instruction : path.getInstructions()) {
            byVertex.put(vertex, instruction);
            vertex += instruction.getLength();
        }
        return byVertex;
    }

    int bearingAtStart(Piece piece) {
        int next = piece.first() + 1;
        while (next < piece.last() && drawn[next] - drawn[piece.first()] < MIN_METERS) next++;
        return bearing(point(piece.first()), point(next));
    }

    int bearingAtEnd(Piece piece) {
        int previous = piece.last() - 1;
        while (previous > piece.first() && drawn[piece.last()] - drawn[previous] < MIN_METERS) previous--;
        return bearing(point(previous), point(piece.last()));
    }

    /** The direction from one point to another, from 0 to 359 degrees clockwise from north. */
    static int bearing(GHPoint from, GHPoint to) {
        return (int) (Math.round(AngleCalc.ANGLE_CALC.calcAzimuth(from.lat, from.lon, to.lat, to.lon)) % 360);
    }

    /** Adds the distance, duration and weight between two vertices to a route, a leg or a step. */
    ObjectNode measure(int first, int last, ObjectNode json) {
        return json.put("distance", difference(meters, first, last))
                .put("duration", difference(seconds, first, last))
                .put("weight", difference(weights, first, last));
    }

    double meters(Piece piece) {
        return difference(meters, piece.first(), piece.last());
    }

    /** One of OSRM's annotations, for the segment that begins at the vertex. A speed is in metres per second. */
    double annotation(String name, int vertex) {
        int next = vertex + 1;
        return switch (name) {
            case "distance" -> difference(meters, vertex, next);
            case "duration" -> difference(seconds, vertex, next);
            case "weight" -> difference(weights, vertex, next);
            case "speed" -> {
                double time = seconds[next] - seconds[vertex];
                yield time > 0 ? Math.round(10 * (meters[next] - meters[vertex]) / time) / 10.0 : 0;
            }
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static double difference(double[] totals, int first, int last) {
        return (Math.round(10 * totals[last]) - Math.round(10 * totals[first])) / 10.0;
    }
}
