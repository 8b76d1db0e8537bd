package io.igaroute.hopper.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.util.PMap;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.TestClock;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.matrix.Matrix;
import io.igaroute.matrix.MatrixRequest;
import io.igaroute.matrix.MatrixRequest.Stop;
import io.igaroute.traffic.Reading;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Matrices along a one-way road, whose second way is a short bridge between the origins and the destination. */
class DrawnMatricesTest {
    private static final Instant NOW = Instant.parse("2027-03-02T07:00:00Z");
    private static final GHPoint DESTINATION = Sketch.at("4500,0");
    private static final List<Stop> ORIGINS = IntStream.range(1, 60)
            .mapToObj(i -> new Stop(Sketch.at(50 * i + ",0")))
            .toList();

    private static IgaHopper hopper;

    @BeforeAll
    static void load(@TempDir Path folder) throws IOException {
        String road = "highway=primary;oneway=yes;maxspeed=50";
        hopper = Fixtures.loaded(new Sketch()
                .way(road, "0,0 3000,0")
                .way(road, "3000,0 3100,0")
                .way(road, "3100,0 4000,0")
                .way(road, "4000,0 4900,0")
                .hopper(folder)
                .set("traffic.time_zone", "UTC")
                .setClock(new TestClock(NOW.toString())));
    }

    @AfterAll
    static void close() {
        hopper.close();
    }

    private static MatrixRequest request(Instant departure) {
        return new MatrixRequest("car_iga")
                .setOrigins(ORIGINS)
                .setDestinations(List.of(new Stop(DESTINATION)))
                .setDepartureTime(departure.toString());
    }

    @Test
    void aLiveSpeedThatHasJustFadedCountsForNothing() {
        hopper.getTraffic()
                .replace(List.of(
                        Reading.onWay(3).speed(10).hours("05:00-12:00"),
                        Reading.onWay(3).speed(45)));
        Instant departure = NOW.plusSeconds(3_610);
        double expected = hopper.route(Fixtures.request(ORIGINS.get(0).point(), DESTINATION)
                        .setAlgorithm("exact")
                        .putHint("departure_time", departure))
                .getBest()
                .getRouteWeight();
        assertThat(hopper.matrix(request(departure)).weight(0, 0)).isCloseTo(expected, within(0.01));
    }

    @Test
    void aUsualClosureThatAFadedSpeedNoLongerLiftsStillEnds() {
        hopper.getTraffic()
                .replace(List.of(
                        Reading.onWay(2).speed(0).hours("05:00-09:00"),
                        Reading.onWay(2).speed(45)));
        RequestTraffic traffic =
                RequestTraffic.of(hopper, "car_iga", new PMap().putObject("departure_time", NOW.plusSeconds(5_400)));
        assertThat(traffic.closures(bridge(traffic), 0)).isNotEmpty();
        assertThat(new MatrixWeights(traffic, 600).reopensLater()).isTrue();
    }

    private static int bridge(RequestTraffic traffic) {
        return MatrixWeights.closable(traffic).stream()
                .filter(link ->
                        Double.isFinite(traffic.linkWeights().profileGraph().freeWeights()[link]))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void anApproximateMatrixSeesAClosureOfAMinute() {
        hopper.getTraffic()
                .replace(List.of(Reading.onWay(2)
                        .closed(true)
                        .validFrom(NOW.plusSeconds(80))
                        .validUntil(NOW.plusSeconds(140))));
        Matrix exact = hopper.matrix(request(NOW));
        Matrix approximate = hopper.matrix(request(NOW).setApproximate(true));
        assertThat(originsWithoutRoute(approximate)).isNotEmpty().isEqualTo(originsWithoutRoute(exact));
    }

    private static List<Integer> originsWithoutRoute(Matrix matrix) {
        return IntStream.range(0, ORIGINS.size())
                .filter(origin -> !matrix.hasRoute(origin, 0))
                .boxed()
                .toList();
    }
}
