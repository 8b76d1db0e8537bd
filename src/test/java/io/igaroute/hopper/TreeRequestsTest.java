package io.igaroute.hopper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.graphhopper.GHRequest;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.TestClock;
import io.igaroute.hopper.routing.ServerBusyException;
import io.igaroute.hopper.tree.Tree;
import io.igaroute.traffic.Reading;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trees of the Java API, on a street of two ways and a server with one search slot. */
class TreeRequestsTest {
    private IgaHopper hopper;

    @BeforeEach
    void load(@TempDir Path folder) throws IOException {
        hopper = Fixtures.loaded(new Sketch()
                .way("highway=primary", "0,0 1000,0")
                .way("highway=primary", "1000,0 2000,0")
                .hopper(folder)
                .set("iga.max_searches", 1)
                .setClock(new TestClock("2027-03-02T08:00Z")));
    }

    @AfterEach
    void close() {
        hopper.close();
    }

    private long nodesThatArriveBy(String time) {
        GHRequest request = Sketch.trip("0,0").putHint("reverse_flow", true).putHint("arrival_time", time);
        return hopper.tree(request).labels().stream()
                .map(label -> label.node)
                .distinct()
                .count();
    }

    @Test
    void theEarliestDepartureOfAReverseTreeDecidesWhatHasExpired() {
        hopper.getTraffic().merge(List.of(Reading.onWay(2).closed(true).ttl(Duration.ofMinutes(30))));
        assertThat(nodesThatArriveBy("2027-03-02T08:39Z")).isEqualTo(2);
        assertThat(nodesThatArriveBy("2027-03-02T08:41Z")).isEqualTo(3);
    }

    @Test
    void aTreeHoldsASlotWhileItIsSearchedAndLeavesOneForLightRoutes() {
        Tree tree = hopper.tree(Sketch.trip("0,0").putHint("time_limit", 1));
        Runnable other =
                () -> hopper.tree(Sketch.trip("0,0").putHint("timeout_ms", 400)).labels();
        assertThatThrownBy(() -> tree.search().search(tree.root().getClosestNode(), label -> {
                    assertThat(hopper.route(Sketch.trip("0,0 2000,0")).getErrors())
                            .isEmpty();
                    other.run();
                }))
                .isInstanceOf(ServerBusyException.class);
        assertThat(hopper.tree(Sketch.trip("0,0")).labels()).isNotEmpty();
    }

    @Test
    void aWrongRequestIsRefused() {
        assertThatThrownBy(() -> hopper.tree(Sketch.trip("0,0 1000,0"))).hasMessageContaining("exactly one point");
        assertThatThrownBy(() -> hopper.tree(Sketch.trip("0,0").setProfile("car")))
                .hasMessageContaining("needs a traffic profile");
        assertThatThrownBy(() -> hopper.tree(Sketch.trip("0,0").putHint("time_limit", "long")))
                .hasMessageStartingWith("time_limit must be a number");
        assertThatThrownBy(() -> hopper.tree(Sketch.trip("0,90000"))).hasMessageStartingWith("Point not found");
    }
}
