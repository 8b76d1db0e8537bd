package io.igaroute.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.network.SegmentsFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsIT {
    private static final String CONFIG = TestServer.CONFIG.toString();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "server, traffic.signals.cykle=80, traffic.signals.cycle",
        "server, trafic.file=x, trafic",
        "server, traffic.file=pom.xml, XML",
        "import, graphhopper.datareader.file=pom.xml, cannot be imported"
    })
    void aFailedStartSaysWhyWithoutAStackTrace(String command, String override, String cause) throws Exception {
        assertThat(ServerProcess.run(folder, 1, List.of(override), command, CONFIG))
                .contains(cause)
                .doesNotContain("\tat io.", "\tat com.", "! at ");
    }

    @Test
    void theServerLogsNeitherItsTokenNorAStackTraceForRefusedWrites() throws Exception {
        String token = "a-long-secret";
        Sketch map = new Sketch().way("highway=primary", "0,0 1000,0");
        ServerProcess server = ServerProcess.on(map, folder, "traffic.token=" + token, "traffic.max_body_mb=1");
        try (server) {
            Map<Integer, String> bodies = Map.of(
                    200, "osm_way_id,speed\n1,9\n", 400, "osm_way_id,speed\n1,-1\n", 413, " ".repeat((1 << 20) + 100));
            for (Map.Entry<Integer, String> body : bodies.entrySet()) {
                ServerClient.json(
                        server.send("POST", "/traffic", body.getValue(), "Authorization", "Bearer " + token),
                        body.getKey());
            }
            ServerClient.json(server.send("DELETE", "/traffic", "", "Authorization", "Bearer " + token + "x"), 401);
        }
        assertThat(server.log()).doesNotContain(token, "\tat ", "! at ");
    }

    @Test
    void aStockConfigurationRunsUnchanged() throws Exception {
        String yaml = Files.readString(TestServer.CONFIG);
        Path stock = Files.writeString(
                folder.resolve("stock.yml"), yaml.replaceAll("(?s)\ntraffic:.*?\nserver:", "\nserver:"));
        assertThat(ServerProcess.run(folder, 0, List.of("traffic.file="), "import", stock.toString()))
                .contains("Imported");
        assertThat(folder.resolve("graph").resolve("properties")).exists();
        assertThat(folder.resolve("graph").resolve(SegmentsFile.NAME)).doesNotExist();
    }

    @Test
    void aPastedSectionThatHidesTheOneAboveIsNamed() throws Exception {
        String yaml = Files.readString(TestServer.CONFIG);
        Path twice = Files.writeString(folder.resolve("twice.yml"), yaml + "traffic:\n  fill_uncounted: true\n");
        assertThat(ServerProcess.run(folder, 0, List.of(), "import", twice.toString()))
                .contains("has the key 'traffic' again on line " + (yaml.lines().count() + 1));
    }

    @Test
    void compareMeasuresEveryAlgorithm() throws Exception {
        Path file = folder.resolve("out/compare.json");
        ServerProcess.run(folder, 0, List.of(), "compare", "--queries", "60", "--json", file.toString(), CONFIG);
        JsonNode algorithms = new ObjectMapper().readTree(file.toFile()).get("algorithms");
        assertThat(algorithms.fieldNames())
                .toIterable()
                .containsExactly(
                        "iga", "iga_generation_0", "exact", "dijkstra", "dijkstrabi", "astar", "astarbi", "landmarks");
        assertThat(algorithms.get("iga").fieldNames())
                .toIterable()
                .contains("mean_ms", "p50_ms", "p99_ms", "mean_gap", "p99_gap", "max_gap", "optimal_share");
        assertThat(algorithms.at("/exact/optimal_share").asDouble()).isEqualTo(1);
        assertThat(algorithms.at("/iga/mean_gap").asDouble())
                .isBetween(0.0, algorithms.at("/iga_generation_0/mean_gap").asDouble());
    }

    @ParameterizedTest
    @ValueSource(strings = {"--static", "--frozen"})
    void compareTimesTheStaticSearchUnderEitherNameOfTheFlag(String flag) throws Exception {
        assertThat(ServerProcess.run(
                        folder,
                        0,
                        List.of("traffic.file=" + Fixtures.WEEK),
                        "compare",
                        "--queries",
                        "3",
                        flag,
                        Fixtures.RUSH_HOUR.toString(),
                        CONFIG))
                .contains("times its time on");
    }

    @Test
    void gridWritesItsRunsAndItsReport() throws Exception {
        Path file = folder.resolve("runs.json");
        ServerProcess.run(
                folder,
                0,
                List.of(),
                "grid",
                "--size",
                "5",
                "--datasets",
                "1",
                "--json",
                file.toString(),
                "--report",
                folder.toString());
        JsonNode run = new ObjectMapper().readTree(file.toFile()).at("/runs/0");
        assertThat(run.fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("best", "optimum", "found_in_generation", "route", "optimal");
        assertThat(run.get("route").toString()).startsWith("[1,").endsWith(",25]");
        assertThat(Files.readAllLines(folder.resolve("weights.csv"))).hasSize(16);
        assertThat(Files.readString(folder.resolve("index.html")))
                .contains("data-chart", "uPlot=")
                .doesNotContain("src=", "<link");
        assertThat(ServerProcess.run(folder, 1, List.of(), "grid", "--size", "1"))
                .isEqualToIgnoringNewLines("Error: --size must be from 2 to 256, but is 1");
    }

    @Test
    void compareTakesTheUsersTripsAndWritesAReport() throws Exception {
        Path pairs = Files.writeString(
                folder.resolve("pairs.csv"), "From Lat;from_lng;to_lat;to_lon\n43,73;7,42;43,745;7,43\n0;0;1;1\n");
        Path report = folder.resolve("report.html");
        assertThat(ServerProcess.run(
                        folder,
                        0,
                        List.of(),
                        "compare",
                        "--pairs",
                        pairs.toString(),
                        "--report",
                        report.toString(),
                        CONFIG))
                .contains("1 of 2 trips have a route", "faster on 100% of the trips");
        assertThat(Files.readString(report))
                .contains("Latency against gap", "data-chart")
                .doesNotContain("src=");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "windows-1252"})
    void anyCommonEncodingIsReadAndAnOverriddenNumberStaysANumber(String charset) throws Exception {
        String text = Files.readString(TestServer.CONFIG)
                .replace("graph-cache", "graph-cache # Café\n  prepare.min_network_size: 500")
                .replaceAll("  profiles_lm.*", "");
        Path config = Files.writeString(folder.resolve("config.yml"), text, Charset.forName(charset));
        Path pairs = Files.writeString(
                folder.resolve("pairs.csv"), "from_lat,from_lon,to_lat,to_lon\n48,10.996,48,11.004\n");
        List<String> overrides = List.of(
                "graphhopper.prepare.min_network_size=0",
                "graphhopper.datareader.file=" + Fixtures.JUNCTIONS,
                "traffic.file=");
        assertThat(ServerProcess.run(folder, 0, overrides, "compare", "--pairs", pairs.toString(), config.toString()))
                .contains("1 of 1 trips");
    }

    @Test
    void theSampleLogIsLearnedAndEvaluatedAndAPoorOneLeavesTheFile() throws Exception {
        Path learned = folder.resolve("learned.json");
        assertThat(ServerProcess.run(
                        folder,
                        0,
                        List.of(),
                        "learn",
                        "--out",
                        learned.toString(),
                        CONFIG,
                        "osm-samples/monaco-trips.csv.gz"))
                .contains("Step 6 of 6", "Learned from", "stops", "median error")
                .doesNotContain("\r");
        byte[] written = Files.readAllBytes(learned);
        Path few = Files.writeString(
                folder.resolve("few.csv"),
                "from_lat,from_lon,to_lat,to_lon,departure,duration\n43.73,7.42,43.745,7.43,2027-03-02 08:00,400\n");
        assertThat(ServerProcess.run(
                        folder, 1, List.of(), "learn", "--out", learned.toString(), CONFIG, few.toString()))
                .contains("Only 1 of 1 trips");
        assertThat(learned).hasBinaryContent(written);

        Path json = folder.resolve("errors.json");
        Path report = folder.resolve("errors.html");
        ServerProcess.run(
                folder,
                0,
                List.of("traffic.file=", "traffic.learned=" + learned),
                "evaluate",
                "--json",
                json.toString(),
                "--report",
                report.toString(),
                CONFIG,
                "osm-samples/monaco-other-trips.csv.gz");
        JsonNode errors = new ObjectMapper().readTree(json.toFile());
        assertThat(errors.fieldNames())
                .toIterable()
                .containsExactly("trips", "used", "stock", "model", "learned", "stops");
        assertThat(errors.at("/learned/learned_share").asDouble()).isGreaterThan(0.95);
        assertThat(errors.at("/learned/median_error").asDouble(1))
                .isLessThan(errors.at("/model/median_error").asDouble() / 2);
        assertThat(errors.at("/learned/range_coverage").asDouble()).isBetween(0.7, 0.9);
        assertThat(Files.readString(report))
                .contains("Where it is worst", "<rect")
                .doesNotContain("src=");
    }

    @Test
    void evaluateTakesALogsOptionsAndLeavesItsStopOut() throws Exception {
        StringBuilder rows = new StringBuilder("Unit;Stamp;Lat;Lon\n");
        for (int minute = 0; minute <= 8; minute++) {
            int step = minute <= 3 ? minute : Math.max(3, minute - 2);
            rows.append("van;02/03/2027 07:0" + minute + ":00;" + (43.73 + 0.0025 * step) + ";" + (7.418 + 0.002 * step)
                    + "\n");
        }
        Path log = Files.writeString(folder.resolve("van.csv"), rows);
        Path json = folder.resolve("van.json");
        List<String> call = new ArrayList<>(List.of(
                "evaluate", "--json", json.toString(), "--columns", "trip:Unit,time:Stamp", CONFIG, log.toString()));
        assertThat(ServerProcess.run(folder, 1, List.of(), call.toArray(String[]::new)))
                .contains("--date-order");
        call.addAll(1, List.of("--date-order", "dmy", "--time-zone", "UTC", "--stop-seconds", "90"));
        assertThat(ServerProcess.run(folder, 0, List.of(), call.toArray(String[]::new)))
                .contains("Used 1 of 1 trips", "Found 1 stop,");
        assertThat(new ObjectMapper()
                        .readTree(json.toFile())
                        .at("/stops/median_seconds")
                        .asDouble())
                .isBetween(115.0, 125.0);
    }
}
