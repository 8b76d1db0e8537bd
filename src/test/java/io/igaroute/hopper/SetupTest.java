package io.igaroute.hopper;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import com.graphhopper.GHRequest;
import com.graphhopper.GraphHopper;
import com.graphhopper.config.CHProfile;
import com.graphhopper.util.Unzipper;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.hopper.importing.ImportingHopper;
import io.igaroute.network.ConditionalTags;
import io.igaroute.network.SegmentsFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

class SetupTest {
    @TempDir
    Path folder;

    private static void assertRefused(GraphHopper hopper, String... words) {
        assertThatThrownBy(hopper::importOrLoad).hasMessageContainingAll(words);
        hopper.close();
    }

    private IgaHopper junctions() {
        return Fixtures.small(Fixtures.JUNCTIONS, folder.resolve("graph"));
    }

    @Test
    void aMissingOrCorruptMapIsNamed() throws IOException {
        assertRefused(Fixtures.small("nowhere.osm.pbf", folder.resolve("graph")), "nowhere.osm.pbf", "datareader.file");
        byte[] monaco = Files.readAllBytes(Path.of(Fixtures.MONACO));
        for (byte[] bytes :
                List.of(new byte[0], "<html>".getBytes(UTF_8), Arrays.copyOf(monaco, monaco.length * 9 / 10))) {
            Path map = Files.write(folder.resolve("bad.osm.pbf"), bytes);
            assertRefused(Fixtures.small(map.toString(), folder.resolve("graph")), "bad.osm.pbf", "download it again");
        }
    }

    @Test
    void aFolderOfAnotherMapIsNeverServed() throws IOException {
        Fixtures.loaded(new Sketch().way("highway=primary", "0,0 100,0").hopper(folder))
                .close();
        assertRefused(junctions(), "holds sketch.osm", "Delete it");
        assertRefused(Fixtures.small("nowhere.osm", folder.resolve("graph")), "holds sketch.osm", "does not exist");
        assertRefused(new Sketch().way("highway=primary", "0,0 200,0").hopper(folder), "another version");
    }

    @Test
    void aFolderImportedWithoutThePluginIsRefused() {
        Fixtures.loaded(junctions().setTrafficProfiles()).close();
        assertRefused(junctions(), "built without", "Delete it");
    }

    @Test
    void aDamagedOrNewerSegmentsFileIsRefused() throws IOException {
        junctions().importAndClose();
        Path file = folder.resolve("graph").resolve(SegmentsFile.NAME);
        byte[] bytes = Files.readAllBytes(file);
        bytes[100]++;
        Files.write(file, bytes);
        assertRefused(junctions(), "damaged");
        bytes[7] = 2;
        Files.write(file, bytes);
        assertRefused(junctions(), "format 2");
    }

    @Test
    void theConditionalTagsOfFormat1StillOpenAndDamagedOrNewerOnesAreRefused() throws IOException {
        Sketch sketch = new Sketch().way("highway=primary", "0,0 100,0 200,0").way("highway=primary", "200,0 200,100");
        sketch.hopper(folder).importAndClose();
        Path file = folder.resolve("graph").resolve(ConditionalTags.FILE_NAME);
        String format1 = Files.readString(Path.of("src/test/resources/format-1", ConditionalTags.FILE_NAME));
        Files.writeString(file, format1);
        IgaHopper hopper = Fixtures.loaded(sketch.hopper(folder).set("traffic.time_zone", "UTC"));
        assertThat(Stream.of("07:30", "08:30", "09:30")
                        .map(time -> hopper.route(
                                Sketch.trip("50,0 200,50").putHint("departure_time", "2027-03-02T" + time)))
                        .map(response ->
                                response.hasErrors() ? 0 : response.getBest().getTime() / 10_000))
                .containsExactly(0L, 5L, 1L);
        hopper.close();
        Files.writeString(file, format1.replace("\"format\":1", "\"format\":2"));
        assertRefused(sketch.hopper(folder), ConditionalTags.FILE_NAME, "format 2");
        for (String damaged : List.of("", "{}", "{\"format\":1}", format1.substring(0, 100))) {
            Files.writeString(file, damaged);
            assertRefused(sketch.hopper(folder), ConditionalTags.FILE_NAME, "damaged", "Delete it");
        }
        Files.delete(file);
        assertRefused(sketch.hopper(folder), ConditionalTags.FILE_NAME, "missing");
    }

    @Test
    void aDamagedGraphIsRefused() throws IOException {
        junctions().importAndClose();
        Files.writeString(folder.resolve("graph").resolve("edges"), "cut");
        assertRefused(junctions(), "graph folder", "Delete it");
    }

    @Test
    void aFolderOfFormat1StillOpens() throws IOException {
        new Unzipper()
                .unzip(
                        "src/test/resources/format-1/graph.zip",
                        folder.resolve("graph").toString(),
                        false);
        Logger logger = (Logger) LoggerFactory.getLogger(ImportingHopper.class);
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        logger.addAppender(log);
        logger.setLevel(Level.WARN);
        IgaHopper hopper = Fixtures.loaded(junctions().set("traffic.time_zone", "UTC"));
        logger.detachAppender(log);
        logger.setLevel(null);
        assertThat(log.list).singleElement().asString().contains("A new import would do better", "conditional tags");
        GHRequest request = Fixtures.request(new GHPoint(48, 10.996), new GHPoint(48, 11.004));
        assertThat(Fixtures.sum(hopper, request, "signal_delay")).isCloseTo(13_613, within(1.0));
        hopper.close();
    }

    @ParameterizedTest
    @CsvSource({
        "traffic.bpr.alfa, 1, traffic.bpr.alpha?",
        "traffic.signals.green_share_major, 55, from 0.01 to 1",
        "traffic.profiles, bike, not a profile",
        "traffic.file, nowhere.csv, does not exist",
        "iga.population, 2.5, whole number",
        "iga.preset, fast, 'tuned, paper or sga'"
    })
    void aBadSettingIsNamedBeforeAnyImport(String key, String value, String cure) {
        assertRefused(junctions().set(key, value), key, cure);
        assertThat(folder.resolve("graph")).doesNotExist();
    }

    @Test
    void contractionHierarchiesAreForStockProfilesOnly() {
        IgaHopper refused = junctions();
        refused.getCHPreparationHandler().setCHProfiles(new CHProfile("car_iga"));
        assertRefused(refused, "profiles_ch");
        IgaHopper hopper = junctions();
        hopper.getCHPreparationHandler().setCHProfiles(new CHProfile("car"));
        hopper.importOrLoad();
        GHRequest request = Fixtures.request(new GHPoint(48, 10.996), new GHPoint(48, 11.004));
        assertThat(hopper.route(request).getBest().getTime()
                        - hopper.route(request.setProfile("car")).getBest().getTime())
                .isEqualTo(13_613);
        hopper.close();
    }

    @Test
    void aMapWithNegativeIdsIsImported() {
        IgaHopper hopper = Fixtures.loaded(Fixtures.small("src/test/resources/negative-ids.osm.pbf", folder));
        assertThat(hopper.route(Fixtures.request(new GHPoint(48, 11), new GHPoint(48.002, 11.002)))
                        .getBest()
                        .getDistance())
                .isBetween(360.0, 380.0);
        hopper.close();
    }
}
