package io.igaroute.learning;

import io.igaroute.report.Output;
import io.igaroute.report.ResultTable;
import io.igaroute.report.Sample;
import io.igaroute.traffic.learned.TimeRange;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The prediction errors of stock GraphHopper, the cost model and the learned model on a set of measured trips.
 *
 * @param range the learned model's prediction interval; empty if there is no learned model
 */
public record Accuracy(List<Outcome> outcomes, Optional<TimeRange> range) {
    /** Relative errors, as fractions: the median and the mean of their absolute values, and their signed median. */
    record Errors(double medianError, double meanError, double bias) {
        static Errors of(List<Outcome> outcomes, ToDoubleFunction<Outcome> predicted) {
            Sample absolute = Sample.of(outcomes, outcome -> Math.abs(outcome.error(predicted)));
            return new Errors(
                    absolute.quantile(0.5),
                    absolute.mean(),
                    Sample.of(outcomes, outcome -> outcome.error(predicted)).quantile(0.5));
        }
    }

    /** The predictors by their names in reports, from the simplest to the most refined. */
    Map<String, ToDoubleFunction<Outcome>> predictors() {
        Map<String, ToDoubleFunction<Outcome>> predictors = new LinkedHashMap<>();
        predictors.put("stock", Outcome::stock);
        predictors.put("model", Outcome::model);
        if (range.isPresent()) predictors.put("learned", Outcome::learned);
        return predictors;
    }

    /** The fraction of trips whose measured time lies within the prediction interval. */
    double coverage(TimeRange interval) {
        return Sample.of(outcomes, outcome -> {
                    List<Long> millis = interval.around(Math.round(1000 * outcome.learned()));
                    return 1000 * outcome.trip().seconds() >= millis.get(0)
                                    && 1000 * outcome.trip().seconds() <= millis.get(1)
                            ? 1
                            : 0;
                })
                .mean();
    }

    ResultTable table() {
        ResultTable table = new ResultTable("times", "median error", "mean error", "bias", "within the range");
        predictors().forEach((name, predicted) -> {
            Errors errors = Errors.of(outcomes, predicted);
            double covered = name.equals("learned") ? coverage(range.orElseThrow()) : Double.NaN;
            table.add(
                    name,
                    ResultTable.percent(errors.medianError(), 1),
                    ResultTable.percent(errors.meanError(), 1),
                    ResultTable.percent(errors.bias(), 1),
                    ResultTable.percent(covered, 1));
        });
        return table;
    }

    public void writeJson(Path file, int trips) throws IOException {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("trips", trips);
        json.put("used", outcomes.size());
        predictors().forEach((name, predicted) -> {
            Errors errors = Errors.of(outcomes, predicted);
            Map<String, Double> figures = new LinkedHashMap<>();
            figures.put("median_error", errors.medianError());
            figures.put("mean_error", errors.meanError());
            figures.put("bias", errors.bias());
            if (name.equals("learned")) figures.put("range_coverage", coverage(range.orElseThrow()));
            json.put(name, figures);
        });
        Output.writeJson(file, json);
    }

    @Override
    public String toString() {
        return table().toString();
    }
}
