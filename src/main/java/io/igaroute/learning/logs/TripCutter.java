package io.igaroute.learning.logs;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes the stops out of a trace. Where the vehicle drove to its stops, each leg between them is a trip. Where they
 * merely lay on the way of one trip, that trip stays whole and loses their time.
 */
final class TripCutter {
    /** A trip is a tour if the straight lines through its stops are this many times as long as the direct one. */
    private static final double TOUR_DETOUR = 1.5;

    private final List<Fix> fixes;
    private final List<MeasuredTrip> trips = new ArrayList<>();

    private TripCutter(Trace trace) {
        fixes = trace.fixes();
    }

    /** The trips of the trace, which are none if the vehicle never moves. */
    static List<MeasuredTrip> trips(Trace trace, List<Halt> stops) {
        if (stops.isEmpty()) return trace.fixes().size() < 2 ? List.of() : List.of(new MeasuredTrip(trace.fixes()));
        TripCutter cutter = new TripCutter(trace);
        Halt origin = null;
        List<Halt> between = new ArrayList<>();
        for (Halt stop : stops) {
            if (trace.isTrip() && !trace.startsOrEndsWith(stop) && stop.seconds() <= Stops.PARKING_SECONDS) {
                between.add(stop);
            } else {
                cutter.addTripOrLegs(origin, between, stop);
                between.clear();
                origin = stop;
            }
        }
        cutter.addTripOrLegs(origin, between, null);
        return cutter.trips;
    }

    /** A null origin or destination is the trace's own start or end. */
    private void addTripOrLegs(@Nullable Halt origin, List<Halt> between, @Nullable Halt destination) {
        if (between.isEmpty() || !isTour(origin, between, destination)) {
            add(origin, between, destination, false);
            return;
        }
        Halt from = origin;
        for (Halt stop : between) {
            add(from, List.of(), stop, true);
            from = stop;
        }
        add(from, List.of(), destination, true);
    }

    private boolean isTour(@Nullable Halt origin, List<Halt> between, @Nullable Halt destination) {
        Fix start = origin == null ? fixes.get(0) : origin.place();
        Fix end = destination == null ? fixes.get(fixes.size() - 1) : destination.place();
        double meters = 0;
        Fix from = start;
        for (Halt stop : between) {
            meters += from.metersTo(stop.place());
            from = stop.place();
        }
        return meters + from.metersTo(end) > TOUR_DETOUR * start.metersTo(end);
    }

    private void add(@Nullable Halt origin, List<Halt> between, @Nullable Halt destination, boolean isLeg) {
        int from = origin == null ? 0 : origin.after();
        int last = destination == null ? fixes.size() - 1 : destination.before();
        if (last <= from) return;
        List<Fix> driven = new ArrayList<>();
        List<MeasuredTrip.Stop> onTheWay = new ArrayList<>();
        if (origin != null
                && hasPlace(origin)
                && origin.departure().time() < fixes.get(from).time()) {
            driven.add(origin.departure());
        }
        for (Halt stop : between) {
            driven.addAll(fixes.subList(from, stop.before() + 1));
            from = stop.after();
            onTheWay.add(new MeasuredTrip.Stop(
                    fixes.get(stop.before()).time(), fixes.get(from).time(), stop.seconds()));
        }
        driven.addAll(fixes.subList(from, last + 1));
        if (destination != null
                && hasPlace(destination)
                && destination.arrival().time() > fixes.get(last).time()) {
            driven.add(destination.arrival());
        }
        trips.add(new MeasuredTrip(new Fixes(driven), List.copyOf(onTheWay), isLeg));
    }

    /** A trip ends at its stop, as a planner would ask for it. If that place is unknown, it ends at its last fix. */
    private static boolean hasPlace(Halt stop) {
        return stop.sign() != Halt.Sign.SILENT;
    }
}
