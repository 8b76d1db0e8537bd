package io.igaroute.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.igaroute.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class OccupancyEndpointTest {
    @RegisterExtension
    static final TestServer SERVER = TestServer.on(new Sketch().way("highway=secondary", "-100,0 100,0"));

    @Test
    void aPostedOccupancyIsListedAndShownOnItsSideOfTheRoad() throws Exception {
        TestServer.json(
                SERVER.send("POST", "/traffic?columns=occupancy:k", "osm_way_id,direction,k\n1,forward,37.5"), 200);
        assertThat(SERVER.json("/traffic").at("/0/occupancy").asDouble()).isEqualTo(37.5);
        JsonNode sides = SERVER.json("/traffic/map/road?point=48,11").at("/road/sides");
        assertThat(sides.findValuesAsText("occupancy")).containsExactly("37.5", "null");
    }

    @Test
    void oneOutOfRangeIsABadRequest() throws Exception {
        JsonNode error = TestServer.json(SERVER.send("POST", "/traffic", "osm_way_id,occupancy\n1,101"), 400);
        assertThat(error.get("message").asText())
                .isEqualTo("line 2, column occupancy: occupancy must be from 0 to 100, but is 101");
    }
}
