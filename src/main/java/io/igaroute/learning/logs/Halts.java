package io.igaroute.learning.logs;

import com.graphhopper.util.AngleCalc;
import io.igaroute.learning.logs.Halt.Sign;
import io.igaroute.report.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the halts of one trace: runs of fixes around one place, and silences in which the vehicle got nowhere. */
final class Halts {
    /** Fixes within this distance of their mean are at one place. It covers GPS noise between tall houses. */
    static final double RADIUS_METERS = 40;
    /** A halt goes on if the fixes return to its place after at most this many strays. */
    private static final int MAX_STRAYS = 2;
    /** A fix that lies farther off is no stray: the vehicle has left. */
    private static final double STRAY_METERS = 250;

    /** A shorter halt is traffic, unless the user says otherwise. */
    static final double MIN_SECONDS = 55;
    /** A parked tracker's fixes wander this far. Over a time shorter than the next, a queue may move as little. */
    private static final double DRIFT_METERS = 120;

    private static final double DRIFT_SECONDS = 900;
    /** The time that it may take to cover the radius. */
    private static final double SLOWING_SECONDS = RADIUS_METERS / NearbySpeeds.MIN_METERS_PER_SECOND;
    /** A vehicle creeps if the middles of a halt's two halves are this far apart. */
    private static final double CREEP_METERS = 25;
    /** With fewer fixes, noise could pass for creeping. */
    private static final int MIN_FIXES_FOR_CREEP = 6;
    /** A vehicle is in a queue if it needs {@link #QUEUE_SECONDS} for this distance before or after a halt. */
    private static final double QUEUE_METERS = 100;

    private static final double QUEUE_SECONDS = 45;

    private final Trace trace;
    private final List<Fix> fixes;
    private final NearbySpeeds speeds;

    private Halts(Trace trace) {
        this.trace = trace;
        fixes = trace.fixes();
        speeds = new NearbySpeeds(trace);
    }

    /** The halts of at least {@code minSeconds}, in order. No interval between two fixes belongs to more than one. */
    static List<Halt> of(Trace trace, double minSeconds) {
        if (trace.fixes().size() <= 2) return List.of();
        Halts halts = new Halts(trace);
        return halts.joined(halts.find(Math.min(minSeconds, MIN_SECONDS))).stream()
                .filter(halt -> halt.seconds() >= minSeconds)
                .toList();
    }

    /**
     * Times a trace's stops again, now that they are known. The first estimate assumed free driving up to each stop. This
     * one leaves the vehicle the short waits that it would have had without the stop too.
     */
    static List<Halt> retimed(Trace trace, List<Halt> stops) {
        Halts halts = new Halts(trace);
        return IntStream.range(0, stops.size())
                .mapToObj(i -> halts.halt(
                        stops.get(i).before(),
                        stops.get(i).first(),
                        stops.get(i).last(),
                        halts.speeds.mean(stops, i)))
                .toList();
    }

    private List<Halt> find(double minSeconds) {
        List<Halt> halts = new ArrayList<>();
        for (int first = 0, taken = 0; first + 1 < fixes.size(); ) {
            int last = endOfRun(first);
            if (last > first || trace.isSilentAfter(first)) {
                Halt halt = halt(
                        last > first ? Math.max(taken, first - 1) : first, first, last, speeds.median(first, last));
                if (halt.seconds() >= minSeconds) {
                    halts.add(halt);
                    taken = halt.after();
                    first = taken;
                    continue;
                }
            }
            // A run that starts a fix later may reach farther, unless this one was long enough to settle its mean.
            first = last - first > MIN_FIXES_FOR_CREEP ? last : first + 1;
        }
        return halts;
    }

    /** Joins the parts into which drifting or stray fixes have broken one halt. */
    private List<Halt> joined(List<Halt> parts) {
        List<Halt> halts = new ArrayList<>();
        for (int start = 0, end; start < parts.size(); start = end) {
            Halt first = parts.get(start);
            Halt longest = first;
            double seconds = first.seconds();
            for (end = start + 1; end < parts.size(); end++) {
                Halt next = parts.get(end);
                seconds += next.seconds();
                double reach = seconds >= DRIFT_SECONDS ? DRIFT_METERS : RADIUS_METERS;
                if (next.place().metersTo(longest.place()) > reach
                        || leaves(longest.place(), parts.get(end - 1), next)) {
                    break;
                }
                if (next.seconds() > longest.seconds()) longest = next;
            }
            int last = parts.get(end - 1).last();
            halts.add(
                    end == start + 1
                            ? first
                            : halt(first.before(), first.first(), last, speeds.median(first.first(), last)));
        }
        return halts;
    }

    /** Whether the vehicle drove away from a place between two halts. */
    private boolean leaves(Fix place, Halt one, Halt next) {
        return IntStream.range(one.after(), next.first())
                        .filter(i -> fixes.get(i).metersTo(place) > DRIFT_METERS)
                        .limit(MAX_STRAYS + 1)
                        .count()
                > MAX_STRAYS;
    }

    /** The index of the last fix that is at the same place as this one. */
    private int endOfRun(int first) {
        Fix mean = fixes.get(first);
        int last = first;
        for (int i = first + 1, count = 1; i < fixes.size() && i <= last + 1 + MAX_STRAYS; i++) {
            Fix fix = fixes.get(i);
            double meters = fix.metersTo(mean);
            if (meters > STRAY_METERS) break;
            if (meters > RADIUS_METERS) continue;
            mean = mean.toward(fix, 1.0 / ++count);
            last = i;
        }
        return last;
    }

    private Halt halt(int before, int first, int last, double speed) {
        return last > first ? standing(before, first, last, speed) : silent(before, speed);
    }

    private Halt standing(int before, int first, int last, double speed) {
        int after = Math.min(last + 1, fixes.size() - 1);
        Fix place = median(first, last + 1);
        // The run's first and last fixes may lie on the way in and out, so the times come from the fixes beyond them.
        double arrival = fixes.get(before).time();
        double departure = fixes.get(after).time();
        if (before < first) {
            arrival += Math.min(place.metersTo(fixes.get(before)) / speed, seconds(before, first) + SLOWING_SECONDS);
        }
        if (after > last) {
            departure -= Math.min(place.metersTo(fixes.get(after)) / speed, seconds(last, after) + SLOWING_SECONDS);
        }
        int half = (last + 1 - first) / 2;
        boolean creeps = 2 * half >= MIN_FIXES_FOR_CREEP
                && median(first, first + half).metersTo(median(last + 1 - half, last + 1)) > CREEP_METERS;
        Sign sign = creeps ? Sign.CREEPING : crawls(before, -1) || crawls(after, 1) ? Sign.QUEUED : Sign.STILL;
        return new Halt(
                before,
                first,
                last,
                after,
                new Fix((arrival + departure) / 2, place.lat(), place.lon()),
                departure - arrival,
                heading(before, after, place),
                sign);
    }

    private Halt silent(int before, double speed) {
        int after = before + 1;
        Fix place = fixes.get(before).toward(fixes.get(after), 0.5);
        double lost = seconds(before, after) - fixes.get(before).metersTo(fixes.get(after)) / speed;
        return new Halt(before, before, before, after, place, lost, heading(before, after, place), Sign.SILENT);
    }

    private Fix median(int from, int to) {
        List<Fix> run = fixes.subList(from, to);
        if (run.size() == 2) return run.get(0).toward(run.get(1), 0.5);
        return new Fix(
                (run.get(0).time() + run.get(run.size() - 1).time()) / 2,
                Sample.of(run, Fix::lat).quantile(0.5),
                Sample.of(run, Fix::lon).quantile(0.5));
    }

    /** Whether the vehicle is slow on the stretch from this fix on, or up to it for a step of -1. */
    private boolean crawls(int from, int step) {
        for (int i = from + step; i >= 0 && i < fixes.size(); i += step) {
            double meters = fixes.get(from).metersTo(fixes.get(i));
            double seconds = Math.abs(seconds(from, i));
            if (meters >= QUEUE_METERS || seconds >= QUEUE_SECONDS) {
                return seconds * QUEUE_METERS > QUEUE_SECONDS * meters;
            }
        }
        return false;
    }

    /** The heading of the approach, or that of the departure if the trace starts with the halt. */
    private double heading(int before, int after, Fix place) {
        boolean arrives = before > 0 || place.metersTo(fixes.get(0)) > RADIUS_METERS;
        Fix from = arrives ? fixes.get(before) : place;
        if (before > 0 && from.metersTo(place) <= RADIUS_METERS) from = fixes.get(before - 1);
        Fix to = arrives ? place : fixes.get(after);
        return AngleCalc.ANGLE_CALC.calcAzimuth(from.lat(), from.lon(), to.lat(), to.lon());
    }

    private double seconds(int from, int to) {
        return fixes.get(to).time() - fixes.get(from).time();
    }
}
