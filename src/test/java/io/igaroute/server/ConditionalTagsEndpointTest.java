package io.igaroute.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A school street and a timed turn restriction, each of 1,000 m with a detour of 2,000 m, as the other services see them. */
class ConditionalTagsEndpointTest {
    private static final String ROAD = "highway=primary;maxspeed=50";
    private static final String BAN = "no @ (Mo-Fr 07:00-09:00)";

    @RegisterExtension
    static final TestServer SERVER = TestServer.on(new Sketch()
            .way(ROAD, "-200,0 0,0")
            .way(ROAD + ";motor_vehicle:conditional=" + BAN + ";maxspeed:conditional=30 @ wet", "0,0 1000,0")
            .way(ROAD, "1000,0 1200,0")
            .way(ROAD, "0,0 0,500 1000,500 1000,0")
            .way(ROAD, "1200,0 2200,0")
            .way(ROAD, "1200,0 1200,500 2200,500 2200,0")
            .way(ROAD, "2200,0 2400,0")
            .restriction("restriction:conditional=no_straight_on @ (08:00-10:00)", 3, "1200,0", 5));

    private static String point(String place) {
        return "&point=" + Sketch.at(place);
    }

    private static String lonLat(String place) {
        GHPoint point = Sketch.at(place);
        return point.lon + "," + point.lat;
    }

    private static JsonNode route(String query) throws Exception {
        return SERVER.json("/route?profile=car_iga&algorithm=exact" + query).at("/paths/0");
    }

    @Test
    void thePopupHasTheRoadsHoursAndItIsClosedDuringThem() throws Exception {
        String road = "/traffic/map/road?point=" + Sketch.at("500,0") + "&departure_time=2027-03-02T";
        JsonNode during = SERVER.json(road + "08:00");
        assertThat(during.findValuesAsText("level")).containsOnly("closed");
        assertThat(during.at("/road/hours").findValuesAsText("value")).containsExactly("30 @ wet", BAN);
        assertThat(during.at("/road/hours").findValuesAsText("understood")).containsExactly("false", "true");
        assertThat(SERVER.json(road + "09:00").findValuesAsText("level")).containsOnly("free");
    }

    @Test
    void aStopLastsUntilABanHasBegun() throws Exception {
        String tour =
                point("-150,0") + point("-50,0") + point("1100,0") + "&departure_time=2027-03-02T06:50&stop_duration=";
        assertThat(route(tour + 60).get("distance").asDouble()).isCloseTo(1_250, within(5.0));
        assertThat(route(tour + 600).get("distance").asDouble()).isCloseTo(2_250, within(5.0));
    }

    @Test
    void aTreeAgreesWithRoutesInBothDirections() throws Exception {
        for (String time : new String[] {"06:00", "07:30", "08:30", "09:30"}) {
            String at = "=2027-03-02T" + time;
            double expected = route(point("-200,0") + point("2400,0") + "&departure_time" + at)
                    .get("time")
                    .asDouble();
            assertThat(farthest(point("-200,0") + "&departure_time" + at, "2400,0"))
                    .isCloseTo(expected, within(10.0));
            assertThat(farthest(point("2400,0") + "&reverse_flow=true&arrival_time" + at, "-200,0"))
                    .isCloseTo(expected, within(10.0));
        }
    }

    /** The time of the tree's first label at a place. */
    private static double farthest(String query, String place) throws Exception {
        String rows = SERVER.send("GET", "/spt?profile=car_iga&time_limit=900&columns=longitude,time" + query, "")
                .body();
        return rows.lines()
                .skip(1)
                .filter(row -> !row.isBlank())
                .map(row -> row.split(","))
                .filter(cells -> Math.abs(Double.parseDouble(cells[0]) - Sketch.at(place).lon) < 1e-5)
                .mapToDouble(cells -> Double.parseDouble(cells[1]))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void osrmsServicesFollowThemToo() throws Exception {
        String table = "/" + lonLat("-100,0") + ";" + lonLat("2300,0") + "?annotations=distance";
        assertThat(SERVER.json("/table/v1/driving@2027-03-02T08:30" + table)
                        .at("/distances/0/1")
                        .asDouble())
                .isCloseTo(4_400, within(10.0));
        assertThat(SERVER.json("/nearest/v1/driving@2027-03-02T08:30/" + lonLat("300,0"))
                        .at("/waypoints/0/distance")
                        .asDouble())
                .isCloseTo(300, within(5.0));
    }
}
