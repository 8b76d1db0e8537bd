package io.igaroute.search.graph;

/**
 * The time-dependent traffic of one leg. All times are in seconds, and instants count from the leg's departure. The
 * delays have the FIFO property: entering a link later never means leaving it earlier.
 */
public interface TimeDependentDelays {
    /** The free-flow travel time of a link. */
    double freeSeconds(int link);

    /**
     * The delay for a vehicle that enters the link at this instant. It is infinite if the vehicle would meet a closure.
     */
    double delay(int link, double enteredAt);

    /** The delay if it stays the same between two instants, and else NaN. */
    double steadyDelay(int link, double from, double until);

    /** The delay for a vehicle that leaves the link at this instant, for backward searches. */
    double delayLeavingAt(int link, double leftAt);

    /**
     * The weight that a turn has over its static one for a vehicle that is at the junction at this instant. It is infinite
     * if the turn is banned then, and takes no time.
     */
    default double turnPenalty(int in, int out, double at) {
        return 0;
    }

    /** The turn's penalty if it stays the same between two instants, and else NaN. */
    default double steadyTurnPenalty(int in, int out, double from, double until) {
        return 0;
    }
}
