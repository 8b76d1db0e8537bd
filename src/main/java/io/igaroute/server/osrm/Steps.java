package io.igaroute.server.osrm;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.graphhopper.GraphHopper;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.Instruction;
import com.graphhopper.util.Parameters;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.pricing.VehicleKind;
import io.igaroute.server.osrm.Maneuvers.Maneuver;
import io.igaroute.server.osrm.RouteLine.Piece;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts the legs of one request into OSRM's steps, each from one maneuver to the next. */
final class Steps {
    /** A coordinate that is nearer to its road than this, in metres, lies on neither side of it. */
    private static final double MIN_SIDE_METERS = 5;

    /** A step as it is gathered. It ends where the next one begins. */
    private record Step(
            int vertex, Maneuver maneuver, int bearingBefore, int bearingAfter, List<ObjectNode> intersections) {
        Step(int vertex, Maneuver maneuver, int bearingBefore, int bearingAfter, ObjectNode intersection) {
            this(vertex, maneuver, bearingBefore, bearingAfter, new ArrayList<>(List.of(intersection)));
        }
    }

    private final Maneuvers maneuvers;
    private final RequestTraffic traffic;
    private final RouteFormat format;
    private final String mode;

    Steps(GraphHopper hopper, Query query, RouteFormat format) {
        this.format = format;
        maneuvers = new Maneuvers(hopper.getEncodingManager());
        traffic = query.traffic();
        if (traffic.vehicle().kind() == VehicleKind.MOTOR) {
            mode = "driving";
        } else {
            String speed = hopper.getProfile(query.profile())
                    .getCustomModel()
                    .getSpeed()
                    .toString();
            mode = speed.contains("foot_") ? "walking" : "cycling";
        }
    }

    /** The steps of one leg. A leg without length has its {@code depart} and {@code arrive} too. */
    List<ObjectNode> between(Waypoint from, Waypoint to, RouteLine line, Map<Integer, Instruction> instructions) {
        int first = line.vertexOfStop(from.coordinate().index());
        int last = line.vertexOfStop(to.coordinate().index());
        List<Piece> pieces = line.pieces(first, last);
        List<Intersection> intersections = IntStream.range(1, pieces.size())
                .mapToObj(i -> Intersection.between(
                        pieces.get(i - 1),
                        pieces.get(i),
                        line,
                        traffic.snapshot().roads(),
                        traffic.vehicle().base()))
                .toList();
        List<Step> steps = new ArrayList<>(List.of(depart(from, first, pieces, line)));
        for (int i = 0; i < intersections.size(); i++) {
            Intersection here = intersections.get(i);
            Step current = steps.get(steps.size() - 1);
            Maneuver maneuver = maneuvers
                    .at(
                            intersections,
                            i,
                            instructions.get(here.vertex()),
                            current.maneuver.road().getName())
                    .orElse(null);
            if (maneuver != null) {
                steps.add(new Step(
                        here.vertex(),
                        maneuver,
                        here.bearingBefore(),
                        here.out().bearing(),
                        here.toJson()));
            } else if (!here.others().isEmpty()) {
                current.intersections.add(here.toJson());
            }
        }
        steps.add(arrive(to, last, pieces, line));
        return IntStream.range(0, steps.size())
                .mapToObj(i -> describe(steps.get(i), i + 1 < steps.size() ? steps.get(i + 1).vertex : last, line))
                .toList();
    }

    private static Step depart(Waypoint from, int vertex, List<Piece> pieces, RouteLine line) {
        Piece piece = pieces.isEmpty() ? null : pieces.get(0);
        int bearing = piece == null ? 0 : line.bearingAtStart(piece);
        Maneuver maneuver = piece == null
                ? new Maneuver("depart", "", 0, from.road())
                : new Maneuver("depart", side(from, bearing), 0, piece.road());
        return new Step(vertex, maneuver, 0, bearing, Intersection.atEndOfLeg(from.location(), "out", bearing));
    }

    private static Step arrive(Waypoint to, int vertex, List<Piece> pieces, RouteLine line) {
        Piece piece = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
        int bearing = piece == null ? 0 : line.bearingAtEnd(piece);
        Maneuver maneuver = piece == null
                ? new Maneuver("arrive", "", 0, to.road())
                : new Maneuver("arrive", side(to, bearing), 0, piece.road());
        int back = (bearing + 180) % 360;
        return new Step(vertex, maneuver, bearing, 0, Intersection.atEndOfLeg(to.location(), "in", back));
    }

    /** Where the waypoint's coordinate lies for a vehicle with this bearing. */
    private static String side(Waypoint waypoint, int bearing) {
        if (waypoint.meters() < MIN_SIDE_METERS) return "";
        int angle = Intersection.angle(
                bearing,
                RouteLine.bearing(waypoint.location(), waypoint.coordinate().point()));
        if (Math.abs(angle) < 45 || Math.abs(angle) > 135) return "straight";
        return angle < 0 ? "left" : "right";
    }

    private ObjectNode describe(Step step, int lastVertex, RouteLine line) {
        EdgeIteratorState road = step.maneuver.road();
        GHPoint location = line.point(step.vertex);
        ObjectNode json = line.measure(step.vertex, lastVertex, JsonNodeFactory.instance.objectNode())
                .put("name", road.getName())
                .put("mode", maneuvers.isFerry(road) ? "ferry" : mode)
                .put("driving_side", DrivingSide.isLeft(location) ? "left" : "right");
        putTags("ref", road, json, Parameters.Details.STREET_REF);
        putTags(
                "destinations",
                road,
                json,
                Parameters.Details.STREET_DESTINATION_REF,
                Parameters.Details.STREET_DESTINATION);
        json.set("geometry", format.geometry(line.between(step.vertex, lastVertex)));
        ObjectNode maneuver = json.putObject("maneuver").put("type", step.maneuver.type());
        if (!step.maneuver.modifier().isEmpty()) maneuver.put("modifier", step.maneuver.modifier());
        if (step.maneuver.exit() > 0) maneuver.put("exit", step.maneuver.exit());
        maneuver.put("bearing_before", step.bearingBefore)
                .put("bearing_after", step.bearingAfter)
                .set("location", Waypoint.lonLat(location));
        json.putArray("intersections").addAll(step.intersections);
        return json;
    }

    /** Adds those of the values that the road has, joined as in {@code A 8: Nice}; or nothing. */
    private static void putTags(String name, EdgeIteratorState road, ObjectNode json, String... keys) {
        String text = Stream.of(keys)
                .map(road::getValue)
                .filter(Objects::nonNull)
                .map(Object::toString)
                .collect(Collectors.joining(": "));
        if (!text.isEmpty()) json.put(name, text);
    }
}
