package io.igaroute.compare;

import static java.util.Objects.requireNonNull;

import com.graphhopper.GHRequest;
import com.graphhopper.GraphHopper;
import io.igaroute.report.Sample;
import io.igaroute.report.Table;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Whether the genetic algorithm earns its answer.
 *
 * @param gapRemoved the share of generation 0's mean gap that evolution removes
 * @param meanDistinctShare the share of a first population that are different routes, on trips over 5 km
 * @param diverseTrips the share of those trips on which it is at least a half
 */
record Evolution(double gapRemoved, int longTrips, double meanDistinctShare, double diverseTrips) {
    static Evolution measure(GraphHopper hopper, String profile, List<Trial> trials, Runnable step) {
        DoubleStream.Builder repeated = DoubleStream.builder();
        for (Trial trial : trials) {
            if (trial.isLong()) {
                GHRequest request = Contender.GENERATION_0
                        .applyTo(trial.pair().bareRequest(profile))
                        .putHint("iga.trace", true);
                List<Map<String, Number>> trace =
                        hopper.route(request).getHints().getObject("iga.trace", List.of());
                trace.forEach(first -> repeated.add(1 - number(first, "distinct") / number(first, "size")));
            }
            step.run();
        }
        Sample repeats = new Sample(repeated.build());
        double removed = 1
                - Score.gaps(trials, Contender.IGA.name()).mean()
                        / Score.gaps(trials, Contender.GENERATION_0.name()).mean();
        return new Evolution(removed, repeats.size(), 1 - repeats.mean(), repeats.shareAtMost(0.5));
    }

    private static double number(Map<String, Number> generation, String key) {
        return requireNonNull(generation.get(key)).doubleValue();
    }

    String describe() {
        return "Evolution removes " + Table.percent(gapRemoved, 0) + " of generation 0's mean gap. On the " + longTrips
                + " trips over 5 km, " + Table.percent(meanDistinctShare, 0)
                + " of the first population are distinct routes, and at least half are on "
                + Table.percent(diverseTrips, 1) + " of them.";
    }
}
