package io.igaroute.server.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.hopper.settings.TripTimes;
import io.igaroute.matrix.MatrixRequest;
import jakarta.ws.rs.core.MultivaluedMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A request of GraphHopper's Matrix API, from its JSON or from the parameters that stand for that. */
record MatrixQuery(MatrixRequest request, List<String> arrays, boolean failFast) {
    private static final List<String> ARRAYS = List.of("times", "distances", "weights");
    private static final Pattern LIST_PARAMETER =
            Pattern.compile("(from_|to_)?(point|point_hint|curbside)|out_array|snap_prevention");
    /** These would change the answer if they were understood. */
    private static final List<String> UNSUPPORTED =
            List.of("arrival_time", "custom_model", "heading", "headings", "u_turn_costs", "vehicle", "weighting");

    static ObjectNode toJson(MultivaluedMap<String, String> parameters) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        parameters.forEach((name, values) -> {
            if (!LIST_PARAMETER.matcher(name).matches()) {
                json.put(name, values.get(0));
                return;
            }
            ArrayNode list = json.putArray(name + "s");
            for (String value : values) {
                if (name.endsWith("point")) {
                    GHPoint point = GHPoint.fromString(value);
                    list.addArray().add(point.lon).add(point.lat);
                } else {
                    list.add(value);
                }
            }
        });
        return json;
    }

    static MatrixQuery of(JsonNode json, List<String> defaultSnapPreventions) {
        for (String key : UNSUPPORTED) {
            if (json.hasNonNull(key)) throw new IllegalArgumentException("A matrix takes no " + key);
        }
        boolean square = !json.path("points").isEmpty();
        if (square
                == (!json.path("from_points").isEmpty()
                        || !json.path("to_points").isEmpty())) {
            throw new IllegalArgumentException("Give either points, or from_points and to_points");
        }
        MatrixRequest request = new MatrixRequest(json.path("profile").asText(""))
                .setOrigins(stops(json, square ? "" : "from_"))
                .setDestinations(stops(json, square ? "" : "to_"))
                .setSnapPreventions(
                        json.has("snap_preventions")
                                ? texts(json, "snap_preventions").stream()
                                        .filter(kind -> !kind.isEmpty())
                                        .toList()
                                : defaultSnapPreventions);
        if (json.hasNonNull(TripTimes.DEPARTURE)) {
            if (!json.path(TripTimes.DEPARTURE).isValueNode()) {
                throw new IllegalArgumentException("departure_time must be one time");
            }
            request.setDepartureTime(json.path(TripTimes.DEPARTURE).asText());
        }
        String strictness = json.path("curbside_strictness").asText("strict");
        if (!strictness.matches("strict|soft")) {
            throw new IllegalArgumentException("curbside_strictness must be strict or soft");
        }
        request.setSoftCurbsides(strictness.equals("soft"));
        List<String> arrays = texts(json, "out_arrays").stream().distinct().toList();
        if (!ARRAYS.containsAll(arrays)) throw new IllegalArgumentException("out_arrays may hold only " + ARRAYS);
        String failFast = json.path("fail_fast").asText("true");
        if (!failFast.matches("true|false")) throw new IllegalArgumentException("fail_fast must be true or false");
        return new MatrixQuery(request, arrays.isEmpty() ? List.of("weights") : arrays, failFast.equals("true"));
    }

    private static List<MatrixRequest.Stop> stops(JsonNode json, String prefix) {
        JsonNode points = json.path(prefix + "points");
        List<String> hints = forEachPoint(json, prefix + "point_hints", points.size());
        List<String> curbsides = forEachPoint(json, prefix + "curbsides", points.size());
        return IntStream.range(0, points.size())
                .mapToObj(i -> {
                    JsonNode point = points.path(i);
                    if (!point.path(0).isNumber() || !point.path(1).isNumber()) {
                        throw new IllegalArgumentException(prefix + "points[" + i + "] must be [longitude, latitude]");
                    }
                    return new MatrixRequest.Stop(
                            new GHPoint(point.path(1).asDouble(), point.path(0).asDouble()),
                            hints.get(i),
                            curbsides.get(i));
                })
                .toList();
    }

    private static List<String> forEachPoint(JsonNode json, String key, int points) {
        List<String> texts = texts(json, key);
        if (texts.isEmpty()) return Collections.nCopies(points, "");
        if (texts.size() != points) {
            throw new IllegalArgumentException("There are " + points + " points, but " + texts.size() + " " + key);
        }
        return texts;
    }

    private static List<String> texts(JsonNode json, String key) {
        if (json.hasNonNull(key) && !json.path(key).isArray()) {
            throw new IllegalArgumentException(key + " must be a list");
        }
        List<String> texts = new ArrayList<>();
        json.path(key).forEach(item -> texts.add(item.asText("")));
        return texts;
    }
}
