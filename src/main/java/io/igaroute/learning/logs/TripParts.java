package io.igaroute.learning.logs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Joins the fixes that one trip id has in several files, wherever a single vehicle could have driven them. Elsewhere the
 * ids have started anew, and are those of different trips.
 */
final class TripParts {

    /** Two parts are of one trip if at least this share of the steps from one to the other are no jumps. */
    private static final double MIN_SMOOTH_SEAMS = 0.8;

    /** A part is tried against this many of the latest trips, so that many files take linear time. */
    private static final int MAX_TRIED = 16;

    private final List<Fixes> parts = new ArrayList<>(1);

    /** The part that ends last. */
    private Fixes latest;

    private TripParts(Fixes first) {
        parts.add(first);
        latest = first;
    }

    /** Each part and each result is in the order of time. */
    static List<Fixes> join(List<Fixes> parts) {
        if (parts.size() == 1) return parts;
        List<TripParts> trips = new ArrayList<>();
        parts.sort(Comparator.comparingDouble(part -> part.time(0)));
        for (Fixes part : parts) {
            int tried = 1;
            int most = Math.min(MAX_TRIED, trips.size());
            while (tried <= most && !trips.get(trips.size() - tried).take(part)) tried++;
            if (tried > most) trips.add(new TripParts(part));
        }
        return trips.stream().map(TripParts::merged).toList();
    }

    private boolean take(Fixes part) {
        if (part.time(0) > end(latest) + Trace.GAP_SECONDS || !fitsInto(latest, part)) return false;
        parts.add(part);
        if (end(part) > end(latest)) latest = part;
        return true;
    }

    private static double end(Fixes part) {
        return part.time(part.size() - 1);
    }

    /** Looks at each seam, which is a step between the two parts when their fixes are merged by time. */
    private static boolean fitsInto(Fixes earlier, Fixes part) {
        int seams = 0;
        int smooth = 0;
        int previous = 0;
        for (int i = 0; i <= part.size(); i++) {
            int before = i < part.size() ? countUntil(earlier, part.time(i)) : earlier.size();
            if (before > previous && i > 0) {
                seams++;
                if (!part.get(i - 1).jumpsTo(earlier.get(previous))) smooth++;
            }
            if (before > previous && i < part.size()) {
                seams++;
                if (!earlier.get(before - 1).jumpsTo(part.get(i))) smooth++;
            }
            previous = before;
        }
        return smooth >= MIN_SMOOTH_SEAMS * seams;
    }

    /** The number of fixes at or before this time. */
    private static int countUntil(Fixes fixes, double time) {
        int low = 0;
        int high = fixes.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (fixes.time(middle) <= time) low = middle + 1;
            else high = middle;
        }
        return low;
    }

    private Fixes merged() {
        if (parts.size() == 1) return latest;
        Fixes all = new Fixes(parts.stream().mapToInt(Fixes::size).sum());
        parts.forEach(part -> part.forEach(all::append));
        return TimeOrder.sorted(all);
    }
}
