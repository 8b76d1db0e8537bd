package io.igaroute.learning.logs;

import com.carrotsearch.hppc.sorting.IndirectSort;
import io.igaroute.learning.logs.LeftOut.Reason;
import java.util.Comparator;

/** Puts the fixes of one id in the order of time. */
final class TimeOrder {
    private static final Comparator<Fix> BY_PLACE =
            Comparator.comparingDouble(Fix::lat).thenComparingDouble(Fix::lon);

    private TimeOrder() {}

    /** Sorts fixes that are in the order of their file, and gives seconds to times that have lost them. */
    static Fixes ofRows(Fixes rows, LeftOut leftOut) {
        int[] order = order(rows);
        Fixes sorted = new Fixes(rows.size());
        for (int next = 0; next < order.length; ) {
            int end = MinuteTimes.endOfRun(rows, order, next);
            if (end - next < 2 || !new MinuteTimes(rows, order, next, end).spreadInto(sorted, leftOut)) {
                end = Math.max(end, next + 1);
                for (int i = next; i < end; i++) sorted.append(rows.get(order[i]));
            }
            next = end;
        }
        return sorted;
    }

    static Fixes sorted(Fixes fixes) {
        Fixes sorted = new Fixes(fixes.size());
        for (int index : order(fixes)) sorted.append(fixes.get(index));
        return sorted;
    }

    /** The indices by time. Fixes of the same time keep their order. */
    private static int[] order(Fixes fixes) {
        return IndirectSort.mergesort(0, fixes.size(), (a, b) -> Double.compare(fixes.time(a), fixes.time(b)));
    }

    /** Keeps one fix for each time, chosen by its place so that the order of the rows does not matter. */
    static Fixes withoutRepeats(Fixes sorted, LeftOut leftOut) {
        int first = 1;
        while (first < sorted.size() && sorted.time(first) != sorted.time(first - 1)) first++;
        if (first >= sorted.size()) return sorted;
        Fixes kept = new Fixes(sorted.size());
        Fix chosen = sorted.get(0);
        for (Fix fix : sorted.subList(1, sorted.size())) {
            if (fix.time() != chosen.time()) {
                kept.append(chosen);
                chosen = fix;
            } else {
                leftOut.add(Reason.REPEATED_FIX);
                if (BY_PLACE.compare(fix, chosen) < 0) chosen = fix;
            }
        }
        kept.append(chosen);
        return kept;
    }
}
