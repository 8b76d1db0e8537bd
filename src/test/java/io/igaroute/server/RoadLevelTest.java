package io.igaroute.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;

class RoadLevelTest {
    private static final String ROAD = "/traffic/map/road?point=43.734126,7.421482";

    @Test
    void anOccupancyReplacesTheLearnedCongestion() throws Exception {
        try (TestServer server = TestServer.onMonaco(
                        "traffic.file=", "traffic.learned=src/test/resources/format-1/learned.json")
                .start()) {
            JsonNode usual = server.json(ROAD).get("road");
            assertThat(usual.findValuesAsText("level")).doesNotContain("jammed");
            String reading = "osm_way_id,occupancy\n" + usual.get("osm_way_id") + ",60";
            TestServer.json(server.send("POST", "/traffic", reading), 200);
            assertThat(server.json(ROAD).findValuesAsText("level")).containsOnly("jammed");
        }
    }
}
