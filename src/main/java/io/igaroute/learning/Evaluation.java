package io.igaroute.learning;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.GraphHopper;
import com.graphhopper.util.PMap;
import com.graphhopper.util.Parameters;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.hopper.settings.TripTimes;
import io.igaroute.learning.logs.LeftOut;
import io.igaroute.learning.logs.MeasuredTrip;
import io.igaroute.learning.logs.TripLog;
import io.igaroute.report.Progress;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Measures the accuracy of predicted times, by routing measured trips between their ends at their departure times. */
public final class Evaluation {
    private final TripRouter router;
    private final Function<MeasuredTrip, LinkPath> inFreeFlow;
    private final String profile;

    private Evaluation(GraphHopper model, String profile) {
        this.profile = profile;
        router = new TripRouter(model, profile);
        inFreeFlow = router.inFreeFlow();
    }

    /**
     * Evaluates the log's trips as one step of the progress, and counts those without a route as left out.
     *
     * @param model a hopper without a learned file
     * @param learned the same hopper with a learned file, if there is one
     */
    public static Accuracy of(
            GraphHopper model,
            Optional<? extends GraphHopper> learned,
            String profile,
            TripLog log,
            Progress progress) {
        Evaluation evaluation = new Evaluation(model, profile);
        List<Outcome> outcomes = progress.step(
                "Routing the trips",
                log.trips().size(),
                done -> log.trips().parallelStream()
                        .flatMap(trip -> {
                            Optional<Outcome> outcome = evaluation
                                    .predict(trip, log.leftOut())
                                    .flatMap(known -> learned.isEmpty()
                                            ? Optional.of(known)
                                            : evaluation.withLearned(known, learned.get(), log.leftOut()));
                            done.run();
                            return outcome.stream();
                        })
                        .toList());
        if (outcomes.isEmpty() || log.suspicion().isPresent()) {
            throw new IllegalArgumentException(
                    log.suspicion().orElse("No trip can be used, of " + log.total() + " in the log.")
                            + ("\n" + log.leftOut()).stripTrailing());
        }
        return new Accuracy(outcomes, learned.isPresent(), log.stops());
    }

    private Optional<Outcome> predict(MeasuredTrip trip, LeftOut leftOut) {
        if (!router.isOnMap(trip, Double.POSITIVE_INFINITY)) {
            leftOut.add(LeftOut.Reason.OFF_THE_MAP);
            return Optional.empty();
        }
        return route(router.hopper, trip, leftOut)
                .map(response -> new Outcome(
                        trip,
                        router.freeSeconds(inFreeFlow.apply(trip)),
                        response.getBest().getTime() / 1000.0));
    }

    /** Takes the time, the range and the share from the answer, so that they are what a client would get. */
    private Optional<Outcome> withLearned(Outcome known, GraphHopper learned, LeftOut leftOut) {
        return route(learned, known.trip(), leftOut).map(response -> {
            long millis = response.getBest().getTime();
            PMap hints = response.getHints();
            return known.withLearned(
                    millis / 1000.0,
                    hints.getObject("traffic.learned_share", List.of(0.0)).get(0),
                    hints.getObject("traffic.time_range", List.of(List.of(millis, millis)))
                            .get(0));
        });
    }

    private Optional<GHResponse> route(GraphHopper hopper, MeasuredTrip trip, LeftOut leftOut) {
        GHResponse response =
                hopper.route(new GHRequest(trip.start().point(), trip.end().point())
                        .setProfile(profile)
                        .setAlgorithm(IgaHopper.EXACT)
                        .putHint(TripTimes.DEPARTURE, trip.departure())
                        .putHint(Parameters.Routing.INSTRUCTIONS, false)
                        .putHint(Parameters.Routing.CALC_POINTS, false));
        if (!response.hasErrors() && response.getBest().getTime() > 0) return Optional.of(response);
        leftOut.add(LeftOut.Reason.NO_ROUTE);
        return Optional.empty();
    }
}
