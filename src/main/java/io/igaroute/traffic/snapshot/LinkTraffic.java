package io.igaroute.traffic.snapshot;

import io.igaroute.network.cost.SignalTiming;
import io.igaroute.traffic.learned.UsualTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The traffic on one link at one instant. A number is NaN if no reading gives it. The stretches within each list do not
 * overlap, and are in no particular order. Immutable.
 *
 * @param volume in vehicles per hour
 * @param occupancy null if no reading gives one
 * @param capacity in vehicles per hour
 * @param cycleSeconds of the link's last signal
 * @param greenSeconds of the link's last signal
 * @param closures the stretches that a reading calls {@code closed}; a speed of 0 closes its stretch too
 * @param learned the learned travel time of a car, which applies where the readings give no speed
 */
public record LinkTraffic(
        double volume,
        @Nullable Occupancy occupancy,
        double capacity,
        double cycleSeconds,
        double greenSeconds,
        List<Stretch> closures,
        List<Speed> speeds,
        List<ReportedDelay> delays,
        @Nullable UsualTime learned) {
    public static final LinkTraffic UNKNOWN = new LinkTraffic(
            Double.NaN, null, Double.NaN, Double.NaN, Double.NaN, List.of(), List.of(), List.of(), null);

    public static final LinkTraffic EMPTY_ROAD = UNKNOWN.withVolume(0);

    /**
     * What one detector measured. Flow over density is a speed only if both come from the same detector, so the flow is
     * kept here, whichever reading gives the link's {@link LinkTraffic#volume}.
     *
     * @param percent of the time for which the detector was covered, from 0 to 100
     * @param vehiclesPerHour the hourly volume of the same reading in the link's direction, or NaN if it has none
     */
    public record Occupancy(double percent, double vehiclesPerHour) {}

    /** A measured speed between two fractions of the link. */
    public record Speed(double from, double to, double kilometersPerHour) implements Span<Speed> {
        @Override
        public Speed between(double newFrom, double newTo) {
            return new Speed(newFrom, newTo, kilometersPerHour);
        }
    }

    /** The time that is lost between two fractions of the link, spread evenly over that stretch. */
    public record ReportedDelay(double from, double to, double secondsPerMeter) implements Span<ReportedDelay> {
        @Override
        public ReportedDelay between(double newFrom, double newTo) {
            return new ReportedDelay(newFrom, newTo, secondsPerMeter);
        }
    }

    /** Whether a reading says how busy the link is, by a volume or an occupancy. */
    boolean hasDemand() {
        return !Double.isNaN(volume) || occupancy != null;
    }

    /** Whether any part of the link is closed. */
    public boolean isClosed() {
        return isClosed(0, 1, 0);
    }

    /**
     * Whether a closed stretch overlaps this part of the link by at least the slack, or by half of its own length if
     * that is less. All three arguments are fractions of the link.
     */
    public boolean isClosed(double from, double to, double slack) {
        for (Stretch closure : closures) {
            if (overlaps(closure.from(), closure.to(), from, to, slack)) return true;
        }
        for (Speed speed : speeds) {
            if (speed.kilometersPerHour() == 0 && overlaps(speed.from(), speed.to(), from, to, slack)) return true;
        }
        return false;
    }

    private static boolean overlaps(double closedFrom, double closedTo, double from, double to, double slack) {
        return Math.min(closedTo, to) - Math.max(closedFrom, from) >= Math.min(slack, (closedTo - closedFrom) / 2);
    }

    /** The closed stretches in the order of travel, with those that touch or overlap joined. */
    public List<Stretch> closedStretches() {
        List<Stretch> closed = new ArrayList<>(closures);
        for (Speed speed : speeds) {
            if (speed.kilometersPerHour() == 0) closed.add(new Stretch(speed.from(), speed.to()));
        }
        closed.sort(Comparator.comparingDouble(Stretch::from));
        List<Stretch> joined = new ArrayList<>();
        for (Stretch next : closed) {
            int last = joined.size() - 1;
            if (last >= 0 && next.from() <= joined.get(last).to()) {
                Stretch previous = joined.get(last);
                joined.set(last, new Stretch(previous.from(), Math.max(next.to(), previous.to())));
            } else {
                joined.add(next);
            }
        }
        return joined;
    }

    /** The traffic that foot and bike profiles see: signal timings only. */
    public LinkTraffic signalsOnly() {
        return new LinkTraffic(0, null, Double.NaN, cycleSeconds, greenSeconds, List.of(), List.of(), List.of(), null);
    }

    LinkTraffic with(@Nullable UsualTime time) {
        return time == null
                ? this
                : new LinkTraffic(
                        volume, occupancy, capacity, cycleSeconds, greenSeconds, closures, speeds, delays, time);
    }

    LinkTraffic withVolume(double vehiclesPerHour) {
        return new LinkTraffic(
                vehiclesPerHour, occupancy, capacity, cycleSeconds, greenSeconds, closures, speeds, delays, learned);
    }

    LinkTraffic withOccupancy(Occupancy measured) {
        return new LinkTraffic(
                volume, measured, capacity, cycleSeconds, greenSeconds, closures, speeds, delays, learned);
    }

    LinkTraffic withCapacity(double vehiclesPerHour) {
        return new LinkTraffic(
                volume, occupancy, vehiclesPerHour, cycleSeconds, greenSeconds, closures, speeds, delays, learned);
    }

    LinkTraffic withTiming(double newCycleSeconds, double newGreenSeconds) {
        return new LinkTraffic(
                volume, occupancy, capacity, newCycleSeconds, newGreenSeconds, closures, speeds, delays, learned);
    }

    LinkTraffic withSpeed(double from, double to, double kilometersPerHour) {
        return withSpans(closures, Span.overlay(speeds, new Speed(from, to, kilometersPerHour)), delays);
    }

    LinkTraffic withDelay(double from, double to, double secondsPerMeter) {
        return withSpans(closures, speeds, Span.overlay(delays, new ReportedDelay(from, to, secondsPerMeter)));
    }

    LinkTraffic closed(double from, double to) {
        return withSpans(Span.overlay(closures, new Stretch(from, to)), speeds, delays);
    }

    /** Lifts both the closures and the speeds of 0 between the two fractions. */
    LinkTraffic opened(double from, double to) {
        List<Stretch> stillClosed = new ArrayList<>();
        for (Stretch closure : closures) Span.addOutside(closure, from, to, stillClosed);
        List<Speed> speedsLeft = new ArrayList<>();
        for (Speed speed : speeds) {
            if (speed.kilometersPerHour() > 0) speedsLeft.add(speed);
            else Span.addOutside(speed, from, to, speedsLeft);
        }
        return withSpans(stillClosed, speedsLeft, delays);
    }

    private LinkTraffic withSpans(List<Stretch> newClosures, List<Speed> newSpeeds, List<ReportedDelay> newDelays) {
        return new LinkTraffic(
                volume, occupancy, capacity, cycleSeconds, greenSeconds, newClosures, newSpeeds, newDelays, learned);
    }

    /** The assumed timing with the readings applied. A cycle alone keeps the green share; a green alone, the cycle. */
    SignalTiming retime(SignalTiming assumed) {
        double cycle = or(cycleSeconds, assumed.cycleSeconds());
        return new SignalTiming(cycle, Math.min(1, or(greenSeconds / cycle, assumed.greenShare())));
    }

    static double or(double number, double fallback) {
        return Double.isNaN(number) ? fallback : number;
    }
}
