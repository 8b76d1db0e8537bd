package io.igaroute.traffic.learned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.hopper.IgaHopper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Waits for several real polls of the learned file, which is too slow for a unit test. */
class LearnedFileReloadIT {
    @TempDir
    Path folder;

    /** A model that multiplies all times near the centre of a sketch by a factor. */
    private static LearnedModel slowerBy(double factor) {
        long cell = new Coverage(48, Set.of()).cell(Sketch.at("0,0"), Coverage.CELL_METERS);
        TimeRange range = new TimeRange(TimeRange.Unit.METERS, List.of(new TimeRange.Knot(0, 1, 1)));
        return new LearnedModel(
                        ZoneId.of("UTC"),
                        new Coverage(48, Set.of(cell)),
                        new double[LearnedModel.HOURS],
                        Map.of(),
                        range)
                .calibrated(factor, range);
    }

    private static long millis(IgaHopper hopper) {
        return hopper.route(Sketch.trip("-200,0 200,0")).getBest().getTime();
    }

    @Test
    void aChangedFileIsReadAgainUnlessItIsDamagedOrOfANewerFormat() throws Exception {
        Path file = folder.resolve("learned.json");
        LearnedFile.write(slowerBy(1.5), file);
        IgaHopper hopper = Fixtures.loaded(new Sketch()
                .way("highway=secondary", "-300,0 300,0")
                .hopper(folder)
                .set("traffic.time_zone", "UTC")
                .setLearnedFile(file));
        try {
            long before = millis(hopper);
            String text = Files.readString(file);
            Map<String, String> contentsByError = Map.of(
                    "damaged",
                    text.substring(0, 900) + "\n",
                    "newer release",
                    text.replace("learned\":2", "learned\":3"));
            for (Map.Entry<String, String> bad : contentsByError.entrySet()) {
                Files.writeString(file, bad.getValue());
                Fixtures.await(() ->
                        hopper.getTraffic().status().learnedError().orElse("").contains(bad.getKey()));
                assertThat(millis(hopper)).isEqualTo(before);
            }
            LearnedFile.write(slowerBy(3), file);
            Fixtures.await(() -> hopper.getTraffic().status().learnedError().isEmpty());
            assertThat(millis(hopper)).isCloseTo(2 * before, withinPercentage(1));
        } finally {
            hopper.close();
        }
    }
}
