package io.igaroute.learning.logs;

import io.igaroute.learning.logs.LeftOut.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Removes stray fixes, and splits a vehicle's fixes into trips. */
final class Cleaning {
    private static final double STOP_METERS = 60;
    private static final double STOP_SECONDS = 240;
    private static final double GAP_SECONDS = 300;

    private Cleaning() {}

    static List<Fix> withoutStrays(List<Fix> all, LeftOut leftOut) {
        List<Fix> fixes = new ArrayList<>(List.of(all.get(0)));
        for (int i = 1; i < all.size(); i++) {
            Fix fix = all.get(i);
            Fix before = fixes.get(fixes.size() - 1);
            if (i + 1 < all.size()
                    && before.jumpsTo(fix)
                    && fix.jumpsTo(all.get(i + 1))
                    && !before.jumpsTo(all.get(i + 1))) {
                leftOut.add(Reason.STRAY_FIX);
            } else {
                fixes.add(fix);
            }
        }
        return new Fixes(fixes);
    }
    /** The index of the last fix of a long stop that begins at {@code start}, or {@code start} if none begins there. */
    static int endOfStop(List<Fix> fixes, int start) {
        int end = start;
        while (end + 1 < fixes.size() && fixes.get(start).metersTo(fixes.get(end + 1)) <= STOP_METERS) end++;
        return fixes.get(end).time() - fixes.get(start).time() >= STOP_SECONDS ? end : start;
    }

    static void split(List<Fix> fixes, Consumer<MeasuredTrip> trips, LeftOut leftOut) {
        boolean moved = false;
        for (int start = 0, i = 0; i < fixes.size(); i++) {
            int stopEnd = endOfStop(fixes, i);
            boolean gap = i + 1 == fixes.size()
                    || fixes.get(i + 1).time() - fixes.get(i).time() > GAP_SECONDS;
            if (stopEnd == i && !gap) continue;
            if (i > start) trips.accept(new MeasuredTrip(List.copyOf(fixes.subList(start, i + 1))));
            moved |= i > start;
            start = stopEnd > i ? stopEnd : i + 1;
            i = start - 1;
        }
        if (!moved) leftOut.add(Reason.PARKED);
    }
}
