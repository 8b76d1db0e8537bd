package io.igaroute.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.igaroute.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RoadLevelTest {
    static final String LEARNED = "traffic.learned=src/test/resources/format-1/learned.json";

    private static final String ROAD = "/traffic/map/road?point=43.734126,7.421482";
    private static final String AREA = "/traffic/map/roads?bbox=7,43,12,49";

    @RegisterExtension
    static final TestServer SERVER = TestServer.onMonaco("traffic.file=", LEARNED);

    @Test
    void anOccupancyAndThenASpeedReplaceTheLearnedCongestion() throws Exception {
        JsonNode usual = SERVER.json(ROAD).get("road");
        assertThat(usual.findValuesAsText("level")).doesNotContain("jammed");
        assertThat(usual.findValuesAsText("basis")).containsOnly("learned");

        TestServer.json(
                SERVER.send("POST", "/traffic", "osm_way_id,occupancy\n" + usual.get("osm_way_id") + ",60"), 200);
        assertThat(SERVER.json(ROAD).findValuesAsText("level")).containsOnly("jammed");
        assertThat(SERVER.json(ROAD).findValuesAsText("basis")).containsOnly("volume");

        TestServer.json(SERVER.send("POST", "/traffic", "osm_way_id,speed\n" + usual.get("osm_way_id") + ",12"), 200);
        assertThat(SERVER.json(ROAD).findValuesAsText("basis")).containsOnly("speed");
        assertThat(SERVER.json(ROAD).findValuesAsText("measured_speed")).containsOnly("12.0");
    }

    private static JsonNode learnedAt(String time) throws Exception {
        return SERVER.json(ROAD + "&departure_time=" + time).at("/road/sides/0/learned");
    }

    @Test
    void theLearnedSpeedsAreThoseOfTheShownLocalDay() throws Exception {
        JsonNode tuesday = learnedAt("2027-03-02T09:00");
        JsonNode speeds = tuesday.get("speeds");
        assertThat(speeds).hasSize(48);
        assertThat(tuesday.get("speed")).isEqualTo(speeds.get(18));
        assertThat(speeds.get(18).asDouble()).isBetween(5.0, speeds.get(0).asDouble() - 1);
        // In UTC, this time is still on Monday.
        assertThat(learnedAt("2027-03-02T00:10").get("speeds")).isEqualTo(speeds);
        assertThat(learnedAt("2027-03-06T09:00").get("speeds")).isNotEqualTo(speeds);
    }

    @Test
    void aRoadIsUnlearnedOnlyIfAFileIsServedThatDoesNotCoverIt() throws Exception {
        assertThat(SERVER.json(ROAD).findValuesAsText("unlearned")).containsOnly("false");
        assertThat(SERVER.json(AREA).findValuesAsText("unlearned")).contains("false");
        Sketch farAway = new Sketch().way("highway=secondary", "-500,0 500,0");
        for (boolean served : new boolean[] {true, false}) {
            try (TestServer server = TestServer.on(farAway, served ? LEARNED : "traffic.learned=")
                    .start()) {
                JsonNode area = server.json(AREA);
                assertThat(area.get("learned").asBoolean()).isEqualTo(served);
                assertThat(area.findValuesAsText("unlearned")).containsOnly(String.valueOf(served));
                JsonNode side = server.json("/traffic/map/road?point=48,11").at("/road/sides/0");
                assertThat(side.get("unlearned").asBoolean()).isEqualTo(served);
                assertThat(side.get("learned").isNull()).isTrue();
            }
        }
    }
}
