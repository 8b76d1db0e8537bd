package io.igaroute.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.OffsetDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StopDurationsEndpointTest {
    private static final String POINTS = "point=43.73,7.42&point=43.738,7.425&point=43.745,7.43";
    private static final String TOUR = "/route?departure_time=2027-03-02T08:00&" + POINTS;

    @RegisterExtension
    static final TestServer SERVER = TestServer.onMonaco();

    private static JsonNode post(String durations, int status) throws Exception {
        String body = """
                {"profile": "car_iga", "points": [[7.42, 43.73], [7.425, 43.738], [7.43, 43.745]],
                 "departure_time": "2027-03-02T08:00", "stop_durations": %s}""".formatted(durations);
        return TestServer.json(SERVER.send("POST", "/route", body, "Content-Type", "application/json"), status);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"stop_duration=0&stop_duration=300&stop_duration=0", "stop_duration=0,300,0", "stop_duration=300"
            })
    void aUrlAndJsonGiveTheSameTimes(String durations) throws Exception {
        JsonNode times = SERVER.json(TOUR + "&profile=car_iga&" + durations).at("/hints/traffic.stop_times");
        assertThat(times).hasSize(3).isEqualTo(post("[0, 300.0, 0]", 200).at("/hints/traffic.stop_times"));
        assertThat(times.at("/0/1").asText()).isEqualTo("2027-03-02T08:00:00+01:00");
        assertThat(Duration.between(
                        OffsetDateTime.parse(times.at("/1/0").asText()),
                        OffsetDateTime.parse(times.at("/1/1").asText())))
                .hasSeconds(300);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[1, 2]", "[0, null, 0]", "[0, true, 0]", "[[1], 2, 3]", "{\"a\": 1}", "-5"})
    void wrongJsonIsRefused(String durations) throws Exception {
        assertThat(post(durations, 400).get("message").asText()).startsWith("stop_durations");
    }

    @Test
    void repeatedParametersAreCountedAndNeverDroppedInSilence() throws Exception {
        String twice = "&stop_duration=60&stop_duration=60";
        assertThat(TestServer.json(SERVER.get(TOUR + "&profile=car_iga" + twice), 400)
                        .get("message")
                        .asText())
                .startsWith("stop_duration has 2 values for 3 points");
        assertThat(SERVER.json(TOUR + "&profile=car" + twice)
                        .at("/hints/traffic.warning")
                        .asText())
                .contains("stop_duration");
        assertThat(TestServer.json(SERVER.get("/compare?" + POINTS + twice), 400)
                        .get("message")
                        .asText())
                .contains("no stop_duration");
    }
}
