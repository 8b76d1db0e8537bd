package io.igaroute.hopper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.json.Statement;
import com.graphhopper.util.CustomModel;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.TestClock;
import io.igaroute.bench.MixedTrips;
import io.igaroute.matrix.Matrix;
import io.igaroute.matrix.MatrixRequest;
import io.igaroute.matrix.MatrixRequest.Stop;
import io.igaroute.traffic.Reading;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HierarchyTest {
    @TempDir
    static Path folder;

    private static IgaHopper hopper;

    @BeforeAll
    static void load() {
        hopper = Fixtures.loaded(Fixtures.unloaded(System.getProperty("map", Fixtures.MONACO), folder.resolve("graph"))
                .set("traffic.time_zone", "Europe/Monaco")
                .setClock(new TestClock("2027-03-02T07:00Z")));
    }

    @AfterAll
    static void close() {
        hopper.close();
    }

    @AfterEach
    void clear() {
        hopper.getTraffic().clear();
    }

    private static void update(Random random) {
        hopper.getTraffic()
                .merge(Stream.generate(() -> Fixtures.randomPoint(hopper, random))
                        .limit(12)
                        .map(point -> Reading.at(point.lat, point.lon))
                        .map(place -> random.nextInt(12) == 0
                                ? place.closed(true)
                                : place.closed(false).speed(random.nextInt(3, 60)))
                        .toList());
    }

    /** The system properties {@code map} and {@code trips} run this on another map, or with more trips. */
    @Test
    void exactEqualsDijkstraWhileUpdatesStreamIn() throws InterruptedException {
        Random random = new Random(1);
        int routed = 0;
        for (int trip = 0; trip < Integer.getInteger("trips", 1_500); trip++) {
            if (trip % 500 == 0) clear();
            if (trip % 100 == 0) update(random);
            if (trip % 200 == 0) {
                Fixtures.await(() -> hopper.getTraffic().status().guideFresh());
            }
            GHRequest request = MixedTrips.next(hopper, random);
            if (trip % 10 == 0) {
                request.setCustomModel(new CustomModel().addToSpeed(Statement.If("true", Statement.Op.LIMIT, "40")));
            }
            // A closure that ended long ago changes no weight, but makes the search time-dependent.
            if (trip % 500 == 300) {
                hopper.getTraffic()
                        .merge(List.of(Reading.at(
                                        request.getPoints().get(0).lat,
                                        request.getPoints().get(0).lon)
                                .closed(true)
                                .validUntil(Instant.EPOCH)));
            }
            GHResponse exact = hopper.route(request.setAlgorithm("exact"));
            GHResponse dijkstra =
                    hopper.route(request.setAlgorithm(request.getCurbsides().isEmpty() ? "dijkstra" : "dijkstrabi"));
            assertThat(exact.hasErrors()).as("%s", request).isEqualTo(dijkstra.hasErrors());
            if (exact.hasErrors()) continue;
            assertThat(exact.getBest().getRouteWeight())
                    .as("%s", request)
                    .isCloseTo(dijkstra.getBest().getRouteWeight(), within(0.01));
            routed++;
        }
        assertThat(routed).isGreaterThan(500);
    }

    @ParameterizedTest
    @CsvSource({"20, false, strict", "21, false, soft", "5, false, strict", "15, true, strict"})
    void eachCellOfAMatrixIsItsRoute(int origins, boolean weekly, String strictness) throws IOException {
        Random random = new Random(origins);
        if (weekly) hopper.getTraffic().merge(new ByteArrayInputStream(Files.readAllBytes(Fixtures.WEEK)));
        for (int i = 0; i < 4; i++) update(random);
        List<Stop> stops = new ArrayList<>();
        while (stops.size() < 40) {
            GHPoint point = Fixtures.randomPoint(hopper, random);
            stops.add(new Stop(point, "", random.nextInt(4) == 0 ? "right" : ""));
            if (random.nextInt(3) == 0) stops.add(new Stop(new GHPoint(point.lat + 1e-4, point.lon)));
        }
        Matrix matrix = hopper.matrix(new MatrixRequest("car_iga")
                .setOrigins(stops.subList(0, origins))
                .setDestinations(stops)
                .setSoftCurbsides(strictness.equals("soft")));
        for (int cell = 0; cell < origins * stops.size(); cell++) {
            int from = cell / stops.size();
            int to = cell % stops.size();
            if (from == to) {
                assertThat(matrix.weight(from, to))
                        .isEqualTo(
                                matrix.invalidOrigins().contains(from)
                                                || matrix.invalidDestinations().contains(to)
                                        ? Double.POSITIVE_INFINITY
                                        : 0);
                continue;
            }
            GHResponse route = hopper.route(
                    Fixtures.request(stops.get(from).point(), stops.get(to).point())
                            .putHint("curbside_strictness", strictness)
                            .setAlgorithm("exact")
                            .setCurbsides(List.of(
                                    stops.get(from).curbside(), stops.get(to).curbside())));
            assertThat(matrix.hasRoute(from, to))
                    .as("%d to %d: %s", from, to, route.getErrors())
                    .isEqualTo(!route.hasErrors());
            if (route.hasErrors()) continue;
            assertThat(matrix.weight(from, to))
                    .as("%d to %d", from, to)
                    .isCloseTo(route.getBest().getRouteWeight(), within(0.05));
            assertThat(matrix.seconds(from, to)).isCloseTo(route.getBest().getTime() / 1000.0, within(0.1));
            assertThat(matrix.meters(from, to)).isCloseTo(route.getBest().getDistance(), within(0.5));
        }
    }

    @Test
    void aCancelledMatrixStopsAndFreesItsSlot() {
        Random random = new Random(1);
        MatrixRequest request = new MatrixRequest("car_iga")
                .setPoints(Stream.generate(() -> Fixtures.randomPoint(hopper, random))
                        .limit(60)
                        .toList());
        AtomicInteger asked = new AtomicInteger();
        hopper.matrix(request.setCancellation(() -> asked.incrementAndGet() < 0));
        int lastRows = asked.getAndSet(0) - 30;
        assertThatThrownBy(() -> hopper.matrix(request.setCancellation(() -> asked.incrementAndGet() > lastRows)))
                .isInstanceOf(CancellationException.class);
        assertThat(asked)
                .hasValueLessThanOrEqualTo(lastRows + Runtime.getRuntime().availableProcessors());
        assertThat(hopper.matrix(request.setCancellation(() -> false)).weight(0, 0))
                .isZero();
    }

    @Test
    void anOrderThatIsMissingOrDamagedIsMadeAgain() throws IOException {
        Path graph = folder.resolve("again");
        Fixtures.unloaded(Fixtures.MONACO, graph).importAndClose();
        Path file = graph.resolve("iga_order_car_iga");
        byte[] order = Files.readAllBytes(file);
        for (int length : new int[] {-1, 0, order.length - 4}) {
            Files.delete(file);
            if (length >= 0) Files.write(file, Arrays.copyOf(order, length));
            Fixtures.loaded(Fixtures.unloaded(Fixtures.MONACO, graph)).close();
            assertThat(file).hasBinaryContent(order);
        }
        // An intact file of format 1 whose list of ids is empty: the header, and its checksum.
        CRC32C checksum = new CRC32C();
        checksum.update(order, 0, 12);
        Files.write(
                file,
                ByteBuffer.allocate(16)
                        .put(order, 0, 12)
                        .putInt((int) checksum.getValue())
                        .array());
        Fixtures.loaded(Fixtures.unloaded(Fixtures.MONACO, graph)).close();
        assertThat(file).hasBinaryContent(order);
    }

    /**
     * GraphHopper copies the middle way of such a restriction, and a trip that starts or ends on it may use any copy.
     */
    @Test
    void aTripMayStartAndEndOnTheWayOfARestriction() throws IOException {
        String road = "highway=primary;oneway=yes";
        IgaHopper drawn = Fixtures.loaded(new Sketch()
                .way(road, "0,0 500,0")
                .way("highway=primary", "500,0 500,200")
                .way(road, "500,200 0,200")
                .way(road, "500,0 1000,0 1000,200 500,200")
                .way(road, "0,200 0,0")
                .way("highway=primary", "500,200 500,600")
                .forbidViaWay(1, 2, 3)
                .hopper(folder.resolve("drawn")));
        List<GHPoint> points = Stream.of(
                        "100,0 300,0 500,50 500,150 300,200 100,200 0,100 1000,100 500,400 800,0".split(" "))
                .map(Sketch::at)
                .toList();
        Matrix matrix = drawn.matrix(new MatrixRequest("car_iga").setPoints(points));
        for (int cell = 0; cell < 100; cell++) {
            GHRequest trip = Fixtures.request(points.get(cell / 10), points.get(cell % 10));
            double weight = drawn.route(trip.setAlgorithm("dijkstra")).getBest().getRouteWeight();
            assertThat(drawn.route(trip.setAlgorithm("exact")).getBest().getRouteWeight())
                    .as("%s", trip)
                    .isCloseTo(weight, within(1e-4));
            assertThat(matrix.weight(cell / 10, cell % 10)).as("%s", trip).isCloseTo(weight, within(0.01));
        }
        drawn.close();
    }
}
