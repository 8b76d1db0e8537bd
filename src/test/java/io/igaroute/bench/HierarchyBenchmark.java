package io.igaroute.bench;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.config.CHProfile;
import com.graphhopper.util.Helper;
import com.graphhopper.util.PointList;
import io.igaroute.Fixtures;
import io.igaroute.experiments.compare.Pair;
import io.igaroute.experiments.compare.Pairs;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.matrix.Matrix;
import io.igaroute.matrix.MatrixRequest;
import io.igaroute.traffic.Reading;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Routes, matrices and writes beside GraphHopper's own algorithms. Arguments: a map, its time zone, and a traffic file
 * or a learned file. It is 07:00 on a Tuesday, 1,000 live speeds lie on the roads that routes use, and trips leave
 * within three hours. The system properties are {@code parts}, {@code minutes}, {@code hours}, {@code seed} and {@code graph}.
 */
public final class HierarchyBenchmark {
    private static final int TRIPS = 1_000;

    private final IgaHopper hopper;
    private final Instant now;
    private final List<Pair> pairs;
    private final Random random = new Random(Long.getLong("seed", 1));

    private HierarchyBenchmark(IgaHopper hopper, Instant now) {
        this.hopper = hopper;
        this.now = now;
        long seed = Long.getLong("seed", 1);
        pairs = Pairs.spread(
                Pairs.random(hopper, "car_iga", 20 * TRIPS, seed), now, Integer.getInteger("hours", 3), seed);
    }

    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createTempDirectory(Path.of("target"), "bench");
        ZoneId zone = ZoneId.of(arguments[1]);
        Instant now = LocalDateTime.parse("2027-03-02T07:00").atZone(zone).toInstant();
        IgaHopper hopper = Fixtures.unloaded(arguments[0], Path.of(System.getProperty("graph", folder.toString())))
                .set("traffic.time_zone", zone.getId())
                .set("iga.max_matrix_ms", 600_000)
                .setClock(Clock.fixed(now, zone));
        if (arguments.length > 2) {
            hopper.set(arguments[2].endsWith(".json") ? "traffic.learned" : "traffic.file", arguments[2]);
        }
        hopper.getCHPreparationHandler().setCHProfiles(new CHProfile("car"));
        hopper.importOrLoad();
        HierarchyBenchmark benchmark = new HierarchyBenchmark(hopper, now);
        hopper.getTraffic().merge(benchmark.liveSpeeds(1_000));
        for (String part :
                System.getProperty("parts", "exact,iga,writes,approximate,cold").split(",", -1)) {
            Bench.awaitPreprocessing(hopper);
            switch (part) {
                case "exact" -> benchmark.exact();
                case "iga" -> benchmark.iga();
                case "cold" -> benchmark.newHours();
                case "writes" -> benchmark.writes();
                case "matrix" -> benchmark.matrix(false);
                case "approximate" -> benchmark.matrix(true);
                default -> throw new IllegalArgumentException("There is no part " + part);
            }
        }
        System.out.printf("Live heap: %d MB%n", Bench.liveBytes() / 1_000_000);
        hopper.close();
        Helper.removeDir(folder.toFile());
    }

    /** Speeds of 5 to 50 km/h at random places of the stock routes, and so mostly on main roads. */
    private List<Reading> liveSpeeds(int count) {
        return Stream.generate(() -> pairs.get(random.nextInt(TRIPS)))
                .map(pair ->
                        hopper.route(Fixtures.request(pair.from(), pair.to()).setProfile("car")))
                .filter(response -> !response.hasErrors())
                .limit(count)
                .map(response -> {
                    PointList points = response.getBest().getPoints();
                    int point = random.nextInt(points.size() - 1);
                    return Reading.at(
                                    (points.getLat(point) + points.getLat(point + 1)) / 2,
                                    (points.getLon(point) + points.getLon(point + 1)) / 2)
                            .speed(random.nextInt(5, 51));
                })
                .toList();
    }

    private GHRequest request(int trip) {
        Pair pair = pairs.get(trip % pairs.size());
        return Bench.request(pair).putHint("departure_time", pair.departure());
    }

    /** The mean milliseconds of each kind of request. The kinds take turns, after rounds of warm-up. */
    private double[] time(int warmUps, int rounds, int trips, List<UnaryOperator<GHRequest>> kinds) throws Exception {
        double[] millis = new double[kinds.size()];
        for (int round = -warmUps; round < rounds; round++) {
            if (round <= 0) {
                Bench.awaitPreprocessing(hopper);
                Arrays.fill(millis, 0);
            }
            for (int i = 0; i < trips * millis.length; i++) {
                int kind = i % millis.length;
                // Each round has trips of its own, and the kinds take them in different orders, so no cache knows a
                // trip.
                GHRequest request = kinds.get(kind)
                        .apply(request((round + warmUps) * trips + (i / millis.length + 97 * kind) % trips));
                millis[kind] += Bench.millis(() -> hopper.route(request)) / (rounds * trips);
            }
        }
        return millis;
    }

    private static UnaryOperator<GHRequest> by(String algorithm) {
        return request -> request.setAlgorithm(algorithm);
    }

    private void exact() throws Exception {
        // The last search gives up at once, after both points have been snapped.
        double[] millis = time(
                12,
                5,
                TRIPS,
                List.of(
                        request -> request.setProfile("car"),
                        by("exact"),
                        request -> request.setAlgorithm("exact").putHint("max_visited_nodes", 1)));
        System.out.printf(
                "GraphHopper's CH %.3f ms, exact %.3f ms (%.2f of it), no search %.3f ms%n",
                millis[0], millis[1], millis[1] / millis[0], millis[2]);
    }

    private void iga() throws Exception {
        double[] millis = time(1, 1, TRIPS / 2, List.of(by("iga"), by("astarbi")));
        double[] gaps = IntStream.range(0, TRIPS)
                .mapToDouble(trip -> 100 * (weight(trip, "iga") / weight(trip, "exact") - 1))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        System.out.printf(
                "iga %.2f ms, GraphHopper's landmarks %.2f ms; optimal %.1f%%, mean gap %.4f%%, worst %.2f%%%n",
                millis[0],
                millis[1],
                100.0 * Arrays.stream(gaps).filter(gap -> gap < 1e-4).count() / gaps.length,
                Arrays.stream(gaps).average().orElseThrow(),
                gaps[gaps.length - 1]);
    }

    private double weight(int trip, String algorithm) {
        GHResponse response = hopper.route(request(trip).setAlgorithm(algorithm));
        return response.hasErrors() ? Double.NaN : response.getBest().getRouteWeight();
    }

    /** Each trip leaves at an hour of the coming months for which no request has asked. */
    private void newHours() throws Exception {
        double[] millis = new double[2];
        for (int trip = 0; trip < 400; trip++) {
            GHRequest request = request(trip)
                    .setAlgorithm(trip % 2 == 0 ? "exact" : "iga")
                    .putHint("departure_time", now.plusSeconds(3600L * (24 + 5 * trip) + random.nextInt(3600)));
            millis[trip % 2] += Bench.millis(() -> hopper.route(request)) / 200;
        }
        System.out.printf("At a new hour: exact %.2f ms, iga %.2f ms%n", millis[0], millis[1]);
    }

    /** The time of a write, and that until every heuristic which the trips of the three hours use is current. */
    private void writes() throws Exception {
        double dijkstra = time(1, 1, 40, List.of(by("dijkstra")))[0];
        double[] millis = new double[2];
        for (int round = -3; round < 5; round++) {
            if (round == 0) Arrays.fill(millis, 0);
            for (int trip = 0; trip < 300; trip++) weight(trip, trip < 50 ? "iga" : "exact");
            List<Reading> rows = liveSpeeds(100);
            Bench.awaitPreprocessing(hopper);
            double write = Bench.millis(() -> hopper.getTraffic().merge(rows));
            millis[0] += write / 5;
            millis[1] += (write + Bench.millis(() -> Bench.awaitPreprocessing(hopper))) / 5;
        }
        System.out.printf(
                "100 rows take %.2f Dijkstra queries of %.1f ms, and full speed is back after %.1f%n",
                millis[0] / dijkstra, dijkstra, millis[1] / dijkstra);
    }

    private void matrix(boolean approximate) throws Exception {
        MatrixRequest request = new MatrixRequest("car_iga")
                .setPoints(pairs.stream().limit(TRIPS).map(Pair::from).toList());
        Matrix[] matrices = new Matrix[2];
        for (int minutes : Stream.of(System.getProperty("minutes", "0,35,70").split(","))
                .mapToInt(Integer::parseInt)
                .toArray()) {
            request.setDepartureTime(now.plusSeconds(60L * minutes));
            double exact = Bench.millis(() -> matrices[0] = hopper.matrix(request.setApproximate(false)));
            System.out.printf("1,000 by 1,000 in %d min: %.0f ms%n", minutes, exact);
            if (!approximate) continue;
            double millis = Bench.millis(() -> matrices[1] = hopper.matrix(request.setApproximate(true)));
            System.out.printf("  approximate: %.0f ms; %s%n", millis, errors(matrices[0], matrices[1]));
        }
    }

    private static String errors(Matrix exact, Matrix approximate) {
        long wrong = IntStream.range(0, TRIPS * TRIPS)
                .filter(i -> exact.hasRoute(i / TRIPS, i % TRIPS) != approximate.hasRoute(i / TRIPS, i % TRIPS))
                .count();
        double[] errors = IntStream.range(0, TRIPS * TRIPS)
                .filter(i -> exact.hasRoute(i / TRIPS, i % TRIPS) && exact.seconds(i / TRIPS, i % TRIPS) > 120)
                .mapToDouble(i -> 100
                        * Math.abs(approximate.seconds(i / TRIPS, i % TRIPS) / exact.seconds(i / TRIPS, i % TRIPS) - 1))
                .sorted()
                .toArray();
        return "p95 %.2f%%, within 2%%: %.3f%%, worst %.1f%%, %d cells missing or present wrongly"
                .formatted(
                        errors[errors.length * 95 / 100],
                        100.0
                                * Arrays.stream(errors)
                                        .filter(error -> error <= 2)
                                        .count()
                                / errors.length,
                        errors[errors.length - 1],
                        wrong);
    }
}
