package io.igaroute.hopper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.jsprit.core.algorithm.box.Jsprit;
import com.graphhopper.jsprit.core.problem.Location;
import com.graphhopper.jsprit.core.problem.VehicleRoutingProblem;
import com.graphhopper.jsprit.core.problem.cost.VehicleRoutingTransportCosts;
import com.graphhopper.jsprit.core.problem.driver.Driver;
import com.graphhopper.jsprit.core.problem.job.Service;
import com.graphhopper.jsprit.core.problem.solution.route.VehicleRoute;
import com.graphhopper.jsprit.core.problem.solution.route.activity.TourActivity;
import com.graphhopper.jsprit.core.problem.vehicle.Vehicle;
import com.graphhopper.jsprit.core.problem.vehicle.VehicleImpl;
import com.graphhopper.jsprit.core.util.Solutions;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.TestClock;
import io.igaroute.matrix.Matrix;
import io.igaroute.matrix.MatrixRequest;
import io.igaroute.traffic.Place;
import io.igaroute.traffic.Reading;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example of docs/tours.md. */
class JspritExampleTest {
    // example
    /** Travel times by the time of day. jsprit's times are seconds since the start of the shift. */
    static class DayCosts implements VehicleRoutingTransportCosts {
        static final int STEP = 300;
        final List<Matrix> matrices = new ArrayList<>();
        final double[][][] seconds;

        DayCosts(IgaHopper hopper, List<GHPoint> points, Instant start, int shift) {
            seconds = new double[points.size()][points.size()][shift / STEP + 1];
            for (int k = 0; k <= shift / STEP; k++) {
                var request = new MatrixRequest("car_iga").setPoints(points);
                Matrix matrix = hopper.matrix(request.setDepartureTime(start.plusSeconds((long) k * STEP)));
                matrices.add(matrix);
                for (int from = 0; from < points.size(); from++) {
                    for (int to = 0; to < points.size(); to++) {
                        double[] leg = seconds[from][to];
                        // A leg without a route outlasts the shift. Nobody overtakes a van that left earlier.
                        leg[k] = matrix.hasRoute(from, to) ? matrix.seconds(from, to) : 86_400;
                        if (k > 0 && matrices.get(k - 1).hasRoute(from, to)) {
                            leg[k] = Math.max(leg[k], leg[k - 1] - STEP);
                        }
                    }
                }
            }
        }

        @Override
        public double getTransportTime(Location from, Location to, double departure, Driver d, Vehicle v) {
            double[] leg = seconds[from.getIndex()][to.getIndex()];
            double step = Math.max(0, Math.min(leg.length - 1, departure / STEP));
            int k = (int) step;
            return leg[k] + (step - k) * (leg[Math.min(k + 1, leg.length - 1)] - leg[k]);
        }

        /** jsprit checks time windows backward, so this has to be the inverse of the forward time. */
        @Override
        public double getBackwardTransportTime(Location from, Location to, double arrival, Driver d, Vehicle v) {
            double[] leg = seconds[from.getIndex()][to.getIndex()];
            int k = leg.length - 1;
            while (k >= 0 && k * STEP + leg[k] > arrival) k--;
            if (k < 0 || k == leg.length - 1) return leg[Math.max(0, k)];
            double share = (arrival - k * STEP - leg[k]) / (STEP + leg[k + 1] - leg[k]);
            return leg[k] + share * (leg[k + 1] - leg[k]);
        }

        @Override
        public double getTransportCost(Location from, Location to, double departure, Driver d, Vehicle v) {
            return getTransportTime(from, to, departure, d, v);
        }

        @Override
        public double getBackwardTransportCost(Location from, Location to, double arrival, Driver d, Vehicle v) {
            return getBackwardTransportTime(from, to, arrival, d, v);
        }

        @Override
        public double getDistance(Location from, Location to, double departure, Vehicle v) {
            int k = (int) Math.max(0, Math.min(matrices.size() - 1, departure / STEP));
            return matrices.get(k).meters(from.getIndex(), to.getIndex());
        }
    }
    // end

    // example
    /** A delivery that takes some seconds, and has to begin within a window. */
    static Service delivery(int point, double seconds, double earliest, double latest) {
        var job = Service.Builder.newInstance("stop " + point).setLocation(Location.newInstance(point));
        return job.setServiceTime(seconds).addTimeWindow(earliest, latest).build();
    }

    /** One van's round from point 0, back within the shift. Deliveries that do not fit are left out. */
    static VehicleRoute plan(DayCosts costs, List<Service> deliveries, int shift) {
        var van = VehicleImpl.Builder.newInstance("van").setStartLocation(Location.newInstance(0));
        van.setLatestArrival(shift);
        var problem = VehicleRoutingProblem.Builder.newInstance().addVehicle(van.build());
        problem.addAllJobs(deliveries).setFleetSize(VehicleRoutingProblem.FleetSize.FINITE);
        var solutions =
                Jsprit.createAlgorithm(problem.setRoutingCost(costs).build()).searchSolutions();
        return Solutions.bestOf(solutions).getRoutes().stream().findFirst().orElse(VehicleRoute.emptyRoute());
    }

    /** Routes the plan. A stop lasts for its service, and for any wait until its window opens. */
    static GHResponse route(IgaHopper hopper, List<GHPoint> points, Instant start, VehicleRoute plan) {
        var request =
                new GHRequest().setProfile("car_iga").setAlgorithm("exact").addPoint(points.get(0));
        List<Double> stays = new ArrayList<>();
        for (TourActivity stop : plan.getActivities()) {
            request.addPoint(points.get(stop.getLocation().getIndex()));
            stays.add(stop.getEndTime() - stop.getArrTime());
        }
        request.addPoint(points.get(0)).putHint("departure_time", start).putHint("stop_durations", stays);
        return hopper.route(request);
    }
    // end

    private static final Instant START = Instant.parse("2027-03-02T05:30:00Z");

    private static List<Integer> order(VehicleRoute plan) {
        return plan.getActivities().stream()
                .map(stop -> stop.getLocation().getIndex())
                .toList();
    }

    /** For each delivery and the return, the seconds by which the routed tour gets there later than the plan. */
    private static List<Double> lateness(VehicleRoute plan, GHResponse tour) {
        List<TourActivity> stops = new ArrayList<>(plan.getActivities());
        stops.add(plan.getEnd());
        return IntStream.range(0, stops.size())
                .mapToObj(i -> arrival(tour, i + 1) - stops.get(i).getArrTime())
                .toList();
    }

    private static double arrival(GHResponse tour, int point) {
        return Duration.between(START, StopTimes.of(tour).get(point).get(0)).toMillis() / 1000.0;
    }

    /** A shortcut makes it quickest to serve point 2 last, but the road there jams half an hour into the shift. */
    @Test
    void aPlanOnOneMatrixMissesAWindowThatThePlanForTheDayKeeps(@TempDir Path folder) throws IOException {
        IgaHopper hopper = Fixtures.loaded(new Sketch()
                .way("highway=primary", "0,0 -2000,0")
                .way("highway=primary", "0,0 2000,0")
                .way("highway=primary;oneway=yes", "2000,0 2000,2000")
                .way("highway=primary;oneway=yes", "2000,2000 0,0")
                .way("highway=motorway", "-2000,0 -1900,-50 1900,-50 2000,0")
                .hopper(folder)
                .set("traffic.time_zone", "UTC"));
        hopper.getTraffic()
                .merge(List.of(
                        Reading.onWay(3, Place.Direction.FORWARD).speed(4).hours("06:00-09:00")));
        List<GHPoint> points =
                Stream.of("0,0", "-2000,0", "2000,2000").map(Sketch::at).toList();
        List<Service> deliveries = List.of(delivery(1, 1_800, 0, 7_200), delivery(2, 600, 1_500, 2_700));

        VehicleRoute blind = plan(new DayCosts(hopper, points, START, 0), deliveries, 14_400);
        assertThat(order(blind)).containsExactly(1, 2);
        assertThat(arrival(route(hopper, points, START, blind), 2)).isGreaterThan(3_600);

        VehicleRoute plan = plan(new DayCosts(hopper, points, START, 7_200), deliveries, 7_200);
        assertThat(order(plan)).containsExactly(2, 1);
        assertThat(order(plan(new DayCosts(hopper, points, START, 900), deliveries, 900)))
                .isEmpty();
        assertThat(lateness(plan, route(hopper, points, START, plan)))
                .allSatisfy(seconds -> assertThat(seconds).isCloseTo(0, within(1.0)));
        hopper.close();
    }

    @Test
    void thePlansTimesAreThoseOfTheRoutedTourThroughARushHour(@TempDir Path folder) {
        IgaHopper hopper = Fixtures.loaded(Fixtures.unloaded(Fixtures.MONACO, folder)
                .setTrafficFile(Fixtures.WEEK)
                .set("traffic.time_zone", "Europe/Monaco")
                .setClock(new TestClock("2027-03-02T00:00Z")));
        Random random = new Random(3);
        List<GHPoint> points = Stream.generate(() -> Fixtures.randomPoint(hopper, random))
                .limit(11)
                .toList();
        List<Service> deliveries = IntStream.range(1, points.size())
                .mapToObj(point -> delivery(point, 600, 1_800 * (point % 4), 1_800 * (point % 4) + 3_600))
                .toList();
        DayCosts day = new DayCosts(hopper, points, START, 14_400);
        VehicleRoute plan = plan(day, deliveries, 14_400);
        assertThat(lateness(plan, route(hopper, points, START, plan)))
                .hasSize(11)
                .allSatisfy(seconds -> assertThat(seconds).isCloseTo(0, within(1.0)));
        VehicleRoute blind = plan(new DayCosts(hopper, points, START, 0), deliveries, 14_400);
        assertThat(lateness(blind, route(hopper, points, START, blind))).anyMatch(seconds -> seconds > 120);

        for (int i = 0; i < 1_000; i++) {
            Location from = Location.newInstance(random.nextInt(points.size()));
            Location to = Location.newInstance(random.nextInt(points.size()));
            double departure = random.nextDouble(-600, 15_000);
            double seconds = day.getTransportTime(from, to, departure, null, null);
            assertThat(day.getBackwardTransportTime(from, to, departure + seconds, null, null))
                    .isCloseTo(seconds, within(1e-6));
        }
        hopper.close();
    }

    @Test
    void theManualShowsThisCode() throws IOException {
        String source = Files.readString(Path.of("src/test/java/io/igaroute/hopper/JspritExampleTest.java"));
        String page = Files.readString(Path.of("docs/tours.md"));
        assertThat(Pattern.compile("(?s)// example\\R(.*?)// end")
                        .matcher(source)
                        .results())
                .hasSize(2)
                .allSatisfy(example -> assertThat(page).containsIgnoringWhitespaces(example.group(1)));
    }
}
