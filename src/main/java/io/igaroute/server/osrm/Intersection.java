package io.igaroute.server.osrm;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.network.Roads;
import io.igaroute.server.osrm.RouteLine.Piece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The roads at a place where a route passes from one link to the next. GraphHopper's {@code intersection} detail does
 * not serve, since it misses u-turns and turn restrictions, and lists each via-way copy of a road.
 *
 * @param in the road on which the route arrives, leading away from here like all arms
 * @param out the road on which it leaves, which is {@code in} at a u-turn
 */
record Intersection(int vertex, GHPoint location, Arm in, Arm out, List<Arm> others) {

    /** @param entry whether the profile and the turn restrictions let the route turn into it, whatever the traffic */
    record Arm(EdgeIteratorState road, int bearing, boolean entry) {}

    static Intersection between(Piece before, Piece after, RouteLine line, Roads roads, Weighting freeFlow) {
        Arm out = new Arm(after.road(), line.bearingAtStart(after), true);
        int back = roads.original(before.link()) ^ 1;
        int onward = roads.original(after.link());
        GHPoint location = line.point(after.first());
        // A route turns back at a stop, which need not be at a node.
        if (back == onward) return new Intersection(after.first(), location, out, out, List.of());
        int node = after.road().getBaseNode();
        List<Arm> others = new ArrayList<>();
        for (int link : roads.linksFrom(node)) {
            if (link == back || link == onward || roads.meters(link) < RouteLine.MIN_METERS) continue;
            boolean entry = Arrays.stream(roads.withCopies(link))
                    .anyMatch(copy -> Double.isFinite(freeFlow.calcEdgeWeight(roads.edge(copy), false)
                            + freeFlow.calcTurnWeight(before.link() >> 1, node, copy >> 1)));
            others.add(
                    new Arm(roads.edge(link), (int) (Math.round(roads.line(link).headingAt(0)) % 360), entry));
        }
        Arm in = new Arm(before.road(), (line.bearingAtEnd(before) + 180) % 360, false);
        return new Intersection(after.first(), location, in, out, others);
    }

    boolean isUTurn() {
        return in.equals(out);
    }

    boolean offersChoice() {
        return others.stream().anyMatch(Arm::entry);
    }

    int bearingBefore() {
        return (in.bearing + 180) % 360;
    }

    /** The turn into an arm, from -180 to 179 degrees. It is negative to the left. */
    int angleTo(Arm arm) {
        return angle(bearingBefore(), arm.bearing);
    }

    static int angle(int fromBearing, int toBearing) {
        return Math.floorMod(toBearing - fromBearing + 180, 360) - 180;
    }

    ObjectNode toJson() {
        List<Arm> arms = Stream.concat(Stream.of(in, out).distinct(), others.stream())
                .sorted(Comparator.comparingInt(Arm::bearing))
                .toList();
        ObjectNode json = at(location).put("in", arms.indexOf(in)).put("out", arms.indexOf(out));
        ArrayNode bearings = json.putArray("bearings");
        ArrayNode entries = json.putArray("entry");
        for (Arm arm : arms) {
            bearings.add(arm.bearing);
            entries.add(arm.entry);
        }
        return json;
    }

    /**
     * The intersection at which a leg begins or ends, whose only road is the leg's.
     *
     * @param role {@code out} at the beginning, and {@code in} at the end
     */
    static ObjectNode atEndOfLeg(GHPoint location, String role, int bearing) {
        ObjectNode json = at(location).put(role, 0);
        json.putArray("bearings").add(bearing);
        json.putArray("entry").add(true);
        return json;
    }

    private static ObjectNode at(GHPoint location) {
        return JsonNodeFactory.instance.objectNode().set("location", Waypoint.lonLat(location));
    }
}
