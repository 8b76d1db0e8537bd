package io.igaroute.experiments.simulation;

import java.util.ArrayList;
import java.util.List;

/** One vehicle in one run: its route, and what has become of it. */
final class Driver {
    final Demand.Trip trip;
    final boolean guided;

    /** The whole route, with the streets that are behind the vehicle. */
    final List<Street> route;

    /** The route token of the last answer; empty before the first. */
    String token = "";

    /** How often the route changed after the first answer. */
    int changes;

    /** The first answer's {@code iga.detour}, as a fraction of the best route's time. */
    double detour;

    /** Whether an answer could not be driven as it was given. */
    boolean diverted;

    boolean teleported;
    boolean arrived;

    /** From the planned departure to the arrival or the end of the run, so with any wait to get onto the road. */
    double seconds;

    double meters;

    Driver(Demand.Trip trip, boolean guided, List<Street> stockRoute) {
        this.trip = trip;
        this.guided = guided;
        route = new ArrayList<>(stockRoute);
    }
}
