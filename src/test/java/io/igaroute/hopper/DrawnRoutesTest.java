package io.igaroute.hopper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.graphhopper.GHRequest;
import com.graphhopper.util.exceptions.ConnectionNotFoundException;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DrawnRoutesTest {
    private static final String ROAD = "highway=secondary;maxspeed=50";

    @TempDir
    Path folder;

    @Test
    void aViaWayRestrictionHoldsAndItsCopyGetsTheTraffic() throws IOException {
        IgaHopper hopper = new Sketch()
                .way(ROAD, "-500,0 0,0")
                .way(ROAD, "0,0 0,100")
                .way(ROAD, "0,100 -500,100")
                .way(ROAD, "0,100 300,100 300,300 -500,300 -500,100")
                .forbidViaWay(1, 2, 3)
                .hopper(folder)
                .setTrafficFile(Files.writeString(folder.resolve("traffic.csv"), "osm_way_id,volume\n2,1600\n"));
        hopper.importOrLoad();
        for (String preset : List.of("tuned", "paper", "sga")) {
            GHRequest request =
                    Sketch.trip("-400,0 -400,100").putHint("iga.preset", preset).putHint("u_turn_costs", -1);
            assertThat(hopper.route(request).getBest().getDistance()).isCloseTo(2100, within(5.0));
            // 100 m at 45 km/h take 8 s, and twice the capacity adds 0.15 * 2^4 of that.
            assertThat(Fixtures.sum(hopper, request, "congestion_delay")).isCloseTo(8000 * 2.4, withinPercentage(3));
            assertThat(Fixtures.sum(hopper, request, "saturation")).isEqualTo(2);
            assertThat(Fixtures.sum(hopper, request, "volume")).isEqualTo(1600);
        }
        hopper.close();
    }

    @Test
    void aPartOfALinkPaysItsShareAndConstantsAreSettable() throws IOException {
        IgaHopper hopper = new Sketch().way(ROAD, "0,0 1000,0").hopper(folder);
        hopper.set("traffic.default_load.secondary", 2)
                .set("traffic.bpr.alpha", 0.5)
                .set("traffic.bpr.beta", "1")
                .importOrLoad();
        long free = hopper.route(Sketch.trip("200,0 450,0").setProfile("car"))
                .getBest()
                .getTime();
        assertThat(hopper.route(Sketch.trip("200,0 450,0")).getBest().getTime()).isCloseTo(2 * free, within(2L));
        hopper.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"tuned", "paper", "sga"})
    void noConnectionIsGraphHoppersUsualError(String preset) throws IOException {
        IgaHopper hopper = Fixtures.loaded(
                new Sketch().way(ROAD, "0,0 500,0").way(ROAD, "0,900 500,900").hopper(folder));
        assertThat(hopper.route(Sketch.trip("100,0 100,900").putHint("iga.preset", preset))
                        .getErrors())
                .singleElement()
                .isInstanceOf(ConnectionNotFoundException.class);
        hopper.close();
    }
}
