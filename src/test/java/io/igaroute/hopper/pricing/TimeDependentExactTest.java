package io.igaroute.hopper.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.ResponsePath;
import com.graphhopper.json.Statement;
import com.graphhopper.util.CustomModel;
import com.graphhopper.util.PMap;
import com.graphhopper.util.PointList;
import com.graphhopper.util.exceptions.ConnectionNotFoundException;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import io.igaroute.bench.MixedTrips;
import io.igaroute.matrix.Matrix;
import io.igaroute.matrix.MatrixRequest;
import io.igaroute.matrix.MatrixRequest.Stop;
import io.igaroute.traffic.Reading;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds {@code exact} against {@link PlainDijkstra}. The system properties {@code map}, {@code zone}, {@code traffic} (a
 * CSV or a learned file), {@code trips}, {@code seed} and {@code profiles} run it on another map or with other trips.
 */
class TimeDependentExactTest {
    private static final int TRIPS = Integer.getInteger("trips", 270);
    private static final boolean OWN_MAP = System.getProperty("map") != null;

    /** After a write all recent windows are computed again, which takes many seconds on a large map. */
    private static final int TRIPS_PER_WRITE = OWN_MAP ? Math.max(250, TRIPS / 40) : 30;

    private static final List<String> PROFILES =
            List.of(System.getProperty("profiles", OWN_MAP ? "car_iga" : "car_iga,crawler,no_turn_costs")
                    .split(","));

    @TempDir
    static Path folder;

    private static ChangingCity city;

    private final Random random = new Random(Integer.getInteger("seed", 1));
    private final List<String> wrong = new ArrayList<>();
    private int compared;
    private int onWindows;
    private int longTrips;

    @BeforeAll
    static void load() {
        city = new ChangingCity(
                System.getProperty("map", Fixtures.MONACO),
                System.getProperty("zone", "Europe/Monaco"),
                System.getProperty("traffic", OWN_MAP ? "" : Fixtures.WEEK.toString()),
                PROFILES,
                folder);
    }

    @AfterAll
    static void close() {
        city.close();
    }

    /** Each trip is routed twice: on the bounds that a write has left, and once those that it asked for are ready. */
    @Test
    void exactEqualsDijkstraWhileTheTrafficAndTheClockMove() throws InterruptedException {
        for (int round = 0; round * TRIPS_PER_WRITE < TRIPS; round++) {
            if (round % 6 == 0) city.hopper.getTraffic().clear();
            city.advance(random.nextInt(round % 6 == 0 ? 40_000 : 600));
            Instant around = city.clock.instant().plusSeconds(random.nextInt(-900, random.nextBoolean() ? 900 : 7_200));
            List<GHRequest> trips = trips(PROFILES.get(round % PROFILES.size()), around, TRIPS_PER_WRITE);
            city.hopper.getTraffic().merge(readingsOnRoutes(trips, around));
            city.advance(random.nextInt(200));
            List<GHResponse> early = trips.stream().map(city.hopper::route).toList();
            for (int i = 0; i < 2; i++) {
                city.awaitBounds();
                trips.forEach(city.hopper::route);
            }
            city.awaitBounds();
            PlainDijkstra dijkstra = new PlainDijkstra(city.hopper);
            for (int i = 0; i < trips.size(); i++) compare(dijkstra, trips.get(i), early.get(i));
        }
        System.out.printf(
                "%d trips compared, %d on the metric of a window, %d over half an hour, %d wrong answers%n",
                compared, onWindows, longTrips, wrong.size());
        assertThat(wrong).isEmpty();
        assertThat(compared).isGreaterThan(TRIPS * 6 / 10);
        assertThat(onWindows).isGreaterThan(compared * 3 / 4);
        if (PROFILES.contains("crawler")) assertThat(longTrips).isPositive();
    }

    /** One row of a matrix is a plain Dijkstra search, which checks twenty trips at once. So this test can run on many. */
    @Test
    void exactEqualsTheRowsOfOneOrigin() throws InterruptedException {
        city.hopper.getTraffic().clear();
        for (int round = 0; round * TRIPS_PER_WRITE < TRIPS; round++) {
            city.advance(random.nextInt(round % 6 == 0 ? 40_000 : 600));
            Instant around = city.clock.instant().plusSeconds(random.nextInt(-900, 3_600));
            List<List<GHRequest>> rows = Stream.generate(() -> row(around.plusSeconds(random.nextInt(600))))
                    .limit(TRIPS_PER_WRITE / 20)
                    .toList();
            List<GHRequest> trips = rows.stream().flatMap(List::stream).toList();
            List<GHRequest> firsts =
                    rows.stream().flatMap(row -> row.stream().limit(4)).toList();
            city.hopper.getTraffic().merge(readingsOnRoutes(firsts, around));
            for (int i = 0; i < 2; i++) {
                firsts.forEach(city.hopper::route);
                city.awaitBounds();
            }
            rows.forEach(this::compareRow);
            compared += trips.size();
        }
        System.out.printf(
                "%d trips compared with rows, %d on the metric of a window, %d over half an hour, %d wrong answers%n",
                compared, onWindows, longTrips, wrong.size());
        assertThat(wrong).isEmpty();
        assertThat(onWindows).isGreaterThan(compared / 2);
    }

    private List<GHRequest> row(Instant departure) {
        GHPoint origin = Fixtures.randomPoint(city.hopper, random);
        return Stream.generate(() -> Fixtures.request(origin, Fixtures.randomPoint(city.hopper, random))
                        .setAlgorithm("exact")
                        .putHint("instructions", false)
                        .putHint("departure_time", departure))
                .limit(20)
                .toList();
    }

    private void compareRow(List<GHRequest> row) {
        Matrix matrix = city.hopper.matrix(new MatrixRequest("car_iga")
                .setDepartureTime(row.get(0).getHints().getObject("departure_time", Instant.EPOCH))
                .setOrigins(List.of(new Stop(row.get(0).getPoints().get(0))))
                .setDestinations(row.stream()
                        .map(trip -> new Stop(trip.getPoints().get(1)))
                        .toList()));
        for (int to = 0; to < row.size(); to++) {
            GHResponse response = city.hopper.route(row.get(to));
            check(row.get(to), response, matrix.weight(0, to));
            if (response.hasErrors()) continue;
            if (matrix.seconds(0, to) > 1_800) longTrips++;
            if (runsOnWindow(
                    RequestTraffic.of(city.hopper, "car_iga", row.get(to).getHints()), response.getBest())) {
                onWindows++;
            }
        }
    }

    /** Each distinct ttl splits the departures, and each part has windows of its own. */
    @Test
    void theHeuristicsStayFewHoweverTheDeparturesScatter() throws InterruptedException {
        city.hopper.getTraffic().clear();
        List<GHRequest> trips = trips(PROFILES.get(0), city.clock.instant(), 150);
        List<GHPoint> points = pointsOnRoutes(trips);
        city.hopper
                .getTraffic()
                .merge(IntStream.range(0, points.size())
                        .mapToObj(i -> Reading.at(points.get(i).lat, points.get(i).lon)
                                .speed(3)
                                .ttl(Duration.ofMinutes(20 + 20L * i)))
                        .toList());
        for (int i = 0; i < trips.size(); i++) {
            city.hopper.route(
                    trips.get(i).putHint("departure_time", city.clock.instant().plusSeconds(1_200L * i)));
            if (i % 5 == 4) city.awaitBounds();
        }
        Bounds<?> metrics = RequestTraffic.of(city.hopper, PROFILES.get(0), new PMap())
                .state()
                .metrics()
                .orElseThrow();
        assertThat(metrics.entries).hasSizeGreaterThan(100);
        assertThat(metrics.entries.values().stream()
                        .map(entry -> entry.bound.heuristic)
                        .distinct())
                .hasSizeBetween(10, 66);
    }

    /** The writes race with the requests and the background work, and must leave no bound or table that is too high. */
    @Test
    void exactEqualsDijkstraAfterWritesThatRaceWithRequests() throws InterruptedException {
        city.hopper.getTraffic().clear();
        for (int round = 0; round < 2; round++) {
            List<GHRequest> trips = trips(PROFILES.get(0), city.clock.instant(), 20);
            List<Reading> places = pointsOnRoutes(trips).stream()
                    .map(point -> Reading.at(point.lat, point.lon))
                    .toList();
            CompletableFuture<Void> writes = CompletableFuture.runAsync(() -> {
                for (int speed : new int[] {2, 80, 3, 1, 70, 2, 90}) {
                    city.hopper
                            .getTraffic()
                            .merge(places.stream()
                                    .map(place -> place.speed(speed))
                                    .toList());
                }
            });
            while (!writes.isDone()) trips.forEach(city.hopper::route);
            writes.join();
            List<GHResponse> early = trips.stream().map(city.hopper::route).toList();
            city.awaitBounds();
            PlainDijkstra dijkstra = new PlainDijkstra(city.hopper);
            for (int i = 0; i < trips.size(); i++) compare(dijkstra, trips.get(i), early.get(i));
        }
        assertThat(wrong).isEmpty();
        assertThat(compared).isGreaterThan(20);
    }

    private List<GHRequest> trips(String profile, Instant around, int count) {
        return Stream.generate(() -> trip(profile)
                        .setAlgorithm("exact")
                        .putHint("instructions", false)
                        .putHint("departure_time", around.plusSeconds(random.nextInt(600))))
                .filter(trip -> trip.getPoints().stream()
                        .allMatch(
                                point -> city.hopper.getBaseGraph().getBounds().contains(point.lat, point.lon)))
                .limit(count)
                .toList();
    }

    private GHRequest trip(String profile) {
        int kind = random.nextInt(10);
        GHRequest trip = kind < 5
                ? MixedTrips.next(city.hopper, random)
                : Fixtures.request(Stream.generate(() -> Fixtures.randomPoint(city.hopper, random))
                        .limit(kind == 5 ? 3 : 2)
                        .toArray(GHPoint[]::new));
        if (profile.equals("no_turn_costs")) trip.setCurbsides(List.of());
        if (random.nextInt(12) == 0) trip.setCustomModel(customModel());
        return trip.setProfile(profile);
    }

    private CustomModel customModel() {
        return switch (random.nextInt(4)) {
            case 0 -> new CustomModel().addToSpeed(Statement.If("true", Statement.Op.LIMIT, "5"));
            case 1 ->
                new CustomModel().addToPriority(Statement.If("road_class == PRIMARY", Statement.Op.MULTIPLY, "0.5"));
            case 2 ->
                new CustomModel().addToPriority(Statement.If("road_class == SECONDARY", Statement.Op.MULTIPLY, "2"));
            default -> new CustomModel().setDistanceInfluence(90.0);
        };
    }

    private List<GHPoint> pointsOnRoutes(List<GHRequest> trips) {
        return trips.stream()
                .map(city.hopper::route)
                .filter(response -> !response.hasErrors())
                .map(response -> response.getBest().getPoints())
                .filter(points -> points.size() > 8)
                .map(points -> {
                    int i = random.nextInt(2, points.size() - 3);
                    return new GHPoint(
                            (points.getLat(i) + points.getLat(i + 1)) / 2,
                            (points.getLon(i) + points.getLon(i + 1)) / 2);
                })
                .toList();
    }

    private List<Reading> readingsOnRoutes(List<GHRequest> trips, Instant around) {
        return pointsOnRoutes(trips).stream()
                .limit(OWN_MAP ? 100 : 10)
                .map(point -> ChangingCity.reading(point, around, random))
                .toList();
    }

    /** Passes over a trip whose points a closure has moved, or whose curbsides it has dropped. */
    private void compare(PlainDijkstra dijkstra, GHRequest trip, GHResponse early) {
        GHResponse ready = city.hopper.route(trip);
        if (ready.hasErrors() && !(ready.getErrors().get(0) instanceof ConnectionNotFoundException)) {
            assertThat(ready.getErrors().get(0)).hasMessageContaining("Cannot find point");
            return;
        }
        PlainDijkstra.Answer best = dijkstra.route(trip);
        if (!ready.hasErrors() && !hasWaypoints(ready.getBest(), best.waypoints())) return;
        if (Double.isInfinite(best.weight()) && !trip.getCurbsides().isEmpty()) return;
        for (GHResponse response : List.of(early, ready)) check(trip, response, best.weight());
        compared++;
        if (best.seconds() > 1_800) longTrips++;
        if (!ready.hasErrors() && runsOnWindow(dijkstra.traffic(trip), ready.getBest())) onWindows++;
    }

    private void check(GHRequest trip, GHResponse response, double optimum) {
        double weight = response.hasErrors()
                ? Double.POSITIVE_INFINITY
                : response.getBest().getRouteWeight();
        if (weight == optimum || Math.abs(weight - optimum) < 0.01 + 1e-5 * Math.min(weight, optimum)) return;
        wrong.add("%s weighs %s, not %s, at %s: %s %s %s %s%n"
                .formatted(
                        trip.getProfile(),
                        weight,
                        optimum,
                        city.clock.instant(),
                        trip,
                        trip.getHints(),
                        trip.getCurbsides(),
                        trip.getCustomModel()));
    }

    private static boolean hasWaypoints(ResponsePath path, List<GHPoint> expected) {
        PointList points = path.getWaypoints();
        return IntStream.range(0, expected.size())
                .allMatch(i -> Math.abs(points.getLat(i) - expected.get(i).lat) < 1e-6
                        && Math.abs(points.getLon(i) - expected.get(i).lon) < 1e-6);
    }

    /** Whether a metric is ready that is bounded in time, and lasts as long as the route. */
    private static boolean runsOnWindow(RequestTraffic traffic, ResponsePath path) {
        return !traffic.hasOwnWeights()
                && traffic.state()
                        .metrics()
                        .flatMap(metrics -> metrics.peek(traffic, 0, path.getTime() / 1000.0))
                        .filter(bound -> Double.isFinite(bound.validSeconds()))
                        .isPresent();
    }
}
