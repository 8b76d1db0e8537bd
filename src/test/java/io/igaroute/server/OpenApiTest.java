package io.igaroute.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.igaroute.server.demo.DemoBundle;
import io.igaroute.traffic.Reading;
import io.igaroute.traffic.Value;
import jakarta.ws.rs.HttpMethod;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class OpenApiTest {
    private static final String TRIP = "point=43.73,7.42&point=43.745,7.43";
    private static final String AT = "&departure_time=2027-03-02T08:00";
    private static final String POINTS = "'profile': 'car_iga', 'points': [[7.42, 43.73], [7.43, 43.745]]";
    private static final String[] TOKEN = {"Authorization", "Bearer sesame"};
    private static final String READINGS = """
            [{'osm_way_id': 4097656, 'direction': 'forward', 'volume': 900, 'capacity': 800, 'cycle': 90, 'green': 40, 'ttl': 600},
             {'from_node': 21912089, 'to_node': 7265761724, 'speed': 12, 'days': 'Mo-Fr', 'hours': '07:00-09:30'},
             {'osm_way_id': 4097656, 'closed': true, 'valid_from': '2020-03-08', 'valid_until': '2020-03-12'},
             {'osm_way_id': 4224972, 'typical_speeds': [%s30]},
             {'lat': 43.736797, 'lon': 7.421575, 'heading': 'E', 'daily_volume': 9000},
             {'lat': 43.736797, 'lon': 7.421575, 'heading': 90, 'two_way_volume': 900},
             {'osm_way_id': 1, 'volume': 1}]""".formatted("20,".repeat(167));

    @RegisterExtension
    static final TestServer SERVER = TestServer.onMonaco(
                    "traffic.token=sesame",
                    "traffic.max_body_mb=1",
                    "traffic.learned=src/test/resources/format-1/learned.json")
            .withFeeds("[{name: city, file: src/test/resources/feed.csv}, {name: gone, file: gone.csv}]");

    private static void route(OpenApi api) throws Exception {
        JsonNode hints = api.get(
                        "/route?profile=car_iga&iga.alternatives=2&heading=90&iga.trace_routes=true&details=signal_delay&"
                                + TRIP + AT,
                        200)
                .get("hints");
        assertThat(hints.has("traffic.time_range")).isTrue();
        api.get(
                "/route?profile=car_iga&points_encoded=false&" + TRIP + AT + "&iga.current_route="
                        + hints.at("/iga.route_tokens/0").asText(),
                200);
        api.send(
                "POST",
                "/route",
                "{" + POINTS
                        + ", 'algorithm': 'exact', 'headings': [90], 'stop_durations': [60, 0], 'arrival_time': '2027-03-02T08:00'}",
                200);
        api.get(
                "/route?profile=car_iga&curbside=any&curbside=right&curbside_strictness=soft&timeout_ms=9000"
                        + "&instructions=false&calc_points=false&locale=de&stop_duration=60&stop_duration=0&" + TRIP,
                200);
        api.send(
                "POST",
                "/route",
                "{" + POINTS
                        + ", 'curbsides': ['any', 'right'], 'curbside_strictness': 'soft', 'locale': 'de',"
                        + " 'custom_model': {'speed': [{'if': 'true', 'limit_to': '30'}]}}",
                200);
        for (JsonNode algorithm : api.file.at("/components/schemas/Algorithm/enum")) {
            String points =
                    algorithm.asText().equals("round_trip") ? "point=43.735,7.42&round_trip.distance=500" : TRIP;
            assertThat(SERVER.get("/route?profile=car_iga&algorithm=" + algorithm.asText() + "&" + points)
                            .statusCode())
                    .isEqualTo(200);
        }
        api.get(
                "/matrix?profile=car_iga&out_array=times&out_array=weights&fail_fast=false&point=10,10&" + TRIP + AT,
                200);
        api.send(
                "POST",
                "/matrix",
                "{" + POINTS
                        + ", 'out_arrays': ['distances'], 'curbsides': ['any', 'right'], 'curbside_strictness': 'soft'}",
                200);
        api.send("POST", "/matrix", " ".repeat(9 << 20), 413);
        assertThat(api.get("/route?profile=car&arrival_time=2027-03-02T08:00&" + TRIP, 200)
                        .at("/hints/traffic.warning")
                        .asText())
                .contains("arrival_time");
        api.get("/compare?iga.seed=2&" + TRIP + AT, 200);
        api.get("/compare?points_encoded=false&" + TRIP, 200);
        for (String path : List.of("/route", "/matrix")) api.send("POST", path, "{'profile': 'car_iga'}", 400);
    }

    private static void osrm(OpenApi api) throws Exception {
        String trip = "/v1/driving@2027-03-02T08:00/7.42,43.73;7.43,43.745?";
        String general = "radiuses=500;&hints=;&generate_hints=true&skip_waypoints=false&snapping=any";
        api.get("/route" + trip + general + "&steps=true&annotations=true&alternatives=true&bearings=90,90;", 200);
        api.get(
                "/route" + trip
                        + "geometries=geojson&overview=full&continue_straight=true&waypoints=0;1&exclude=ferry&approaches=;curb",
                200);
        api.get(
                "/table" + trip + general
                        + "&sources=0&destinations=all&annotations=duration,distance&fallback_speed=9&fallback_coordinate=input&scale_factor=2",
                200);
        api.get("/nearest/v1/driving/7.42,43.73?number=2", 200);
        for (String service : List.of("/route", "/table", "/nearest")) api.get(service + "/v1/driving/0,0", 400);
    }

    private static void write(OpenApi api) throws Exception {
        for (String method : List.of("DELETE", "PUT", "POST")) {
            api.send(
                    method,
                    "/traffic?source=me&shapes=true&dry_run=false&speed_unit=kmh&zero_speed=missing&wrong_way=turned&date_order=dmy",
                    READINGS,
                    200,
                    TOKEN);
            api.send(method, "/traffic", READINGS, 401);
            api.send(method, "/traffic", "[{", 400, TOKEN);
            api.send(method, "/traffic", "[" + " ".repeat(2 << 20) + "]", 413, TOKEN);
        }
        assertThat(api.get("/traffic?source=me", 200)).hasSize(6);
        api.get("/traffic?format=csv", 200);
        api.send("GET", "/route?profile=car_iga&vehicle_id=a&" + TRIP, "", 200, TOKEN);
        api.send("DELETE", "/traffic/drivers", "", 200, TOKEN);
        api.send("DELETE", "/traffic/drivers", "", 401);
        assertThat(api.get("/traffic/status", 200).get("feeds")).hasSize(2);
    }

    /** The statuses 403 and 503 need other servers, so TrafficEndpointTest and ReplicaServerIT validate those. */
    @Test
    void everyDescribedAnswerIsGivenAsDescribed() throws Exception {
        OpenApi api = new OpenApi(SERVER);
        route(api);
        osrm(api);
        write(api);
        api.get("/openapi.yaml", 200);
        api.get("/traffic/map", 200);
        api.get("/traffic/map/day?date=2027-03-02&" + TRIP, 200);
        api.get("/traffic/map/roads?bbox=7.41,43.72,7.44,43.75&zoom=15" + AT, 200);
        api.get("/traffic/map/road?point=43.736797,7.421575&radius=30", 200);
        api.get("/traffic/map/road?point=43.72,7.44", 200);
        for (String path : List.of(
                "/route",
                "/matrix",
                "/compare",
                "/traffic?format=xml",
                "/traffic/map/day",
                "/traffic/map/roads",
                "/traffic/map/road",
                "/traffic/map/road?point=43.73,7.42&radius=far",
                "/traffic/map/roads?bbox=7,43,8,44&zoom=in")) {
            api.get(path, 400);
        }

        List<String> described = new ArrayList<>();
        for (var path : api.file.get("paths").properties()) {
            for (var operation : path.getValue().properties()) {
                operation
                        .getValue()
                        .get("responses")
                        .fieldNames()
                        .forEachRemaining(
                                status -> described.add(operation.getKey() + " " + path.getKey() + " " + status));
            }
        }
        described.removeIf(answer -> answer.matches(".* (403|503)"));
        assertThat(api.seen).containsExactlyInAnyOrderElementsOf(described);
    }

    @Test
    void everyRouteOfOursIsDescribed() throws Exception {
        JsonNode paths = new OpenApi(SERVER).file.get("paths");
        List<String> routes = new ArrayList<>();
        for (Class<?> type : SERVER.resources()) {
            if (!type.getName().startsWith("io.igaroute") || type == DemoBundle.Home.class) continue;
            for (Method method : type.getDeclaredMethods()) {
                String path = Stream.of(type, method)
                        .map(part -> part.getAnnotation(jakarta.ws.rs.Path.class))
                        .filter(Objects::nonNull)
                        .map(part -> "/" + part.value())
                        .collect(Collectors.joining());
                Stream.of(method.getAnnotations())
                        .map(annotation -> annotation.annotationType().getAnnotation(HttpMethod.class))
                        .filter(Objects::nonNull)
                        .forEach(verb -> routes.add(path + " " + verb.value().toLowerCase(Locale.ROOT)));
            }
        }
        assertThat(routes)
                .contains("/traffic/status get")
                .allMatch(route -> paths.path(route.split(" ")[0]).has(route.split(" ")[1]));
    }

    /** A generated client would send a schema's default with every request, and so override the configured one. */
    @Test
    void aQueryAndABodyTakeTheSameSearchParametersAndNeitherHasDefaults() throws Exception {
        OpenApi api = new OpenApi(SERVER);
        JsonNode body = api.file.at("/components/schemas/IgaParameters/properties");
        assertThat(api.parameters(api.file.at("/paths/~1route/get")).entrySet())
                .filteredOn(parameter -> parameter.getKey().startsWith("iga."))
                .containsExactlyInAnyOrderElementsOf(body.properties());
        assertThat(body.findValues("default")).isEmpty();
        assertThat(api.file.at("/components/schemas/Algorithm").has("default")).isFalse();
    }

    @Test
    void theDescribedRangesAreThoseThatTheServerKeeps() throws Exception {
        JsonNode schemas = new OpenApi(SERVER).file.at("/components/schemas");
        for (var parameter : schemas.at("/IgaParameters/properties").properties()) {
            JsonNode range = parameter.getValue();
            if (!range.has("maximum")) continue;
            assertThat(SERVER.get("/route?profile=car_iga&" + TRIP + "&" + parameter.getKey() + "=-1")
                            .body())
                    .contains("from " + range.get("minimum") + " to " + range.get("maximum") + ",");
        }
        for (Value value : EnumSet.complementOf(EnumSet.of(Value.CLOSED))) {
            JsonNode range = schemas.at("/Reading/properties/" + value.column());
            assertThatThrownBy(() -> Reading.onWay(1).with(value, -1))
                    .hasMessageContaining("from " + range.get("minimum") + " to " + range.get("maximum") + ",");
        }
    }
}
