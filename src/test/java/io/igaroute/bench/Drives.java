package io.igaroute.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.ResponsePath;
import com.graphhopper.util.Helper;
import com.graphhopper.util.details.PathDetail;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import io.igaroute.experiments.compare.Pair;
import io.igaroute.experiments.compare.Pairs;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.traffic.Place;
import io.igaroute.traffic.Reading;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Simulates drivers who ask for re-guidance every 30 s while every volume varies by up to 10%. At each one's fifth
 * request, a link ahead is closed. Arguments: a map, and its traffic as osm_way_id,direction,volume. With {@code
 * -Dvehicle_id=true}, each driver sends one.
 */
public final class Drives {
    private static final long STEP_MILLIS = 30_000;
    private static final int CLOSURE_AT = 5;
    private static final int MAX_STEPS = 10_000;

    /**
     * Counts over all drives. A flip back is a change onto roads that an earlier change of the same drive gave up. A
     * driver is lost if the route changed for another reason than a saving.
     */
    public static final class Totals {
        public int requests;
        public int changes;
        public int flipsBack;
        public int lost;
        public int closures;
        public int closuresEntered;
    }

    private static final class Driver {
        private final Set<Object> givenUp = new HashSet<>();
        private GHPoint position;
        private GHPoint destination;
        private ResponsePath path;
        private String token = "";
        private String id = "";
    }

    private final IgaHopper hopper;
    private final List<String> rows;
    private final Random random = new Random(1);
    private final Totals totals = new Totals();

    public Drives(IgaHopper hopper, Path traffic) throws IOException {
        this.hopper = hopper;
        rows = Files.readAllLines(traffic);
    }

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory(Path.of("target"), "bench");
        IgaHopper hopper = Fixtures.loaded(Fixtures.unloaded(arguments[0], folder));
        List<Pair> far = Pairs.random(hopper, "car_iga", 200, 1).stream()
                .filter(pair ->
                        hopper.route(Bench.request(pair)).getAll().stream().anyMatch(path -> path.getDistance() > 5000))
                .limit(100)
                .toList();
        Totals totals = new Drives(hopper, Path.of(arguments[1])).drive(far, Boolean.getBoolean("vehicle_id"));
        System.out.println(new ObjectMapper().writeValueAsString(totals));
        hopper.close();
        Helper.removeDir(folder.toFile());
    }

    public Totals drive(List<Pair> pairs, boolean withIds) {
        List<Driver> drivers = new ArrayList<>();
        for (Pair pair : pairs) {
            Driver driver = new Driver();
            driver.position = pair.from();
            driver.destination = pair.to();
            if (withIds) driver.id = "car " + drivers.size();
            drivers.add(driver);
        }
        for (int step = 1; !drivers.isEmpty(); step++) {
            if (step > MAX_STEPS) throw new IllegalStateException(drivers.size() + " drivers never arrive");
            hopper.getTraffic()
                    .replace(rows.stream().skip(1).map(this::withNoise).toList());
            if (step == CLOSURE_AT) drivers.forEach(this::tryClosure);
            drivers.removeIf(driver -> !advance(driver));
        }
        return totals;
    }

    private Reading withNoise(String row) {
        String[] cells = row.split(",");
        return Reading.onWay(Long.parseLong(cells[0]), Place.Direction.valueOf(cells[1].toUpperCase(Locale.ROOT)))
                .volume(Double.parseDouble(cells[2]) * random.nextDouble(0.9, 1.1));
    }

    private static GHRequest request(Driver driver) {
        return Fixtures.request(driver.position, driver.destination)
                .setPathDetails(List.of("time", "edge_key", "osm_way_id"))
                .putHint("iga.current_route", driver.token);
    }

    /** Closes a road ahead of the driver, asks for a route, and reopens the road, so that no other driver meets it. */
    private void tryClosure(Driver driver) {
        List<PathDetail> ways =
                hopper.route(request(driver)).getBest().getPathDetails().getOrDefault("osm_way_id", List.of());
        if (ways.size() < 5) return;
        Integer way = (Integer) ways.get(ways.size() / 2).getValue();
        hopper.getTraffic().merge(List.of(Reading.onWay(way).closed(true)));
        GHResponse response = hopper.route(request(driver));
        hopper.getTraffic().merge(List.of(Reading.onWay(way).closed(false)));
        if (response.hasErrors()) return;
        totals.closures++;
        if (values(response.getBest(), "osm_way_id").contains(way)) totals.closuresEntered++;
    }

    /** Asks for a route and drives it for one step. Returns false on arrival, or if there is no route. */
    private boolean advance(Driver driver) {
        GHResponse response = hopper.route(request(driver).putHint("vehicle_id", driver.id));
        if (response.hasErrors()) return false;
        ResponsePath path = response.getBest();
        totals.requests++;
        if (response.getHints().getBool("iga.route_changed", false)) {
            if (response.getHints().getString("iga.reguidance", "").equals("faster")) {
                noteChange(driver, path);
            } else {
                totals.lost++;
            }
        }
        driver.path = path;
        driver.token = response.getHints()
                .<List<String>>getObject("iga.route_tokens", null)
                .get(0);
        if (path.getTime() <= STEP_MILLIS) return false;
        long left = STEP_MILLIS;
        for (PathDetail edge : path.getPathDetails().get("time")) {
            long millis = (Long) edge.getValue();
            left -= millis;
            if (left >= 0) continue;
            // A driver who would still be waiting at the end of a link is taken to have passed it, so that all arrive.
            driver.position = path.getPoints().get(edge.getLast());
            break;
        }
        return true;
    }

    private void noteChange(Driver driver, ResponsePath path) {
        totals.changes++;
        Set<Object> gained = values(path, "edge_key");
        gained.removeAll(values(driver.path, "edge_key"));
        if (2 * gained.stream().filter(driver.givenUp::contains).count() > gained.size()) totals.flipsBack++;
        Set<Object> dropped = values(driver.path, "edge_key");
        dropped.removeAll(values(path, "edge_key"));
        driver.givenUp.addAll(dropped);
    }

    private static Set<Object> values(ResponsePath path, String detail) {
        return path.getPathDetails().get(detail).stream()
                .map(PathDetail::getValue)
                .collect(Collectors.toSet());
    }
}
