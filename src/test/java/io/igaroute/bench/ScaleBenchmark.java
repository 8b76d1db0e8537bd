package io.igaroute.bench;

import com.graphhopper.GHRequest;
import com.graphhopper.config.CHProfile;
import com.graphhopper.util.Helper;
import com.graphhopper.util.PMap;
import io.igaroute.Fixtures;
import io.igaroute.experiments.compare.Pair;
import io.igaroute.experiments.compare.Pairs;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.search.hierarchy.Metric;
import io.igaroute.traffic.Reading;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Measures one large map, without GraphHopper's landmarks. Arguments: a path that {@link SyntheticCity} was given, and
 * a number of trips. {@code -Dgraph} names a graph folder to keep. With {@code -Dch=true} it also times GraphHopper's
 * contraction hierarchies, without turn costs: these maps have no restrictions, and that is far quicker to prepare.
 */
public final class ScaleBenchmark {
    private ScaleBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createTempDirectory(Path.of("target"), "bench");
        IgaHopper hopper = Fixtures.unloaded(
                        arguments[0] + ".osm", Path.of(System.getProperty("graph", folder.toString())))
                .setTrafficFile(Path.of(arguments[0] + ".csv"))
                .set("traffic.max_readings", 5_000_000)
                .set("iga.max_time_ms", 60_000);
        hopper.getLMPreparationHandler().setLMProfiles(List.of());
        if (Boolean.getBoolean("ch")) {
            hopper.getProfile("car").setTurnCostsConfig(null);
            hopper.getCHPreparationHandler().setCHProfiles(new CHProfile("car"));
        }
        double ready = Bench.millis(hopper::importOrLoad);
        System.out.printf(
                "%d nodes: ready after %.0f s, with %d MB live%n",
                hopper.getBaseGraph().getNodes(), ready / 1000, Bench.liveBytes() / 1_000_000);
        int count = Integer.parseInt(arguments[1]);
        List<Pair> pairs = Pairs.random(hopper, "car_iga", count, 1);
        List<Pair> warmUp = Pairs.random(hopper, "car_iga", 3 * count, 2);
        if (Boolean.getBoolean("ch")) {
            route(hopper, "warm-up", warmUp, request -> request.setProfile("car"));
            route(hopper, "GraphHopper's CH", pairs, request -> request.setProfile("car"));
        }
        route(hopper, "warm-up", warmUp, request -> request.setAlgorithm("exact"));
        double[] optimal = route(hopper, "exact", pairs, request -> request.setAlgorithm("exact"));
        double[] found = route(hopper, "iga", pairs.subList(0, count / 10), request -> request);
        double[] plain = route(hopper, "dijkstra", pairs.subList(0, 3), request -> request.setAlgorithm("dijkstra"));
        System.out.printf(
                "Mean gap of the IGA: %.2f%%, and of Dijkstra: %.6f%%%n",
                meanGap(found, optimal), meanGap(plain, optimal));
        for (int round = 0; round < 2; round++) write(hopper, warmUp.subList(10 * round, 10 * round + 10));
        hopper.close();
        Helper.removeDir(folder.toFile());
    }

    private static double[] route(IgaHopper hopper, String name, List<Pair> pairs, UnaryOperator<GHRequest> kind) {
        long start = System.nanoTime();
        double[] weights = pairs.stream()
                .mapToDouble(pair ->
                        hopper.route(kind.apply(Bench.request(pair))).getBest().getRouteWeight())
                .toArray();
        System.out.printf("%s: %.2f ms%n", name, (System.nanoTime() - start) / 1e6 / pairs.size());
        return weights;
    }

    private static double meanGap(double[] weights, double[] optimal) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> 100 * (weights[i] / optimal[i] - 1))
                .average()
                .orElseThrow();
    }

    /** Writes a speed at the end of each trip, and reports how much of the metric that copies. */
    private static void write(IgaHopper hopper, List<Pair> pairs) throws Exception {
        Bench.awaitPreprocessing(hopper);
        Metric before = metric(hopper);
        List<Reading> rows = pairs.stream()
                .map(pair -> Reading.at(pair.to().lat, pair.to().lon).speed(1))
                .toList();
        double write = Bench.millis(() -> hopper.getTraffic().merge(rows));
        double customization = Bench.millis(() -> {
            while (before.equals(metric(hopper))) Thread.sleep(10);
        });
        System.out.printf(
                "%d rows: written in %.0f ms, customized %.0f ms later, with %.1f%% of the metric copied%n",
                rows.size(), write, customization, 100 * (1 - metric(hopper).shareInCommonWith(before)));
    }

    private static Metric metric(IgaHopper hopper) {
        RequestTraffic traffic = RequestTraffic.of(hopper, "car_iga", new PMap());
        return traffic.state()
                .metrics()
                .orElseThrow()
                .find(traffic, 0, 0)
                .orElseThrow()
                .heuristic();
    }
}
