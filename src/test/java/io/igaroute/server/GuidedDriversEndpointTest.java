package io.igaroute.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class GuidedDriversEndpointTest {
    private static final String[] TOKEN = {"Authorization", "Bearer secret"};
    private static final String ROUTE = "/route?point=43.73,7.42&point=43.745,7.43&profile=car_iga&vehicle_id=";
    private static final String BODY =
            "{\"points\": [[7.42, 43.73], [7.43, 43.745]], \"profile\": \"car_iga\", \"vehicle_id\": 7}";

    @RegisterExtension
    static final TestServer SERVER = TestServer.onMonaco("traffic.token=secret");

    @BeforeEach
    void forget() throws Exception {
        TestServer.json(SERVER.send("DELETE", "/traffic/drivers", "", TOKEN), 200);
    }

    private static int drivers() throws Exception {
        return SERVER.json("/traffic/status").get("drivers").asInt();
    }

    @Test
    void onlyAWriterAddsDriversOrForgetsThem() throws Exception {
        assertThat(TestServer.json(SERVER.get(ROUTE + "a", TOKEN), 200)
                        .get("hints")
                        .has("iga.detour"))
                .isTrue();
        JsonNode hints = SERVER.json(ROUTE + "a").get("hints");
        assertThat(hints.get("traffic.warning").asText()).contains("vehicle_id was ignored", "Bearer");
        assertThat(hints.has("iga.reguidance")).isFalse();
        TestServer.json(SERVER.send("POST", "/route", BODY, "Content-Type", "application/json"), 200);
        TestServer.json(SERVER.send("DELETE", "/traffic/drivers", ""), 401);
        assertThat(drivers()).isEqualTo(1);
        JsonNode answer = TestServer.json(SERVER.send("DELETE", "/traffic/drivers", "", TOKEN), 200);
        assertThat(answer.get("forgotten").asInt()).isEqualTo(1);
        assertThat(drivers()).isZero();
    }

    @Test
    void anIdIsTextEvenIfItLooksLikeANumber() throws Exception {
        for (String id : new String[] {"7", "007", "1".repeat(30), "1".repeat(29) + "2"}) {
            TestServer.json(SERVER.get(ROUTE + id, TOKEN), 200);
        }
        TestServer.json(
                SERVER.send("POST", "/route", BODY, "Content-Type", "application/json", TOKEN[0], TOKEN[1]), 200);
        assertThat(drivers()).isEqualTo(4);
        assertThat(TestServer.json(SERVER.get(ROUTE + "1".repeat(500)), 400)
                        .get("message")
                        .asText())
                .isEqualTo("vehicle_id may have up to 128 characters, but has 500");
    }
}
