package io.igaroute.server.osrm;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.graphhopper.util.DistanceCalcEarth;
import com.graphhopper.util.Instruction;
import com.graphhopper.util.PointList;
import com.graphhopper.util.RamerDouglasPeucker;
import com.graphhopper.util.shapes.BBox;
import io.igaroute.server.osrm.RouteLine.Piece;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Makes OSRM's route object, with its legs.
 *
 * @param ends the waypoints at which the legs begin and end
 */
record RouteWriter(RouteFormat format, Steps steps, List<Waypoint> ends) {
    /** A simplified overview is true to a pixel when the route's diagonal is drawn this many pixels long. */
    private static final int OVERVIEW_PIXELS = 1_000;

    private static final int SUMMARY_ROADS = 2;

    ObjectNode describe(RouteLine line) {
        int last = vertex(line, ends.size() - 1);
        ObjectNode route =
                line.measure(0, last, JsonNodeFactory.instance.objectNode()).put("weight_name", "routability");
        if (!format.overview().equals("false")) {
            route.set(
                    "geometry",
                    format.geometry(format.overview().equals("full") ? line.between(0, last) : simplified(line)));
        }
        ArrayNode legs = route.putArray("legs");
        Map<Integer, Instruction> instructions = format.steps() ? line.instructions() : Map.of();
        for (int leg = 1; leg < ends.size(); leg++) {
            int from = vertex(line, leg - 1);
            int to = vertex(line, leg);
            ObjectNode json = line.measure(from, to, legs.addObject())
                    .put("summary", format.steps() ? summary(line, line.pieces(from, to)) : "");
            ArrayNode list = json.putArray("steps");
            if (format.steps()) list.addAll(steps.between(ends.get(leg - 1), ends.get(leg), line, instructions));
            if (!format.annotations().isEmpty()) annotate(line, from, to, json.putObject("annotation"));
        }
        return route;
    }

    private int vertex(RouteLine line, int end) {
        return line.vertexOfStop(ends.get(end).coordinate().index());
    }

    /** Each leg is simplified alone, so that the line still passes through the waypoints. */
    private PointList simplified(RouteLine line) {
        BBox box = BBox.createInverse(false);
        line.between(0, vertex(line, ends.size() - 1)).forEach(point -> box.update(point.lat, point.lon));
        double diagonal = DistanceCalcEarth.DIST_EARTH.calcDist(box.minLat, box.minLon, box.maxLat, box.maxLon);
        RamerDouglasPeucker simplifier = new RamerDouglasPeucker().setMaxDistance(diagonal / OVERVIEW_PIXELS);
        PointList overview = new PointList();
        for (int leg = 1; leg < ends.size(); leg++) {
            PointList points = line.between(vertex(line, leg - 1), vertex(line, leg));
            simplifier.simplify(points);
            if (leg > 1) overview.removeLastPoint();
            overview.add(points);
        }
        return overview;
    }

    /** The names of the roads that the leg follows longest, in the order in which it meets them. */
    private static String summary(RouteLine line, List<Piece> pieces) {
        Map<String, Double> meters = new LinkedHashMap<>();
        pieces.forEach(piece -> meters.merge(piece.road().getName(), line.meters(piece), Double::sum));
        meters.remove("");
        List<String> longest = meters.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(SUMMARY_ROADS)
                .map(Map.Entry::getKey)
                .toList();
        return meters.keySet().stream().filter(longest::contains).collect(Collectors.joining(", "));
    }

    private void annotate(RouteLine line, int from, int to, ObjectNode annotation) {
        for (String name : format.annotations()) {
            ArrayNode values = annotation.putArray(name);
            for (int vertex = from; vertex < to; vertex++) values.add(line.annotation(name, vertex));
        }
    }
}
