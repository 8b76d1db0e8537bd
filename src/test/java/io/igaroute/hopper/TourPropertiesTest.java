package io.igaroute.hopper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.ResponsePath;
import com.graphhopper.util.Instruction;
import com.graphhopper.util.details.PathDetail;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Random tours on each kind of traffic, against their legs as requests of their own. */
class TourPropertiesTest {
    /** The other stops of a tour split links, and the time of each part is rounded. */
    private static final long ROUNDING_MILLIS = 20;

    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private BusyMonaco city;

    @AfterEach
    void close() {
        city.hopper.close();
    }

    private GHRequest tour(String algorithm) {
        int points = random.nextInt(2, 6);
        GHPoint[] places =
                IntStream.range(0, points).mapToObj(i -> city.openPlace(random)).toArray(GHPoint[]::new);
        int[] seconds = IntStream.range(0, points)
                .map(i -> random.nextInt(4) == 0 ? 0 : random.nextInt(2_400))
                .toArray();
        return Fixtures.request(places).setAlgorithm(algorithm).putHint("stop_durations", seconds);
    }

    /** The stops lie close together, so that a tour passes many of them more than once. */
    @Test
    void aDriverAtAnyStopOfATourHasNotLeftIt() {
        city = new BusyMonaco(BusyMonaco.Kind.STATIC, folder);
        for (int tour = 0; tour < 25; tour++) {
            GHPoint centre = city.openPlace(random);
            List<GHPoint> stops = Stream.generate(() -> city.openPlace(random))
                    .filter(stop -> Math.hypot(stop.lat - centre.lat, stop.lon - centre.lon) < 0.003)
                    .limit(7)
                    .toList();
            GHResponse plan = city.hopper.route(
                    Fixtures.request(stops.toArray(GHPoint[]::new)).putHint("stop_durations", 0));
            if (plan.hasErrors()) continue;
            String token =
                    plan.getHints().getObject("iga.route_tokens", List.of("")).get(0);
            for (int stop = 0; stop < stops.size() - 1; stop++) {
                GHResponse rest = city.hopper.route(
                        Fixtures.request(stops.subList(stop, stops.size()).toArray(GHPoint[]::new))
                                .putHint("iga.current_route", token));
                assertThat(rest.getHints().getString("iga.reguidance", ""))
                        .as("from stop %d of %s", stop, stops)
                        .isIn("kept", "faster");
            }
        }
    }

    @ParameterizedTest
    @EnumSource(BusyMonaco.Kind.class)
    void aTourEqualsItsLegsOneByOne(BusyMonaco.Kind kind) {
        city = new BusyMonaco(kind, folder);
        int changedByStops = 0;
        int routed = 0;
        for (int i = 0; i < 60; i++) {
            String algorithm = List.of("exact", "dijkstra", "astarbi").get(i % 3);
            Instant departure = BusyMonaco.NOW.plusSeconds(random.nextInt(1_800));
            GHRequest request = tour(algorithm).putHint("departure_time", departure);
            GHResponse tour = city.hopper.route(request.setPathDetails(List.of("time", "leg_distance")));
            if (tour.hasErrors()) continue;
            routed++;
            assertEqualsItsLegs(request, tour, departure);
            request.getHints().remove("stop_durations");
            GHResponse nonStop = city.hopper.route(request);
            if (nonStop.hasErrors()
                    || nonStop.getBest().getTime() != tour.getBest().getTime()) changedByStops++;
        }
        assertThat(routed).isGreaterThan(45);
        if (kind == BusyMonaco.Kind.STATIC) {
            assertThat(changedByStops).isZero();
        } else {
            assertThat(changedByStops).isGreaterThan(5);
        }
    }

    private void assertEqualsItsLegs(GHRequest request, GHResponse tour, Instant departure) {
        List<List<Instant>> times = StopTimes.of(tour);
        int[] seconds = request.getHints().getObject("stop_durations", new int[0]);
        ResponsePath path = tour.getBest();
        assertThat(times.get(0).get(0)).isEqualTo(departure);
        assertThat(times)
                .map(stop -> Duration.between(stop.get(0), stop.get(1)))
                .containsExactlyElementsOf(
                        IntStream.of(seconds).mapToObj(Duration::ofSeconds).toList());
        long driving = 0;
        double meters = 0;
        for (int leg = 0; leg < times.size() - 1; leg++) {
            Instant leaving = times.get(leg).get(1);
            ResponsePath alone = city.hopper
                    .route(new GHRequest(request.getPoints().subList(leg, leg + 2))
                            .setProfile("car_iga")
                            .setAlgorithm(request.getAlgorithm())
                            .putHint("departure_time", leaving))
                    .getBest();
            long millis = Duration.between(leaving, times.get(leg + 1).get(0)).toMillis();
            assertThat(millis).as("leg %d of %s", leg, request).isCloseTo(alone.getTime(), within(ROUNDING_MILLIS));
            driving += millis;
            meters += alone.getDistance();
        }
        assertThat(path.getDistance()).isCloseTo(meters, within(0.5));
        assertThat(StopTimes.hint(tour, "traffic.arrival_time"))
                .isEqualTo(times.get(times.size() - 1).get(0));
        assertThat(List.of(
                        path.getInstructions().stream()
                                .mapToLong(Instruction::getTime)
                                .sum(),
                        path.getPathDetails().get("time").stream()
                                .map(PathDetail::getValue)
                                .mapToLong(Long.class::cast)
                                .sum(),
                        driving))
                .containsOnly(path.getTime());
    }

    @ParameterizedTest
    @EnumSource(BusyMonaco.Kind.class)
    void theLegsOfTheIgaAreNearThoseOfExact(BusyMonaco.Kind kind) {
        city = new BusyMonaco(kind, folder);
        double weight = 0;
        double optimum = 0;
        for (int i = 0; i < 15; i++) {
            GHRequest request = tour("iga");
            GHResponse tour = city.hopper.route(request);
            if (tour.hasErrors()) continue;
            weight += tour.getBest().getRouteWeight();
            for (int leg = 0; leg < request.getPoints().size() - 1; leg++) {
                GHRequest alone = new GHRequest(request.getPoints().subList(leg, leg + 2))
                        .setProfile("car_iga")
                        .setAlgorithm("exact")
                        .putHint("departure_time", StopTimes.of(tour).get(leg).get(1));
                optimum += city.hopper.route(alone).getBest().getRouteWeight();
            }
        }
        // The IGA may beat exact where a closure ends on the way.
        assertThat(weight / optimum).isBetween(kind == BusyMonaco.Kind.CLOSURES ? 0.98 : 0.9999, 1.02);
    }

    @ParameterizedTest
    @CsvSource({"STATIC, astarbi", "WEEK, exact", "WEEK, iga", "LEARNED, exact", "FADING, exact", "EXPIRING, exact"})
    void anArrivalIncludesTheStopsOnTheWay(BusyMonaco.Kind kind, String algorithm) {
        city = new BusyMonaco(kind, folder);
        int onTheDot = 0;
        for (int i = 0; i < 20; i++) {
            Instant arrival = BusyMonaco.NOW.plusSeconds(random.nextInt(5_400, 9_000));
            GHRequest request = tour(algorithm).putHint("arrival_time", arrival);
            GHResponse found = city.hopper.route(request);
            if (found.hasErrors()) continue;
            Instant arrived = StopTimes.hint(found, "traffic.arrival_time");
            assertThat(arrived).isBeforeOrEqualTo(arrival);
            if (!arrived.isBefore(arrival.minusSeconds(30))) onTheDot++;
            request.getHints().remove("arrival_time");
            request.putHint("departure_time", StopTimes.hint(found, "traffic.departure_time"));
            if (!algorithm.equals("iga")) {
                assertThat(StopTimes.of(city.hopper.route(request))).isEqualTo(StopTimes.of(found));
            }
        }
        assertThat(onTheDot).isGreaterThan(15);
    }
}
