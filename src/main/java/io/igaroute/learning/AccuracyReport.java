package io.igaroute.learning;

import com.graphhopper.GraphHopper;
import io.igaroute.report.Chart;
import io.igaroute.report.HtmlPage;
import io.igaroute.report.Sample;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The HTML report of the {@code evaluate} command.
 *
 * @param hopper gives the roads over which the errors are mapped
 */
public record AccuracyReport(Accuracy accuracy, ZoneId zone, GraphHopper hopper) {
    private static final int MAX_DOTS = 2_000;
    private static final int LENGTH_BANDS = 8;
    private static final int MIN_TRIPS_PER_HOUR = 5;

    public void write(Path file) throws IOException {
        Verdict verdict = new Verdict(accuracy);
        HtmlPage page = new HtmlPage("Predicted against measured times")
                .lead(verdict.headline())
                .text(verdict.findings())
                .text("What to do next: " + verdict.nextStep())
                .table(accuracy.table())
                .text((accuracy.support() + " " + accuracy.stops()).strip())
                .section("Terms")
                .terms(terms())
                .section("Each trip")
                .text("Each dot is a trip with its " + verdict.name()
                        + " time. A trip on the line took as long as predicted.")
                .chart(scatter(verdict.name(), verdict.judged()))
                .section("By hour of departure")
                .chart(errors("hour in " + zone, byHour(), band -> hour(band.get(0))))
                .section("By length")
                .chart(errors(
                        "km between the ends",
                        byLength(),
                        band -> Sample.of(band, outcome -> outcome.trip().straightMeters() / 1000)
                                .mean()));
        ErrorMap map = new ErrorMap(accuracy.outcomes(), verdict.judged());
        page.section("Where it is worst").text("The errors of the " + verdict.name() + " times. " + map.explanation());
        if (!map.isEmpty()) page.figures(map.figures(hopper)).table(map.worst());
        page.write(file);
    }

    private static Map<String, String> terms() {
        Map<String, String> terms = new LinkedHashMap<>();
        terms.put("Measured", "The time that a trip of the log took, without its stops.");
        terms.put(
                "Stop",
                "A halt that is no traffic, such as a delivery or a break. Waits at signals and in queues are not stops.");
        terms.put("Predicted", "The time of the best route between the trip's two ends, at its departure.");
        terms.put("Stock", "The prediction of plain GraphHopper: the profile's speeds, without signals or traffic.");
        terms.put(
                "Model", "Stock, plus the waits at signals and the traffic of traffic.file. Nothing in it is learned.");
        terms.put(
                "Learned",
                "The model, calibrated by the file that the learn command made from a log of trips, and that traffic.learned names.");
        terms.put(
                "Error",
                "The predicted time divided by the measured time, minus 1. Predicting 8 minutes for a trip of 10 is an error of -20%.");
        terms.put(
                "Median error",
                "How far a prediction is typically off: half of the trips have a smaller error, whatever its sign.");
        terms.put("Mean error", "The average of the errors without their signs. A few very wrong trips raise it.");
        terms.put(
                "Bias",
                "The median of the errors with their signs. Below 0, most predictions are too short; above 0, too long.");
        terms.put(
                "Range",
                "The shortest and the longest likely time that come with a learned prediction, as the hint traffic.time_range. 80% of the measured times should lie within it.");
        terms.put(
                "Learned share",
                "The share of a route's length that lies on roads which the learned trips used or came near. Elsewhere the time is an estimate, and the range is wider.");
        return terms;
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
