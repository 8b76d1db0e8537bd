package io.igaroute.hopper.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import com.graphhopper.config.Profile;
import com.graphhopper.json.Statement;
import com.graphhopper.util.PMap;
import com.graphhopper.util.TurnCostsConfig;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import io.igaroute.TestClock;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.traffic.Reading;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A map with profiles that differ in all that bounds and matrices depend on, and random readings of every kind. */
final class ChangingCity implements AutoCloseable {
    static final List<String> PROFILES =
            List.of("car_iga", "crawler", "no_turn_costs", "no_u_turns", "free_u_turns", "left_turns");

    final TestClock clock = new TestClock("2027-03-02T05:41:07Z");
    final IgaHopper hopper;

    /** @param traffic a file of readings, a learned file, or empty */
    ChangingCity(String map, String zone, String traffic, List<String> profiles, Path folder) {
        hopper = new IgaHopper()
                .setTrafficProfiles(profiles.toArray(String[]::new))
                .set("traffic.time_zone", zone)
                .setClock(clock);
        hopper.setProfiles(profiles.stream().map(ChangingCity::profile).toList());
        hopper.setEncodedValuesString("car_access, car_average_speed, osm_way_id, road_class, orientation");
        hopper.setOSMFile(map).setGraphHopperLocation(folder.toString());
        hopper.getReaderConfig().setIgnoredHighways(List.of("footway", "cycleway", "path", "steps", "pedestrian"));
        if (!traffic.isEmpty()) hopper.set(traffic.endsWith(".json") ? "traffic.learned" : "traffic.file", traffic);
        hopper.importOrLoad();
    }

    private static Profile profile(String name) {
        Profile car = Fixtures.car(name);
        List<String> vehicles = car.getTurnCostsConfig().getVehicleTypes();
        switch (name) {
            // Its trips take hours even in a small town, and its weights are not times.
            case "crawler" ->
                car.getCustomModel()
                        .setDistanceInfluence(40.0)
                        .addToSpeed(Statement.If("true", Statement.Op.MULTIPLY, "0.08"))
                        .addToPriority(Statement.If("road_class == PRIMARY", Statement.Op.MULTIPLY, "1.4"));
            case "no_turn_costs" -> car.setTurnCostsConfig(null);
            case "no_u_turns" -> car.setTurnCostsConfig(new TurnCostsConfig(vehicles, -1));
            case "free_u_turns" -> car.setTurnCostsConfig(new TurnCostsConfig(vehicles, 0));
            case "left_turns" ->
                car.getCustomModel().addToTurnPenalty(Statement.If("change_angle <= -60", Statement.Op.ADD, "9"));
            default -> {}
        }
        return car;
    }

    /** A reading that is live, expires, follows a week of five-minute slots, or begins and ends around an instant. */
    static Reading reading(GHPoint point, Instant around, Random random) {
        Reading place = Reading.at(point.lat, point.lon);
        Instant start = around.plusSeconds(random.nextInt(-900, 1_500));
        Instant end = start.plusSeconds(random.nextInt(20, 1_500));
        int phase = random.nextInt(7);
        return switch (random.nextInt(8)) {
            case 0, 1 -> place.speed(random.nextInt(2, 90));
            case 2 -> place.speed(random.nextInt(2, 90)).ttl(Duration.ofSeconds(random.nextInt(60, 7_200)));
            case 3 -> place.closed(true).ttl(Duration.ofSeconds(random.nextInt(60, 3_600)));
            case 4 -> place.speed(random.nextInt(2, 20)).validFrom(start).validUntil(end);
            case 5 ->
                place.typicalSpeeds(IntStream.range(0, 2016)
                        .mapToDouble(slot -> 6 + 7 * ((slot + phase) % 7))
                        .toArray());
            default -> place.closed(true).validFrom(start).validUntil(end);
        };
    }

    /** Moves the clock, and waits until the expired readings are gone. Until then a trip in the past sees them. */
    void advance(int seconds) throws InterruptedException {
        clock.advance(Duration.ofSeconds(seconds));
        String profile =
                hopper.getTrafficProfiles().get(hopper.getTrafficProfiles().size() - 1);
        Fixtures.await(
                () -> RequestTraffic.of(hopper, profile, new PMap()).snapshot().departureLike(clock.millis())
                        == Long.MIN_VALUE);
    }

    /** Has more patience than {@link Fixtures#await}, for the sake of large maps. */
    void awaitBounds() throws InterruptedException {
        for (int tries = 0; !hopper.getTraffic().status().guideFresh(); tries++) {
            assertThat(tries).as("waiting for the bounds").isLessThan(150_000);
            Thread.sleep(2);
        }
    }

    @Override
    public void close() {
        hopper.close();
    }
}
