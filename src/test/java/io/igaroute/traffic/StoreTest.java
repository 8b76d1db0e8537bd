package io.igaroute.traffic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.clock.TimeText;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.traffic.formats.ReadingParser;
import io.igaroute.traffic.formats.ReadingWriter;
import io.igaroute.traffic.store.SqliteStore;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
    private static final List<Reading> EVERY_KIND = List.of(
            Reading.onWay(1, Place.Direction.BACKWARD).volume(1.125).capacity(900),
            Reading.onWay(2).timing(100, 40).closed(false),
            Reading.between(5, 6).speed(12.5),
            Reading.at(48, 11.035, 90).twoWayVolume(700),
            Reading.at(48.0036, 11.02).closed(true));

    @TempDir
    Path folder;

    private Path store() {
        return folder.resolve("my traffic?.db");
    }

    private IgaHopper unloaded() throws IOException {
        return new Town().sketch.hopper(folder).setTrafficStore(store());
    }

    private void use(Consumer<Traffic> action) throws IOException {
        IgaHopper hopper = Fixtures.loaded(unloaded());
        try {
            action.accept(hopper.getTraffic());
        } finally {
            hopper.close();
        }
    }

    @Test
    void readingsOutliveARestartAndAnImportOfAnotherMap() throws IOException {
        use(traffic -> assertThat(traffic.merge(EVERY_KIND).applied()).isEqualTo(5));
        Fixtures.loaded(new Sketch()
                        .way("highway=primary", "0,900 9,900")
                        .hopper(folder.resolve("other"))
                        .setTrafficStore(store()))
                .close();
        use(traffic -> {
            assertThat(traffic.readings()).isEqualTo(EVERY_KIND);
            assertThat(traffic.status().version()).isEqualTo(4);
            assertThat(traffic.status().linksWithTraffic()).isEqualTo(9);
        });
    }

    /** Publishers write the last day of 9999 for no end. West of Greenwich, that day ends in the year 10000 in UTC. */
    @Test
    void timesOutsideTheYearsOfFourDigitsOutliveARestart() throws IOException {
        List<Reading> closure = List.of(Reading.onWay(1)
                .closed(true)
                .validFrom(Instant.parse("0000-01-01T00:00:00+01:00"))
                .validUntil(Instant.parse("9999-12-31T23:59:59-05:00")));
        use(traffic -> traffic.merge(closure));
        use(traffic -> assertThat(traffic.readings()).isEqualTo(closure));
    }

    @Test
    void aStoreOfFormat1StillOpensAndThenTakesAnOccupancy() throws IOException {
        Files.copy(Path.of("src/test/resources/format-1/store.db"), store());
        Reading detector = Reading.onWay(3).volume(600).occupancy(37.5);
        use(traffic -> {
            assertThat(traffic.readings()).isEqualTo(EVERY_KIND);
            traffic.merge(List.of(detector));
        });
        use(traffic -> assertThat(traffic.readings())
                .containsSequence(EVERY_KIND)
                .endsWith(detector)
                .hasSize(6));
    }

    @Test
    void exportsCanBeReadBack() throws IOException {
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        ReadingWriter.writeCsv(EVERY_KIND, csv);
        ReadingWriter.writeJson(EVERY_KIND, json);
        for (ByteArrayOutputStream export : List.of(csv, json)) {
            List<Reading> readings = new ArrayList<>();
            new ReadingParser(1 << 20, new TimeText(null))
                    .parse(new ByteArrayInputStream(export.toByteArray()), (reading, line) -> readings.add(reading));
            assertThat(readings).isEqualTo(EVERY_KIND);
        }
    }

    @Test
    void repeatedUpdatesDoNotGrowIt() throws IOException {
        use(traffic -> {
            traffic.merge(EVERY_KIND);
            long size = store().toFile().length();
            for (int i = 0; i < 200; i++) {
                traffic.merge(EVERY_KIND.stream()
                        .map(reading -> reading.ttl(Duration.ofHours(1)))
                        .toList());
            }
            assertThat(store().toFile().length()).isEqualTo(size);
            assertThat(traffic.status().readings()).isEqualTo(10);
        });
    }

    @Test
    void aDamagedOrNewerStoreStopsTheStartAndIsLeftUntouched() throws IOException {
        use(traffic -> traffic.merge(EVERY_KIND));
        byte[] sound = Files.readAllBytes(store());
        byte[] newer = sound.clone();
        newer[63] = 99;
        byte[] scribbled = sound.clone();
        Arrays.fill(scribbled, 8192, 8300, (byte) 0x55);
        Map<byte[], String> stores = Map.of(
                newer,
                "newer release",
                scribbled,
                "damaged",
                Arrays.copyOf(sound, 5000),
                "damaged",
                "some notes".getBytes(UTF_8),
                "damaged");
        for (Map.Entry<byte[], String> bad : stores.entrySet()) {
            Files.write(store(), bad.getKey());
            IgaHopper hopper = unloaded();
            assertThatThrownBy(hopper::importOrLoad)
                    .hasMessageContainingAll("traffic.store", bad.getValue(), "left untouched");
            hopper.close();
            assertThat(store()).hasBinaryContent(bad.getKey());
        }
    }

    @Test
    void aStoreServesOneHopperAtATime() throws IOException {
        IgaHopper hopper = Fixtures.loaded(unloaded());
        assertThatThrownBy(() -> SqliteStore.open(store())).hasMessageContaining("in use");
        hopper.close();
    }

    @Test
    void aWriteThatCannotBeStoredChangesNothing() throws IOException {
        use(traffic -> {
            traffic.checkStore();
            assertThat(store().toFile().delete()).isTrue();
            assertThatThrownBy(traffic::checkStore).isInstanceOf(UncheckedIOException.class);
            assertThatThrownBy(() -> traffic.merge(EVERY_KIND)).isInstanceOf(UncheckedIOException.class);
            assertThat(traffic.readings()).isEmpty();
            assertThat(traffic.status().linksWithTraffic()).isZero();
        });
    }
}
