package io.igaroute.server.osrm;

import static io.igaroute.server.osrm.OsrmException.Code.NOT_IMPLEMENTED;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.graphhopper.jackson.ResponsePathSerializer;
import com.graphhopper.util.PointList;
import java.util.List;

/** The options that say which parts of a route are written, and how. */
record RouteFormat(boolean steps, List<String> annotations, String geometries, String overview) {
    private static final List<String> ANNOTATIONS = List.of("distance", "duration", "weight", "speed");

    static RouteFormat of(Options options) {
        if (options.text("overview").orElse("").equals("by_legs")) {
            throw NOT_IMPLEMENTED.because(
                    "overview=by_legs is not supported. With steps=true, each step has its geometry");
        }
        return new RouteFormat(
                options.flag("steps", false),
                annotations(options),
                options.choice("geometries", "polyline", "polyline6", "geojson"),
                options.choice("overview", "simplified", "full", "false"));
    }

    private static List<String> annotations(Options options) {
        String text = options.text("annotations").orElse("false");
        if (text.equals("false")) return List.of();
        if (text.equals("true")) return ANNOTATIONS;
        List<String> names =
                options.someOf("annotations", "distance", "duration", "weight", "speed", "nodes", "datasources");
        if (!ANNOTATIONS.containsAll(names)) {
            throw NOT_IMPLEMENTED.because(
                    "The annotations nodes and datasources are not supported. Choose from " + ANNOTATIONS);
        }
        return names;
    }

    JsonNode geometry(PointList points) {
        if (!geometries.equals("geojson")) {
            double unitsPerDegree = geometries.equals("polyline6") ? 1e6 : 1e5;
            return TextNode.valueOf(ResponsePathSerializer.encodePolyline(points, false, unitsPerDegree));
        }
        ObjectNode line = JsonNodeFactory.instance.objectNode().put("type", "LineString");
        ArrayNode coordinates = line.putArray("coordinates");
        points.forEach(point -> coordinates.add(Waypoint.lonLat(point)));
        return line;
    }
}
