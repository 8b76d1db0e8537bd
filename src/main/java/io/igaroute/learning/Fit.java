package io.igaroute.learning;

import static java.util.Objects.requireNonNull;

import io.igaroute.traffic.learned.Coverage;
import io.igaroute.traffic.learned.LearnedModel;
import io.igaroute.traffic.learned.Term;
import io.igaroute.traffic.learned.TimeRange;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import opennlp.tools.ml.maxent.quasinewton.Function;
import opennlp.tools.ml.maxent.quasinewton.QNMinimizer;
import org.jspecify.annotations.Nullable;

/** The maximum a posteriori estimate of the parameters, given observations and the {@link Priors}, found by L-BFGS. */
final class Fit {
    private static final int HISTORY_SIZE = 8;

    private final Map<Term, Integer> firstParameters;
    private final double[] parameters;
    private final Loss.NoiseScale noise;

    /** Runs the optimiser. If an earlier fit is given, it starts from that fit's parameters and noise scales. */
    Fit(Design design, @Nullable Fit earlier, int iterations) {
        firstParameters = design.firstParameters;
        double[] start = new double[design.parameterCount];
        double[] sigmas = Arrays.copyOf(WeekBasis.sigmas().toArray(), design.parameterCount);
        sigmas[Design.PIECE_OFFSET] = Priors.PIECE_OFFSET;
        if (earlier != null) System.arraycopy(earlier.parameters, 0, start, 0, Design.PIECE_OFFSET + 1);
        design.firstParameters.forEach((term, first) -> {
            Arrays.fill(sigmas, first, first + term.kind().valueCount(), Priors.sigma(term.kind()));
            Integer known = earlier == null ? null : earlier.firstParameters.get(term);
            if (known != null) {
                System.arraycopy(
                        requireNonNull(earlier).parameters,
                        known,
                        start,
                        first,
                        term.kind().valueCount());
            }
        });
        Loss loss = new Loss(design, earlier == null ? Loss.NoiseScale.INITIAL : earlier.noise);
        Objective objective = new Objective(loss, start, sigmas);
        parameters = objective.parametersAt(
                new QNMinimizer(0, 0, iterations, HISTORY_SIZE, 10 * iterations).minimize(objective));
        noise = loss.noiseAt(parameters);
    }

    /**
     * The loss plus the priors' penalty, with a diagonal preconditioner. The optimiser starts at 0 and converges best
     * if the curvature is similar in all directions, so its variables are scaled offsets from the starting parameters.
     */
    private static final class Objective implements Function {
        private final Loss loss;
        private final double[] start;
        private final double[] sigmas;
        private final double[] scales;
        private double[] point = {};
        private double[] gradient = {};
        private double value;

        Objective(Loss loss, double[] start, double[] sigmas) {
            this.loss = loss;
            this.start = start;
            this.sigmas = sigmas;
            double[] curvature = loss.curvature(start);
            scales = new double[start.length];
            Arrays.setAll(scales, i -> 1 / Math.sqrt(curvature[i] + 1 / (sigmas[i] * sigmas[i])));
        }

        double[] parametersAt(double[] at) {
            double[] parameters = new double[at.length];
            for (int i = 0; i < at.length; i++) parameters[i] = start[i] + scales[i] * at[i];
            return parameters;
        }

        @Override
        public int getDimension() {
            return start.length;
        }

        @Override
        public double valueAt(double[] at) {
            if (Arrays.equals(at, point)) return value;
            point = at.clone();
            gradient = new double[at.length];
            double[] parameters = parametersAt(at);
            value = loss.at(parameters, gradient);
            for (int i = 0; i < at.length; i++) {
                double deviations = parameters[i] / sigmas[i];
                value += Priors.penalty(deviations);
                gradient[i] = (gradient[i] + Priors.penaltyDerivative(deviations) / sigmas[i]) * scales[i];
            }
            if (!Double.isFinite(value)) value = Double.MAX_VALUE;
            return value;
        }

        @Override
        public double[] gradientAt(double[] at) {
            valueAt(at);
            return gradient.clone();
        }
    }

    /** The fitted model. Its prediction interval is a placeholder until {@link Calibration} provides one. */
    LearnedModel toModel(ZoneId zone, Coverage coverage) {
        double[] week = new double[LearnedModel.HOURS];
        WeekBasis.forEach((hour, parameter, weight) -> week[hour] += weight * parameters[parameter]);
        Map<Term, double[]> terms = new HashMap<>();
        firstParameters.forEach((term, first) -> terms.put(
                term, Arrays.copyOfRange(parameters, first, first + term.kind().valueCount())));
        return new LearnedModel(
                zone,
                coverage,
                week,
                terms,
                new TimeRange(TimeRange.Unit.METERS, List.of(new TimeRange.Knot(0, 1, 1))));
    }
}
