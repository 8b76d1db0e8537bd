package io.igaroute.learning;

import static java.util.Objects.requireNonNull;

import io.igaroute.report.Chart;
import io.igaroute.report.HtmlPage;
import io.igaroute.report.Sample;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The HTML report of the {@code evaluate} command. */
public record AccuracyReport(Accuracy accuracy, ZoneId zone) {
    private static final int MAX_DOTS = 2_000;
    private static final int LENGTH_BANDS = 8;
    private static final int MIN_TRIPS_PER_HOUR = 5;

    public void write(Path file) throws IOException {
        List<Outcome> outcomes = accuracy.outcomes();
        String best = accuracy.hasLearned() ? "learned" : "model";
        ToDoubleFunction<Outcome> predicted =
                requireNonNull(accuracy.predictors().get(best));
        ErrorMap map = new ErrorMap(outcomes, predicted);
        new HtmlPage("Predicted against measured times")
                .text(
                        outcomes.size()
                                + " trips, each routed from its two ends at its departure. An error is the predicted time divided by the measured time, minus 1."
                                + " The bias is the median of the signed errors. Stock is the profile without traffic or signals.")
                .table(accuracy.table())
                .section("Each trip")
                .text("The " + best + " times. A trip on the line took as long as predicted.")
                .chart(scatter(best, predicted))
                .section("By hour of departure")
                .chart(errors("hour in " + zone, byHour(), band -> hour(band.get(0))))
                .section("By length")
                .chart(errors(
                        "km between the ends",
                        byLength(),
                        band -> Sample.of(band, outcome -> outcome.trip().straightMeters() / 1000)
                                .mean()))
                .section("Where it is worst")
                .text("The " + best + " times of the trips that start or end in each square. North is up.")
                .figures(map.figures())
                .table(map.worst())
                .write(file);
    }

    private Chart scatter(String name, ToDoubleFunction<Outcome> predicted) {
        List<Outcome> all = accuracy.outcomes();
        double longest = Sample.of(all, outcome -> outcome.trip().seconds()).quantile(0.99);
        List<Outcome> shown = IntStream.range(0, all.size())
                .filter(i -> i % (all.size() / MAX_DOTS + 1) == 0)
                .mapToObj(all::get)
                .filter(outcome -> outcome.trip().seconds() <= longest)
                .toList();
        Chart chart = new Chart("measured minutes", "predicted minutes");
        chart.cloud(
                name,
                shown,
                outcome -> outcome.trip().seconds() / 60,
                outcome -> predicted.applyAsDouble(outcome) / 60);
        chart.line("as measured", List.of(0.0, longest / 60), minutes -> minutes, minutes -> minutes);
        return chart;
    }

    private Chart errors(String label, List<List<Outcome>> bands, ToDoubleFunction<List<Outcome>> x) {
        Chart chart = new Chart(label, "median error, %");
        accuracy.predictors()
                .forEach((name, predicted) -> chart.line(
                        name,
                        bands,
                        x,
                        band -> 100 * Accuracy.Errors.of(band, predicted).medianError()));
        return chart;
    }

    private int hour(Outcome outcome) {
        return outcome.trip().departure().atZone(zone).getHour();
    }

    private List<List<Outcome>> byHour() {
        Collection<List<Outcome>> hours = accuracy.outcomes().stream()
                .collect(Collectors.groupingBy(this::hour, TreeMap::new, Collectors.toList()))
                .values();
        List<List<Outcome>> wellSampled =
                hours.stream().filter(band -> band.size() >= MIN_TRIPS_PER_HOUR).toList();
        return wellSampled.isEmpty() ? List.copyOf(hours) : wellSampled;
    }

    private List<List<Outcome>> byLength() {
        return Sample.bands(accuracy.outcomes(), outcome -> outcome.trip().straightMeters(), LENGTH_BANDS);
    }
}
