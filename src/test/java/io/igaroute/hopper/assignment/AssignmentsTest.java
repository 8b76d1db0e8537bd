package io.igaroute.hopper.assignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.carrotsearch.hppc.IntArrayList;
import com.graphhopper.util.PMap;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.TestClock;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.hopper.assignment.Assignments.Assignment;
import io.igaroute.hopper.pricing.RequestTraffic;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AssignmentsTest {
    private static final Assignment TOLD = new Assignment("token", 1, 0.1, 0, 0);

    private final TestClock clock = new TestClock("2027-03-02T08:00Z");
    private Assignments assignments;

    @BeforeEach
    void create(@TempDir Path folder) throws IOException {
        IgaHopper hopper =
                Fixtures.loaded(new Sketch().way("highway=primary", "0,0 100,0").hopper(folder));
        assignments =
                new Assignments(RequestTraffic.of(hopper, "car_iga", new PMap()).snapshot(), clock);
        hopper.close();
    }

    private double flow(String asking, int link) {
        return assignments.flowsOfOthers(asking, clock.instant()).applyAsDouble(link);
    }

    @Test
    void aSteadyStreamOfDriversIsAnticipatedAtItsRate() {
        for (int i = 0; i < 400; i++) {
            clock.advance(Duration.ofSeconds(6));
            assignments.put("car " + i, TOLD, Map.of(clock.instant(), IntArrayList.from(0)));
        }
        assertThat(flow("other", 0)).isCloseTo(600, within(20.0));
    }

    @Test
    void aDriverDoesNotMeetItselfAndLeavesNothingOnAnAbandonedRoute() {
        assignments.put("a", TOLD, Map.of(clock.instant(), IntArrayList.from(0, 1, 0)));
        assignments.put("b", TOLD, Map.of(clock.instant(), IntArrayList.from(0)));
        assertThat(flow("a", 0)).isCloseTo(30, within(1e-6));
        assertThat(flow("a", 1)).isZero();
        clock.advance(Duration.ofMinutes(2));
        assignments.put("a", TOLD, Map.of(clock.instant(), IntArrayList.from(1)));
        assertThat(flow("c", 0)).isCloseTo(30 / Math.E, within(1e-6));
        assertThat(flow("c", 1)).isCloseTo(30, within(1e-6));
    }

    @Test
    void aMillionDriversDisplaceTheOldestWithTheirFlows() {
        for (int i = 0; i < 1_000_000; i++) {
            assignments.put("car " + i, TOLD, Map.of(clock.instant(), IntArrayList.from(i)));
        }
        assertThat((long) assignments.size()).isBetween(10_000L, Assignments.MAX_BYTES / 512);
        assertThat(assignments.find("car 0")).isEmpty();
        assertThat(flow("other", 0)).isZero();
        assertThat(assignments.find("car 999999")).contains(TOLD);
        assertThat(flow("other", 999_999)).isPositive();
    }
}
