package io.igaroute.hopper.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import com.graphhopper.GHResponse;
import com.graphhopper.util.PMap;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.TestClock;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.matrix.MatrixRequest;
import io.igaroute.traffic.Reading;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Readings with dates on the only bridge of a road. */
class DatedReadingsTest {
    private static final Instant START = Instant.parse("2027-03-20T07:00:00Z");
    private static final Instant END = START.plusSeconds(3_600);

    private static IgaHopper hopper;

    @BeforeAll
    static void load(@TempDir Path folder) throws IOException {
        hopper = Fixtures.loaded(new Sketch()
                .way("highway=primary", "0,0 1000,0")
                .way("highway=primary", "1000,0 1100,0")
                .way("highway=primary", "1100,0 2000,0")
                .hopper(folder)
                .set("traffic.time_zone", "UTC")
                .setClock(new TestClock("2027-03-02T07:00Z")));
    }

    @AfterAll
    static void close() {
        hopper.close();
    }

    @ParameterizedTest
    @CsvSource({
        "-P7DT1S, false, true",
        "-P6DT23H, true, true",
        "-PT10S, true, false",
        "PT30M, true, false",
        "PT59M59S, true, true",
        "PT1H, false, true"
    })
    void datesThatAreOverOrFarAheadLeaveATripStatic(Duration afterStart, boolean timeDependent, boolean open) {
        hopper.getTraffic()
                .replace(List.of(Reading.onWay(2).closed(true).validFrom(START).validUntil(END)));
        Instant departure = START.plus(afterStart);
        assertThat(RequestTraffic.of(hopper, "car_iga", new PMap().putObject("departure_time", departure))
                        .isTimeDependent())
                .isEqualTo(timeDependent);
        assertThat(hopper.route(Sketch.trip("100,0 1900,0")
                                .setAlgorithm("exact")
                                .putHint("departure_time", departure))
                        .hasErrors())
                .isEqualTo(!open);
        assertThat(hopper.matrix(new MatrixRequest("car_iga")
                                .setPoints(List.of(Sketch.at("100,0"), Sketch.at("1900,0")))
                                .setDepartureTime(departure.toString()))
                        .hasRoute(0, 1))
                .isEqualTo(open);
    }

    @Test
    void aTripWithAnArrivalTimeLeavesWhileAClosedRoadIsStillOpened() {
        hopper.getTraffic()
                .replace(List.of(
                        Reading.onWay(2).closed(true),
                        Reading.onWay(2).closed(false).validFrom(START).validUntil(END)));
        GHResponse response = hopper.route(
                Sketch.trip("100,0 1900,0").setAlgorithm("exact").putHint("arrival_time", END.plusSeconds(900)));
        assertThat(response.getErrors()).isEmpty();
    }
}
