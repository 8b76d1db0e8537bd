package io.igaroute.hopper.pricing;

import io.igaroute.traffic.snapshot.Snapshot;

/**
 * The legs for which one lower bound on the weights holds.
 *
 * @param from the earliest start of a leg, in epoch seconds
 * @param until its latest end
 * @param firstDeparture the earliest departure of its trip, in epoch milliseconds; it decides which readings have expired
 * @param lastDeparture the latest one
 * @param now the start of the five minutes in which the request is made, in epoch seconds; NaN if no live reading
 *     reaches into the window
 */
record Window(double from, double until, long firstDeparture, long lastDeparture, double now) {
    /** The legs on which no reading depends on the time. */
    static final Window STATIC = new Window(Double.NaN, Double.NaN, Long.MIN_VALUE, Long.MIN_VALUE, Double.NaN);

    static final int NOW_STEP_SECONDS = 300;

    private static final int STEP_SECONDS = 900;
    private static final long DEPARTURE_STEP_MILLIS = 900_000;
    /** A leg that may take longer meets most of a day's traffic, and so gets the bound for all times. */
    private static final int MAX_SECONDS = 8 * 3_600;

    /**
     * The shortest window that holds a leg from the elapsed time on. Windows begin and end on a grid, which is coarser
     * for longer legs, so that many requests share each.
     */
    static Window of(RequestTraffic traffic, double elapsed, double seconds) {
        // Conditional tags only add to the static weights, and on too few links to be worth a bound of their own.
        if (!traffic.hasTimeDependentReadings()) return STATIC;
        Window always = always(traffic.snapshot(), traffic.departureMillis());
        if (!(seconds <= MAX_SECONDS) || traffic.snapshot().timeDependentLinks() == 0) return always;
        int step = STEP_SECONDS;
        while (4 * step < seconds) step *= 2;
        double start = traffic.instant(elapsed);
        return always.between(
                Math.floor(start / step) * step, (Math.floor((start + seconds) / step) + 1) * step, traffic);
    }

    /** The window of just this request, from its departure on. */
    static Window exactly(RequestTraffic traffic, double seconds) {
        if (!traffic.isTimeDependent()) return STATIC;
        long departure = traffic.snapshot().departureLike(traffic.departureMillis());
        return new Window(
                traffic.instant(0),
                traffic.instant(seconds),
                departure,
                departure,
                traffic.fade().now());
    }

    /** The window for every leg of a trip with this departure, in epoch milliseconds. */
    static Window always(Snapshot snapshot, long departure) {
        boolean unexpired = snapshot.nothingExpiredBy(departure);
        if (unexpired && snapshot.timeDependentLinks() == 0) return STATIC;
        long step = Math.floorDiv(departure, DEPARTURE_STEP_MILLIS) * DEPARTURE_STEP_MILLIS;
        return new Window(
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                snapshot.departureLike(unexpired ? departure : step),
                snapshot.departureLike(unexpired ? departure : step + DEPARTURE_STEP_MILLIS - 1),
                Double.NaN);
    }

    private Window between(double start, double end, RequestTraffic traffic) {
        LiveFade fade = traffic.fade();
        double step = Math.floor(fade.now() / NOW_STEP_SECONDS) * NOW_STEP_SECONDS;
        boolean live = traffic.snapshot().hasLiveReadings()
                && new LiveFade(step, fade.horizonSeconds()).maxShare(start - NOW_STEP_SECONDS, end) > 0;
        return new Window(start, end, firstDeparture, lastDeparture, live ? step : Double.NaN);
    }

    /** The window of the same departures for all times. */
    Window unbounded() {
        return isBounded()
                ? new Window(
                        Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, firstDeparture, lastDeparture, Double.NaN)
                : this;
    }

    boolean isBounded() {
        return Double.isFinite(from);
    }

    /** Whether this is the window of last resort for the trips by whose departure nothing has expired. */
    boolean isLastResort() {
        return !isBounded() && lastDeparture == Long.MIN_VALUE;
    }

    /** Whether this window's bound holds for a request whose own window is the other one. Both have a start and an end. */
    boolean contains(Window other, RequestTraffic traffic) {
        return from <= other.from
                && until >= other.until
                && firstDeparture <= other.firstDeparture
                && lastDeparture >= other.lastDeparture
                && equals(between(from, until, traffic));
    }
}
