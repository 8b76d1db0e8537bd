package io.igaroute.learning;

import io.igaroute.traffic.learned.DayKnots;
import io.igaroute.traffic.learned.LearnedModel;
import io.igaroute.traffic.learned.LinkTerms;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The data term of the fit: the sum over all observations of the smoothed absolute error in log time. An absolute error
 * estimates a median, so a few outliers do no harm.
 */
final class Loss {
    private static final double SMOOTHING = 0.1;
    private static final int MIN_SAMPLES_FOR_NOISE = 300;
    /**
     * The typical error in log time of whole trips and of pieces of traces. Each error is divided by its scale, so
     * noisier data counts less against the priors.
     */
    record NoiseScale(double ofTrips, double ofPieces) {
        /** The scales for a first fit, which are typical of taxis in real cities. */
        static final NoiseScale INITIAL = new NoiseScale(0.2, 0.8);

        /**
         * Inflates the mean residuals, since a fit understates its errors and the pieces of one trip are correlated.
         */
        static NoiseScale estimated(double ofTrips, double ofPieces) {
            return new NoiseScale(Math.max(0.04, 1.1 * ofTrips), Math.max(0.1, 2.5 * ofPieces));
        }
    }

    /**
     * The values that lie between the parameters and the predictions: seconds for each link, and log factors for each
     * peak group and hour.
     */
    private class Factors {
        final double[] running = new double[design.links.size()];
        final double[] waiting = new double[design.links.size()];
        final double[] peaks = new double[design.peakGroups.size() * DayKnots.COUNT];
        final double[] week = new double[LearnedModel.HOURS];
        double pieceOffset;
    }

    /** The loss of some observations, and its derivative by each of the {@link Factors}. */
    private final class Derivatives extends Factors {
        double loss;
    }

    private final Design design;
    private final NoiseScale noise;
    private final int[] peakGroupOfLink;
    private final double[] influences;
    private final int maxLinks;

    Loss(Design design, NoiseScale noise) {
        this.noise = noise;
        this.design = design;
        peakGroupOfLink = design.links.stream().mapToInt(Design.Link::peakGroup).toArray();
        influences = design.peakGroups.stream()
                .mapToDouble(Design.PeakGroup::influence)
                .toArray();
        maxLinks = design.observations.stream()
                .mapToInt(observation -> observation.parts().size())
                .max()
                .orElse(0);
    }

    /** Returns the loss at the parameters, and adds its gradient to the given array. */
    double at(double[] parameters, double[] gradient) {
        return sum(parameters, gradient, false);
    }

    /** A rough estimate of the loss's second derivative by each parameter, for preconditioning. */
    double[] curvature(double[] parameters) {
        double[] curvature = new double[parameters.length];
        sum(parameters, curvature, true);
        return curvature;
    }

    /** Estimates the noise scales from the residuals. A kind of observation with too few samples keeps its scale. */
    NoiseScale noiseAt(double[] parameters) {
        Factors factors = factors(parameters);
        double[] scales = new double[maxLinks];
        DoubleSummaryStatistics trips = new DoubleSummaryStatistics();
        DoubleSummaryStatistics pieces = new DoubleSummaryStatistics();
        for (int i = 0; i < design.observations.size(); i++) {
            Observation observation = design.observations.get(i);
            (observation.isPiece() ? pieces : trips)
                    .accept(Math.abs(error(observation, predict(i, factors, scales), factors)));
        }
        NoiseScale estimated = NoiseScale.estimated(trips.getAverage(), pieces.getAverage());
        return new NoiseScale(
                (trips.getCount() < MIN_SAMPLES_FOR_NOISE ? noise : estimated).ofTrips(),
                (pieces.getCount() < MIN_SAMPLES_FOR_NOISE ? noise : estimated).ofPieces());
    }

    private static double error(Observation observation, double predicted, Factors factors) {
        return Math.log(predicted / observation.seconds()) + (observation.isPiece() ? factors.pieceOffset : 0);
    }

    private double sum(double[] parameters, double[] result, boolean curvature) {
        Factors factors = factors(parameters);
        // A fixed number of partitions fixes the order of the sums, so that any machine learns the same model.
        int partitions = 4;
        List<Derivatives> derivatives = IntStream.range(0, partitions)
                .parallel()
                .mapToObj(partition -> derivatives(factors, partition, partitions, curvature))
                .toList();
        Derivatives total = derivatives.get(0);
        for (Derivatives other : derivatives.subList(1, partitions)) {
            add(other.running, total.running);
            add(other.waiting, total.waiting);
            add(other.peaks, total.peaks);
            add(other.week, total.week);
            total.pieceOffset += other.pieceOffset;
            total.loss += other.loss;
        }
        toParameters(total, result);
        return total.loss;
    }

    private static void add(double[] from, double[] to) {
        for (int i = 0; i < to.length; i++) to[i] += from[i];
    }

    private Factors factors(double[] parameters) {
        Factors factors = new Factors();
        for (int i = 0; i < factors.running.length; i++) {
            Design.Link link = design.links.get(i);
            LinkTerms terms = link.terms();
            factors.running[i] =
                    terms.runningSeconds() * Math.exp(terms.influence() * sumOf(link.running(), parameters));
            factors.waiting[i] =
                    terms.waitingSeconds() * Math.exp(terms.influence() * sumOf(link.waiting(), parameters));
        }
        for (int i = 0; i < influences.length; i++) {
            for (int first : design.peakGroups.get(i).curves()) {
                for (int knot = 0; knot < DayKnots.COUNT; knot++) {
                    factors.peaks[i * DayKnots.COUNT + knot] += parameters[first + knot];
                }
            }
        }
        WeekBasis.forEach((hour, parameter, weight) -> factors.week[hour] += weight * parameters[parameter]);
        factors.pieceOffset = parameters[Design.PIECE_OFFSET];
        return factors;
    }

    private static double sumOf(int[] numbers, double[] parameters) {
        double sum = 0;
        for (int number : numbers) sum += parameters[number];
        return sum;
    }

    /** Applies the chain rule from the link, peak and hour values to the parameters. */
    private void toParameters(Derivatives derivatives, double[] gradient) {
        for (int i = 0; i < derivatives.running.length; i++) {
            Design.Link link = design.links.get(i);
            for (int number : link.running()) gradient[number] += derivatives.running[i];
            for (int number : link.waiting()) gradient[number] += derivatives.waiting[i];
        }
        for (int i = 0; i < influences.length; i++) {
            for (int first : design.peakGroups.get(i).curves()) {
                for (int knot = 0; knot < DayKnots.COUNT; knot++) {
                    gradient[first + knot] += derivatives.peaks[i * DayKnots.COUNT + knot];
                }
            }
        }
        WeekBasis.forEach((hour, parameter, weight) -> gradient[parameter] += weight * derivatives.week[hour]);
        gradient[Design.PIECE_OFFSET] += derivatives.pieceOffset;
    }

    private Derivatives derivatives(Factors factors, int partition, int partitions, boolean curvature) {
        Derivatives derivatives = new Derivatives();
        double[] scales = new double[maxLinks];
        int count = design.observations.size();
        // Neighbouring observations lie near each other in memory, so a partition is a run of them.
        for (int i = (int) ((long) count * partition / partitions);
                i < (long) count * (partition + 1) / partitions;
                i++) {
            Observation observation = design.observations.get(i);
            double predicted = predict(i, factors, scales);
            double error = error(observation, predicted, factors);
            double noiseScale = observation.isPiece() ? noise.ofPieces() : noise.ofTrips();
            double size = Math.sqrt(error * error + SMOOTHING * SMOOTHING);
            double derivative = (curvature ? 1 : error / size) / noiseScale;
            derivatives.loss += size / noiseScale;
            if (observation.isPiece()) derivatives.pieceOffset += derivative;
            backpropagate(i, derivative / predicted, factors, scales, derivatives);
        }
        return derivatives;
    }

    /**
     * The predicted seconds of an observation. Stores the time-of-week factor of each of its links in {@code scales}.
     */
    private double predict(int observation, Factors factors, double[] scales) {
        double hour = design.observations.get(observation).secondOfWeek() / 3600.0;
        int before = (int) hour;
        double week = (before + 1 - hour) * factors.week[before]
                + (hour - before) * factors.week[(before + 1) % LearnedModel.HOURS];
        DayKnots at = DayKnots.at(design.observations.get(observation).secondOfWeek());
        double seconds = 1e-9;
        double scale = 1;
        LinkPath path = design.observations.get(observation).parts();
        int count = path.size();
        for (int entry = 0, peakGroup = -1; entry < count; entry++) {
            int link = design.numberOfLink[path.link(entry)];
            if (peakGroupOfLink[link] != peakGroup) {
                peakGroup = peakGroupOfLink[link];
                scale = Math.exp(influences[peakGroup] * (week + at.value(factors.peaks, peakGroup * DayKnots.COUNT)));
            }
            scales[entry] = scale;
            seconds += scale
                    * (design.runningShare(observation, entry, count) * factors.running[link]
                            + design.waitingShare(observation, entry, count) * factors.waiting[link]);
        }
        return seconds;
    }

    /** Adds one observation's share to the derivatives by the link, peak and hour values. */
    private void backpropagate(
            int observation, double derivativePerSecond, Factors factors, double[] scales, Derivatives derivatives) {
        DayKnots at = DayKnots.at(design.observations.get(observation).secondOfWeek());
        double total = 0;
        LinkPath path = design.observations.get(observation).parts();
        int count = path.size();
        for (int entry = 0; entry < count; entry++) {
            int link = design.numberOfLink[path.link(entry)];
            int peakGroup = peakGroupOfLink[link];
            double derivative = derivativePerSecond * scales[entry] * influences[peakGroup];
            double running = derivative * design.runningShare(observation, entry, count) * factors.running[link];
            double waiting = derivative * design.waitingShare(observation, entry, count) * factors.waiting[link];
            derivatives.running[link] += running;
            derivatives.waiting[link] += waiting;
            derivatives.peaks[peakGroup * DayKnots.COUNT + at.before()] += (1 - at.share()) * (running + waiting);
            derivatives.peaks[peakGroup * DayKnots.COUNT + at.after()] += at.share() * (running + waiting);
            total += running + waiting;
        }
        double hour = design.observations.get(observation).secondOfWeek() / 3600.0;
        int before = (int) hour;
        derivatives.week[before] += (before + 1 - hour) * total;
        derivatives.week[(before + 1) % LearnedModel.HOURS] += (hour - before) * total;
    }
}
