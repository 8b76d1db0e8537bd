package io.igaroute.hopper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.ResponsePath;
import com.graphhopper.util.Instruction;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.traffic.Reading;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosuresTest {
    private static final String STREET = "highway=residential;name=Main";
    private static final List<String> ALGORITHMS = List.of("iga", "exact", "dijkstra", "astarbi");

    @TempDir
    Path folder;

    private Sketch sketch;
    private IgaHopper hopper;

    private void load(Sketch drawn) throws IOException {
        sketch = drawn;
        hopper = Fixtures.loaded(sketch.hopper(folder));
    }

    @AfterEach
    void close() {
        hopper.close();
    }

    private Reading between(String from, String to) {
        return Reading.between(sketch.id(from), sketch.id(to));
    }

    private void merge(Reading... readings) {
        assertThat(hopper.getTraffic().merge(List.of(readings)).unmatched()).isEmpty();
    }

    private void assertMeters(GHRequest request, double meters) {
        for (String algorithm : ALGORITHMS) {
            GHResponse response = hopper.route(request.setAlgorithm(algorithm));
            assertThat(response.getErrors()).as(algorithm).isEmpty();
            assertThat(response.getBest().getDistance()).as(algorithm).isCloseTo(meters, within(3.0));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theOpenPartOfALinkStaysReachable(boolean bySpeed) throws IOException {
        load(new Sketch()
                .way(STREET, "-200,0 0,0 1600,0 1800,0 2000,0 2200,0")
                .way(STREET, "0,0 0,300 2000,300 2000,0"));
        UnaryOperator<Reading> closing = reading -> bySpeed ? reading.speed(0) : reading.closed(true);
        long before = hopper.route(Sketch.trip("-100,0 300,0")).getBest().getTime();
        merge(closing.apply(between("1600,0", "1800,0")));
        assertThat(hopper.route(Sketch.trip("-100,0 300,0")).getBest().getTime())
                .isEqualTo(before);
        assertMeters(Sketch.trip("-100,0 1900,0"), 2800);
        assertMeters(Sketch.trip("1900,0 -100,0"), 2000);

        merge(closing.apply(between("1800,0", "1600,0")));
        assertMeters(Sketch.trip("-100,0 1600,0"), 1700);
        assertMeters(Sketch.trip("100,0 1500,0 200,0"), 2700);
        assertMeters(Sketch.trip("1500,0 1900,0"), 4200);
        assertMeters(Sketch.trip("-100,0 1650,0"), 1700);
        assertMeters(Sketch.trip("1780,0 2100,0"), 300);

        merge(between("1600,0", "1800,0").closed(false));
        assertMeters(Sketch.trip("-100,0 1900,0"), 2000);
    }

    @Test
    void reopeningOneStretchLeavesTheRestClosed() throws IOException {
        load(new Sketch().way(STREET, "0,0 500,0 1000,0").way(STREET, "0,0 0,300 1000,300 1000,0"));
        merge(Reading.onWay(1).closed(true), between("0,0", "500,0").closed(false));
        assertMeters(Sketch.trip("0,100 400,0"), 500);
        assertMeters(Sketch.trip("0,100 1000,100"), 1400);
    }

    @Test
    void aDriverIsNeverPutOnTheOtherCarriageway() throws IOException {
        String motorway = "highway=motorway;oneway=yes";
        load(new Sketch()
                .way(motorway, "0,0 1000,0 2000,0 3000,0")
                .way(motorway, "3000,20 0,20")
                .way("highway=secondary", "0,20 0,0 0,-900 3000,-900 3000,0 3000,20")
                .way("highway=secondary", "3000,0 3300,0"));
        merge(between("0,0", "1000,0").speed(0));
        assertMeters(Sketch.trip("2500,0 3200,0"), 700);
        assertMeters(Sketch.trip("2500,12 3200,0").setHeadings(List.of(90.0)), 700);
        assertMeters(Sketch.trip("900,0 3200,0"), 2200);

        merge(Reading.onWay(1).closed(true));
        assertMeters(Sketch.trip("2500,0 3200,0"), 200);
        assertMeters(Sketch.trip("1500,12 3200,0").setHeadings(List.of(90.0)), 200);
        assertMeters(Sketch.trip("0,-100 400,0"), 100);
    }

    @Test
    void theTurnThatAClosureForcesIsAnnounced() throws IOException {
        load(new Sketch()
                .way(STREET, "0,0 500,0")
                .way(STREET, "500,0 1000,0")
                .way("highway=residential;name=Side", "500,0 500,500")
                .nodes("highway=traffic_signals", "500,0"));
        merge(Reading.onWay(2).closed(true), Reading.onWay(3).speed(6));
        for (String algorithm : ALGORITHMS) {
            ResponsePath path = hopper.route(Sketch.trip("100,0 200,0 500,300").setAlgorithm(algorithm))
                    .getBest();
            assertThat(path.getInstructions())
                    .map(Instruction::getSign)
                    .containsExactly(0, Instruction.REACHED_VIA, 0, Instruction.TURN_LEFT, Instruction.FINISH);
            assertThat(path.getInstructions().get(3).getTime()).isCloseTo(180_000, within(100L));
            assertThat(path.getInstructions().stream()
                            .mapToLong(Instruction::getTime)
                            .sum())
                    .isEqualTo(path.getTime());
        }
    }

    @Test
    void aPointDoesNotMoveToAnEndThatTheClosureCutsOff() throws IOException {
        Sketch town = new Sketch().way(STREET, "0,0 500,0").way(STREET, "500,0 700,0");
        for (int y = 0; y < 1000; y += 100) town.way(STREET, "0," + y + " 0," + (y + 100));
        load(town);
        merge(Reading.onWay(1).closed(true));
        assertMeters(Sketch.trip("450,0 0,300"), 300);
        assertMeters(Sketch.trip("0,300 450,0"), 300);
        assertMeters(Sketch.trip("0,300 450,0 0,200"), 500);
    }

    @Test
    void aViaPointOrALoopWithinAOneWayClosureMovesToARoadThatIsNotCutOff() throws IOException {
        String oneWay = STREET + ";oneway=yes";
        load(new Sketch()
                .way(oneWay, "0,0 200,0")
                .way(oneWay, "200,0 400,0")
                .way(oneWay, "400,0 500,0")
                .way(oneWay, "500,0 700,0")
                .way(oneWay, "700,0 900,0")
                .way(STREET, "0,0 0,150 900,150 900,0")
                .way(STREET, "0,150 0,600")
                .way(STREET, "900,150 900,600"));
        merge(Reading.onWay(3).closed(true));
        assertMeters(Sketch.trip("0,500 450,0 900,500"), 1600);
        assertMeters(Sketch.trip("450,0 900,500 450,0"), 1600);
    }
}
