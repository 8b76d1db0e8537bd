package io.igaroute.hopper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.json.Statement;
import com.graphhopper.util.CustomModel;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import io.igaroute.TestClock;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Guided drivers on seeded trips in Monaco, together with the other features of a request. */
class SpreadingPropertiesTest {
    private static final List<UnaryOperator<GHRequest>> FEATURES = List.of(
            request -> request,
            request -> request.putHint("iga.alternatives", 3),
            request -> request.putHint("departure_time", "2027-03-04T17:30"),
            request -> request.setHeadings(List.of(90.0)),
            request -> request.setCustomModel(new CustomModel()
                    .addToPriority(Statement.If("road_class == PRIMARY", Statement.Op.MULTIPLY, "0.7"))));

    @TempDir
    static Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void routesStayWithinTheLimitAndDoNotFlip(boolean timeDependent) throws InterruptedException {
        IgaHopper hopper = Fixtures.loaded(Fixtures.unloaded(Fixtures.MONACO, folder)
                .set("traffic.time_zone", "Europe/Monaco")
                .setClock(new TestClock("2027-03-02T08:00+01:00"))
                .setTrafficFile(timeDependent ? Fixtures.WEEK : Fixtures.RUSH_HOUR));
        try {
            Random random = new Random(5);
            int spreadTrips = 0;
            for (int trip = 0; trip < 40; trip++) {
                GHPoint from = Fixtures.randomPoint(hopper, random);
                GHPoint to = Fixtures.randomPoint(hopper, random);
                UnaryOperator<GHRequest> feature = FEATURES.get(trip % FEATURES.size());
                Supplier<GHRequest> request = () -> feature.apply(Fixtures.request(from, to));
                if (hopper.route(request.get()).hasErrors()) continue;
                Fixtures.await(() -> hopper.getTraffic().status().guideFresh());
                if (routesOfDrivers(hopper, request).size() > 1) spreadTrips++;
                hopper.forgetDrivers();
            }
            assertThat(spreadTrips).isGreaterThan(5);
        } finally {
            hopper.close();
        }
    }

    private static Set<Double> routesOfDrivers(IgaHopper hopper, Supplier<GHRequest> request) {
        GHResponse ordinary = hopper.route(request.get().putHint("iga.alternatives", 1));
        Set<Double> routes = new HashSet<>();
        for (int id = 0; id < 12; id++) {
            GHResponse guided = hopper.route(request.get().putHint("vehicle_id", id));
            long lost = guided.getBest().getTime() - ordinary.getBest().getTime();
            assertThat(lost).isLessThanOrEqualTo(ordinary.getBest().getTime() / 10 + 50);
            assertThat(guided.getHints().getDouble("iga.detour", -1))
                    .isCloseTo(Math.max(0, lost / 1000.0), within(0.1));
            assertThat(guided.getBest().getRouteWeight())
                    .isLessThanOrEqualTo(1.1 * ordinary.getBest().getRouteWeight() + 1e-6);
            assertThat(hopper.route(request.get().putHint("vehicle_id", id))
                            .getBest()
                            .getPoints())
                    .isEqualTo(guided.getBest().getPoints());
            routes.add(guided.getBest().getDistance());
        }
        return routes;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTourWithAnArrivalTimeArrivesOnTimeAndCountsOnce(boolean timeDependent) {
        IgaHopper hopper = Fixtures.loaded(Fixtures.unloaded(Fixtures.MONACO, folder)
                .set("traffic.time_zone", "Europe/Monaco")
                .setTrafficFile(timeDependent ? Fixtures.WEEK : Fixtures.RUSH_HOUR));
        try {
            for (int id = 0; id < 20; id++) {
                GHResponse response = hopper.route(Fixtures.request(
                                new GHPoint(43.73, 7.42), new GHPoint(43.745, 7.43), new GHPoint(43.735, 7.415))
                        .putHint("arrival_time", "2037-03-02T08:30")
                        .putHint("vehicle_id", id));
                assertThat(response.getHints().getString("traffic.arrival_time", ""))
                        .isBetween("2037-03-02T08:29:29", "2037-03-02T08:30:01");
                assertThat(response.getHints().getDouble("iga.detour", -1))
                        .isBetween(0.0, response.getBest().getTime() / 10_000.0);
            }
            assertThat(hopper.countDrivers()).isEqualTo(20);
        } finally {
            hopper.close();
        }
    }
}
