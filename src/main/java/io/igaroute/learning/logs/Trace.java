package io.igaroute.learning.logs;

import io.igaroute.learning.logs.LeftOut.Reason;
import io.igaroute.report.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A stretch of a recording without a gap, thinned and without stray fixes.
 *
 * @param recording the number of the recording, which is the same for all traces of one vehicle
 * @param isTrip whether the log calls it one trip, and not a part of a vehicle's day
 * @param interval the usual seconds between two fixes while the vehicle moves
 */
record Trace(int recording, boolean isTrip, double interval, List<Fix> fixes) {
    /** Traces are thinned to at most one fix in this interval, so that GPS noise does not add up to distance. */
    private static final double THIN_SECONDS = 10;

    private static final double MOVING_METERS = 50;
    private static final double SILENT_INTERVALS = 1.5;
    private static final double END_METERS = 100;
    /** Fixes that are farther apart in time do not belong to one drive. */
    static final double GAP_SECONDS = 300;

    private static final double GAP_INTERVALS = 4;
    /** Between a tracker's last fix before a stop and its first one after it, a vehicle drives at most this fast. */
    private static final double TOWN_METERS_PER_SECOND = 15;
    /** What a tracker may miss beyond that, as it wakes up and looks for satellites. */
    private static final double WAKING_METERS = 300;
    /** Trackers that report more rarely than this cannot show a stop of a few minutes. */
    private static final double MAX_INTERVAL = 150;

    /** Cuts a recording at its gaps. A silence after which the vehicle is still nearby is a halt, and no gap. */
    static List<Trace> of(int number, Recording recording, LeftOut leftOut) {
        List<Fix> fixes = thinned(withoutStrays(recording.fixes(), leftOut));
        boolean isTrip = recording.kind() == Recording.Kind.TRIP;
        double interval = interval(fixes);
        double gapSeconds = isTrip ? Math.max(GAP_SECONDS, GAP_INTERVALS * interval) : GAP_SECONDS;
        double nearby = interval > MAX_INTERVAL ? 0 : WAKING_METERS + 2 * interval * TOWN_METERS_PER_SECOND;
        List<Trace> traces = new ArrayList<>();
        for (int start = 0, end = 1; end <= fixes.size(); end++) {
            if (end == fixes.size()
                    || (fixes.get(end).time() - fixes.get(end - 1).time() > gapSeconds
                            && fixes.get(end).metersTo(fixes.get(end - 1)) >= nearby)) {
                traces.add(new Trace(number, isTrip, interval, new Fixes(fixes.subList(start, end))));
                start = end;
            }
        }
        return traces;
    }

    private static List<Fix> withoutStrays(List<Fix> all, LeftOut leftOut) {
        FixSelection kept = new FixSelection(all);
        for (int i = 0; i < all.size(); i++) {
            if (i > 0 && i + 1 < all.size() && isStray(kept.get(kept.size() - 1), all.get(i), all.get(i + 1))) {
                leftOut.add(Reason.STRAY_FIX);
            } else {
                kept.select(i);
            }
        }
        return kept;
    }

    private static boolean isStray(Fix before, Fix fix, Fix after) {
        return before.jumpsTo(fix) && fix.jumpsTo(after) && !before.jumpsTo(after);
    }

    /** Keeps the last fix, and the last before any silence, since trips end there. */
    private static List<Fix> thinned(List<Fix> all) {
        FixSelection kept = new FixSelection(all);
        for (int i = 0; i < all.size(); i++) {
            double time = all.get(i).time();
            if (i == 0
                    || i + 1 == all.size()
                    || time - kept.get(kept.size() - 1).time() >= THIN_SECONDS
                    || all.get(i + 1).time() - time > 3 * THIN_SECONDS) {
                kept.select(i);
            }
        }
        return kept;
    }

    private static double interval(List<Fix> fixes) {
        Sample moving = new Sample(IntStream.range(1, fixes.size())
                .filter(i -> fixes.get(i - 1).metersTo(fixes.get(i)) >= MOVING_METERS)
                .mapToDouble(i -> fixes.get(i).time() - fixes.get(i - 1).time()));
        return moving.size() == 0 ? THIN_SECONDS : moving.quantile(0.5);
    }

    /** Whether the next fix is overdue. */
    boolean isSilentAfter(int index) {
        return showsStops() && fixes.get(index + 1).time() - fixes.get(index).time() > SILENT_INTERVALS * interval;
    }

    double seconds() {
        return fixes.get(fixes.size() - 1).time() - fixes.get(0).time();
    }

    boolean startsOrEndsWith(Halt halt) {
        int last = fixes.size() - 1;
        return (halt.before() == 0 && halt.place().metersTo(fixes.get(0)) <= END_METERS)
                || (halt.after() == last && halt.place().metersTo(fixes.get(last)) <= END_METERS);
    }

    boolean showsStops() {
        return fixes.size() > 2 && interval <= MAX_INTERVAL;
    }
}
