package io.igaroute.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.SumoInstalled;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The closed loop with the real SUMO and a real server. */
class SimulateIT {
    @TempDir
    Path folder;

    /** A road narrows to one slow lane. A slightly longer road bypasses that lane and its queue. All drive its length. */
    private List<String> bottleneck() throws Exception {
        String wide = "highway=primary;lanes=3;oneway=yes;maxspeed=50";
        Path map = new Sketch()
                .way(wide, "0,0 600,0")
                .way("highway=primary;lanes=2;oneway=yes;maxspeed=50", "600,0 950,0")
                .way("highway=primary;lanes=1;oneway=yes;maxspeed=10", "950,0 1000,0")
                .way("highway=primary;lanes=1;oneway=yes;maxspeed=50", "1000,0 1400,0")
                .way("highway=primary;lanes=1;oneway=yes;maxspeed=50", "600,0 800,340 1200,340 1400,0")
                .way(wide, "1400,0 1800,0")
                // GraphHopper's location index covers the box of the junctions, so two must lie off the road's line.
                .way("highway=secondary;oneway=yes", "1800,0 1900,600 -100,600")
                .way("highway=secondary;oneway=yes", "-100,600 -100,-100")
                .way("highway=secondary;oneway=yes", "-100,-100 0,0")
                .write(folder);
        Path trips = Files.writeString(
                folder.resolve("trips.csv"),
                "from_lat,from_lon,to_lat,to_lon,departure,duration\n" + Sketch.at("300,0") + "," + Sketch.at("1600,0")
                        + ",2027-03-02T08:00,200\n");
        return List.of(map.toString(), "--trips=" + trips, "--minutes=10", "--threads=1");
    }

    private String run(int status, List<String> first, String... more) throws Exception {
        List<String> arguments = new ArrayList<>(List.of(IgaApplication.class.getName(), "simulate"));
        arguments.addAll(first);
        arguments.addAll(List.of(more));
        Process process = Fixtures.java(arguments).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isEqualTo(status);
        return output;
    }

    private JsonNode runs(String... options) throws Exception {
        Path json = folder.resolve("runs.json");
        List<String> arguments = new ArrayList<>(bottleneck());
        arguments.add("--json=" + json);
        assertThat(run(0, arguments, options)).contains("Simulated in SUMO");
        return new ObjectMapper().readTree(json.toFile()).get("runs");
    }

    @Test
    void guidanceOnReadingsGetsDriversPastABottleneck() throws Exception {
        SumoInstalled.assume();
        Path page = folder.resolve("report.html");
        JsonNode runs = runs(
                "--vehicles=300",
                "--report=" + page,
                "--strategy=stock",
                "--strategy=sumo",
                "--strategy=speeds,vehicle_id=false",
                "--strategy=occupancy,vehicle_id=false",
                "--strategy=speeds,guided=50");
        double stock = runs.at("/0/mean_trip").asDouble();
        for (int i = 1; i < runs.size(); i++) {
            assertThat(runs.get(i).get("mean_trip").asDouble()).as("%s", runs).isLessThan(0.8 * stock);
            assertThat(runs.get(i).get("unfinished").asInt()).isZero();
            assertThat(runs.get(i).get("unmatched_rows").asInt()).isZero();
            assertThat(runs.get(i).get("diverted_share").asDouble()).isZero();
        }
        assertThat(runs.at("/4/unguided_mean_trip").asDouble()).isBetween(60.0, stock);
        assertThat(runs.at("/4/max_detour").asDouble()).isBetween(0.001, 0.1001);
        assertThat(page).content().contains("Vehicles under way").doesNotContain("src=\"http");
    }

    @Test
    void tripsThatNeverStartOrEndCountUntilTheEndOfTheRun() throws Exception {
        SumoInstalled.assume();
        JsonNode run = runs("--vehicles=3000", "--strategy=stock").get(0);
        int unfinished = run.get("unfinished").asInt();
        assertThat(unfinished).isBetween(1_500, 2_900);
        assertThat(run.at("/under_way/39").asInt()).isEqualTo(unfinished);
        assertThat(run.get("mean_trip").asDouble()).isGreaterThan(1_800.0 * unfinished / 3000);
    }

    /** It has streets outside the server's bounds, and a turn at which SUMO fails unless its lanes are joined. */
    @Test
    void theSampleMapRuns() throws Exception {
        SumoInstalled.assume();
        assertThat(run(0, List.of(Fixtures.MONACO, "--strategy=sumo"))).contains("1200 vehicles");
        assertThat(run(1, List.of(Fixtures.MONACO, "--netconvert=left_hand=true")))
                .contains("left_hand");
    }

    @Test
    void badOptionsAreNamed() throws Exception {
        assertThat(run(1, List.of(Fixtures.MONACO, "--strategy=speed"))).contains("must start with one of [stock");
        assertThat(run(1, List.of(Fixtures.MONACO, "--box=1,1,2,2"))).contains("has no street within the box");
    }
}
