package io.igaroute.experiments.signal;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a standing queue leaves a signal in SUMO.
 *
 * @param saturationFlow the vehicles per lane and hour of effective green
 * @param lostSeconds the displayed green and yellow of a cycle, less its effective green
 */
record Discharge(double saturationFlow, double lostSeconds) {
    private static final int SHORT_GREEN = 15;
    private static final int LONG_GREEN = 55;
    private static final int RED = 30;
    private static final int WARM_UP_CYCLES = 2;
    private static final int CYCLES = 15;
    private static final double AMPLE_VEHICLES_PER_SECOND = 0.7;

    /**
     * Counts the vehicles that a short and a long green serve from a queue that never clears. The line through the two
     * counts has the saturation flow as its slope, and reaches zero at the lost time.
     */
    static Discharge measure(int lanes, int runs, int seed) throws IOException {
        List<Approach> approaches = IntStream.range(0, 2 * runs)
                .mapToObj(i -> saturated(lanes, i < runs ? SHORT_GREEN : LONG_GREEN))
                .toList();
        try (Simulation simulation = new Simulation(approaches, seed)) {
            List<double[]> exits = simulation.exitTimes();
            double few = servedPerCycle(approaches.get(0), exits.subList(0, runs));
            double many = servedPerCycle(approaches.get(runs), exits.subList(runs, 2 * runs));
            double perSecond = (many - few) / (LONG_GREEN - SHORT_GREEN);
            return new Discharge(3600 * perSecond / lanes, SHORT_GREEN + Approach.YELLOW - few / perSecond);
        }
    }

    private static Approach saturated(int lanes, int green) {
        int open = green + Approach.YELLOW;
        int vehicles = (int) (AMPLE_VEHICLES_PER_SECOND * lanes * open * (WARM_UP_CYCLES + CYCLES));
        return new Approach(lanes, open + RED, green, Collections.nCopies(vehicles, 0));
    }

    private static double servedPerCycle(Approach approach, List<double[]> exits) {
        int from = WARM_UP_CYCLES * approach.cycle();
        int to = from + CYCLES * approach.cycle();
        long served = exits.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(time -> time >= from && time < to)
                .count();
        return (double) served / (CYCLES * exits.size());
    }

    /** The whole seconds of displayed green that come nearest to an effective green. */
    int displayedGreen(double effectiveSeconds) {
        return (int) Math.round(effectiveSeconds + lostSeconds - Approach.YELLOW);
    }

    double effectiveGreen(int displayedSeconds) {
        return displayedSeconds + Approach.YELLOW - lostSeconds;
    }
}
