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
     * One side of the interval. In log time it is {@code scale} times the route's metres to the power of
     * {@code -exponent}: a long trip averages over more signals and queues.
     */
    private record Side(double scale, double exponent) {
        /** Independent delays would give 0.5, and a driver's own pace 0. Small logs are drawn toward this value. */
        private static final double USUAL_EXPONENT = 0.25;

        private static final double PRIOR_WEIGHT = 1;
        private static final int EXPONENTS = 15;

        /** The quantile regression of the errors that the function gives. */
        static Side of(List<HeldOut> outcomes, ToDoubleFunction<HeldOut> error) {
            return IntStream.range(0, EXPONENTS)
                    .mapToDouble(step -> 0.05 * step)
                    .mapToObj(exponent -> new Side(
                            Sample.of(outcomes, one -> error.applyAsDouble(one) * Math.pow(one.meters(), exponent))
                                    .quantile(1 - TAIL_SHARE),
                            exponent))
                    .min(Comparator.comparingDouble(side -> side.loss(outcomes, error)))
                    .orElseThrow();
        }

        private double loss(List<HeldOut> outcomes, ToDoubleFunction<HeldOut> error) {
            double loss = PRIOR_WEIGHT * (exponent - USUAL_EXPONENT) * (exponent - USUAL_EXPONENT);
            for (HeldOut outcome : outcomes) {
                double beyond = error.applyAsDouble(outcome) - width(outcome.meters());
                loss += Math.max((1 - TAIL_SHARE) * beyond, -TAIL_SHARE * beyond);
            }
            return loss;
        }

        double width(double meters) {
            return Math.max(0, Math.min(MAX_WIDTH, scale * Math.pow(meters, -exponent)));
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
                .mapToObj(meters ->
                        new TimeRange.Knot(meters, Math.exp(-below.width(meters)), Math.exp(above.width(meters))))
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
