package io.igaroute.hopper.tree;

import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.settings.TripTimes;
import java.time.Duration;
import java.util.Optional;

/**
 * How the times of a tree's labels map to the time of day.
 *
 * @param traffic for the earliest departure of any vehicle in the tree, which decides which readings have expired
 * @param rootElapsed the seconds from that departure until vehicles are at the root
 */
record TreeClock(RequestTraffic traffic, double rootElapsed, Mode mode) {
    /** How long before the arrival vehicles are taken to leave, if the tree's limit is no time. */
    private static final Duration ASSUMED_TRIP = Duration.ofHours(1);

    enum Mode {
        /** Vehicles leave the root at one time. */
        FORWARD,
        /** Vehicles leave as late as they can to reach the root by one time. */
        BACKWARD,
        /** Every link is priced for the departure, since no arrival follows from the request. */
        STOPPED
    }

    /**
     * Leaving later never arrives earlier, so the places that reach the root within a time limit of a departure are
     * those that reach it by the end of that time. A reverse tree with a departure is searched backward from there.
     */
    static TreeClock of(RequestTraffic traffic, boolean reverseFlow, Optional<Duration> timeLimit) {
        TripTimes times = traffic.times();
        if (times.arrival() == null) {
            if (!reverseFlow) return new TreeClock(traffic, 0, Mode.FORWARD);
            return timeLimit
                    .map(limit -> new TreeClock(traffic, limit.toMillis() / 1000.0, Mode.BACKWARD))
                    .orElse(new TreeClock(traffic, 0, Mode.STOPPED));
        }
        if (!reverseFlow) {
            throw new IllegalArgumentException("A tree takes an " + TripTimes.ARRIVAL + " only with "
                    + TreeRequest.REVERSE_FLOW + "=true. Give a " + TripTimes.DEPARTURE + " for where one can get to.");
        }
        Duration trip = timeLimit.orElse(ASSUMED_TRIP);
        return new TreeClock(traffic.leavingAt(times.arrival().minus(trip)), trip.toMillis() / 1000.0, Mode.BACKWARD);
    }

    /** The seconds from the departure until a vehicle is at a label's node. */
    double elapsedAt(long labelMillis) {
        return switch (mode) {
            case FORWARD -> rootElapsed + labelMillis / 1000.0;
            case BACKWARD -> rootElapsed - labelMillis / 1000.0;
            case STOPPED -> rootElapsed;
        };
    }
}
