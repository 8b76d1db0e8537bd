package io.igaroute.server.osrm;

import static io.igaroute.server.osrm.OsrmException.Code.INVALID_OPTIONS;
import static io.igaroute.server.osrm.OsrmException.Code.TOO_BIG;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.graphhopper.GraphHopper;
import io.igaroute.network.Roads;
import java.util.List;

/** {@code /nearest/v1}: the open roads nearest to one coordinate. */
final class NearestService {
    private static final int MAX_NUMBER = 100;

    private NearestService() {}

    static Answer answer(GraphHopper hopper, Query query, Options options) {
        int number = Options.whole("number", options.text("number").orElse("1"));
        options.refuseOthers();
        if (query.coordinates().size() != 1) throw INVALID_OPTIONS.because("nearest takes exactly one coordinate");
        if (number < 1) throw INVALID_OPTIONS.because("number must be at least 1");
        if (number > MAX_NUMBER) throw TOO_BIG.because("number must be at most " + MAX_NUMBER);
        List<Waypoint> found =
                new RoadFinder(hopper, query).nearest(query.coordinates().get(0), number);
        if (found.isEmpty()) throw OsrmException.noSegment(0);
        List<ObjectNode> waypoints =
                found.stream().map(waypoint -> describe(waypoint, query)).toList();
        return json -> {
            if (!query.skipWaypoints()) json.writeObjectField("waypoints", waypoints);
        };
    }

    private static ObjectNode describe(Waypoint waypoint, Query query) {
        Roads roads = query.traffic().snapshot().roads();
        int link = waypoint.road().getEdgeKey();
        ObjectNode json = waypoint.toJson(query.generateHints());
        json.putArray("nodes").add(roads.headNodeId(link ^ 1)).add(roads.headNodeId(link));
        return json;
    }
}
