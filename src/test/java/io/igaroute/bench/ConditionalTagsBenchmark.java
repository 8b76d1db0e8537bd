package io.igaroute.bench;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.util.Helper;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import io.igaroute.experiments.compare.Pair;
import io.igaroute.experiments.compare.Pairs;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.matrix.MatrixRequest;
import io.igaroute.network.conditional.OsmBans;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Whether routes obey a map's conditional tags, and what those cost: two hoppers in one JVM, with the tags and without.
 * Arguments: a map, its time zone, and perhaps a traffic file. Departures are spread over a week. The system properties
 * are {@code parts}, {@code seed}, {@code matrices} and {@code points}.
 */
public final class ConditionalTagsBenchmark {
    private static final int TRIPS = 10_000;
    private static final int WEEK_HOURS = 168;
    private static final long SEED = Long.getLong("seed", 1);

    /** Without the tags, and with them. */
    private final List<IgaHopper> hoppers;

    private final List<Pair> pairs;
    private final ZoneId zone;

    private ConditionalTagsBenchmark(List<IgaHopper> hoppers, Instant now, ZoneId zone) {
        this.hoppers = hoppers;
        this.zone = zone;
        pairs = Pairs.spread(Pairs.random(hoppers.get(0), "car_iga", TRIPS, SEED), now, WEEK_HOURS, SEED);
    }

    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createTempDirectory(Path.of("target"), "bench");
        ZoneId zone = ZoneId.of(arguments[1]);
        Instant now = LocalDateTime.parse("2027-03-01T00:00").atZone(zone).toInstant();
        List<IgaHopper> hoppers = Stream.of(false, true)
                .map(tags -> {
                    IgaHopper hopper = Fixtures.unloaded(arguments[0], folder.resolve(tags.toString()))
                            .set("traffic.time_zone", zone.getId())
                            .set("traffic.conditional_tags", tags)
                            .setClock(Clock.fixed(now, zone));
                    hopper.getLMPreparationHandler().setLMProfiles(List.of());
                    return Fixtures.loaded(arguments.length > 2 ? hopper.set("traffic.file", arguments[2]) : hopper);
                })
                .toList();
        ConditionalTagsBenchmark benchmark = new ConditionalTagsBenchmark(hoppers, now, zone);
        for (String part : System.getProperty("parts", "bans,exact,iga,matrix").split(",", -1)) {
            switch (part) {
                case "bans" -> benchmark.bans(new OsmBans(arguments[0]));
                case "exact", "iga" -> {
                    for (boolean bare : new boolean[] {false, true}) {
                        benchmark.routes(part, part.equals("iga") ? TRIPS / 5 : TRIPS, bare);
                    }
                }
                case "matrix" -> benchmark.matrices();
                default -> throw new IllegalArgumentException("There is no part " + part);
            }
        }
        hoppers.forEach(IgaHopper::close);
        Helper.removeDir(folder.toFile());
    }

    private static GHRequest request(Pair pair, String algorithm) {
        return Bench.request(pair).setAlgorithm(algorithm).putHint("departure_time", pair.departure());
    }

    /** The seeded trips, and then a fifth as many that start or end within about 50 m of a tagged road. */
    private void bans(OsmBans bans) {
        Random random = new Random(SEED);
        List<GHPoint> places = bans.places();
        List<Pair> aimed = new ArrayList<>();
        for (Pair pair : pairs.subList(0, TRIPS / 5)) {
            GHPoint place = places.get(random.nextInt(places.size()));
            GHPoint near =
                    new GHPoint(place.lat + random.nextGaussian() * 3e-4, place.lon + random.nextGaussian() * 3e-4);
            boolean starts = random.nextBoolean();
            aimed.add(new Pair(starts ? near : pair.from(), starts ? pair.to() : near, pair.departure()));
        }
        for (List<Pair> trips : List.of(pairs, aimed)) {
            check(bans, trips, 0, "exact");
            check(bans, trips, 1, "exact");
            check(bans, trips, 1, "iga");
        }
    }

    private void check(OsmBans bans, List<Pair> trips, int hopper, String algorithm) {
        List<String> broken = new ArrayList<>();
        int failed = 0;
        for (Pair pair : trips) {
            GHResponse response = hoppers.get(hopper).route(OsmBans.checkable(request(pair, algorithm)));
            if (response.hasErrors()) {
                failed++;
                continue;
            }
            bans.violations(response.getBest(), pair.departure().atZone(zone)).stream()
                    .findFirst()
                    .ifPresent(broken::add);
        }
        System.out.printf(
                "%d trips, %s, tags %s: %d break a ban, %d have no route %s%n",
                trips.size(),
                algorithm,
                hopper == 0 ? "off" : "on",
                broken.size(),
                failed,
                hopper == 0 ? "" : broken.stream().limit(5).toList());
    }

    private void routes(String algorithm, int trips, boolean bare) throws Exception {
        double[] millis = new double[2];
        for (int round = 0; round < 3; round++) {
            for (IgaHopper hopper : hoppers) Bench.awaitPreprocessing(hopper);
            Arrays.fill(millis, 0);
            for (int i = 0; i < 2 * trips; i++) {
                // The hoppers take turns, and so does which of them is first.
                int hopper = (i + i / 2) % 2;
                GHRequest request = request(pairs.get((round * trips + i / 2) % TRIPS), algorithm)
                        .putHint("instructions", !bare)
                        .putHint("calc_points", !bare);
                millis[hopper] += Bench.millis(() -> hoppers.get(hopper).route(request)) / trips;
            }
        }
        report(algorithm + (bare ? ", without points and instructions" : ""), millis);
    }

    private void matrices() throws Exception {
        int count = Integer.getInteger("matrices", 40);
        int points = Integer.getInteger("points", 1_000);
        double[] millis = new double[2];
        double[] worst = new double[2];
        for (int i = -count / 4; i < count; i++) {
            MatrixRequest request = new MatrixRequest("car_iga")
                    .setPoints(pairs.stream()
                            .skip(Math.floorMod(i * points, TRIPS - points))
                            .limit(points)
                            .map(Pair::from)
                            .toList())
                    .setDepartureTime(pairs.get(i + count).departure());
            for (int turn = 0; turn < 2; turn++) {
                int hopper = (i + turn) & 1;
                double took = Bench.millis(() -> hoppers.get(hopper).matrix(request));
                if (i < 0) continue;
                millis[hopper] += took / count;
                worst[hopper] = Math.max(worst[hopper], took);
            }
        }
        report("matrix of " + points + " points", millis);
        report("the slowest matrix", worst);
    }

    private static void report(String what, double[] millis) {
        System.out.printf(
                "%s: %.3f ms without the tags, %.3f ms with them, a ratio of %.2f%n",
                what, millis[0], millis[1], millis[1] / millis[0]);
    }
}
