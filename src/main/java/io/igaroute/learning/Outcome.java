package io.igaroute.learning;

import io.igaroute.learning.logs.MeasuredTrip;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A measured trip and its predicted times, in seconds.
 *
 * @param stock the prediction of GraphHopper without signals or traffic
 * @param model the prediction of the cost model
 * @param learned the prediction of the learned model, or NaN if there is none
 * @param learnedShare the share of the learned route's length that the learned times cover
 * @param isInRange whether the measured time lies within the learned model's prediction interval
 */
record Outcome(MeasuredTrip trip, double stock, double model, double learned, double learnedShare, boolean isInRange) {
    /** An outcome without a learned model. */
    Outcome(MeasuredTrip trip, double stock, double model) {
        this(trip, stock, model, Double.NaN, Double.NaN, false);
    }

    /** Adds a learned prediction, whose interval is given in milliseconds. */
    Outcome withLearned(double seconds, double share, List<Long> range) {
        double millis = 1000 * trip.seconds();
        return new Outcome(trip, stock, model, seconds, share, millis >= range.get(0) && millis <= range.get(1));
    }

    /** The relative error of a prediction, which is negative if the prediction is too short. */
    double error(ToDoubleFunction<Outcome> predicted) {
        return predicted.applyAsDouble(this) / trip.seconds() - 1;
    }
}
