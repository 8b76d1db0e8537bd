package io.igaroute.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.hopper.IgaHopper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two one-lane roads of 600 m, each driven in 60 s: way 1, and way 2 with a signalled crossing. */
class OccupancyDelayTest {
    private static final String ROAD = "highway=primary;maxspeed=40";
    private static IgaHopper hopper;

    @BeforeAll
    static void load(@TempDir Path folder) throws IOException {
        hopper = Fixtures.loaded(new Sketch()
                .way(ROAD, "0,0 600,0")
                .way(ROAD, "0,500 500,500 600,500")
                .nodes("highway=traffic_signals", "500,500")
                .hopper(folder));
    }

    @AfterAll
    static void close() {
        hopper.close();
    }

    private static double seconds(String trip, Reading... readings) {
        hopper.getTraffic().replace(List.of(readings));
        return hopper.route(Sketch.trip(trip)).getBest().getTime() / 1000.0;
    }

    @Test
    void theSameCountIsAFreeRoadOrAJamByItsOccupancy() {
        Reading count = Reading.onWay(1).volume(300);
        assertThat(seconds("0,0 600,0", count.occupancy(5))).isCloseTo(60, within(0.2));
        // At 60%, 60 vehicles of 6 m are on the road, and one leaves every 12 s.
        assertThat(seconds("0,0 600,0", count.occupancy(60))).isCloseTo(720, within(1.0));
        assertThat(Fixtures.sum(hopper, Sketch.trip("0,0 600,0"), "volume")).isCloseTo(300 + 55 * 4, within(1.0));
        assertThat(seconds("0,0 300,0", count.occupancy(60))).isCloseTo(360, within(1.0));
    }

    @Test
    void theQueueIncludesTheWaitAtTheSignal() {
        Reading count = Reading.onWay(2).volume(300);
        assertThat(seconds("0,500 600,500", count.occupancy(60))).isCloseTo(720, within(1.0));
        assertThat(seconds("0,500 600,500", count.occupancy(4)))
                .isEqualTo(seconds("0,500 600,500", count))
                .isGreaterThan(62);
    }

    @Test
    void aStandstillIsACrawlAndAnIdleDetectorAnEmptyRoad() {
        assertThat(seconds("0,0 600,0", Reading.onWay(1).volume(0).occupancy(100)))
                .isCloseTo(2160, within(2.0));
        assertThat(seconds("0,0 600,0", Reading.onWay(1).volume(0).occupancy(0)))
                .isCloseTo(60, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 12, 30})
    void anOccupancyRoundedUpOnAQuietRoadIsNoJam(int volume) {
        assertThat(seconds("0,0 600,0", Reading.onWay(1).volume(volume).occupancy(2)))
                .isCloseTo(60, within(0.2));
    }

    @Test
    void aMeasuredSpeedWins() {
        assertThat(seconds(
                        "0,0 600,0", Reading.onWay(1).volume(300).occupancy(60).speed(18)))
                .isCloseTo(120, within(0.2));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 200, 1400})
    void timeNeverFallsAsOccupancyRises(int volume) {
        Reading count = volume < 0 ? Reading.onWay(2) : Reading.onWay(2).volume(volume);
        double[] times = IntStream.rangeClosed(0, 25)
                .mapToDouble(step -> seconds("0,500 600,500", count.occupancy(4 * step)))
                .toArray();
        assertThat(times).isSorted();
        assertThat(times[25]).isGreaterThan(times[0] + 100);
    }
}
