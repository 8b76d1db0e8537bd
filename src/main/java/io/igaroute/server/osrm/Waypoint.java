package io.igaroute.server.osrm;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.Helper;
import com.graphhopper.util.shapes.GHPoint;

/** Where a coordinate is served, and on which road. */
record Waypoint(Coordinate coordinate, GHPoint location, EdgeIteratorState road) {

    /** Throws if the location is outside the coordinate's radius. */
    Waypoint {
        if (!coordinate.reaches(location)) throw OsrmException.noSegment(coordinate.index());
    }

    double meters() {
        return coordinate.metersTo(location);
    }

    /** A hint is always empty. It is there for the clients that expect the key. */
    ObjectNode toJson(boolean withHint) {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("name", road.getName());
        json.set("location", lonLat(location));
        json.put("distance", Helper.round(meters(), 1));
        return withHint ? json.put("hint", "") : json;
    }

    static ArrayNode lonLat(GHPoint point) {
        return JsonNodeFactory.instance
                .arrayNode()
                .add(Helper.round6(point.lon))
                .add(Helper.round6(point.lat));
    }
}
