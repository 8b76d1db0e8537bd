package io.igaroute.network.conditional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.ResponsePath;
import com.graphhopper.config.Profile;
import com.graphhopper.json.Statement;
import com.graphhopper.util.CustomModel;
import com.graphhopper.util.TurnCostsConfig;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.TestClock;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.matrix.Matrix;
import io.igaroute.matrix.MatrixRequest;
import io.igaroute.traffic.Reading;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Way 2 is a street of 1,000 m between ways 1 and 3, and way 4 a detour around it of 2,000 m. A trip from end to end is
 * 1,200 m long, or else 2,200 m.
 */
class StreetsWithHoursTest {
    private static final String ROAD = "highway=primary;maxspeed=50";
    private static final String EAST = "-100,0 1100,0";
    private static final String WEST = "1100,0 -100,0";
    private static final String MORNING = " @ (Mo-Fr 07:00-09:00)";

    @TempDir
    Path folder;

    private IgaHopper hopper;

    @AfterEach
    void close() {
        if (hopper != null) hopper.close();
    }

    private static Sketch street(String tags) {
        return new Sketch()
                .way(ROAD, "-200,0 0,0")
                .way(ROAD + (tags.isEmpty() ? "" : ";" + tags.replace("@M", MORNING)), "0,0 300,0 500,0 1000,0")
                .way(ROAD, "1000,0 1200,0")
                .way(ROAD, "0,0 0,500 1000,500 1000,0");
    }

    private void load(Sketch sketch) throws IOException {
        load(sketch, UnaryOperator.identity());
    }

    private void load(Sketch sketch, UnaryOperator<IgaHopper> change) throws IOException {
        hopper = Fixtures.loaded(change.apply(sketch.hopper(folder)
                .set("traffic.time_zone", "Europe/Berlin")
                .setClock(new TestClock("2027-03-02T05:00+01:00"))));
    }

    private static UnaryOperator<IgaHopper> withProfile(Profile profile, String values) {
        return unloaded -> {
            IgaHopper other = new IgaHopper()
                    .setTrafficProfiles("car_iga", profile.getName())
                    .set("traffic.time_zone", "Europe/Berlin");
            Fixtures.configure(other, unloaded.getOSMFile(), Path.of(unloaded.getGraphHopperLocation()), profile)
                    .setEncodedValuesString("car_access, car_average_speed, " + values)
                    .setMinNetworkSize(0)
                    .getLMPreparationHandler()
                    .setLMProfiles(List.of());
            return other;
        };
    }

    private static GHRequest at(String time, String places) {
        return Sketch.trip(places).putHint("departure_time", "2027-03-02T" + time);
    }

    private ResponsePath best(GHRequest request) {
        GHResponse response = hopper.route(request);
        assertThat(response.getErrors()).isEmpty();
        return response.getBest();
    }

    /** The length to 100 m, on which all algorithms and both searches of a matrix agree. */
    private long meters(String profile, String time, String places) {
        ResponsePath exact = best(at(time, places).setProfile(profile).setAlgorithm("exact"));
        for (String algorithm : List.of("iga", "astarbi", "dijkstra")) {
            ResponsePath other = best(at(time, places).setProfile(profile).setAlgorithm(algorithm));
            assertThat(other.getDistance()).as(algorithm).isCloseTo(exact.getDistance(), within(0.01));
            assertThat(other.getTime()).as(algorithm).isCloseTo(exact.getTime(), within(3L));
            assertThat(other.getRouteWeight()).as(algorithm).isCloseTo(exact.getRouteWeight(), within(0.01));
        }
        List<MatrixRequest.Stop> stops = Sketch.trip(places).getPoints().stream()
                .map(MatrixRequest.Stop::new)
                .toList();
        for (int origins : new int[] {1, 10}) {
            Matrix matrix = hopper.matrix(new MatrixRequest(profile)
                    .setOrigins(Collections.nCopies(origins, stops.get(0)))
                    .setDestinations(stops.subList(1, 2))
                    .setDepartureTime("2027-03-02T" + time));
            assertThat(matrix.seconds(0, 0)).isCloseTo(exact.getTime() / 1000.0, within(0.01));
            assertThat(matrix.weight(0, 0)).isCloseTo(exact.getRouteWeight(), within(0.01));
        }
        return 100 * Math.round(exact.getDistance() / 100);
    }

    /** Which of four trips take the street (S) or the detour (D): east and west at 08:00, and then at 12:00. */
    private String choices(String profile) {
        StringBuilder choices = new StringBuilder();
        for (String time : List.of("08:00", "12:00")) {
            for (String trip : List.of(EAST, WEST)) {
                long meters = meters(profile, time, trip);
                choices.append(meters == 1_200 ? "S" : meters == 2_200 ? "D" : meters);
            }
        }
        return choices.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    motor_vehicle:conditional=no@M                                  | DDSS
                    access:forward:conditional=no@M                                 | DSSS
                    motor_vehicle=no;motor_vehicle:conditional=yes@M                | SSDD
                    access=no;motorcar:conditional=no @ (Su); yes@M                 | SSDD
                    access=no;motorcar:backward:conditional=yes@M                   | DSDD
                    access:conditional=no@M;motorcar=yes                            | SSSS
                    access:conditional=yes@M;motor_vehicle=no                       | DDDD
                    access:conditional=no @ (Tu); yes@M                             | SSDD
                    hgv:conditional=no@M;bicycle:conditional=no@M                   | SSSS
                    access=unknown;access:conditional=no@M                          | DDSS
                    motor_vehicle:conditional=permit@M                              | DDSS
                    motor_vehicle:conditional=destination@M                         | DDSS
                    motor_vehicle=destination;motor_vehicle:conditional=yes@M       | SSDD
                    motor_vehicle=no;motor_vehicle:conditional=delivery@M           | DDDD
                    vehicle:conditional=no @ (Nov-Mar 06:00-10:00)                  | DDSS
                    vehicle:conditional=no @ (Apr-Oct 06:00-10:00)                  | SSSS
                    access:conditional=no @ (07:00-09:00 AND weight>7.5)            | SSSS
                    access=no;access:conditional=yes @ (07:00-09:00 AND weight<3.5) | DDDD
                    oneway:conditional=-1@M                                         | DSSS
                    oneway=yes;oneway:conditional=-1@M                              | DSSD
                    oneway=yes;oneway:conditional=no@M                              | SSSD
                    oneway=reversible;oneway:conditional=yes@M                      | SDDD
                    oneway=yes;oneway:conditional=-1@M;access:conditional=no @ (12:00-13:00) | DSDD
                    maxspeed:conditional=10@M                                       | DDSS
                    maxspeed:backward:conditional=5 mph@M                           | SDSS
                    maxspeed=10;maxspeed:conditional=50@M                           | SSDD
                    """)
    void aCarFollowsTheTagsOfAWay(String tags, String expected) throws IOException {
        load(street(tags));
        assertThat(choices("car_iga")).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    barrier=gate;access:conditional=no@M                    | DDSS | 1200
                    barrier=bollard;motor_vehicle:conditional=yes@M         | SSDD | 2200
                    barrier=gate;access=private;access:conditional=yes@M    | SSDD | 2200
                    motor_vehicle:conditional=no@M                          | DDSS | 1200
                    motor_vehicle=no;motor_vehicle:conditional=yes@M        | SSDD | 1200
                    """)
    void andThoseOfANodeWhileAStockProfileDoesNot(String tags, String expected, double stockMeters) throws IOException {
        load(street("").nodes(tags.replace("@M", MORNING), "500,0"));
        assertThat(choices("car_iga")).isEqualTo(expected);
        assertThat(best(at("08:00", EAST).setProfile("car")).getDistance()).isCloseTo(stockMeters, within(5.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    restriction:conditional=no_straight_on@M                       | 2 | DSSS
                    restriction:conditional=only_left_turn@M                       | 4 | DSSS
                    restriction:motorcar:conditional=no_straight_on@M              | 2 | DSSS
                    type=restriction:motorcar;restriction:conditional=no_straight_on@M | 2 | DSSS
                    type=restriction:hgv;restriction:conditional=no_straight_on@M  | 2 | SSSS
                    restriction:hgv:conditional=no_straight_on@M                   | 2 | SSSS
                    restriction:conditional=no_straight_on@M;except=psv; motorcar  | 2 | SSSS
                    restriction=no_straight_on;restriction:conditional=none@M      | 2 | SSDS
                    """)
    void aCarFollowsATurnRestriction(String tags, int to, String expected) throws IOException {
        load(street("").restriction(tags.replace("@M", MORNING), 1, "0,0", to));
        assertThat(choices("car_iga")).isEqualTo(expected);
    }

    @Test
    void aRestrictionOverAWayBindsOnlyThoseWhoComeFromItsStart() throws IOException {
        load(street("")
                .way(ROAD, "0,-200 0,0")
                .way(ROAD, "1000,0 1000,-2000")
                .restriction("restriction:conditional=no_straight_on" + MORNING, 1, 2, 3));
        assertThat(choices("car_iga")).isEqualTo("DSSS");
        assertThat(meters("car_iga", "08:00", "0,-100 1100,0")).isEqualTo(1_200);
        assertThat(meters("car_iga", "08:00", "-100,0 1000,-100")).isEqualTo(1_200);
        assertThat(best(at("08:00", EAST).setProfile("car")).getDistance()).isCloseTo(1_200, within(5.0));
    }

    @ParameterizedTest
    @CsvSource({"06:58:30, 1200", "06:59:00, 2200", "08:59:50, 2200", "08:59:55, 1200"})
    void aBanBindsAVehicleThatWouldBeOnTheStreetDuringIt(String departure, int expected) throws IOException {
        load(street("access:conditional=no@M"));
        for (String algorithm : List.of("exact", "iga")) {
            assertThat(best(at(departure, EAST).setAlgorithm(algorithm)).getDistance())
                    .isCloseTo(expected, within(5.0));
        }
    }

    @Test
    void aStopOnAStreetForDestinationsIsServedWhereItIsAndLosesNoTime() throws IOException {
        load(street("motor_vehicle=no;motor_vehicle:conditional=destination@M"));
        assertThat(meters("car_iga", "08:00", "-100,0 600,0")).isEqualTo(700);
        assertThat(meters("car_iga", "08:00", "600,0 -100,0")).isEqualTo(700);
        ResponsePath there = best(at("08:00", "-100,0 600,0"));
        assertThat(there.getTime()).isEqualTo(best(at("08:00", "600,0 -100,0")).getTime());
        assertThat(Fixtures.sum(hopper, at("08:00", "-100,0 600,0"), "weight"))
                .isCloseTo(there.getRouteWeight(), within(0.01));
        assertThat(meters("car_iga", "12:00", "-100,0 300,0")).isEqualTo(100);
    }

    @Test
    void aStopBehindABanMovesOutForItsHours() throws IOException {
        Sketch sketch = street("").way(ROAD + ";access:forward:conditional=no" + MORNING, "500,0 500,-100");
        for (int x = 1200; x < 3000; x += 100) sketch.way(ROAD, x + ",0 " + (x + 100) + ",0");
        load(sketch.way(ROAD, "500,-100 500,-400"));
        assertThat(meters("car_iga", "12:00", "-100,0 500,-300")).isEqualTo(900);
        assertThat(meters("car_iga", "08:00", "-100,0 500,-300")).isEqualTo(600);
        assertThat(meters("car_iga", "08:00", "500,-300 -100,0")).isEqualTo(900);
        assertThat(best(at("06:59:30", "-100,0 500,-300")).getDistance()).isCloseTo(600, within(5.0));
    }

    @Test
    void soDoesOneOnAStreetWhoseOnlyExitIsBanned() throws IOException {
        Sketch sketch = street("")
                .way(ROAD + ";oneway=yes", "0,0 0,-300 1000,-300 1000,0")
                .way(ROAD + ";oneway=yes", "1000,0 1100,100 1200,0")
                .restriction("restriction:conditional=only_u_turn" + MORNING, 5, "1000,0", 5);
        for (int x = 1200; x < 3000; x += 100) sketch.way(ROAD, x + ",0 " + (x + 100) + ",0");
        load(sketch);
        assertThat(meters("car_iga", "12:00", "700,-200 1100,0")).isEqualTo(700);
        assertThat(meters("car_iga", "08:00", "700,-200 1100,0")).isEqualTo(400);
    }

    @Test
    void overlappingRestrictionsOverWaysAllHold() throws IOException {
        load(street("")
                .way(ROAD, "1200,0 1400,0")
                .way(ROAD, "1000,0 1000,-300")
                .way(ROAD, "1000,-300 1400,-300 1400,0")
                .way(ROAD, "1400,0 1600,0")
                .restriction("restriction:conditional=no_right_turn" + MORNING, 1, 2, 6)
                .restriction("restriction=no_straight_on", 2, 3, 5));
        assertThat(best(at("08:00", "-100,0 1500,0").setProfile("car")).getDistance())
                .isCloseTo(2_200, within(10.0));
        assertThat(meters("car_iga", "12:00", "-100,0 1500,0")).isEqualTo(2_200);
        assertThat(meters("car_iga", "08:00", "-100,0 1500,0")).isGreaterThan(2_200);
    }

    @Test
    void aLimitCapsMeasuredSpeedsAndAJamIsStillSlower() throws IOException {
        load(street("maxspeed:conditional=30@M"));
        String street = "0,0 1000,0";
        long limited = best(at("08:00", street)).getTime();
        assertThat(limited).isBetween(120_000L, 135_000L);
        hopper.getTraffic().replace(List.of(Reading.onWay(2).speed(50)));
        assertThat(best(at("08:00", street)).getTime()).isCloseTo(120_000, within(200L));
        assertThat(best(at("12:00", street)).getTime()).isCloseTo(72_000, within(200L));
        hopper.getTraffic().replace(List.of(Reading.onWay(2).speed(25)));
        assertThat(best(at("08:00", street)).getTime()).isCloseTo(144_000, within(200L));
    }

    @Test
    void aReadingNeitherLiftsABanNorMissesTheDirectionThatOpens() throws IOException {
        load(street("oneway=yes;oneway:conditional=-1@M"));
        hopper.getTraffic().replace(List.of(Reading.onWay(2).closed(false).speed(50)));
        assertThat(choices("car_iga")).isEqualTo("DSSD");
        hopper.getTraffic().replace(List.of(Reading.onWay(2).closed(true)));
        assertThat(choices("car_iga")).isEqualTo("DDDD");
    }

    @Test
    void aStockRouteShowsWhereItBreaksABan() throws IOException {
        load(street("access:conditional=no@M"));
        assertThat(best(at("08:00", EAST).setProfile("car").setPathDetails(List.of("traffic_time")))
                        .getPathDetails()
                        .get("traffic_time"))
                .extracting(edge -> ((Number) edge.getValue()).longValue() < 0)
                .containsExactly(false, true, false);
    }

    @Test
    void anArrivalTimeIsKeptByTheDetour() throws IOException {
        load(street("").restriction("restriction:conditional=no_straight_on" + MORNING, 1, "0,0", 2));
        GHResponse response = hopper.route(Sketch.trip(EAST).putHint("arrival_time", "2027-03-02T08:00"));
        assertThat(response.getBest().getDistance()).isCloseTo(2_200, within(5.0));
        assertThat(response.getHints().getString("traffic.arrival_time", "")).matches(".*T(07:59|08:00:00).*");
    }

    @Test
    void aDriverIsToldThatABanHasClosedTheRoute() throws IOException {
        load(street("").restriction("restriction:conditional=no_straight_on" + MORNING, 1, "0,0", 2));
        List<String> tokens = hopper.route(at("06:00", EAST)).getHints().getObject("iga.route_tokens", List.of());
        GHResponse later = hopper.route(at("08:00", EAST).putHint("iga.current_route", tokens.get(0)));
        assertThat(later.getHints().getString("iga.reguidance", "")).isEqualTo("closed");
        assertThat(later.getBest().getDistance()).isCloseTo(2_200, within(5.0));
    }

    @Test
    void aRequestsModelSeesTheValueOfTheHour() throws IOException {
        load(street("maxspeed:conditional=40@M"));
        CustomModel model = new CustomModel().addToPriority(Statement.If("max_speed < 45", Statement.Op.MULTIPLY, "0"));
        assertThat(best(at("08:00", EAST).setCustomModel(model)).getDistance()).isCloseTo(2_200, within(5.0));
        assertThat(best(at("08:00", "-100,0 300,0").setCustomModel(model)).getDistance())
                .isCloseTo(100, within(5.0));
        assertThat(best(at("12:00", EAST).setCustomModel(model)).getDistance()).isCloseTo(1_200, within(5.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    hgv:conditional=no@M                                 | DDSS
                    hgv=no;hgv:conditional=yes@M                         | SSDD
                    motorcar:conditional=no@M                            | SSSS
                    access=no;motorcar:conditional=yes@M                 | DDDD
                    motor_vehicle=no;hgv:conditional=yes@M               | SSDD
                    motor_vehicle:conditional=no@M;hgv=yes               | SSSS
                    hgv:conditional=no @ (weight>3.5)                    | DDDD
                    maxspeed:hgv:conditional=10@M                        | DDSS
                    """)
    void aTruckFollowsItsOwnTags(String tags, String expected) throws IOException {
        load(street(tags), withProfile(truck(), "hgv"));
        assertThat(choices("truck")).isEqualTo(expected);
    }

    private static Profile truck() {
        Profile truck = Fixtures.car("truck").setTurnCostsConfig(new TurnCostsConfig(List.of("hgv"), 60));
        truck.getCustomModel().addToPriority(Statement.If("hgv == NO", Statement.Op.MULTIPLY, "0"));
        return truck;
    }

    @Test
    void deliveryHoursAdmitATruckToItsStopButNoCar() throws IOException {
        load(street("motor_vehicle=no;motor_vehicle:conditional=delivery@M"), withProfile(truck(), "hgv"));
        assertThat(choices("truck")).isEqualTo("DDDD");
        assertThat(meters("truck", "08:00", "-100,0 300,0")).isEqualTo(400);
        assertThat(meters("truck", "12:00", "-100,0 300,0")).isEqualTo(100);
        assertThat(meters("car_iga", "08:00", "-100,0 300,0")).isEqualTo(100);
    }

    @ParameterizedTest
    @CsvSource({
        "foot, access:conditional=no@M, DDSS",
        "foot, vehicle:conditional=no@M;oneway:conditional=yes@M, SSSS",
        "bike, vehicle:conditional=no@M, DDSS",
        "bike, motor_vehicle:conditional=no@M;maxspeed:conditional=5@M, SSSS",
        "bike, oneway:conditional=yes@M, SDSS",
        "bike, oneway:conditional=yes@M;oneway:bicycle=no, SSSS"
    })
    void walkersAndCyclistsFollowTheirs(String name, String tags, String expected) throws IOException {
        Profile profile = new Profile(name)
                .setCustomModel(new CustomModel()
                        .addToPriority(Statement.If("!" + name + "_access", Statement.Op.MULTIPLY, "0"))
                        .addToPriority(Statement.If("mtb_rating > 2", Statement.Op.MULTIPLY, "0"))
                        .addToSpeed(Statement.If("true", Statement.Op.LIMIT, name + "_average_speed")));
        load(street(tags), withProfile(profile, "mtb_rating, " + name + "_access, " + name + "_average_speed"));
        assertThat(choices(name)).isEqualTo(expected);
    }

    @Test
    void theTagsAreSwitchedOffAndOnWithoutANewImport() throws IOException {
        Sketch sketch = street("oneway=yes;oneway:conditional=-1@M");
        for (boolean tags : new boolean[] {true, false, true}) {
            close();
            load(sketch, unloaded -> unloaded.set("traffic.conditional_tags", tags));
            assertThat(choices("car_iga")).isEqualTo(tags ? "DSSD" : "SDSD");
            assertThat(best(at("08:00", WEST).setProfile("car")).getDistance()).isCloseTo(2_200, within(5.0));
        }
    }

    @Test
    void withoutATimeZoneTheTagsAreIgnoredUnlessTheyAreAskedFor() throws IOException {
        Sketch sketch = street("access:conditional=no @ (00:00-24:00)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fixtures.loaded(sketch.hopper(folder).set("traffic.conditional_tags", true)))
                .withMessageContaining("traffic.time_zone");
        hopper = Fixtures.loaded(sketch.hopper(folder));
        assertThat(best(Sketch.trip(EAST)).getDistance()).isCloseTo(1_200, within(5.0));
    }
}
