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
import java.util.List;
import java.util.regex.Pattern;

/** A request of GraphHopper's Matrix API, read from a JSON body, from URL parameters, or from both. */
record MatrixQuery(MatrixRequest request, List<String> arrays, boolean failFast) {
    private static final List<String> ARRAYS = List.of("times", "distances", "weights");

    /** The URL parameters that are repeated to make a list. The list's JSON key is the plural. */
    private static final Pattern LIST_PARAMETER =
            Pattern.compile("(from_|to_)?(point|point_hint|curbside)|out_array|snap_prevention");

    /** Keys that a matrix cannot apply. They are refused, since a client that sends one expects another answer. */
    private static final Pattern UNSUPPORTED = Pattern.compile(
            "arrival_time|custom_model|u_turn_costs|vehicle|weighting|(from_|to_)?headings?|(from_|to_)snap_preventions?");

    /** Turns URL parameters into the JSON body that means the same. */
    static ObjectNode toJson(MultivaluedMap<String, String> parameters) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        parameters.forEach((name, values) -> {
            if (!LIST_PARAMETER.matcher(name).matches()) {
                if (isList(name)) {
                    throw new IllegalArgumentException(
                            "In a URL, repeat " + name.substring(0, name.length() - 1) + " in place of " + name);
                }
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

    private static boolean isList(String key) {
        return key.endsWith("s")
                && LIST_PARAMETER.matcher(key.substring(0, key.length() - 1)).matches();
    }

    /** Adds to a body the URL parameters that it lacks. The body wins on a single value, but lists must agree. */
    static ObjectNode merge(ObjectNode body, MultivaluedMap<String, String> parameters) {
        toJson(parameters).properties().forEach(parameter -> {
            String key = parameter.getKey();
            if (isList(key) ? list(body, key).isEmpty() : !body.hasNonNull(key)) {
                body.set(key, parameter.getValue());
            } else if (isList(key) && !body.get(key).equals(parameter.getValue())) {
                throw new IllegalArgumentException("The URL and the body give different " + key + ". Give them once");
            }
        });
        return body;
    }

    static MatrixQuery of(JsonNode json, List<String> defaultSnapPreventions) {
        json.fieldNames().forEachRemaining(key -> {
            if (!json.hasNonNull(key)) return;
            if (UNSUPPORTED.matcher(key).matches()) throw new IllegalArgumentException("A matrix takes no " + key);
            if (LIST_PARAMETER.matcher(key).matches() && !json.get(key).equals(json.get(key + "s"))) {
                throw new IllegalArgumentException("In JSON, give the list " + key + "s in place of " + key);
            }
        });
        MatrixRequest request = new MatrixRequest(json.path("profile").asText(""))
                .setOrigins(MatrixStops.origins(json))
                .setDestinations(MatrixStops.destinations(json))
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
        request.setApproximate(flag(json, "approximate", false));
        return new MatrixQuery(request, arrays.isEmpty() ? List.of("weights") : arrays, flag(json, "fail_fast", true));
    }

    private static boolean flag(JsonNode json, String key, boolean byDefault) {
        String text = json.path(key).asText(String.valueOf(byDefault));
        if (!text.matches("true|false")) throw new IllegalArgumentException(key + " must be true or false");
        return text.equals("true");
    }

    /** The array under a key; an empty node if the key is missing or null. */
    static JsonNode list(JsonNode json, String key) {
        if (json.hasNonNull(key) && !json.path(key).isArray()) {
            throw new IllegalArgumentException(key + " must be a list");
        }
        return json.path(key);
    }

    /** The strings of the array under a key. A null entry becomes an empty string. */
    static List<String> texts(JsonNode json, String key) {
        List<String> texts = new ArrayList<>();
        for (JsonNode item : list(json, key)) {
            if (item.isContainerNode()) throw new IllegalArgumentException(key + " must be a list of strings");
            texts.add(item.asText(""));
        }
        return texts;
    }
}
