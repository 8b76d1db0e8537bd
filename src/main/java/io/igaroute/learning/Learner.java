package io.igaroute.learning;

import com.carrotsearch.hppc.BitMixer;
import com.graphhopper.GraphHopper;
import com.graphhopper.routing.ev.VehicleSpeed;
import io.igaroute.clock.LocalWeek;
import io.igaroute.learning.logs.LeftOut;
import io.igaroute.learning.logs.MeasuredTrip;
import io.igaroute.learning.logs.Stops;
import io.igaroute.learning.logs.TripLog;
import io.igaroute.network.LinkPart;
import io.igaroute.report.Progress;
import io.igaroute.traffic.learned.LearnedModel;
import io.igaroute.traffic.learned.LearnedTimes;
import io.igaroute.traffic.learned.UsualTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Learns a city's travel times from a trip log.
 *
 * <p>A router that minimizes learned times prefers the links whose times happen to be underestimated, which biases its
 * predictions. So each trip is fitted on the route that the router would choose for it, and held-out trips correct the
 * remaining bias.
 */
public final class Learner {
    /** The number of steps that learning shows on a {@link Progress}. */
    public static final int STEPS = 4;

    private static final int MIN_TRIPS = 100;
    /** The heap that an hour of driving needs for its routes and matches, with room for the log and the map. */
    private static final double BYTES_PER_HOUR = 45_000;

    private static final double MAX_SNAP_METERS = 500;
    private static final int FOLDS = 5;
    /** Cross-validation stops before the last fold once about this many trips have been held out. */
    private static final int ENOUGH_HELD_OUT = 2_500;
    /** A log with this many whole trips is tested on those alone, and not on the legs that were cut out of others. */
    private static final int ENOUGH_WHOLE = 400;

    private static final int ITERATIONS = 60;
    /**
     * The minimum interval between the fixes that are matched. Traces are matched twice: coarsely on the cost model's
     * times, and then more finely on the times of the first fit.
     */
    private static final double COARSE_FIX_SECONDS = 55;

    private static final double FINE_FIX_SECONDS = 28;
    /** The second of the week whose times are used to choose routes: Wednesday noon. */
    private static final double ROUTING_SECOND = 3.5 * LocalWeek.DAY;

    /**
     * The result of learning.
     *
     * @param heldOut the accuracy on held-out trips
     * @param trips the number of trips that were used
     * @param beyondHeap the number of usable trips that the heap had no room for
     * @param matched how many of those had a trace that could be map-matched
     * @param fastestHours a sentence on when the trips were fastest, for checking the time zone; may be empty
     */
    public record Result(
            LearnedModel model, Accuracy heldOut, int trips, int beyondHeap, int matched, String fastestHours) {}

    private static final class RoutedTrip {
        final int number;
        final MeasuredTrip measured;
        final LinkPath modelRoute;
        LinkPath route;
        List<Observation> modelPieces = List.of();
        List<Observation> pieces = List.of();

        RoutedTrip(int number, MeasuredTrip measured, LinkPath route) {
            this.number = number;
            this.measured = measured;
            this.route = route;
            modelRoute = route;
        }
    }

    private final Stops stops;
    private final Progress progress;
    private final int beyondHeap;
    private final TripRouter router;
    private final ZoneId zone;
    private final LocalWeek week;
    private final List<RoutedTrip> routed;
    private final Predicate<RoutedTrip> isTestable;
    private final MapTerms map;
    private final TimeChecks.Finding hours;
    private final double[] modelWeights;

    /**
     * Routes the log's trips on the cost model, and checks that they can be learned from.
     *
     * @param trustTimes whether to accept a log that seems to be in the wrong time zone
     * @throws IllegalArgumentException if too few trips are usable, or the log's times look wrong
     */
    public Learner(
            GraphHopper hopper, String profile, ZoneId zone, TripLog log, boolean trustTimes, Progress progress) {
        this.progress = progress;
        stops = log.stops();
        this.zone = zone;
        week = new LocalWeek(zone);
        router = new TripRouter(hopper, profile);
        if (!hopper.getEncodingManager().hasEncodedValue(VehicleSpeed.key("car"))) {
            throw new IllegalArgumentException("Learning needs car_average_speed in graph.encoded_values.");
        }
        modelWeights = router.weights(link -> router.modelSeconds(new LinkPart(link, 0, 1)));
        List<MeasuredTrip> trips = sample(log.trips(), Runtime.getRuntime().maxMemory() / BYTES_PER_HOUR);
        beyondHeap = log.trips().size() - trips.size();
        routed = route(trips, log.leftOut());
        Predicate<RoutedTrip> isWhole = trip -> !trip.measured.isLeg();
        isTestable = routed.stream().filter(isWhole).count() >= ENOUGH_WHOLE ? isWhole : trip -> true;
        hours = TimeChecks.of(routed.stream().map(this::inModel).toList(), zone);
        Optional<String> suspicion =
                log.suspicion().or(() -> Optional.of(hours.text()).filter(text -> hours.wrong() && !trustTimes));
        if (routed.size() < MIN_TRIPS || suspicion.isPresent()) {
            throw new IllegalArgumentException("Nothing was learned. "
                    + suspicion.orElse("Only " + routed.size() + " of " + log.total()
                            + " trips can be used, and it takes at least " + MIN_TRIPS + ".")
                    + ("\n" + log.leftOut()).stripTrailing());
        }
        map = new MapTerms(router, routed.stream().map(trip -> trip.route).toList());
    }

    /** All trips, or an even sample if they last more than this many hours together. */
    static List<MeasuredTrip> sample(List<MeasuredTrip> trips, double maxHours) {
        double share = 3600
                * maxHours
                / trips.stream().mapToDouble(MeasuredTrip::seconds).sum();
        SplittableRandom random = new SplittableRandom(1);
        return trips.stream().filter(trip -> random.nextDouble() < share).toList();
    }

    private List<RoutedTrip> route(List<MeasuredTrip> trips, LeftOut leftOut) {
        Function<MeasuredTrip, LinkPath> routes = router.on(modelWeights);
        return progress.step(
                "Routing the trips",
                trips.size(),
                done -> IntStream.range(0, trips.size())
                        .parallel()
                        .boxed()
                        .flatMap(number -> {
                            MeasuredTrip trip = trips.get(number);
                            LinkPath route = router.isOnMap(trip, MAX_SNAP_METERS) ? routes.apply(trip) : null;
                            done.run();
                            if (route != null && !route.isEmpty()) {
                                return Stream.of(new RoutedTrip(number, trip, route));
                            }
                            leftOut.add(route == null ? LeftOut.Reason.OFF_THE_MAP : LeftOut.Reason.NO_ROUTE);
                            return Stream.empty();
                        })
                        .toList());
    }

    public Result learn() {
        progress.step("Matching the traces", routed.size(), done -> {
            match(routed, modelWeights, COARSE_FIX_SECONDS, done);
            return routed;
        });
        routed.forEach(trip -> trip.modelPieces = trip.pieces);
        long testable = routed.stream().filter(isTestable).count();
        int folds = (int) Math.min(FOLDS, (FOLDS * ENOUGH_HELD_OUT + testable - 1) / testable);
        long units = IntStream.range(0, folds)
                .mapToLong(fold -> routed.size() + 2L * training(fold).size())
                .sum();
        List<Calibration.HeldOut> heldOut = new ArrayList<>();
        Fit fit = progress.step("Fitting and testing", units, done -> {
            for (int fold = 0; fold < folds - 1; fold++) holdOut(fold, false, heldOut, done);
            return holdOut(folds - 1, true, heldOut, done);
        });
        Calibration calibration = Calibration.of(heldOut);
        LearnedModel model = progress.step("Fitting all trips", () -> fitTo(routed, fit))
                .toModel(zone, map.coverage())
                .calibrated(calibration.factor(), calibration.range());
        Accuracy accuracy =
                new Accuracy(heldOut.stream().map(calibration::apply).toList(), true, stops);
        return new Result(
                model,
                accuracy,
                routed.size(),
                beyondHeap,
                (int) routed.stream().filter(trip -> !trip.pieces.isEmpty()).count(),
                hours.text());
    }

    private static boolean isHeldOut(RoutedTrip trip, int fold) {
        return Math.floorMod(BitMixer.mix32(trip.number), FOLDS) == fold;
    }

    private List<RoutedTrip> training(int fold) {
        return routed.stream().filter(trip -> !isHeldOut(trip, fold)).toList();
    }

    /**
     * Fits all other folds, and adds the predictions for this fold to the outcomes. Afterwards, every trip has the
     * route that is best under the returned fit. The last fold lets go of the first matches, to make room for its own.
     */
    private Fit holdOut(int fold, boolean isLast, List<Calibration.HeldOut> outcomes, Runnable done) {
        List<RoutedTrip> training = training(fold);
        for (RoutedTrip trip : routed) {
            trip.route = trip.modelRoute;
            trip.pieces = trip.modelPieces;
            if (isLast) trip.modelPieces = List.of();
        }
        Fit first = fitTo(training, null);
        double[] weights = weightsOf(timesOf(first));
        reroute(training, weights, done);
        match(training, weights, FINE_FIX_SECONDS, done);
        Fit second = fitTo(training, first);
        LearnedTimes times = timesOf(second);
        reroute(routed, weightsOf(times), done);
        Function<MeasuredTrip, LinkPath> inFreeFlow = router.inFreeFlow();
        outcomes.addAll(routed.parallelStream()
                .filter(trip -> isHeldOut(trip, fold) && isTestable.test(trip))
                .map(trip -> new Calibration.HeldOut(
                        new Outcome(
                                trip.measured,
                                router.freeSeconds(inFreeFlow.apply(trip.measured)),
                                inModel(trip).model()),
                        predictSeconds(trip, times),
                        times.support(trip.route, router.model.roads())))
                .toList());
        return second;
    }

    private LearnedTimes timesOf(Fit fit) {
        return map.times(fit.toModel(zone, map.coverage()));
    }

    /**
     * Fits the model to the trips. A first fit uses only the pieces of a matched trace and not the whole trip, because
     * the cost model's route for that trip may be one that drivers know to avoid.
     */
    private Fit fitTo(List<RoutedTrip> trips, @Nullable Fit earlier) {
        List<Observation> observations = new ArrayList<>();
        for (RoutedTrip trip : trips) {
            MeasuredTrip measured = trip.measured;
            if (earlier != null || trip.pieces.isEmpty()) {
                observations.add(Observation.of(
                        trip.number, trip.route, measured.start().time(), measured.seconds(), week, false));
            }
            observations.addAll(trip.pieces);
        }
        return new Fit(new Design(observations, map), earlier, ITERATIONS);
    }

    private double[] weightsOf(LearnedTimes times) {
        return router.weights(link -> seconds(new LinkPart(link, 0, 1), times, ROUTING_SECOND));
    }

    private void reroute(List<RoutedTrip> trips, double[] weights, Runnable done) {
        Function<MeasuredTrip, LinkPath> routes = router.on(weights);
        trips.parallelStream().forEach(trip -> {
            trip.route = routes.apply(trip.measured);
            done.run();
        });
    }

    private void match(List<RoutedTrip> trips, double[] weights, double minSeconds, Runnable done) {
        TraceMatcher matcher = new TraceMatcher(router, week, weights, minSeconds);
        trips.parallelStream().forEach(trip -> {
            if (trip.measured.hasTrace()) trip.pieces = matcher.pieces(trip.number, trip.measured);
            done.run();
        });
    }

    private Outcome inModel(RoutedTrip trip) {
        return new Outcome(
                trip.measured,
                Double.NaN,
                trip.modelRoute.stream().mapToDouble(router::modelSeconds).sum());
    }

    /** The learned time of the trip's route in seconds, taking each link at the time when the vehicle enters it. */
    private double predictSeconds(RoutedTrip trip, LearnedTimes times) {
        double start = week.secondOfWeek(trip.measured.start().time());
        double seconds = 0;
        for (LinkPart part : trip.route) seconds += seconds(part, times, start + seconds);
        return seconds;
    }

    private double seconds(LinkPart part, LearnedTimes times, double secondOfWeek) {
        UsualTime usual = times.at(part.link(), secondOfWeek);
        if (usual == null) return router.modelSeconds(part);
        return (part.to() - part.from()) * usual.runningSeconds() + map.waitingShare(part) * usual.waitingSeconds();
    }
}
