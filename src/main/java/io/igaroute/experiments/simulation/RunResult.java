package io.igaroute.experiments.simulation;

import io.igaroute.report.Sample;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The outcome of one run. Times are seconds, and count every trip: one that is unfinished with its time at the end of
 * the run. A figure that does not apply is NaN.
 *
 * @param meanKilometers of the finished trips
 * @param teleported the trips that SUMO moved ahead at least once, after they had stood for five minutes
 * @param changesOfRoute the mean for a driver whom the server guides
 * @param meanDetour the first answer's {@code iga.detour}, as a fraction of the best route's time
 * @param divertedShare the drivers who once got a route that SUMO's network could not drive as it was given, or none
 * @param unmatchedRows the most readings of one minute that the server matched to no road
 * @param underWay at the end of each minute, the drivers who are due to have left and have not arrived
 */
record RunResult(
        String strategy,
        int vehicles,
        int seed,
        double meanTrip,
        double guidedMeanTrip,
        double unguidedMeanTrip,
        double p95Trip,
        double meanKilometers,
        long unfinished,
        long teleported,
        double changesOfRoute,
        double meanDetour,
        double maxDetour,
        double divertedShare,
        int unmatchedRows,
        List<Long> underWay) {

    static RunResult of(Scenario scenario, Strategy strategy, List<Driver> drivers, int unmatchedRows) {
        List<Driver> served = those(drivers, driver -> driver.guided && strategy.usesServer());
        Sample detours = Sample.of(served, driver -> driver.detour);
        return new RunResult(
                strategy.name(),
                drivers.size(),
                scenario.seed(),
                times(drivers).mean(),
                times(those(drivers, driver -> driver.guided)).mean(),
                times(those(drivers, driver -> !driver.guided)).mean(),
                times(drivers).quantile(0.95),
                Sample.of(those(drivers, driver -> driver.arrived), driver -> driver.meters / 1000)
                        .mean(),
                drivers.stream().filter(driver -> !driver.arrived).count(),
                drivers.stream().filter(driver -> driver.teleported).count(),
                Sample.of(served, driver -> driver.changes).mean(),
                detours.mean(),
                detours.quantile(1),
                Sample.of(served, driver -> driver.diverted ? 1 : 0).mean(),
                unmatchedRows,
                IntStream.rangeClosed(1, scenario.endSeconds() / 60)
                        .mapToObj(minute -> drivers.stream()
                                .filter(driver -> isUnderWay(driver, 60 * minute))
                                .count())
                        .toList());
    }

    private static boolean isUnderWay(Driver driver, int second) {
        int elapsed = second - driver.trip.departure();
        return elapsed >= 0 && (!driver.arrived || elapsed < driver.seconds);
    }

    private static List<Driver> those(List<Driver> drivers, Predicate<Driver> wanted) {
        return drivers.stream().filter(wanted).toList();
    }

    private static Sample times(List<Driver> drivers) {
        return Sample.of(drivers, driver -> driver.seconds);
    }
}
