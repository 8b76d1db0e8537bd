package io.igaroute.bench;

import static io.igaroute.report.ResultTable.number;

import com.graphhopper.GHRequest;
import io.igaroute.Fixtures;
import io.igaroute.experiments.compare.Pair;
import io.igaroute.experiments.compare.Pairs;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.report.ResultTable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;

/**
 * The cost of {@code vehicle_id}, on the map and traffic file given as arguments. The clock stands still on a Tuesday
 * at 08:00, so no driver fades or expires. {@code -Dids=N} also measures the heap after that many drivers.
 */
public final class DriversBenchmark {
    private static final int TRIPS = 1_000;

    private DriversBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        IgaHopper hopper =
                Fixtures.loaded(Fixtures.unloaded(arguments[0], Files.createTempDirectory(Path.of("target"), "bench"))
                        .set("traffic.time_zone", "UTC")
                        .setClock(Clock.fixed(Instant.parse("2027-03-02T08:00:00Z"), ZoneOffset.UTC))
                        .setTrafficFile(Path.of(arguments[1])));
        Bench.awaitPreprocessing(hopper);
        compare(hopper, Pairs.random(hopper, "car_iga", TRIPS, 2));
        ResultTable table = new ResultTable("trips", "ordinary ms", "with vehicle_id ms", "ratio");
        List<Pair> pairs = Pairs.random(hopper, "car_iga", TRIPS, 1);
        add(table, "different", compare(hopper, pairs));
        add(
                table,
                "50 drivers on each",
                compare(
                        hopper,
                        pairs.stream()
                                .limit(TRIPS / 50)
                                .flatMap(pair -> Collections.nCopies(50, pair).stream())
                                .toList()));
        System.out.print(table);
        int ids = Integer.getInteger("ids", 0);
        if (ids > 0) measureHeap(hopper, pairs, ids);
        hopper.close();
    }

    private static void add(ResultTable table, String trips, double[] millis) {
        table.add(trips, number(millis[0] / TRIPS, 2), number(millis[1] / TRIPS, 2), number(millis[1] / millis[0], 2));
    }

    /** The total milliseconds without and with an id. The two take turns at going first. */
    private static double[] compare(IgaHopper hopper, List<Pair> pairs) throws Exception {
        hopper.forgetDrivers();
        double[] millis = new double[2];
        for (int i = 0; i < 2 * pairs.size(); i++) {
            int guided = (i + i / 2) % 2;
            GHRequest request = Bench.request(pairs.get(i / 2)).putHint("vehicle_id", guided == 1 ? "car " + i : "");
            millis[guided] += Bench.millis(() -> hopper.route(request));
        }
        return millis;
    }

    private static void measureHeap(IgaHopper hopper, List<Pair> pairs, int ids) {
        hopper.forgetDrivers();
        long before = Bench.liveBytes();
        for (int id = 1; id <= ids; id++) {
            hopper.route(Bench.request(pairs.get(id % pairs.size()))
                    .setAlgorithm("exact")
                    .putHint("vehicle_id", "car " + id));
            if (id % Math.max(1, ids / 4) > 0) continue;
            System.out.println(id + " ids: " + hopper.countDrivers() + " remembered, in "
                    + number((Bench.liveBytes() - before) / 1e6, 1) + " MB");
        }
    }
}
