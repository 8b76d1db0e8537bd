package io.igaroute.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.graphhopper.jackson.ResponsePathDeserializerHelper;
import com.graphhopper.util.PointList;
import io.igaroute.Sketch;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OsrmRouteTest {
    @RegisterExtension
    static final TestServer SERVER = TestServer.on(OsrmMap.SKETCH);

    private static JsonNode route(String places, String options) throws Exception {
        return SERVER.json(OsrmMap.path("route", places) + "?" + options).at("/routes/0");
    }

    private static Stream<JsonNode> stream(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false);
    }

    private static String words(JsonNode step) {
        return Stream.of("/maneuver/type", "/maneuver/modifier", "/maneuver/exit", "/name")
                .map(key -> step.at(key).asText())
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            100,0 1500,300       |               | depart Main, new name straight High, end of road left Cross, arrive Cross
            -200,20 10,200       |               | depart left Main, turn left North, arrive right North
            100,0 100,0          |               | depart Main, arrive Main
            100,0 300,0 200,0    |               | depart Main, arrive Main, depart Main, arrive Main
            100,0 300,0 400,0    | waypoints=0;2 | depart Main, arrive Main
            100,0 300,0 200,0    | waypoints=0;2 | depart Main, continue uturn Main, arrive Main
            -200,0 0,0 0,200     | waypoints=0;2 | depart Main, turn left North, arrive North
            -400,2000 400,2000   |               | depart West, roundabout slight right 1 East, exit roundabout slight right 1 East, arrive East
            -400,2000 0,2400     |               | depart West, roundabout slight right 2 Up, exit roundabout slight right 2 Up, arrive Up
            -400,2000 10,1990    |               | depart West, roundabout slight right, arrive
            10,1990 0,2400       |               | depart, exit roundabout slight right 2 Up, arrive Up
            -300,-2000 3300,-2000|               | depart Slow, on ramp slight left, merge slight left Fast, off ramp slight right, turn slight left Slow, arrive Slow
            -300,-2000 3300,-2000| exclude=motorway,ferry | depart Slow, arrive Slow
            100,-3500 750,-3450  |               | depart Stem, fork slight left Left, arrive Left
            750,-3550 1750,-3750 |               | depart Right, notification straight Boat, notification straight Quay, arrive Quay
            """)
    void stepsSayWhatTheDriverDoes(String places, String options, String steps) throws Exception {
        JsonNode route = route(places, "steps=true&" + (options == null ? "" : options));
        assertThat(stream(route.get("legs"))
                        .flatMap(leg -> stream(leg.get("steps")))
                        .map(OsrmRouteTest::words)
                        .collect(Collectors.joining(", ")))
                .isEqualTo(steps);
    }

    @Test
    void aStepDescribesItsRoadAndItsIntersections() throws Exception {
        JsonNode leg = route("-200,0 1500,300", "steps=true").at("/legs/0");
        assertThat(leg.get("summary").asText()).isEqualTo("Main, High");
        assertThat(leg.at("/steps/1/ref").asText()).isEqualTo("B 1");
        assertThat(leg.at("/steps/0/intersections"))
                .map(at -> at.path("in") + " " + at.path("out") + " " + at.get("bearings") + " " + at.get("entry"))
                .containsExactly(" 0 [90] [true]", "2 1 [0,90,270] [true,true,false]");
        JsonNode turn = leg.at("/steps/2");
        assertThat(turn.at("/maneuver/bearing_before").asInt()).isEqualTo(90);
        assertThat(turn.at("/maneuver/bearing_after").asInt(-1)).isZero();
        assertThat(turn.at("/maneuver/location")).isEqualTo(turn.at("/intersections/0/location"));
        assertThat(turn.get("driving_side").asText()).isEqualTo("right");
        assertThat(leg.at("/steps/3/intersections/0/bearings/0").asInt()).isEqualTo(180);

        assertThat(route("750,-3550 1750,-3750", "steps=true").findValuesAsText("mode"))
                .containsExactly("driving", "ferry", "driving", "driving");
        assertThat(route("-300,-2000 3300,-2000", "steps=true").findValuesAsText("destinations"))
                .containsExactly("Town");
    }

    @Test
    void thePartsSumToTheWholeWithTheWaitAtTheSignal() throws Exception {
        JsonNode route = route("-200,0 700,0 700,0 1500,333 0,100", "steps=true&annotations=true");
        for (String measure : List.of("distance", "duration", "weight")) {
            assertThat(sum(route.get("legs"), "/" + measure))
                    .isCloseTo(route.get(measure).asDouble(), within(1e-6));
            for (JsonNode leg : route.get("legs")) {
                double total = leg.get(measure).asDouble();
                assertThat(sum(leg.get("steps"), "/" + measure)).isCloseTo(total, within(1e-6));
                assertThat(sum(leg.at("/annotation/" + measure), "")).isCloseTo(total, within(1e-6));
            }
        }
        assertThat(route.at("/legs/0/distance").asDouble()).isCloseTo(900, within(0.5));
        String stock = "/route?point=" + Sketch.at("-200,0") + "&point=" + Sketch.at("700,0") + "&profile=";
        assertThat(route.at("/legs/0/duration").asDouble())
                .isCloseTo(SERVER.json(stock + "car_iga").at("/paths/0/time").asLong() / 1000.0, within(0.1))
                .isGreaterThan(SERVER.json(stock + "car").at("/paths/0/time").asLong() / 1000.0 + 1);
        JsonNode annotation = route("100,0 300,0", "annotations=speed").at("/legs/0/annotation");
        assertThat(annotation.toString()).isEqualTo("{\"speed\":[8.3]}");
    }

    private static double sum(JsonNode parts, String pointer) {
        return stream(parts).mapToDouble(part -> part.at(pointer).asDouble()).sum();
    }

    @Test
    void theGeometryComesInEachFormat() throws Exception {
        String places = "-200,0 1500,300";
        JsonNode full = route(places, "overview=full&geometries=geojson").at("/geometry/coordinates");
        assertThat(route(places, "geometries=geojson").at("/geometry/coordinates"))
                .hasSize(3)
                .hasSizeLessThan(full.size());
        assertThat(route(places, "overview=false").has("geometry")).isFalse();
        for (String format : List.of("polyline", "polyline6")) {
            double units = format.equals("polyline") ? 1e5 : 1e6;
            String line = route(places, "overview=full&geometries=" + format)
                    .get("geometry")
                    .asText();
            PointList points = ResponsePathDeserializerHelper.decodePolyline(line, 10, false, units);
            assertThat(points.size()).isEqualTo(full.size());
            assertThat(points.getLon(0)).isCloseTo(full.at("/0/0").asDouble(), within(1.1 / units));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            200,0 400,0       | bearings=90,10;                | 200
            200,0 400,0       | bearings=270,10;               | 2400
            200,0 400,0       | bearings=;265,10               | 2400
            200,0 400,0       | bearings=0,100;0,180           | 200
            0,-10 100,0       | bearings=0,10;                 | 2500
            30,5 0,250        | bearings=350,20;               | 245
            200,0 400,0 300,0 | continue_straight=false        | 300
            200,0 400,0 300,0 | continue_straight=true         | 2700
            200,-9 400,-9     | approaches=curb;curb           | 200
            200,-9 400,9      | approaches=;opposite           | 200
            200,-9 400,9      | approaches=unrestricted;curb   | 1400
            200,-9 400,9      | hints=;&radiuses=10;unlimited  | 200
            200,-9 400,9      | hints=abc;&snapping=any&       | 200
            """)
    void theOptionsOfTheStopsShapeTheRoute(String places, String options, double meters) throws Exception {
        assertThat(route(places, options).get("distance").asDouble()).isCloseTo(meters, within(2.0));
    }

    @Test
    void alternativesAreThoseOfTheIgaAndComeOnlyBetweenTwoCoordinates() throws Exception {
        try (TestServer monaco = TestServer.onMonaco().start()) {
            String trip = "/route/v1/driving/7.42,43.73;7.43,43.745";
            JsonNode paths = monaco.json("/route?profile=car_iga&point=43.73,7.42&point=43.745,7.43&iga.alternatives=2")
                    .get("paths");
            JsonNode routes =
                    monaco.json(trip + "?alternatives=true&steps=true").get("routes");
            assertThat(routes).hasSize(2);
            assertThat(routes.at("/1/duration").asDouble())
                    .isCloseTo(paths.at("/1/time").asLong() / 1000.0, within(0.06));
            assertThat(monaco.json(trip + "?alternatives=4").get("routes")).hasSizeBetween(2, 5);
            assertThat(monaco.json(trip).get("routes")).hasSize(1);
            assertThat(monaco.json(trip + ";7.42,43.74?alternatives=true").get("routes"))
                    .hasSize(1);
        }
    }

    @Test
    void silentCoordinatesAreNoWaypoints() throws Exception {
        String path = OsrmMap.path("route", "100,10 0,200 1200,0");
        assertThat(SERVER.json(path + "?waypoints=0;2").get("waypoints"))
                .map(waypoint -> waypoint.get("name").asText() + " " + waypoint.get("distance"))
                .containsExactly("Main 10.0", "High 0.0");
        assertThat(SERVER.json(path + "?generate_hints=false").findValues("hint"))
                .isEmpty();
        assertThat(SERVER.json(path + "?skip_waypoints=true").has("waypoints")).isFalse();
    }
}
