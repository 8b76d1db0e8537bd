package io.igaroute.hopper.routing;

import static java.util.Objects.requireNonNull;

import com.graphhopper.GHResponse;
import com.graphhopper.util.exceptions.ConnectionNotFoundException;
import com.graphhopper.util.exceptions.PointNotFoundException;
import io.igaroute.clock.LocalWeek;
import io.igaroute.clock.Validity;
import io.igaroute.hopper.snapping.RoughTimes;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the latest departure that keeps an arrival time, with any algorithm. It routes forward from a guess, follows
 * that route backward from the arrival time to get a better departure, and routes forward again. So the answer is
 * always that of an ordinary request with the departure found. Most requests take two searches.
 */
final class ArrivalSearch {
    private static final long MAX_EARLY_MILLIS = 30_000;
    private static final int MAX_SEARCHES = 16;

    /** After a miss, the next try aims this much earlier, since the IGA may find a slightly slower route. */
    private static final double MARGIN_SECONDS = 10;

    private static final long FIRST_STEP_BACK_SECONDS = 300;
    private static final long MAX_STEP_BACK_SECONDS = LocalWeek.DAY;

    private final Instant arrival;
    private final Function<RouteContext, RouteResult> search;

    /** The result for the latest departure that is known to arrive on time. */
    private @Nullable RouteResult onTime;

    /** The earliest departure after that of {@link #onTime} which is known to arrive late, or to have no route. */
    private Instant tooLate = Instant.MAX;

    private @Nullable RouteResult lastWithRoute;
    private long stepBackSeconds = FIRST_STEP_BACK_SECONDS;

    ArrivalSearch(Instant arrival, Function<RouteContext, RouteResult> search) {
        this.arrival = arrival;
        this.search = search;
    }

    RouteResult run(RouteContext context) {
        // Hardly any vehicle could leave later than this guess, so the search approaches from the late side.
        Instant guess = arrival.minusSeconds((long) RoughTimes.fastest(context.points()))
                .minusMillis(context.stops().millisBefore(context.points().size() - 1))
                .truncatedTo(ChronoUnit.SECONDS);
        RouteResult result = search.apply(context.leavingAt(guess));
        for (int count = 1; ; count++) {
            GHResponse response = result.response();
            Instant departure = result.context().departure();
            if (response.hasErrors() && !mayBeClosedOnlyThen(result)) return onTime == null ? result : onTime;
            long earlyMillis = response.hasErrors()
                    ? -1
                    : Duration.between(result.arrival(), arrival).toMillis();
            if (earlyMillis >= 0 && earlyMillis <= MAX_EARLY_MILLIS) return result;
            if (earlyMillis >= 0) onTime = result;
            if (earlyMillis < 0) tooLate = departure;
            if (!response.hasErrors()) lastWithRoute = result;
            Instant next = count == MAX_SEARCHES ? null : nextDeparture(count == 1 ? 0 : MARGIN_SECONDS);
            if (next == null) return onTime != null ? onTime : missed(result);
            RouteContext moved = context.leavingAt(next);
            result = result.legs().areStaticAlsoFor(next) ? result.movedTo(moved) : search.apply(moved);
        }
    }

    /** Whether a closure may be the cause of the result's error, so that another departure may succeed. */
    private static boolean mayBeClosedOnlyThen(RouteResult result) {
        Throwable error = result.response().getErrors().get(0);
        // Dates that are over leave a trip static, but they may open a road to an earlier one.
        Instant earliest = result.context().departure().minusSeconds(MAX_STEP_BACK_SECONDS);
        return !result.legs().areStaticAlsoFor(earliest)
                && (error.getClass() == ConnectionNotFoundException.class
                        || error.getClass() == PointNotFoundException.class
                        || String.valueOf(error.getMessage()).startsWith(LegCalculator.IMPOSSIBLE_CURBSIDE));
    }

    /**
     * The next departure to try, or null if there is none. The last route found is timed backward from the arrival:
     * first ignoring closures, since there may be a detour, and then early enough to pass before they begin. Failing
     * that, the search bisects, or steps back by doubling intervals while no departure is on time.
     */
    private @Nullable Instant nextDeparture(double marginSeconds) {
        RouteResult found = lastWithRoute;
        for (boolean beforeClosures : found == null ? new boolean[0] : new boolean[] {false, true}) {
            double start =
                    requireNonNull(found).legs().latestStart(Validity.seconds(arrival) - marginSeconds, beforeClosures);
            if (Double.isInfinite(start)) continue;
            Instant next = Instant.ofEpochSecond((long) Math.floor(start));
            if (next.isBefore(tooLate)
                    && (onTime == null || next.isAfter(onTime.context().departure()))) return next;
        }
        if (onTime != null) {
            Instant early = onTime.context().departure();
            long gap = tooLate.equals(Instant.MAX)
                    ? 0
                    : Duration.between(early, tooLate).toSeconds();
            return gap > MAX_EARLY_MILLIS / 1000 ? early.plusSeconds(gap / 2) : null;
        }
        stepBackSeconds *= 2;
        return stepBackSeconds > MAX_STEP_BACK_SECONDS ? null : tooLate.minusSeconds(stepBackSeconds / 2);
    }

    private static RouteResult missed(RouteResult last) {
        if (last.response().hasErrors()) return last;
        return last.failedWith(
                new ConnectionNotFoundException("No departure was found that arrives by arrival_time", Map.of()));
    }
}
