package io.igaroute.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs npm's osrm-rest-client, which was written for OSRM itself, against the server. */
class OsrmClientIT {
    private static final Path FOLDER = Path.of(".ci/js");

    /** Skips the test if the client is not installed, or with {@code -Dnpm.required=true} fails it. */
    private static void assumeClient() {
        boolean installed = Files.isDirectory(FOLDER.resolve("node_modules/osrm-rest-client"));
        String none = "osrm-rest-client is not installed; run npm --prefix .ci/js ci";
        assertThat(installed || !Boolean.getBoolean("npm.required")).as(none).isTrue();
        if (!installed) System.out.println("Skipping the OSRM client's test. " + none + ".");
        Assumptions.assumeTrue(installed, none);
    }

    private static JsonNode runClient(TestServer server, Path output) throws Exception {
        Process node = new ProcessBuilder(
                        "node", FOLDER.resolve("osrm-client.js").toString(), server.url())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(node.waitFor(1, TimeUnit.MINUTES)).isTrue();
            assertThat(node.exitValue()).as(Files.readString(output)).isZero();
        } finally {
            node.destroyForcibly();
        }
        return new ObjectMapper().readTree(output.toFile());
    }

    @Test
    void theClientGetsARouteWithStepsATableAndANearestPoint(@TempDir Path folder) throws Exception {
        assumeClient();
        try (TestServer server = TestServer.onMonaco().start()) {
            JsonNode got = runClient(server, folder.resolve("answers.json"));
            JsonNode matrix = server.json(
                    "/matrix?profile=car_iga&out_array=times&out_array=distances&point=43.73,7.42&point=43.745,7.43");
            assertThat(got.at("/table/durations")).isEqualTo(matrix.get("times"));
            assertThat(got.at("/table/distances")).isEqualTo(matrix.get("distances"));

            JsonNode route = got.at("/route/routes/0");
            assertThat(route.get("duration").asDouble())
                    .isCloseTo(matrix.at("/times/0/1").asDouble(), within(0.6));
            assertThat(route.at("/legs/0/steps"))
                    .map(step -> step.at("/maneuver/type").asText())
                    .startsWith("depart")
                    .contains("turn", "roundabout", "exit roundabout")
                    .endsWith("arrive");

            assertThat(got.at("/nearest/waypoints")).hasSize(2);
            assertThat(got.at("/nearest/waypoints/0/name").asText()).isEqualTo("Avenue de Grande-Bretagne");
            assertThat(got.at("/refusal/code").asText()).isEqualTo("NoSegment");
        }
    }
}
