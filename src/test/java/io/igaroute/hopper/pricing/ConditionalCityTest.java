package io.igaroute.hopper.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.ResponsePath;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.TestClock;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.matrix.Matrix;
import io.igaroute.matrix.MatrixRequest;
import io.igaroute.network.conditional.OsmBans;
import io.igaroute.traffic.Reading;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seeded grid cities whose conditional tags of every kind begin and end while the trips are under way. */
class ConditionalCityTest {
    private static final ZonedDateTime MORNING = ZonedDateTime.parse("2027-03-02T07:50+01:00[Europe/Berlin]");
    private static final List<String> TAGS = List.of(
            "access:conditional=no",
            "motor_vehicle=no;motor_vehicle:conditional=yes",
            "motorcar:forward:conditional=no",
            "vehicle:conditional=destination",
            "oneway=yes;oneway:conditional=-1",
            "oneway:conditional=yes",
            "maxspeed:conditional=10");

    private Random random;
    private int size;

    private String hours() {
        int from = random.nextInt(10);
        return " @ (Mo-Fr 07:5%d-08:%02d)".formatted(from, random.nextInt(10));
    }

    /** The corners lie off the grid, so that no two routes are equally long. */
    private String corner(int x, int y) {
        Random offset = new Random(31L * (x * 1_000 + y) * 2_654_435_761L);
        return (200 * x + offset.nextInt(60)) + "," + (200 * y + offset.nextInt(60));
    }

    /** The id of the way that leaves a corner eastward. The one that leaves it northward has the next. */
    private int east(int x, int y) {
        return 1 + 2 * (x * size + y);
    }

    private Sketch city(int taggedOneIn) {
        Sketch sketch = new Sketch();
        for (int x = 0; x < size; x++) {
            for (int y = 0; y < size; y++) {
                for (String end : List.of(corner(x + 1, y), corner(x, y + 1))) {
                    String tags = random.nextInt(taggedOneIn) == 0
                            ? ";" + TAGS.get(random.nextInt(TAGS.size())) + hours()
                            : "";
                    sketch.way(
                            "highway=secondary;maxspeed=" + 10 * random.nextInt(3, 7) + tags, corner(x, y) + " " + end);
                }
                if (x == 0 || y == 0 || x == size - 1 || random.nextInt(taggedOneIn) > 0) continue;
                String tags =
                        "restriction:conditional=" + (random.nextBoolean() ? "no" : "only") + "_left_turn" + hours();
                if (random.nextInt(3) == 0) {
                    sketch.restriction(tags, east(x - 1, y), corner(x, y), east(x, y) + 1);
                } else {
                    sketch.restriction(tags, east(x - 1, y), east(x, y), east(x + 1, y) + 1);
                }
            }
        }
        return sketch;
    }

    /** Without readings, with a few, and with so many that a matrix has no overlay: steady ones, and changing ones. */
    @ParameterizedTest
    @CsvSource({
        "1, 12, 4, 0, 07:55-08:05",
        "2, 12, 3, 20, 07:55-08:05",
        "3, 18, 4, 600, 07:55-08:05",
        "4, 18, 150, 600, 12:00-13:00"
    })
    void routesObeyTheTagsAndMatricesAgreeWithThem(
            int seed, int corners, int taggedOneIn, int readings, String hours, @TempDir Path folder) throws Exception {
        random = new Random(seed);
        size = corners;
        IgaHopper hopper = Fixtures.loaded(city(taggedOneIn)
                .hopper(folder)
                .set("traffic.time_zone", MORNING.getZone().getId())
                .setClock(new TestClock("2027-03-02T07:00+01:00")));
        try {
            hopper.getTraffic()
                    .replace(IntStream.rangeClosed(1, readings)
                            .mapToObj(way -> Reading.onWay(way)
                                    .speed(random.nextInt(15, 25))
                                    .hours(hours))
                            .toList());
            OsmBans bans = new OsmBans(hopper.getOSMFile());
            List<String> brokenByStock = new ArrayList<>();
            for (int round = 0; round < 4; round++) {
                ZonedDateTime departure = MORNING.plusSeconds(random.nextInt(900));
                List<GHPoint> points = Stream.generate(
                                () -> Sketch.at(random.nextInt(200 * size) + "," + random.nextInt(200 * size)))
                        .limit(12)
                        .toList();
                Matrix matrix = hopper.matrix(
                        new MatrixRequest("car_iga").setPoints(points).setDepartureTime(departure.toInstant()));
                for (int cell = 0; cell < 144; cell += 2) {
                    GHRequest trip = OsmBans.checkable(Fixtures.request(points.get(cell / 12), points.get(cell % 11)))
                            .putHint("departure_time", departure.toInstant());
                    check(hopper, bans, trip, departure, matrix.weight(cell / 12, cell % 11));
                    GHResponse stock = hopper.route(trip.setProfile("car").setAlgorithm(""));
                    if (!stock.hasErrors()) brokenByStock.addAll(bans.violations(stock.getBest(), departure));
                }
            }
            assertThat(brokenByStock).isNotEmpty();
        } finally {
            hopper.close();
        }
    }

    private static void check(IgaHopper hopper, OsmBans bans, GHRequest trip, ZonedDateTime departure, double cell) {
        String name = trip.getPoints() + " at " + departure;
        GHResponse exact = hopper.route(trip.setAlgorithm("exact"));
        if (exact.hasErrors()) {
            assertThat(cell).as(name).isInfinite();
            return;
        }
        ResponsePath best = exact.getBest();
        assertThat(cell).as(name).isCloseTo(best.getRouteWeight(), within(0.05));
        PlainDijkstra.Answer plain = new PlainDijkstra(hopper).route(trip);
        if (plain.waypoints().get(0).equals(best.getWaypoints().get(0))
                && plain.waypoints().get(1).equals(best.getWaypoints().get(1))) {
            // The reference takes a split link for the edge that was snapped to, and not for any of its copies.
            assertThat(best.getRouteWeight()).as(name).isLessThan(plain.weight() + 0.05);
        }
        for (String algorithm : List.of("exact", "iga", "astarbi")) {
            GHResponse response = hopper.route(trip.setAlgorithm(algorithm));
            if (algorithm.equals("astarbi") && response.hasErrors()) continue;
            assertThat(bans.violations(response.getBest(), departure))
                    .as(algorithm + " " + name)
                    .isEmpty();
        }
    }
}
