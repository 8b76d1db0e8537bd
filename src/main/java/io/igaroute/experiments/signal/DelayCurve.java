package io.igaroute.experiments.signal;

import io.igaroute.network.cost.SignalDelay;
import io.igaroute.network.cost.SignalTiming;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The control delay of one signal from empty to oversaturated, in SUMO and by the formula. Times are in seconds.
 *
 * @param greenShare the share of effective green that was asked for
 * @param effectiveGreen the effective green that SUMO had, since it shows green for whole seconds
 * @param capacity SUMO's capacity, in vehicles per hour
 */
record DelayCurve(
        int cycle, double greenShare, int displayedGreen, double effectiveGreen, double capacity, List<Point> points) {
    private static final double[] SATURATIONS = {0.05, 0.3, 0.5, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2, 1.4};
    private static final double PERIOD_SECONDS = 3600 * SignalDelay.STANDARD.periodHours();
    private static final double LIGHT_SATURATION = 0.3;
    private static final int DRAWS_PER_RUN = 50;

    /**
     * The mean delay per vehicle at one degree of saturation.
     *
     * @param volume vehicles per hour
     * @param vehicles how many vehicles SUMO's mean is of
     * @param standardError that of SUMO's mean
     * @param calibratedDelay the formula's, with SUMO's saturation flow and effective green
     * @param defaultDelay the formula's at the same volume, with the default saturation flow and the green share asked for
     */
    record Point(
            double saturation,
            double volume,
            int vehicles,
            double sumoDelay,
            double standardError,
            double calibratedDelay,
            double defaultDelay) {}

    static DelayCurve measure(SignalTiming timing, int lanes, Discharge discharge, int runs, SplittableRandom random)
            throws IOException {
        int cycle = (int) Math.round(timing.cycleSeconds());
        int green = discharge.displayedGreen(cycle * timing.greenShare());
        if (green + Approach.YELLOW >= cycle) {
            throw new IllegalArgumentException("A green share of " + timing.greenShare() + " in a cycle of " + cycle
                    + " s leaves no time for red beside " + Approach.YELLOW
                    + " s of yellow. Choose a smaller share or a longer cycle.");
        }
        SignalDelay calibrated = new SignalDelay(discharge.saturationFlow(), SignalDelay.STANDARD.periodHours());
        SignalTiming effective = new SignalTiming(cycle, discharge.effectiveGreen(green) / cycle);
        double capacity = calibrated.capacity(effective, lanes);

        // The HCM's period starts with no queue left over, which is the state at the end of a green.
        Approach empty = new Approach(lanes, cycle, green, List.of());
        List<Approach> approaches = new ArrayList<>();
        for (double saturation : SATURATIONS) {
            stratifiedPoisson(saturation * capacity, empty.departureForEndOfGreen(), runsAt(saturation, runs), random)
                    .forEach(departures -> approaches.add(empty.with(departures)));
        }
        List<double[]> delays = delays(approaches, random.nextInt(Integer.MAX_VALUE));

        List<Point> points = new ArrayList<>();
        int first = 0;
        for (double saturation : SATURATIONS) {
            List<double[]> own = delays.subList(first, first + runsAt(saturation, runs));
            first += own.size();
            double volume = saturation * capacity;
            double[] all = own.stream().flatMapToDouble(Arrays::stream).toArray();
            double mean = Arrays.stream(all).sum() / all.length;
            points.add(new Point(
                    saturation,
                    volume,
                    all.length,
                    mean,
                    standardError(own, mean, all.length),
                    calibrated.seconds(effective, lanes, volume),
                    SignalDelay.STANDARD.seconds(timing, lanes, volume)));
        }
        return new DelayCurve(cycle, timing.greenShare(), green, discharge.effectiveGreen(green), capacity, points);
    }

    /** Light traffic gets more runs, since each has few vehicles. */
    private static int runsAt(double saturation, int runs) {
        return (int) Math.round(runs * Math.max(1, LIGHT_SATURATION / saturation));
    }

    /**
     * Poisson arrivals for each run, in ascending order of their number. Near capacity that number decides most of the
     * delay, so the runs are picked evenly from many sorted draws: their mean has no bias, and far less noise.
     */
    private static List<List<Integer>> stratifiedPoisson(
            double vehiclesPerHour, double start, int runs, SplittableRandom random) {
        List<List<Integer>> draws = Stream.generate(() -> poisson(vehiclesPerHour, start, random))
                .limit((long) runs * DRAWS_PER_RUN)
                .sorted(Comparator.comparingInt(List::size))
                .toList();
        return IntStream.range(0, runs)
                .mapToObj(run -> draws.get(run * DRAWS_PER_RUN + random.nextInt(DRAWS_PER_RUN)))
                .toList();
    }

    private static List<Integer> poisson(double vehiclesPerHour, double start, SplittableRandom random) {
        double headway = 3600 / vehiclesPerHour;
        return DoubleStream.iterate(start, time -> time + headway * random.nextExponential())
                .skip(1)
                .takeWhile(time -> time < start + PERIOD_SECONDS)
                .mapToObj(time -> (int) Math.round(time))
                .toList();
    }

    /**
     * For each approach, the seconds that each vehicle loses against its own drive with no signal. A wait to be inserted
     * counts as delay, since it is the part of the queue for which the road has no room.
     */
    private static List<double[]> delays(List<Approach> approaches, int seed) throws IOException {
        try (Simulation simulation = new Simulation(approaches, seed)) {
            List<double[]> exits = simulation.exitTimes();
            List<double[]> free = simulation.drivingTimesWithoutSignals();
            return IntStream.range(0, approaches.size())
                    .mapToObj(i -> IntStream.range(0, free.get(i).length)
                            .mapToDouble(j -> exits.get(i)[j]
                                    - approaches.get(i).departures().get(j)
                                    - free.get(i)[j])
                            .toArray())
                    .toList();
        }
    }

    /**
     * The standard error of the mean delay. The vehicles of a run share a queue, and the runs are stratified, so it is
     * estimated from the differences between successive runs.
     */
    private static double standardError(List<double[]> runs, double mean, int vehicles) {
        double[] excess = runs.stream()
                .mapToDouble(run -> Arrays.stream(run).sum() - mean * run.length)
                .toArray();
        double squares = IntStream.range(1, excess.length)
                .mapToDouble(i -> Math.pow(excess[i] - excess[i - 1], 2))
                .sum();
        return Math.sqrt(squares * excess.length / (2.0 * (excess.length - 1))) / vehicles;
    }
}
