package io.igaroute.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import io.igaroute.TestClock;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.traffic.Place;
import io.igaroute.traffic.Reading;
import io.igaroute.traffic.Value;
import io.igaroute.traffic.matching.MatchedReading;
import io.igaroute.traffic.store.SqliteStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Opens files that a release wrote for the sample map. Never regenerate them; add a file for each new format. */
class StoredFormatsTest {
    private static final Path FILES = Path.of("src/test/resources");
    private static final List<Reading> STORED = List.of(
            Reading.onWay(4097656)
                    .closed(true)
                    .validFrom(Instant.parse("2027-03-08T00:00:00Z"))
                    .validUntil(Instant.parse("2027-03-09T00:00:00Z")),
            Reading.between(21912089, 7265761724L).speed(12).days("Mo-Fr").hours("07:00-09:30"),
            Reading.onWay(4224972)
                    .typicalSpeeds(IntStream.range(0, 168)
                            .mapToDouble(hour -> hour < 24 ? 40 : 20)
                            .toArray()),
            Reading.of(new Place.Counter(43.736797, 7.421575, 90, true, "")).dailyVolume(9000),
            Reading.along(43.72832, 7.41801, 43.72835, 7.41799, 43.72836, 7.41796, 43.72842, 7.41793, 43.72880, 7.41790)
                    .with(Value.DELAY, 30));

    private static final Reading DETECTOR =
            Reading.at(43.736797, 7.421575).twoWayVolume(1200).occupancy(37.5);

    @TempDir
    Path folder;

    @Test
    void aStoreALearnedFileAndAnOrderOpenWhole() throws IOException {
        Path graph = folder.resolve("graph");
        Fixtures.unloaded(Fixtures.MONACO, graph).importAndClose();
        Path order = Files.copy(
                FILES.resolve("format-1/iga_order_car_iga"),
                graph.resolve("iga_order_car_iga"),
                StandardCopyOption.REPLACE_EXISTING);
        FileTime untouched = Files.getLastModifiedTime(Files.setLastModifiedTime(order, FileTime.fromMillis(0)));
        IgaHopper hopper = Fixtures.loaded(Fixtures.unloaded(Fixtures.MONACO, graph)
                .set("traffic.time_zone", "Europe/Monaco")
                .setClock(new TestClock("2027-03-02T07:00Z"))
                .setTrafficStore(Files.copy(FILES.resolve("format-2/store.db"), folder.resolve("store.db")))
                .setLearnedFile(FILES.resolve("format-1/learned.json")));
        try {
            assertThat(hopper.getTraffic().source("city").readings()).isEqualTo(STORED);
            assertThat(hopper.getTraffic().readings())
                    .endsWith(Reading.onWay(4097656).volume(900).ttl(Duration.ofHours(1)));
            assertThat(Files.getLastModifiedTime(order)).isEqualTo(untouched);
            hopper.getTraffic().clear();
            GHRequest trip = Fixtures.request(new GHPoint(43.73, 7.42), new GHPoint(43.745, 7.43))
                    .setAlgorithm("exact");
            assertThat(hopper.route(trip).getBest().getTime()).isCloseTo(480_000, within(1_000L));
        } finally {
            hopper.close();
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 480, 411, 588", "2, 495, 414, 584"})
    void aLearnedFileKeepsItsTimesAndItsRange(int format, long seconds, long low, long high) {
        IgaHopper hopper = Fixtures.loaded(Fixtures.unloaded(Fixtures.MONACO, folder)
                .set("traffic.time_zone", "Europe/Monaco")
                .setClock(new TestClock("2027-03-02T07:00Z"))
                .setLearnedFile(FILES.resolve("format-" + format + "/learned.json")));
        try {
            GHResponse response = hopper.route(Fixtures.request(new GHPoint(43.73, 7.42), new GHPoint(43.745, 7.43))
                    .setAlgorithm("exact"));
            List<Long> range = response.getHints()
                    .<List<List<Long>>>getObject("traffic.time_range", null)
                    .get(0);
            assertThat(Stream.of(response.getBest().getTime(), range.get(0), range.get(1))
                            .map(millis -> Math.round(millis / 1000.0)))
                    .containsExactly(seconds, low, high);
        } finally {
            hopper.close();
        }
    }

    @Test
    void aStoreOfFormat2TakesAnOccupancyAndKeepsTheRest() throws IOException {
        Path file = Files.copy(FILES.resolve("format-2/store.db"), folder.resolve("store.db"));
        List<MatchedReading> expected;
        try (SqliteStore store = SqliteStore.open(file)) {
            expected = new ArrayList<>(store.load());
            MatchedReading added = new MatchedReading(DETECTOR, "loops", 99, 0, 1000, MatchedReading.NEVER, List.of());
            store.write(store.version() + 1, List.of(), List.of(added));
            expected.add(added);
        }
        try (SqliteStore store = SqliteStore.open(file)) {
            assertThat(store.load())
                    .isEqualTo(expected)
                    .map(MatchedReading::reading)
                    .containsSequence(STORED);
        }
    }

    @Test
    void aStoreOfFormat3OpensWhole() throws IOException {
        try (SqliteStore store =
                SqliteStore.open(Files.copy(FILES.resolve("format-3/store.db"), folder.resolve("store.db")))) {
            assertThat(store.load())
                    .extracting(MatchedReading::source, MatchedReading::reading)
                    .containsExactly(
                            tuple("loops", DETECTOR),
                            tuple("", Reading.onWay(4097656).occupancy(0)));
        }
    }
}
