package io.igaroute.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The table and nearest services, and how all three meet a closure: that of Main, on one day. */
class OsrmTableTest {
    @RegisterExtension
    static final TestServer SERVER = TestServer.on(OsrmMap.SKETCH);

    @BeforeAll
    static void closeMain() throws Exception {
        String closure = "osm_way_id,closed,valid_from,valid_until\n1,true,2127-03-02T00:00,2127-03-03T00:00\n";
        TestServer.json(SERVER.send("PUT", "/traffic", closure), 200);
    }

    private static String whileClosed(String service, String places) {
        return OsrmMap.path(service, places).replace("driving", "driving@2127-03-02T08:00");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            100,0                | skip_waypoints=true                             | durations | [[0]]
            100,0 100,0 400,0    |                                                 | durations | [[0,0,36],[0,0,36],[36,36,0]]
            100,0 200,0 400,0    | sources=2;0;2&destinations=1&annotations=distance | distances | [[200],[100],[200]]
            100,0 400,0          | sources=1&destinations=all&scale_factor=1.5     | durations | [[54,0]]
            100,0 100,2000       |                                                 | durations | [[0,null],[null,0]]
            100,0 100,2050       | fallback_speed=10&sources=0                     | durations | [[0,205]]
            100,0 100,2050       | fallback_speed=10&sources=0&scale_factor=2      | durations | [[0,410]]
            100,0 100,2050       | fallback_speed=10&fallback_coordinate=snapped&annotations=distance | distances | [[0,2000],[2000,0]]
            100,0 100,2050       | fallback_speed=10                               | fallback_speed_cells | [[0,1],[1,0]]
            200,-9 400,9         | approaches=;curb&sources=0&annotations=distance | distances | [[0,1400]]
            """)
    void theOptionsShapeTheCells(String places, String options, String key, String cells) throws Exception {
        JsonNode table = SERVER.json(OsrmMap.path("table", places) + "?" + (options == null ? "" : options));
        assertThat(table.get(key)).hasToString(cells);
        assertThat(table.has("durations") && table.has("distances")).isFalse();
    }

    @Test
    void theWaypointsFollowTheSourcesAndTheDestinations() throws Exception {
        JsonNode table = SERVER.json(OsrmMap.path("table", "100,0 1200,0 0,100") + "?sources=2;0&destinations=1");
        assertThat(table.get("sources").findValuesAsText("name")).containsExactly("North", "Main");
        assertThat(table.get("destinations").findValuesAsText("name")).containsExactly("High");
    }

    @Test
    void nearestGivesEachRoadOnceInTheOrderOfDistance() throws Exception {
        String path = OsrmMap.path("nearest", "1400,30");
        JsonNode waypoints = SERVER.json(path + "?number=3").get("waypoints");
        assertThat(waypoints)
                .map(waypoint -> waypoint.get("name").asText() + " "
                        + Math.round(waypoint.get("distance").asDouble()))
                .containsExactly("High 30", "Cross 100", "Cross 104");
        assertThat(waypoints.at("/0/nodes"))
                .map(JsonNode::asLong)
                .containsExactlyInAnyOrder(OsrmMap.SKETCH.id("1000,0"), OsrmMap.SKETCH.id("1500,0"));
        assertThat(SERVER.json(path + "?number=3&radiuses=50").findValuesAsText("name"))
                .containsExactly("High");
        assertThat(SERVER.json(path + "?bearings=0,20").findValuesAsText("name"))
                .containsExactly("Cross");
        assertThat(SERVER.json(OsrmMap.path("nearest", "1500,-1910") + "?exclude=motorway")
                        .findValuesAsText("name"))
                .containsExactly("Slow");
    }

    @Test
    void aClosedRoadIsDrivenAround() throws Exception {
        assertThat(SERVER.json(OsrmMap.path("route", "0,100 1200,0"))
                        .at("/routes/0/distance")
                        .asDouble())
                .isCloseTo(1300, within(1.0));
        assertThat(SERVER.json(whileClosed("route", "0,100 1200,0"))
                        .at("/routes/0/distance")
                        .asDouble())
                .isCloseTo(1700, within(1.0));
        assertThat(SERVER.json(whileClosed("table", "0,100 1200,0") + "?annotations=distance")
                        .at("/distances/0/1")
                        .asInt())
                .isEqualTo(1700);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nearest | 600,100        | /waypoints/0    | 150  | 200
            route   | 600,100 1200,0 | /waypoints/0    | 150; | 412
            route   | 1200,0 600,100 | /waypoints/1    | ;150 | 412
            table   | 600,100 1200,0 | /sources/0      | 150; | 412
            table   | 1200,0 600,100 | /destinations/1 | ;150 | 412
            """)
    void aCoordinateOnAClosedRoadMovesOnlyWithinItsRadius(
            String service, String places, String waypoint, String radiuses, double movedMeters) throws Exception {
        String distance = waypoint + "/distance";
        assertThat(SERVER.json(OsrmMap.path(service, places) + "?radiuses=" + radiuses)
                        .at(distance)
                        .asDouble())
                .isCloseTo(100, within(1.0));
        assertThat(SERVER.json(whileClosed(service, places)).at(distance).asDouble())
                .isCloseTo(movedMeters, within(1.0));
        assertThat(TestServer.json(SERVER.get(whileClosed(service, places) + "?radiuses=" + radiuses), 400)
                        .get("code")
                        .asText())
                .isEqualTo("NoSegment");
    }
}
