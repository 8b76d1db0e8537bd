package io.igaroute.learning;

import io.igaroute.report.Sample;
import io.igaroute.traffic.learned.Support;
import io.igaroute.traffic.learned.TimeRange;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The correction of a model's bias, and its prediction interval, both estimated from held-out trips.
 *
 * @param factor the factor on all predicted times that makes their median error 0
 * @param range the 80% prediction interval around the corrected times
 */
record Calibration(double factor, TimeRange range) {
    private static final double TAIL_SHARE = 0.1;
    private static final double KNOT_RATIO = 1.4;
    private static final double MAX_WIDTH = 2;

    /** A held-out trip, with its learned seconds before the calibration. */
    record HeldOut(Outcome outcome, double learned, Support support) {
        double meters() {
            return Math.max(1, support.meters());
        }

        double measured() {
            return outcome.trip().seconds();
        }
    }

    /**
     * One side of the interval, in log time. It has a constant part, which is the driver's own pace, and a part
     * that falls with the length, since a long trip averages over more signals and queues.
     *
     * @param balance the length in metres at which the two parts are equal
     */
    private record Side(double scale, double balance) {
        /** Small logs are drawn toward this balance. */
        private static final double USUAL_BALANCE = 2_000;

        private static final double PRIOR_WEIGHT = 0.02;
        private static final int STEPS = 8;

        /** The quantile regression of the errors that the function gives. */
        static Side of(List<HeldOut> trips, ToDoubleFunction<HeldOut> error) {
            return IntStream.rangeClosed(-STEPS, STEPS)
                    .mapToObj(step -> new Side(1, USUAL_BALANCE * Math.exp(step / 2.0)))
                    .map(shape -> new Side(
                            Sample.of(trips, trip -> error.applyAsDouble(trip) / shape.width(trip.meters()))
                                    .quantile(1 - TAIL_SHARE),
                            shape.balance))
                    .min(Comparator.comparingDouble(side -> side.loss(trips, error)))
                    .orElseThrow();
        }

        private double loss(List<HeldOut> trips, ToDoubleFunction<HeldOut> error) {
            double loss = PRIOR_WEIGHT * Math.pow(Math.log(balance / USUAL_BALANCE), 2);
            for (HeldOut trip : trips) {
                double beyond = error.applyAsDouble(trip) - width(trip.meters());
                loss += Math.max((1 - TAIL_SHARE) * beyond, -TAIL_SHARE * beyond);
            }
            return loss;
        }

        double width(double meters) {
            return scale * (1 + balance / meters);
        }

        double factor(double meters) {
            return Math.exp(Math.max(0, Math.min(MAX_WIDTH, width(meters))));
        }
    }

    /** The interval's knots span the held-out trips. A longer or shorter trip gets the width of the last knot. */
    static Calibration of(List<HeldOut> heldOut) {
        double factor = Sample.of(heldOut, outcome -> outcome.measured() / outcome.learned())
                .quantile(0.5);
        ToDoubleFunction<HeldOut> late = outcome -> Math.log(outcome.measured() / (factor * outcome.learned()));
        Side above = Side.of(heldOut, late);
        Side below = Side.of(heldOut, outcome -> -late.applyAsDouble(outcome));
        Sample lengths = Sample.of(heldOut, HeldOut::meters);
        List<TimeRange.Knot> knots = DoubleStream.iterate(
                        lengths.quantile(0.01),
                        meters -> meters < KNOT_RATIO * lengths.quantile(0.98),
                        meters -> KNOT_RATIO * meters)
                .mapToObj(meters -> new TimeRange.Knot(meters, 1 / below.factor(meters), above.factor(meters)))
                .toList();
        return new Calibration(factor, new TimeRange(TimeRange.Unit.METERS, knots));
    }

    Outcome apply(HeldOut trip) {
        double seconds = factor * trip.learned();
        return trip.outcome()
                .withLearned(
                        seconds,
                        trip.support().learnedShare(),
                        range.around(Math.round(1000 * seconds), trip.support()));
    }
}
