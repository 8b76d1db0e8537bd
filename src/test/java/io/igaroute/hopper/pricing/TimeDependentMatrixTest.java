package io.igaroute.hopper.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import com.graphhopper.GHResponse;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import io.igaroute.matrix.Matrix;
import io.igaroute.matrix.MatrixRequest;
import io.igaroute.matrix.MatrixRequest.Stop;
import io.igaroute.traffic.Reading;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Matrices on traffic that changes on the way. The system property {@code seeds} runs more of them. */
class TimeDependentMatrixTest {
    private static final int STOPS = 24;

    /** One cell in so many is held against its route. */
    private static final int CELL_STEP = Integer.getInteger("seeds") == null ? 7 : 1;

    @TempDir
    static Path folder;

    private static ChangingCity city;

    @BeforeAll
    static void load() {
        city = new ChangingCity(Fixtures.MONACO, "Europe/Monaco", "", ChangingCity.PROFILES, folder);
    }

    @AfterAll
    static void close() {
        city.close();
    }

    /** With a week, most rows run on the compact graph. Without one, so few links vary that the hierarchy is swept. */
    static Stream<Arguments> cases() {
        List<String> profiles = ChangingCity.PROFILES;
        return IntStream.range(0, Integer.getInteger("seeds", 2 * profiles.size()))
                .mapToObj(seed -> Arguments.of(profiles.get(seed / 2 % profiles.size()), seed % 2 == 0, seed));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void exactCellsAreTheirRoutesAndApproximateOnesAreClose(String profile, boolean weekly, int seed)
            throws IOException {
        Random random = new Random(31L * seed + 7);
        Instant departure = city.clock.instant().plusSeconds(random.nextInt(random.nextBoolean() ? 600 : 5_000));
        List<Stop> stops = stops(random, !profile.equals("no_turn_costs"));
        city.hopper.getTraffic().clear();
        if (weekly) city.hopper.getTraffic().merge(new ByteArrayInputStream(Files.readAllBytes(Fixtures.WEEK)));
        List<Reading> readings = new ArrayList<>();
        for (int i = 0; i < (weekly ? 40 : 6); i++) {
            GHPoint point = i < 3 ? stops.get(i).point() : Fixtures.randomPoint(city.hopper, random);
            readings.add(ChangingCity.reading(point, departure.minusSeconds(300), random));
        }
        city.hopper.getTraffic().merge(readings);
        MatrixRequest request = new MatrixRequest(profile)
                .setOrigins(stops)
                .setDestinations(stops)
                .setSoftCurbsides(random.nextBoolean())
                .setDepartureTime(departure.toString());
        Matrix exact = city.hopper.matrix(request);
        assertThat(cellsUnlikeTheirRoutes(request, exact, departure)).isEmpty();
        assertClose(city.hopper.matrix(request.setApproximate(true)), exact);
    }

    private static List<Stop> stops(Random random, boolean curbsides) {
        List<Stop> stops = new ArrayList<>();
        while (stops.size() < STOPS - 1) {
            GHPoint point = Fixtures.randomPoint(city.hopper, random);
            stops.add(new Stop(
                    point, "", curbsides ? List.of("left", "right", "", "", "").get(random.nextInt(5)) : ""));
        }
        stops.add(random.nextInt(STOPS), new Stop(new GHPoint(10, 10)));
        return stops;
    }

    private static List<String> cellsUnlikeTheirRoutes(MatrixRequest request, Matrix matrix, Instant departure) {
        List<String> wrong = new ArrayList<>();
        for (int cell = 0; cell < STOPS * STOPS; cell += CELL_STEP) {
            Stop from = request.getOrigins().get(cell / STOPS);
            Stop to = request.getDestinations().get(cell % STOPS);
            if (from.equals(to)) continue;
            GHResponse route = city.hopper.route(Fixtures.request(from.point(), to.point())
                    .setProfile(request.getProfile())
                    .setAlgorithm("exact")
                    .setCurbsides(
                            (from.curbside() + to.curbside()).isEmpty()
                                    ? List.of()
                                    : List.of(from.curbside(), to.curbside()))
                    .putHint("curbside_strictness", request.hasSoftCurbsides() ? "soft" : "strict")
                    .putHint("instructions", false)
                    .putHint("departure_time", departure));
            double expected = route.hasErrors()
                    ? Double.POSITIVE_INFINITY
                    : route.getBest().getRouteWeight();
            double weight = matrix.weight(cell / STOPS, cell % STOPS);
            if (weight != expected && !(Math.abs(weight - expected) < 0.05)) {
                wrong.add("%d: %s to %s weighs %s, not %s %s%n"
                        .formatted(cell, from, to, weight, expected, route.getErrors()));
            }
        }
        return wrong;
    }

    private static void assertClose(Matrix approximate, Matrix exact) {
        List<Double> errors = new ArrayList<>();
        for (int cell = 0; cell < STOPS * STOPS; cell++) {
            int from = cell / STOPS;
            int to = cell % STOPS;
            assertThat(approximate.hasRoute(from, to)).as("%d to %d", from, to).isEqualTo(exact.hasRoute(from, to));
            if (exact.hasRoute(from, to) && exact.seconds(from, to) > 120) {
                errors.add(Math.abs(approximate.weight(from, to) / exact.weight(from, to) - 1));
            }
        }
        assertThat(errors).isNotEmpty().allMatch(error -> error < 0.1);
        assertThat(errors.stream().filter(error -> error > 0.02).count()).isLessThanOrEqualTo(errors.size() / 20);
    }
}
