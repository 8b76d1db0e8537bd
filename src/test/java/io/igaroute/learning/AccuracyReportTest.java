package io.igaroute.learning;

import static org.assertj.core.api.Assertions.assertThat;

import com.graphhopper.util.shapes.BBox;
import io.igaroute.Fixtures;
import io.igaroute.hopper.IgaHopper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccuracyReportTest {
    @TempDir
    static Path folder;

    private static IgaHopper monaco;

    @BeforeAll
    static void load() {
        monaco = Fixtures.loaded(Fixtures.small(Fixtures.MONACO, folder.resolve("graph")));
    }

    @AfterAll
    static void close() {
        monaco.close();
    }

    private static String report(int trips) throws IOException {
        Path file = folder.resolve("report.html");
        Accuracy accuracy = VerdictTest.accuracy(VerdictTest.outcomes(trips, 500, 600, 800), 0.16);
        new AccuracyReport(accuracy, ZoneOffset.UTC, monaco).write(file);
        return Files.readString(file);
    }

    @Test
    void opensWithTheVerdictDefinesItsTermsAndMapsTheErrorsOnTheRoads() throws IOException {
        String html = report(200);
        assertThat(html).contains("</h1><p class='lead'>The learned times are better", "The usual stop takes 5.0 min");
        for (String term :
                "Stock,Model,Learned,Error,Median error,Mean error,Bias,Range,Stop,Learned share".split(",", -1)) {
            assertThat(html).contains("<dt>" + term + "</dt>");
        }
        assertThat(html)
                .containsPattern("id='roads'[^>]*><path [^>]{1000,}")
                .contains("fill='" + ColourScale.BIAS.colours().get(1) + "'><title>43.7", ">-15%</text>", " m</text>");
    }

    @Test
    void aFewTripsGetNoMap() throws IOException {
        assertThat(report(1)).contains("too few trips", "There is no map").doesNotContain("<svg");
    }

    @Test
    void theScaleBarIsAsLongAsItsDistanceOnTheMap() {
        // At 60 degrees north, this box is 10 km wide.
        MapFrame frame = MapFrame.around(new BBox(10, 10.17986, 59.99, 60), 0);
        assertThat(frame.x(10.17986 - 0.17986 / 5)).isEqualTo(800);
        assertThat(frame.y(59.99)).isEqualTo(111);
        assertThat(frame.scaleBar()).contains("h200v", ">2 km<");
    }

    @Test
    void theSmallestRoadsGiveWayToTheSizeLimit() {
        MapFrame frame = MapFrame.around(monaco.getBaseGraph().getBounds(), 0);
        String all = RoadDrawing.of(monaco, frame, Integer.MAX_VALUE);
        String larger = RoadDrawing.of(monaco, frame, all.length() - 100);
        assertThat(all).startsWith(larger);
        assertThat(larger).hasSizeBetween(1000, all.length() - 100).endsWith("/>");
        assertThat(RoadDrawing.of(monaco, frame, 100)).hasSizeBetween(100, 400);
    }
}
