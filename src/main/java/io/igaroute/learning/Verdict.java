package io.igaroute.learning;

import static io.igaroute.report.ResultTable.percent;

import io.igaroute.learning.Accuracy.Errors;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * What an evaluation means, in plain sentences. A difference is reported only if it is large enough to matter, and
 * unlikely to be chance on this number of trips.
 */
final class Verdict {
    private static final int MIN_TRIPS = 50;
    /** The difference in median error below which two predictors count as equally good. */
    private static final double MIN_GAIN = 0.01;

    private static final double MIN_BIAS = 0.05;
    private static final double PROMISED_COVERAGE = 0.8;
    private static final double COVERAGE_TOLERANCE = 0.05;

    private final Accuracy accuracy;
    private final List<Outcome> outcomes;
    private final boolean learned;
    private final ToDoubleFunction<Outcome> judged;
    private final Errors errors;

    Verdict(Accuracy accuracy) {
        this.accuracy = accuracy;
        outcomes = accuracy.outcomes();
        learned = accuracy.hasLearned();
        judged = learned ? Outcome::learned : Outcome::model;
        errors = Errors.of(outcomes, judged);
    }

    /** The name of the judged times: the learned ones, or the model's if there is no learned file. */
    String name() {
        return learned ? "learned" : "model";
    }

    ToDoubleFunction<Outcome> judged() {
        return judged;
    }

    String headline() {
        if (outcomes.size() < MIN_TRIPS) return "There are too few trips to tell how true the times come.";
        if (!learned) return "No learned file was given, so these are the times without learning.";
        if (beats(Outcome::stock, judged)) return "The learned times are worse than stock GraphHopper's.";
        if (!beats(judged, Outcome::stock)) return "The learned times are no better than stock GraphHopper's.";
        if (!beats(judged, Outcome::model)) return "The learned times beat stock GraphHopper's, but not the model's.";
        return "The learned times are better than stock GraphHopper's" + (isBiased() ? ", but biased." : ".");
    }

    /** The evidence for the headline. */
    String findings() {
        List<String> sentences = new ArrayList<>();
        sentences.add(String.format(
                Locale.ROOT,
                "On %,d %s, the %s times are typically off by %s, against %s for stock%s.",
                outcomes.size(),
                outcomes.size() == 1 ? "trip" : "trips",
                name(),
                medianError(judged),
                medianError(Outcome::stock),
                learned ? " and " + medianError(Outcome::model) + " for the model" : ""));
        if (outcomes.size() < MIN_TRIPS) {
            sentences.add("With fewer than " + MIN_TRIPS + " trips, such figures are largely chance.");
        } else {
            sentences.add(bias());
            if (learned) sentences.add(range());
        }
        return String.join(" ", sentences);
    }

    String nextStep() {
        if (outcomes.size() < MIN_TRIPS) {
            return learned
                    ? "Evaluate a few hundred trips that learn did not see."
                    : "Collect a few hundred trips, run learn on most of them, and evaluate the rest with traffic.learned set to its file.";
        }
        if (!learned) {
            return "Run learn on a log of a few hundred trips or more, set traffic.learned to its file, and evaluate trips that it did not see.";
        }
        if (!beats(judged, Outcome::stock) || !beats(judged, Outcome::model)) {
            return "Do not serve this file yet. Check that it was learned in this area, from such vehicles and with the right"
                    + " time zone, and that traffic.file is empty. Then learn again from more trips.";
        }
        if (isBiased() || !rangeHolds()) {
            return "The file is worth serving, but it does not fit these trips fully."
                    + " Learn again from more trips, and recent ones of the same vehicles.";
        }
        return "Serve the file with traffic.learned, provided that learn did not see these trips. If it did, evaluate others first.";
    }

    private String bias() {
        String size = percent(Math.abs(errors.bias()), 1) + (errors.bias() < 0 ? " too short" : " too long");
        if (isBiased()) return "They are biased: the typical prediction is " + size + ".";
        return Math.abs(errors.bias()) < MIN_BIAS
                ? "They have no bias to speak of (" + percent(errors.bias(), 1) + ")."
                : "The typical prediction is " + size + ", which may be chance on this few trips.";
    }

    private String range() {
        double coverage = accuracy.coverage();
        String held = "The range holds " + percent(coverage, 0) + " of the trips";
        String promised = percent(PROMISED_COVERAGE, 0);
        if (isNearPromise(coverage)) return held + ", about the " + promised + " that it should.";
        if (rangeHolds()) return held + " instead of " + promised + ", which may be chance on this few trips.";
        return held + " instead of " + promised
                + (coverage < PROMISED_COVERAGE ? ", so it promises too much." : ", so it is wider than it need be.");
    }

    private String medianError(ToDoubleFunction<Outcome> predicted) {
        return percent(Errors.of(outcomes, predicted).medianError(), 1);
    }

    private boolean beats(ToDoubleFunction<Outcome> one, ToDoubleFunction<Outcome> other) {
        double gain = Errors.of(outcomes, other).medianError()
                - Errors.of(outcomes, one).medianError();
        return gain >= MIN_GAIN
                && isMostlyPositive(outcome -> Math.abs(outcome.error(other)) - Math.abs(outcome.error(one)));
    }

    private boolean isBiased() {
        return Math.abs(errors.bias()) >= MIN_BIAS
                && isMostlyPositive(outcome -> errors.bias() * outcome.error(judged));
    }

    private boolean rangeHolds() {
        double coverage = accuracy.coverage();
        return isNearPromise(coverage)
                || Math.abs(coverage - PROMISED_COVERAGE) <= chance(PROMISED_COVERAGE, outcomes.size());
    }

    private static boolean isNearPromise(double coverage) {
        return Math.abs(coverage - PROMISED_COVERAGE) <= COVERAGE_TOLERANCE;
    }

    /** The sign test: whether the value is positive on more trips than chance explains. Zeros do not count. */
    private boolean isMostlyPositive(ToDoubleFunction<Outcome> value) {
        long positive = outcomes.stream().mapToDouble(value).filter(v -> v > 0).count();
        long nonZero = outcomes.stream().mapToDouble(value).filter(v -> v != 0).count();
        return positive > nonZero * (0.5 + chance(0.5, nonZero));
    }

    /** Two standard errors of a share that is measured on this many trips. */
    private static double chance(double share, long trips) {
        return 2 * Math.sqrt(share * (1 - share) / trips);
    }
}
