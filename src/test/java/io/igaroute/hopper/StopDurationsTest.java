package io.igaroute.hopper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.TestClock;
import io.igaroute.traffic.Place;
import io.igaroute.traffic.Reading;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A street of ways 1 to 3 at 10 m/s. Way 4 goes round way 2, and is 200 m longer. */
class StopDurationsTest {
    private static final String ROAD = "highway=secondary;maxspeed=40";
    private static final Instant NOW = Instant.parse("2027-03-02T08:00:00Z");

    /** Stops before way 2. */
    private static final String THROUGH = "100,0 900,0 2900,0";

    private IgaHopper hopper;

    @BeforeEach
    void load(@TempDir Path folder) throws IOException {
        hopper = Fixtures.loaded(new Sketch()
                .way(ROAD, "0,0 1000,0")
                .way(ROAD, "1000,0 2000,0")
                .way(ROAD, "2000,0 3000,0")
                .way(ROAD, "1000,0 1000,100 2000,100 2000,0")
                .hopper(folder)
                .setClock(new TestClock(NOW.toString())));
    }

    @AfterEach
    void close() {
        hopper.close();
    }

    private static GHRequest tour(String places, Object durations) {
        return Sketch.trip(places).putHint("stop_durations", durations);
    }

    private long meters(GHRequest request) {
        return 10 * Math.round(hopper.route(request).getBest().getDistance() / 10);
    }

    /** The arrival and departure at each point, in seconds from now. */
    private List<Long> seconds(GHRequest request) {
        GHResponse response = hopper.route(request);
        assertThat(response.getErrors()).isEmpty();
        return StopTimes.of(response).stream()
                .flatMap(List::stream)
                .map(time -> Math.round(Duration.between(NOW, time).toMillis() / 1000.0))
                .toList();
    }

    private void post(Reading reading) {
        assertThat(hopper.getTraffic().merge(List.of(reading)).unmatched()).isEmpty();
    }

    private static Reading closed(Reading place, long from, long until) {
        return place.closed(true).validFrom(NOW.plusSeconds(from)).validUntil(NOW.plusSeconds(until));
    }

    @ParameterizedTest
    @ValueSource(strings = {"iga", "exact", "dijkstra", "dijkstrabi", "astar", "astarbi"})
    void theFirstStayFollowsTheDepartureAndTheLastTheArrival(String algorithm) {
        GHRequest request = tour(THROUGH, List.of(60, 300, 45)).setAlgorithm(algorithm);
        assertThat(seconds(request)).containsExactly(0L, 60L, 140L, 440L, 640L, 685L);
        GHResponse response = hopper.route(request);
        assertThat(response.getBest().getTime()).isCloseTo(280_000, within(300L));
        assertThat(StopTimes.hint(response, "traffic.departure_time")).isEqualTo(NOW);
        assertThat(StopTimes.hint(response, "traffic.arrival_time"))
                .isEqualTo(NOW.plusSeconds(360).plusMillis(response.getBest().getTime()));
    }

    @Test
    void alternativesAndRoundTripsLeaveAfterTheFirstStay() {
        post(closed(Reading.onWay(2), 600, 3_600));
        for (GHRequest request : List.of(
                tour("100,0 2900,0", List.of(900, 0)).setAlgorithm("alternative_route"),
                tour("100,0 2900,0", List.of(900, 0)).putHint("iga.alternatives", 2))) {
            assertThat(seconds(request)).containsExactly(0L, 900L, 1_200L, 1_200L);
        }
        GHRequest round = tour("900,0", 900).setAlgorithm("round_trip").putHint("round_trip.distance", 600);
        GHResponse response = hopper.route(round.setHeadings(List.of(270.0)));
        assertThat(seconds(round)).containsExactly(0L, 900L);
        assertThat(StopTimes.hint(response, "traffic.arrival_time"))
                .isEqualTo(NOW.plusSeconds(900).plusMillis(response.getBest().getTime()));
    }

    @Test
    void everyFormOfTheSameDurationsGivesTheSameTour() {
        assertThat(Stream.of(
                        300,
                        "300",
                        "300, 300",
                        Duration.ofMinutes(5),
                        List.of(300.0, "300"),
                        new double[] {0, 300, 300, 0},
                        new Long[] {300L}))
                .allSatisfy(durations -> assertThat(seconds(tour("100,0 900,0 1500,0 2900,0", durations)))
                        .containsExactly(0L, 0L, 80L, 380L, 440L, 740L, 880L, 880L));
        assertThat(seconds(tour("100,0 900,0", 300))).containsExactly(0L, 0L, 80L, 80L);
        assertThat(seconds(Sketch.trip(THROUGH))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,2     | stop_durations has 2 values for 3 points
            1,2,3,4 | stop_durations has 4 values for 3 points
            0,-1,0  | stop_durations[1] must be a number from 0 to 604800
            0,,0    | stop_durations[1] must be a number from 0 to 604800
            5min    | stop_durations must be a number from 0 to 604800
            NaN     | stop_durations must be a number from 0 to 604800
            1e9     | stop_durations must be a number from 0 to 604800
            """)
    void wrongDurationsAreRefused(String durations, String message) {
        assertThat(hopper.route(tour(THROUGH, durations)).getErrors().get(0)).hasMessageStartingWith(message);
    }

    @Test
    void nullsAndBothKeysAreRefusedAndAStockProfileWarns() {
        assertThat(hopper.route(tour(THROUGH, Arrays.asList(0, null, 0)))
                        .getErrors()
                        .get(0))
                .hasMessageStartingWith("stop_durations[1] must be");
        assertThat(hopper.route(tour(THROUGH, 1).putHint("stop_duration", 1))
                        .getErrors()
                        .get(0))
                .hasMessageContaining("not both");
        assertThat(hopper.route(tour(THROUGH, 300).setProfile("car")).getHints().getString("traffic.warning", ""))
                .contains("ignore stop_durations");
    }

    @ParameterizedTest
    @ValueSource(strings = {"iga", "exact", "astarbi"})
    void aClosureThatExpiresDuringAStopIsGoneAfterIt(String algorithm) {
        post(Reading.onWay(2).closed(true).ttl(Duration.ofMinutes(10)));
        assertThat(meters(tour(THROUGH, 500).setAlgorithm(algorithm))).isEqualTo(3_000);
        assertThat(meters(tour(THROUGH, 540).setAlgorithm(algorithm))).isEqualTo(2_800);
    }

    @Test
    void aLegSeesDatesThatBeginOverAWeekAfterTheTour() {
        long day = Duration.ofDays(1).toSeconds();
        post(closed(Reading.onWay(2), 9 * day, 11 * day));
        assertThat(meters(tour(THROUGH, List.of(4 * day, 4 * day, 0)))).isEqualTo(2_800);
        assertThat(meters(tour(THROUGH, List.of(5 * day, 5 * day, 0)))).isEqualTo(3_000);
    }

    /** Where a tour serves a point on way 2, in metres north of that way. */
    private long northOfWay2(int stayBefore, int stayThere) {
        GHResponse response = hopper.route(tour("100,0 900,0 1500,0 2900,0", List.of(stayBefore, stayThere)));
        return Math.round(111_195 * (response.getBest().getWaypoints().getLat(2) - 48));
    }

    @Test
    void aLaterPointMovesOnlyIfItsRoadIsClosedWhenTheVehicleComesOrGoes() {
        post(closed(Reading.onWay(2), 20_000, 30_000));
        assertThat(northOfWay2(10_000, 60)).isZero();
        assertThat(northOfWay2(25_000, 60)).isEqualTo(100);
        assertThat(northOfWay2(10_000, 15_000)).isEqualTo(100);
        assertThat(northOfWay2(25_000, 15_000)).isEqualTo(100);
        assertThat(northOfWay2(10_000, 25_000)).isZero();
        assertThat(northOfWay2(35_000, 60)).isZero();
    }

    @Test
    void aLaterPointStaysIfItsClosureHasExpiredWhenTheLegToItLeaves() {
        post(Reading.onWay(2).closed(true).ttl(Duration.ofMinutes(10)));
        assertThat(northOfWay2(500, 600)).isEqualTo(100);
        assertThat(northOfWay2(540, 600)).isZero();
        assertThat(northOfWay2(5_000, 600)).isZero();
    }

    @Test
    void aCurbsideIsJudgedForTheTimeOfItsStop() {
        post(closed(Reading.onWay(2, Place.Direction.FORWARD), -60, 20_000));
        List<String> sides = List.of("any", "any", "right", "any");
        String places = "100,0 900,0 1500,-5 2900,0";
        assertThat(meters(tour(places, List.of(25_000, 60)).setCurbsides(sides)))
                .isEqualTo(2_800);
        assertThat(hopper.route(tour(places, List.of(600, 60)).setCurbsides(sides))
                        .getErrors()
                        .get(0))
                .hasMessageContaining("Impossible curbside constraint");
    }

    @Test
    void aVehicleTurnsRoundAtAStopUnlessItPassesThrough() {
        String back = "100,0 1900,0 100,0";
        assertThat(meters(tour(back, 300))).isEqualTo(3_600);
        assertThat(meters(tour(back, 300).putHint("pass_through", true))).isGreaterThan(3_600);
        assertThat(meters(tour("1900,0 900,0 100,0", 300).setHeadings(List.of(90.0))))
                .isGreaterThan(1_800);
    }

    @Test
    void reguidanceJudgesEachLegForItsTime() {
        List<String> tokens = hopper.route(tour(THROUGH, 600)).getHints().getObject("iga.route_tokens", List.of());
        post(closed(Reading.onWay(2), 600, 1_800));
        assertThat(Stream.of(60, 600, 1_800)
                        .map(stay -> tour("500,0 900,0 2900,0", stay).putHint("iga.current_route", tokens.get(0)))
                        .map(request -> hopper.route(request).getHints().getString("iga.reguidance", "")))
                .containsExactly("kept", "closed", "kept");
    }

    @Test
    void guidedDriversAreExpectedAfterTheirStops() {
        for (int van = 0; van < 20; van++) {
            hopper.route(tour(THROUGH, 3_600).setAlgorithm("exact").putHint("vehicle_id", van));
        }
        GHRequest next = Sketch.trip("100,0 2900,0").putHint("vehicle_id", "next");
        assertThat(meters(next)).isEqualTo(2_800);
        GHRequest later = Sketch.trip("100,0 2900,0").putHint("vehicle_id", "later");
        assertThat(meters(later.putHint("departure_time", NOW.plusSeconds(3_660))))
                .isEqualTo(3_000);
        assertThat(meters(tour(THROUGH, 3_600).putHint("vehicle_id", "tour").putHint("iga.max_detour", 0.2)))
                .isEqualTo(3_000);
    }

    @Test
    void anArrivalIsKeptByPassingBeforeAClosure() {
        List.of(2, 4).forEach(way -> post(closed(Reading.onWay(way), 7_000, 20_000)));
        List<Long> times = seconds(tour(THROUGH, 3_000).putHint("arrival_time", NOW.plusSeconds(8_000)));
        assertThat(Collections.max(times)).isBetween(7_050L, 7_090L);
        assertThat(times.get(3) - times.get(2)).isEqualTo(3_000);
    }
}
