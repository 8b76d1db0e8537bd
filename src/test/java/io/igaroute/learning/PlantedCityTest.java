package io.igaroute.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.util.PMap;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.TestClock;
import io.igaroute.bench.InsertedStops;
import io.igaroute.bench.SyntheticTrips;
import io.igaroute.clock.TimeText;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.learning.logs.Fix;
import io.igaroute.learning.logs.LogFiles;
import io.igaroute.learning.logs.MeasuredTrip;
import io.igaroute.learning.logs.TripLog;
import io.igaroute.report.Progress;
import io.igaroute.traffic.Place;
import io.igaroute.traffic.Reading;
import io.igaroute.traffic.learned.LearnedFile;
import io.igaroute.traffic.learned.Term;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Learns from synthetic trips in a grid city of 9 by 9 blocks with three planted effects: a slow road, a slow junction,
 * and an eastbound morning peak. A distant country road and a distant town see no trips. The trips stop to
 * deliver.
 */
class PlantedCityTest {
    private static final String ROAD = "highway=secondary;maxspeed=40";
    private static final String NIGHT = "2027-03-02T03:00Z";
    private static final String PEAK = "2027-03-02T08:00Z";
    private static final String SLOW_ROAD = "-4000,-3400 -4000,-3200";
    private static final String SLOW_JUNCTION = "-3220,-4200 -3180,-4200";
    private static final String EASTWARD = "-3800,-2800 -3600,-2800";
    private static final String TOWN = "3100,-3800 3700,-3400";
    private static final String VILLAGE = "4100,4000 4400,4000";

    @TempDir
    static Path folder;

    private static Sketch city;
    private static IgaHopper truth;
    private static IgaHopper hopper;
    private static Learner.Result result;

    private static String place(int column, int row) {
        return (200 * column - 4400) + "," + (200 * row - 4400);
    }

    @BeforeAll
    static void learn() throws IOException {
        city = new Sketch();
        for (int line = 0; line < 20; line++) {
            int at = line % 10;
            boolean north = line < 10;
            city.way(
                    ROAD,
                    IntStream.range(0, 10)
                            .mapToObj(i -> north ? place(at, i) : place(i, at))
                            .collect(Collectors.joining(" ")));
        }
        city.way(ROAD, "4000,4000 4500,4000")
                .nodes("highway=traffic_signals", place(6, 1) + " " + place(3, 3) + " " + place(7, 6));
        truth = Fixtures.loaded(city.hopper(folder).set("traffic.time_zone", "UTC"));
        GHPoint junction = Sketch.at(place(6, 1));
        List<Reading> planted = new ArrayList<>(List.of(
                Reading.onWay(3).speed(14),
                Reading.at(junction.lat, junction.lon).timing(200, 50)));
        for (int way = 16; way <= 20; way++) {
            planted.add(Reading.onWay(way, Place.Direction.FORWARD)
                    .speed(18)
                    .days("Mo-Fr")
                    .hours("06:00-10:00"));
        }
        truth.getTraffic().merge(planted);
        try (Writer out = Files.newBufferedWriter(folder.resolve("trips.csv"))) {
            SyntheticTrips.write(truth, 6000, 1, 1, out);
        }
        for (int line = 0; line < 6; line++) {
            int at = 200 * line;
            city.way(
                    ROAD,
                    IntStream.range(0, 6)
                            .mapToObj(i -> (3000 + at) + "," + (200 * i - 4000))
                            .collect(Collectors.joining(" ")));
            city.way(
                    ROAD,
                    IntStream.range(0, 6)
                            .mapToObj(i -> (3000 + 200 * i) + "," + (at - 4000))
                            .collect(Collectors.joining(" ")));
        }
        IgaHopper plain = Fixtures.loaded(city.hopper(folder.resolve("plain")));
        MapSurroundings map = new MapSurroundings(plain, "car_iga");
        Path deliveries = folder.resolve("deliveries.csv");
        new InsertedStops(30, 120, 8, false).write(folder.resolve("trips.csv"), map, 1, deliveries);
        TripLog log = new TripLog(
                new LogFiles(List.of(deliveries), new TimeText(null)), map, ZoneId.of("UTC"), OptionalDouble.empty());
        result = new Learner(plain, "car_iga", ZoneId.of("UTC"), log, false, new Progress(Learner.STEPS)).learn();
        plain.close();
        LearnedFile.write(result.model(), folder.resolve("learned.json"));
        city.way(ROAD, "-4400,-4400 -4600,-4400").way(ROAD, "-2600,-2600 -2600,-300");
        hopper = Fixtures.loaded(city.hopper(folder.resolve("newer"))
                .set("traffic.time_zone", "UTC")
                .setLearnedFile(folder.resolve("learned.json"))
                .setClock(new TestClock(PEAK)));
    }

    @AfterAll
    static void close() {
        truth.close();
        hopper.close();
    }

    @AfterEach
    void clear() {
        hopper.getTraffic().clear();
    }

    private static double seconds(IgaHopper on, String trip, String departure) {
        return on.route(Sketch.trip(trip).setAlgorithm("exact").putHint("departure_time", departure))
                        .getBest()
                        .getTime()
                / 1000.0;
    }

    @Test
    void thePlantedEffectsAreLearnedAndSurviveANewImport() {
        double ordinary = seconds(hopper, "-3600,-3400 -3600,-3200", NIGHT);
        assertThat(ordinary).isCloseTo(20, withinPercentage(15));
        assertThat(seconds(hopper, SLOW_ROAD, NIGHT)).isGreaterThan(1.7 * ordinary);
        assertThat(seconds(hopper, SLOW_JUNCTION, NIGHT))
                .isGreaterThan(2 * seconds(hopper, "-3820,-3800 -3780,-3800", NIGHT));
        assertThat(seconds(hopper, EASTWARD, PEAK)).isGreaterThan(1.5 * seconds(hopper, EASTWARD, NIGHT));
        assertThat(seconds(hopper, "-3600,-2800 -3800,-2800", PEAK)).isCloseTo(20, withinPercentage(20));
        List<Outcome> nonstop = result.heldOut().outcomes().stream()
                .filter(outcome -> outcome.trip().stops().isEmpty())
                .toList();
        assertThat(Accuracy.Errors.of(nonstop, Outcome::learned).medianError()).isLessThan(0.11);
    }

    @Test
    void aDistantTownGetsTheCitysFactorsAndAWiderRange() {
        assertThat(seconds(hopper, TOWN, PEAK)).isGreaterThan(1.03 * seconds(hopper, TOWN, NIGHT));
        PMap town = hopper.route(Sketch.trip(TOWN)).getHints();
        PMap learned = hopper.route(Sketch.trip("-4300,-3800 -3700,-3400")).getHints();
        assertThat(town.getObject("traffic.learned_share", List.of())).containsExactly(0.0);
        assertThat(learned.getObject("traffic.learned_share", List.of())).containsExactly(1.0);
        assertThat(width(town)).isGreaterThan(1.15 * width(learned));
    }

    private static double width(PMap hints) {
        List<Long> range =
                hints.<List<List<Long>>>getObject("traffic.time_range", null).get(0);
        return (double) range.get(1) / range.get(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"iga", "exact", "astarbi"})
    void theLearnedShareIsOfTheWholeLengthOfEachPath(String algorithm) {
        GHResponse outOfTown = hopper.route(Sketch.trip("-2600,-3200 -2600,-2600 -2600,-400")
                .setAlgorithm(algorithm)
                .putHint("instructions", false));
        assertThat(outOfTown
                        .getHints()
                        .<List<Double>>getObject("traffic.learned_share", null)
                        .get(0))
                .isCloseTo(600.0 / 2800, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"alternative_route, '-4300,-2600 -2700,-4000'", "round_trip, '-3500,-3400'"})
    void everyPathHasItsShareAndRange(String algorithm, String places) {
        GHResponse response = hopper.route(Sketch.trip(places)
                .setAlgorithm(algorithm)
                .putHint("round_trip.distance", 1500)
                .putHint("instructions", false));
        List<List<Long>> ranges = response.getHints().getObject("traffic.time_range", null);
        assertThat(response.getHints().getObject("traffic.learned_share", List.of()))
                .hasSameSizeAs(response.getAll())
                .containsOnly(1.0);
        for (int i = 0; i < ranges.size(); i++) {
            assertThat(response.getAll().get(i).getTime())
                    .isStrictlyBetween(ranges.get(i).get(0), ranges.get(i).get(1));
        }
    }

    @Test
    void aHeapThatIsTooSmallForTheLogGetsAnEvenSample() {
        List<MeasuredTrip> hours = IntStream.range(0, 4000)
                .mapToObj(i -> new MeasuredTrip(List.of(new Fix(i, 0, 0), new Fix(i + 3600, 0, 0))))
                .toList();
        assertThat(Learner.sample(hours, 4000)).isEqualTo(hours);
        assertThat(Learner.sample(hours, 1000))
                .hasSizeBetween(900, 1100)
                .anyMatch(trip -> trip.start().time() > 3900);
    }

    @Test
    void aCountryRoadFarFromAllTripsKeepsItsTime() {
        assertThat(seconds(hopper, VILLAGE, PEAK)).isEqualTo(seconds(truth, VILLAGE, PEAK));
        assertThat(result.model().terms().keySet())
                .noneMatch(term -> term.kind() == Term.Kind.RUNNING_WAY && term.first() == 21);
    }

    @ParameterizedTest
    @ValueSource(strings = {"iga", "exact", "dijkstra"})
    void everyAlgorithmGetsTheLearnedTimesAndARange(String algorithm) {
        GHRequest request = Sketch.trip("-4300,-2600 -2700,-3000").setAlgorithm(algorithm);
        GHResponse response = hopper.route(request);
        long time = response.getBest().getTime();
        assertThat(time / 1000.0).isCloseTo(seconds(truth, "-4300,-2600 -2700,-3000", PEAK), withinPercentage(15));
        List<Long> range = response.getHints()
                .<List<List<Long>>>getObject("traffic.time_range", null)
                .get(0);
        assertThat((double) range.get(0) / time).isBetween(0.75, 0.92);
        assertThat((double) range.get(1) / time).isBetween(1.08, 1.3);
        assertThat(Fixtures.sum(hopper, request, "traffic_time")).isEqualTo(time);
    }

    @Test
    void aLinkCostsTheSameWholeAndInParts() {
        assertThat(seconds(hopper, "-3400,-4200 -3300,-4200 -3200,-4200", NIGHT))
                .isCloseTo(seconds(hopper, "-3400,-4200 -3200,-4200", NIGHT), within(0.02));
        assertThat(seconds(hopper, "-3800,-2800 -3700,-2800 -3600,-2800", PEAK))
                .isCloseTo(seconds(hopper, EASTWARD, PEAK), within(0.02));
    }

    @Test
    void readingsReplaceTheUsualCongestionAndFadeIntoIt() {
        double usual = seconds(hopper, EASTWARD, "2027-03-02T09:00Z");
        double night = seconds(hopper, EASTWARD, NIGHT);
        hopper.getTraffic().merge(List.of(Reading.onWay(19).speed(24)));
        assertThat(seconds(hopper, EASTWARD, PEAK)).isCloseTo(30, within(0.1));
        assertThat(seconds(hopper, EASTWARD, "2027-03-02T09:00Z")).isCloseTo(usual, within(0.01));
        hopper.getTraffic().replace(List.of(Reading.onWay(19).volume(0)));
        double empty = seconds(hopper, EASTWARD, PEAK);
        assertThat(empty).isBetween(0.75 * night, night);
        hopper.getTraffic().replace(List.of(Reading.onWay(19).volume(1200)));
        assertThat(seconds(hopper, EASTWARD, PEAK) / empty).isBetween(1.6, 1.76);
        hopper.getTraffic()
                .replace(List.of(Reading.between(city.id("-3800,-2800"), city.id("-3600,-2800"))
                        .closed(true)));
        assertThat(seconds(hopper, EASTWARD, NIGHT)).isGreaterThan(2.5 * night);
    }
}
