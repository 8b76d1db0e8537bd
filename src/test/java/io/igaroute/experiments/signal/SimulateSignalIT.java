package io.igaroute.experiments.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.igaroute.Fixtures;
import io.igaroute.SumoInstalled;
import io.igaroute.network.cost.SignalTiming;
import io.igaroute.server.IgaApplication;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateSignalIT {
    @TempDir
    Path folder;

    @Test
    void theFormulaFollowsSumoFromEmptyToOversaturated() throws Exception {
        SumoInstalled.assume();
        Path json = folder.resolve("signal.json");
        Path page = folder.resolve("signal.html");
        String output = run(0, Map.of(), "--green-share=0.35", "--runs=4", "--json=" + json, "--report=" + page);
        assertThat(output).contains("Green share 0.35 of 90 s");
        assertThat(page).content().contains("calibrated formula");

        JsonNode results = new ObjectMapper().readTree(json.toFile());
        assertThat(results.at("/discharge/saturation_flow").asDouble()).isBetween(1750.0, 2000.0);
        assertThat(results.at("/discharge/lost_seconds").asDouble()).isBetween(3.0, 5.5);
        assertThat(results.at("/curves/0/effective_green").asDouble()).isCloseTo(0.35 * 90, within(0.5));
        JsonNode points = results.at("/curves/0/points");
        assertThat(points.findValuesAsText("saturation")).startsWith("0.05").endsWith("1.4");
        for (JsonNode point : points) {
            double saturation = point.get("saturation").asDouble();
            double formula = point.get("calibrated_delay").asDouble();
            // Near capacity, a few runs differ most from each other.
            double tolerance = saturation > 0.7 && saturation < 1.4 ? 0.4 : 0.2;
            assertThat(point.get("sumo_delay").asDouble())
                    .as("SUMO's delay at %s", point)
                    .isCloseTo(formula, within(tolerance * formula));
        }
        JsonNode jam = points.get(points.size() - 1);
        // Four runs of a quarter of an hour make one hour.
        double arrivals = jam.get("volume").asDouble();
        assertThat(jam.get("vehicles").asDouble()).isCloseTo(arrivals, within(0.05 * arrivals));
    }

    @Test
    void aCarLosesNothingAtGreenAndTheRestOfTheRedOtherwise() throws Exception {
        SumoInstalled.assume();
        Approach empty = new Approach(2, 90, 40, List.of());
        int endOfGreen = (int) empty.departureForEndOfGreen();
        List<Integer> departures = List.of(endOfGreen - 20, endOfGreen + 10);
        try (Simulation simulation = new Simulation(List.of(empty.with(departures)), 1)) {
            double[] exits = simulation.exitTimes().get(0);
            double[] free = simulation.drivingTimesWithoutSignals().get(0);
            assertThat(exits[0] - departures.get(0) - free[0]).isCloseTo(0, within(1.0));
            assertThat(exits[1] - departures.get(1) - free[1]).isBetween(40.0, 46.0);
        }
    }

    @Test
    void aTimingWithNoTimeForRedIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DelayCurve.measure(
                        new SignalTiming(20, 0.8), 1, new Discharge(1800, 4), 2, new SplittableRandom(1)))
                .withMessageContaining("no time for red");
    }

    @Test
    void aMissingSumoIsNamedWithoutAStackTrace() throws Exception {
        assertThat(run(1, Map.of("PATH", folder.toString())))
                .containsPattern("(?m)^Error: SUMO's netconvert is not on the PATH.*apt-get install sumo")
                .doesNotContain("\tat ");
    }

    private String run(int exitCode, Map<String, String> environment, String... options) throws Exception {
        List<String> arguments = new ArrayList<>(List.of(IgaApplication.class.getName(), "simulate-signal"));
        arguments.addAll(List.of(options));
        Path log = folder.resolve("output.log");
        ProcessBuilder builder =
                Fixtures.java(arguments).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        Process process = builder.start();
        try {
            assertThat(process.waitFor(4, TimeUnit.MINUTES)).isTrue();
            String output = Files.readString(log);
            assertThat(process.exitValue()).as(output).isEqualTo(exitCode);
            return output;
        } finally {
            process.destroyForcibly();
        }
    }
}
