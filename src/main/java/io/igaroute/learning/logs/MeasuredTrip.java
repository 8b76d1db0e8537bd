package io.igaroute.learning.logs;

import java.time.Instant;
import java.util.List;

/**
 * A recorded trip.
 *
 * @param fixes in the order of time, without those of its stops; there are at least two, its start and its end
 * @param stops the stops on its way
 * @param isLeg whether it is one leg of a tour that the log calls a trip
 */
public record MeasuredTrip(List<Fix> fixes, List<Stop> stops, boolean isLeg) {
    /** A stop that lasted {@code seconds}, and lay between the two fixes whose times are {@code from} and {@code to}. */
    public record Stop(double from, double to, double seconds) {}

    public MeasuredTrip(List<Fix> fixes) {
        this(fixes, List.of(), false);
    }

    public Fix start() {
        return fixes.get(0);
    }

    public Fix end() {
        return fixes.get(fixes.size() - 1);
    }

    /** The driving time, which includes halts in traffic and leaves out the stops. */
    public double seconds() {
        double seconds = end().time() - start().time();
        for (Stop stop : stops) seconds -= stop.seconds();
        return seconds;
    }

    /** The likely error of {@link #seconds}. A stop's length is known to about half the interval between two fixes. */
    public double uncertainSeconds() {
        return Math.sqrt(stops.size()) * seconds() / (fixes.size() - 1) / 2;
    }

    public boolean stopsBetween(Fix from, Fix to) {
        return stops.stream().anyMatch(stop -> stop.from() < to.time() && stop.to() > from.time());
    }

    public double straightMeters() {
        return start().metersTo(end());
    }

    public boolean hasTrace() {
        return fixes.size() > 2;
    }

    public Instant departure() {
        return Instant.ofEpochMilli(Math.round(1000 * start().time()));
    }
}
