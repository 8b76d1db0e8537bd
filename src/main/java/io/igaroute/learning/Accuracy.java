package io.igaroute.learning;

import io.igaroute.learning.logs.Stops;
import io.igaroute.report.Output;
import io.igaroute.report.ResultTable;
import io.igaroute.report.Sample;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The prediction errors of stock GraphHopper, the cost model and the learned model on a set of measured trips.
 *
 * @param hasLearned whether there is a learned model
 * @param stops those that were taken out of the log
 */
public record Accuracy(List<Outcome> outcomes, boolean hasLearned, Stops stops) {
    /** Fewer trips say nothing about the range. */
    private static final int MIN_TRIPS_PER_THIRD = 30;

    /** On a shorter trip, a single red light or the side of the street decides the error. */
    private static final double SHORT_METERS = 1_000;

    private static final double MAX_UNCERTAINTY = 0.05;
    private static final int MIN_COMPARABLE_TRIPS = 80;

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
        if (hasLearned) predictors.put("learned", Outcome::learned);
        return predictors;
    }

    /** The fraction of trips whose measured time lies within the prediction interval. */
    double coverage() {
        return coverage(outcomes);
    }

    private static double coverage(List<Outcome> some) {
        return Sample.of(some, outcome -> outcome.isInRange() ? 1 : 0).mean();
    }

    /** The coverage in each third of the trips by the distance between their ends, from the shortest. */
    private List<Double> coverageByLength() {
        return Sample.bands(outcomes, outcome -> outcome.trip().straightMeters(), 3).stream()
                .map(Accuracy::coverage)
                .toList();
    }

    double learnedShare() {
        return Sample.of(outcomes, Outcome::learnedShare).mean();
    }

    /** A sentence or two on the learned share and the range; empty without a learned model. */
    String support() {
        if (!hasLearned) return "";
        String share = "A route's learned share is " + ResultTable.percent(learnedShare(), 0) + " on average.";
        if (outcomes.size() < 3 * MIN_TRIPS_PER_THIRD) return share;
        List<String> thirds = coverageByLength().stream()
                .map(held -> ResultTable.percent(held, 0))
                .toList();
        return share + " The range holds " + thirds.get(0) + " of the shortest third of the trips, " + thirds.get(1)
                + " of the middle and " + thirds.get(2) + " of the longest.";
    }

    /** The trips that make a score which compares between logs, or all the others. */
    private Accuracy select(boolean comparable) {
        return new Accuracy(
                outcomes.stream()
                        .filter(outcome -> comparable
                                == (outcome.trip().straightMeters() >= SHORT_METERS && isTimedClosely(outcome)))
                        .toList(),
                hasLearned,
                stops);
    }

    /** A trip's size is the mean of its two times, since either alone would select errors of one sign. */
    private static boolean isTimedClosely(Outcome outcome) {
        return outcome.trip().uncertainSeconds()
                <= MAX_UNCERTAINTY
                        * Math.sqrt(outcome.learned() * outcome.trip().seconds());
    }

    /** Whether enough trips are comparable for a score of their own, and some are not. */
    private boolean isMixed() {
        int comparable = select(true).outcomes.size();
        return hasLearned && comparable >= MIN_COMPARABLE_TRIPS && comparable < outcomes.size();
    }

    private String comparableTrips() {
        boolean allTimedClosely = outcomes.stream().allMatch(Accuracy::isTimedClosely);
        return select(true).outcomes.size() + " trips with ends at least 1 km apart"
                + (allTimedClosely ? "" : " and a driving time that is known to 5%");
    }

    private String learnedError() {
        return ResultTable.percent(Errors.of(outcomes, Outcome::learned).medianError(), 1);
    }

    /** The score of held-out trips. Those that are short or loosely timed are given apart. */
    public String asHeldOut() {
        String unseen = ", each predicted by a model that had not seen it:\n\n";
        if (!isMixed()) return "On " + outcomes.size() + " trips" + unseen + this;
        Accuracy others = select(false);
        return "On " + comparableTrips() + unseen + select(true) + "The other held-out trips (" + others.outcomes.size()
                + ") have a median error of " + others.learnedError() + ", and all together " + learnedError() + ".\n";
    }

    ResultTable table() {
        ResultTable table = new ResultTable("times", "median error", "mean error", "bias", "within the range");
        predictors().forEach((name, predicted) -> {
            Errors errors = Errors.of(outcomes, predicted);
            double covered = name.equals("learned") ? coverage() : Double.NaN;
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
            Map<String, Object> figures = new LinkedHashMap<>();
            figures.put("median_error", errors.medianError());
            figures.put("mean_error", errors.meanError());
            figures.put("bias", errors.bias());
            if (name.equals("learned")) {
                figures.put("range_coverage", coverage());
                figures.put("range_coverage_by_length", coverageByLength());
                figures.put("learned_share", learnedShare());
            }
            json.put(name, figures);
        });
        json.put("stops", stops.toJson());
        Output.writeJson(file, json);
    }

    @Override
    public String toString() {
        if (!hasLearned) return table().toString();
        return table() + "\n" + support() + "\n"
                + (isMixed()
                        ? "The " + comparableTrips() + " have a median error of "
                                + select(true).learnedError() + ".\n"
                        : "");
    }
}
