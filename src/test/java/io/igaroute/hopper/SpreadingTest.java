package io.igaroute.hopper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.TestClock;
import io.igaroute.traffic.Reading;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three routes at 10 m/s: way 2 of 280 s, way 4 of 300 s, and way 5 of 340 s. A side street, way 6, meets way 2. */
class SpreadingTest {
    private static final String ROAD = "highway=secondary;maxspeed=40";
    private static final long DIRECT = 2800;
    private static final long NEAR = 3000;
    private static final long FAR = 3400;

    @TempDir
    Path folder;

    private final TestClock clock = new TestClock("2027-03-02T08:00Z");
    private IgaHopper hopper;

    @BeforeEach
    void load() throws IOException {
        hopper = Fixtures.loaded(new Sketch()
                .way(ROAD, "0,0 1000,0")
                .way(ROAD, "1000,0 1500,0 2000,0")
                .way(ROAD, "2000,0 3000,0")
                .way(ROAD, "1000,0 1000,100 2000,100 2000,0")
                .way(ROAD, "1000,0 1000,-300 2000,-300 2000,0")
                .way(ROAD, "1500,0 1500,-200")
                .hopper(folder)
                .setClock(clock));
    }

    @AfterEach
    void close() {
        hopper.close();
    }

    private static GHRequest driver(Object id) {
        return Sketch.trip("100,0 2900,0").putHint("vehicle_id", id);
    }

    private long meters(GHRequest request) {
        return meters(hopper.route(request));
    }

    private static long meters(GHResponse response) {
        return 10 * Math.round(response.getBest().getDistance() / 10);
    }

    private List<Long> send(int drivers, UnaryOperator<GHRequest> changes) {
        return IntStream.range(0, drivers)
                .mapToObj(id -> meters(changes.apply(driver("car " + id))))
                .toList();
    }

    /** Puts drivers on the direct route, who then push the next one off it. */
    private void crowdTheDirectRoute() {
        assertThat(send(20, request -> request.setAlgorithm("exact"))).containsOnly(DIRECT);
    }

    @Test
    void driversShareTheRoutesWithinTheDetourLimit() {
        List<Long> routes = send(100, request -> request);
        assertThat(routes).startsWith(DIRECT).containsOnly(DIRECT, NEAR);
        assertThat(routes).filteredOn(meters -> meters == NEAR).hasSizeBetween(35, 50);
        hopper.forgetDrivers();
        assertThat(send(100, request -> request.putHint("iga.max_detour", 0.25)))
                .containsOnly(DIRECT, NEAR, FAR);
        assertThat(send(100, request -> request.putHint("iga.max_detour", 0.05)))
                .containsOnly(DIRECT);
    }

    @Test
    void theHintHasTheDetourAndARequestWithoutAnIdIsNotAffected() {
        crowdTheDirectRoute();
        GHResponse spread = hopper.route(driver("next"));
        assertThat(spread.getBest().getTime()).isCloseTo(300_000, within(500L));
        assertThat(spread.getHints().getDouble("iga.detour", -1)).isCloseTo(20, within(0.1));
        GHResponse ordinary = hopper.route(driver(" "));
        assertThat(meters(ordinary)).isEqualTo(DIRECT);
        assertThat(ordinary.getHints().has("iga.detour")).isFalse();
        assertThat(hopper.countDrivers()).isEqualTo(21);
    }

    @Test
    void aDriverWhoAsksAgainKeepsTheRoute() {
        List<Long> first = send(60, request -> request);
        assertThat(send(60, request -> request)).isEqualTo(first);
        hopper.getTraffic().merge(List.of(Reading.onWay(1).speed(35)));
        assertThat(send(60, request -> request)).isEqualTo(first);
    }

    @Test
    void otherDriversAloneNeverMoveADriverButReadingsDo() {
        assertThat(meters(driver("first"))).isEqualTo(DIRECT);
        assertThat(send(200, request -> request.setAlgorithm("exact"))).containsOnly(DIRECT);
        hopper.getTraffic().merge(List.of(Reading.onWay(1).speed(35)));
        assertThat(meters(driver("first"))).isEqualTo(DIRECT);
        // Way 2 now takes 144 s. The route over way 4 is 24 s faster, less 12 s for its turns.
        hopper.getTraffic().merge(List.of(Reading.onWay(2).speed(25)));
        GHResponse moved = hopper.route(driver("first").putHint("iga.min_saving", 10));
        assertThat(meters(moved)).isEqualTo(NEAR);
        assertThat(moved.getHints().getDouble("iga.saving", -1)).isCloseTo(24, within(0.5));
    }

    @Test
    void readingsThatSwingMoveADriverLessAndLess() {
        List<Long> routes = IntStream.range(0, 8)
                .mapToObj(minute -> {
                    // The direct route is 20 s faster and 15 s slower by turns.
                    hopper.getTraffic().merge(List.of(Reading.onWay(2).speed(minute % 2 == 0 ? 36 : 3600 / 135.0)));
                    return meters(driver(1).putHint("iga.min_saving", 6).putHint("iga.spreading.turn", 0));
                })
                .toList();
        assertThat(routes).containsExactly(DIRECT, NEAR, DIRECT, DIRECT, DIRECT, DIRECT, DIRECT, DIRECT);
    }

    @Test
    void aDetourStaysAllowedAsTheRestOfTheTripShrinks() {
        crowdTheDirectRoute();
        assertThat(meters(Sketch.trip("100,0 2300,0").putHint("vehicle_id", 7))).isEqualTo(2400);
        GHResponse later = hopper.route(Sketch.trip("900,0 2300,0").putHint("vehicle_id", 7));
        assertThat(meters(later)).isEqualTo(1600);
        assertThat(later.getHints().getString("iga.reguidance", "")).isEqualTo("kept");
        assertThat(meters(Sketch.trip("900,0 2300,0").putHint("vehicle_id", 8))).isEqualTo(1400);
    }

    @Test
    void aDriverLeavesARouteThatJamsOrCloses() {
        assertThat(meters(driver(1))).isEqualTo(DIRECT);
        hopper.getTraffic().merge(List.of(Reading.onWay(2).speed(20)));
        GHResponse moved = hopper.route(driver(1).putHint("iga.min_saving", 86_400));
        assertThat(meters(moved)).isEqualTo(NEAR);
        assertThat(moved.getHints().getString("iga.reguidance", "")).isEqualTo("faster");
        hopper.getTraffic().merge(List.of(Reading.onWay(4).closed(true)));
        assertThat(meters(driver(1))).isEqualTo(FAR);
    }

    @Test
    void aDriverCountsOnceHoweverOftenItAsks() {
        for (int i = 0; i < 50; i++) hopper.route(driver("eager"));
        assertThat(meters(driver("next"))).isEqualTo(DIRECT);
    }

    @Test
    void driversFadeWithTimeAndAreThenForgotten() {
        crowdTheDirectRoute();
        clock.advance(Duration.ofMinutes(3));
        assertThat(meters(driver("next"))).isEqualTo(DIRECT);
        clock.advance(Duration.ofMinutes(13));
        assertThat(hopper.countDrivers()).isEqualTo(1);
    }

    @Test
    void driversFadeWithNewReadingsOfTheirOwnRoadsOnly() {
        crowdTheDirectRoute();
        for (int volume = 1; volume < 5; volume++) {
            hopper.getTraffic().merge(List.of(Reading.onWay(5).volume(volume)));
        }
        assertThat(meters(driver("second"))).isEqualTo(NEAR);
        for (int volume = 1; volume < 5; volume++) {
            hopper.getTraffic().merge(List.of(Reading.onWay(2).volume(volume)));
        }
        assertThat(meters(driver("third"))).isEqualTo(DIRECT);
    }

    @Test
    void driversWhoLeaveAtAnotherTimeMeetOnlyEachOther() {
        assertThat(send(
                        40,
                        request -> request.putHint("departure_time", "2027-03-03T08:01Z")
                                .putHint("iga.max_detour", 0)))
                .containsOnly(DIRECT);
        assertThat(meters(driver("now"))).isEqualTo(DIRECT);
        assertThat(meters(driver("then").putHint("departure_time", "2027-03-03T08:02Z")))
                .isEqualTo(NEAR);
    }

    @Test
    void aDriverDoesNotTurnOffToSaveAFewSeconds() {
        hopper.getTraffic().merge(List.of(Reading.onWay(2).speed(29)));
        assertThat(meters(driver(1).putHint("iga.spreading.turn", 0))).isEqualTo(NEAR);
        assertThat(meters(driver(2))).isEqualTo(DIRECT);
    }

    @Test
    void aDriverTakesARoadThatIsMeasuredFasterThanTheProfileAssumes() {
        hopper.getTraffic().merge(List.of(Reading.onWay(4).speed(60)));
        GHResponse response = hopper.route(driver(1));
        assertThat(meters(response)).isEqualTo(NEAR);
        assertThat(response.getHints().getDouble("iga.detour", -1)).isZero();
        assertThat(meters(driver(""))).isEqualTo(DIRECT);
    }

    @Test
    void badIdsAndLimitsAreNamed() {
        assertThat(hopper.route(driver("x".repeat(128))).hasErrors()).isFalse();
        Map.of(
                        driver("x".repeat(129)), "vehicle_id may have up to 128 characters, but has 129",
                        driver(List.of(1)), "vehicle_id must be text or a number",
                        driver(1).putHint("iga.max_detour", 10), "iga.max_detour must be a number from 0 to 1")
                .forEach((request, message) ->
                        assertThat(hopper.route(request).getErrors().get(0)).hasMessageStartingWith(message));
        assertThat(hopper.countDrivers()).isEqualTo(1);
    }
}
