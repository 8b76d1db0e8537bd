package io.igaroute.hopper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.bench.Drives;
import io.igaroute.experiments.compare.Pairs;
import io.igaroute.traffic.Reading;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReguidanceTest {
    private static final String ROAD = "highway=secondary;maxspeed=40";

    @TempDir
    Path folder;

    private IgaHopper hopper;
    private String token;

    /** A straight road of ways 1 to 3, and way 4, which bypasses way 2 and takes 80 s longer. */
    @BeforeEach
    void load() throws IOException {
        hopper = Fixtures.loaded(new Sketch()
                .way(ROAD, "0,0 500,0 1000,0")
                .way(ROAD, "1000,0 2000,0")
                .way(ROAD, "2000,0 3000,0")
                .way(ROAD, "1000,0 1000,400 2000,400 2000,0")
                .way(ROAD, "500,0 500,300")
                .hopper(folder));
        token = tokenOf(hopper.route(Sketch.trip("100,0 2500,0")));
    }

    @AfterEach
    void close() {
        hopper.close();
    }

    private static String tokenOf(GHResponse response) {
        return response.getHints()
                .<List<String>>getObject("iga.route_tokens", null)
                .get(0);
    }

    private GHResponse assertReguided(GHRequest request, String outcome, double meters) {
        GHResponse response = hopper.route(request.putHint("iga.current_route", token));
        assertThat(response.getHints().getString("iga.reguidance", "")).isEqualTo(outcome);
        assertThat(response.getHints().getObject("iga.route_changed", (Object) null))
                .isEqualTo(!outcome.equals("kept"));
        assertThat(response.getBest().getDistance()).isCloseTo(meters, within(3.0));
        return response;
    }

    @Test
    void theDriverStaysUnlessEnoughIsSaved() {
        hopper.getTraffic().merge(List.of(Reading.onWay(2).speed(18)));
        assertThat(assertReguided(Sketch.trip("300,0 2500,0"), "kept", 2200)
                        .getHints()
                        .getDouble("iga.saving", -1))
                .isZero();
        GHResponse eager = assertReguided(Sketch.trip("300,0 2500,0").putHint("iga.min_saving", 15), "faster", 3000);
        assertThat(eager.getHints().getDouble("iga.saving", -1)).isCloseTo(20, within(0.5));
        hopper.getTraffic().merge(List.of(Reading.onWay(2).speed(12)));
        assertReguided(Sketch.trip("300,0 2500,0"), "faster", 3000);
    }

    @Test
    void aClosureAheadIsAvoidedAndOneBehindIgnored() {
        hopper.getTraffic().merge(List.of(Reading.onWay(2).closed(true)));
        assertReguided(Sketch.trip("300,0 2500,0").putHint("iga.min_saving", 86_400), "closed", 3000);
        assertReguided(Sketch.trip("2100,0 2500,0"), "kept", 400);
    }

    @Test
    void aDriverOffTheRouteGetsANewOneButGpsNoiseIsTolerated() {
        assertReguided(Sketch.trip("500,200 2500,0"), "left_route", 2200);
        assertReguided(Sketch.trip("502,12 2500,0"), "kept", 1998);
        assertReguided(Sketch.trip("300,0 1500,400"), "other_destination", 1600);
        assertReguided(Sketch.trip("2500,0 2500,0"), "kept", 0);
    }

    @Test
    void viaPointsAreFollowedLegByLeg() {
        token = tokenOf(hopper.route(Sketch.trip("100,0 500,200 1500,400 2500,0")));
        assertReguided(Sketch.trip("300,0 500,200 1500,400 2500,0"), "kept", 3400);
    }

    @Test
    void aTourThatPassesItsViaPointAgainIsKept() {
        String tour = "100,0 700,0 1500,0 1500,400 500,200 2500,0";
        GHResponse first = hopper.route(Sketch.trip(tour));
        token = tokenOf(first);
        assertReguided(Sketch.trip(tour), "kept", first.getBest().getDistance());
    }

    @Test
    void aTokenWorksOnAReplicaButNotOnAnotherGraph() {
        hopper.close();
        hopper = Fixtures.loaded(Fixtures.small(folder.resolve("sketch.osm").toString(), folder.resolve("replica")));
        assertReguided(Sketch.trip("300,0 2500,0"), "kept", 2200);
        IgaHopper other = Fixtures.loaded(Fixtures.small(Fixtures.JUNCTIONS, folder.resolve("other")));
        token = tokenOf(other.route(Fixtures.request(new GHPoint(48, 10.996), new GHPoint(48, 11.004))));
        other.close();
        assertReguided(Sketch.trip("300,0 2500,0"), "other_graph", 2200);
    }

    @Test
    void aMangledOrOversizedTokenIsRefused() {
        assertThat(token).matches("[A-Za-z][\\w-]{15,40}");
        List<String> bad =
                new ArrayList<>(List.of("12345", "not a token", token + "A", token.substring(1), "A".repeat(100_000)));
        for (int i = 0; i < token.length(); i++) {
            bad.add(token.substring(0, i) + (token.charAt(i) == 'x' ? 'y' : 'x') + token.substring(i + 1));
        }
        for (String mangled : bad) {
            assertThat(hopper.route(Sketch.trip("300,0 2500,0").putHint("iga.current_route", mangled))
                            .getErrors())
                    .singleElement()
                    .isInstanceOf(IllegalArgumentException.class)
                    .asString()
                    .contains("iga.current_route");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNoisyDriveDoesNotFlipAndAvoidsAClosure(boolean withIds) throws IOException {
        hopper.close();
        hopper = Fixtures.loaded(Fixtures.unloaded(Fixtures.MONACO, folder.resolve("monaco")));
        Drives.Totals totals =
                new Drives(hopper, Fixtures.RUSH_HOUR).drive(Pairs.random(hopper, "car_iga", 60, 1), withIds);
        assertThat(totals.requests).isGreaterThan(300);
        assertThat(List.of(totals.flipsBack, totals.lost, totals.closuresEntered))
                .containsOnly(0);
        assertThat(totals.closures).isGreaterThan(10);
    }
}
