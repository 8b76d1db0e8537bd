package io.igaroute.learning.logs;

import com.carrotsearch.hppc.IntArrayList;
import io.igaroute.learning.logs.LeftOut.Reason;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Gives seconds to a run of fixes whose times are all whole minutes, as a spreadsheet may save them. Keeping one fix of
 * each minute instead would pick the same end of the road every time, and so bias the speeds by direction.
 */
final class MinuteTimes {
    private static final int MINUTE = 60;

    /** If fewer of the fixes move within their minute, the device is taken to report on the minute. */
    private static final double MIN_MOVING = 0.1;

    private final Fixes rows;
    private final int[] order;

    /** Where in the order each minute starts, and where the last one ends. */
    private final IntArrayList starts = new IntArrayList();

    /** The fixes that follow another of their minute: all, those at another place, and those in the very next row. */
    private int followers;

    private int moving;
    private int adjacent;

    /** The run is the fixes whose indices are in {@code order} from {@code start} to before {@code end}. */
    MinuteTimes(Fixes rows, int[] order, int start, int end) {
        this.rows = rows;
        this.order = order;
        for (int i = start; i < end; i++) {
            if (i == start || rows.time(order[i]) != rows.time(order[i - 1])) {
                starts.add(i);
            } else {
                followers++;
                if (!at(i).equals(at(i - 1))) moving++;
                if (order[i] == order[i - 1] + 1) adjacent++;
            }
        }
        starts.add(end);
    }

    /** Where the run that begins at {@code start} ends. A minute that also has a time with seconds is not part of it. */
    static int endOfRun(Fixes rows, int[] order, int start) {
        int end = start;
        while (end < order.length && rows.time(order[end]) % MINUTE == 0) end++;
        while (end > start && end < order.length && rows.time(order[end]) < rows.time(order[end - 1]) + MINUTE) {
            // A run of a single minute is kept whole, since it is not spread.
            if (rows.time(order[end - 1]) == rows.time(order[start])) break;
            double last = rows.time(order[end - 1]);
            while (rows.time(order[end - 1]) == last) end--;
        }
        return end;
    }

    /** Appends the fixes with their new times. Returns false, and appends nothing, if the times are exact as they are. */
    boolean spreadInto(Fixes sorted, LeftOut leftOut) {
        int minutes = starts.size() - 1;
        if (minutes < 2 || moving < Math.max(2, MIN_MOVING * (minutes + followers))) return false;
        boolean hasOrder = 2 * adjacent >= followers;
        boolean isReversed = hasOrder && isNewestFirst();
        leftOut.note(
                hasOrder
                        ? "Some times have no seconds, so the fixes of each minute were spread over it in the order of their rows."
                        : "Some times have no seconds and their rows are in no order, so only the middle fix of each minute was kept.");
        for (int minute = 0; minute < minutes; minute++) {
            List<Fix> fixes = withoutCopies(minute);
            if (!hasOrder) {
                fixes = List.of(middle(fixes));
            } else if (isReversed) {
                Collections.reverse(fixes);
            }
            for (int i = fixes.size(); i < size(minute); i++) leftOut.add(Reason.REPEATED_FIX);
            spread(minute, fixes, hasOrder, sorted);
        }
        return true;
    }

    /**
     * Whether each minute's rows run backward in time, which the places tell. The minutes' own order does not, since a
     * spreadsheet that sorts them from the newest keeps the order within each.
     */
    private boolean isNewestFirst() {
        double forward = 0;
        double backward = 0;
        for (int minute = 1; minute < starts.size() - 1; minute++) {
            if (!follows(minute)) continue;
            forward += at(starts.get(minute) - 1).metersTo(at(starts.get(minute)));
            backward += at(starts.get(minute - 1)).metersTo(at(starts.get(minute + 1) - 1));
        }
        return backward < forward;
    }

    /** The fixes of a minute. A place that comes again after another is a copy, as from files that overlap. */
    private List<Fix> withoutCopies(int minute) {
        List<Fix> fixes = new ArrayList<>();
        Set<Fix> seen = new HashSet<>();
        boolean wasKept = false;
        for (int i = starts.get(minute); i < starts.get(minute + 1); i++) {
            Fix fix = at(i);
            wasKept = seen.add(fix) || (wasKept && fix.equals(at(i - 1)));
            if (wasKept) fixes.add(fix);
        }
        return fixes;
    }

    private static Fix middle(List<Fix> fixes) {
        Fix mean = new Fix(
                0,
                fixes.stream().mapToDouble(Fix::lat).average().orElseThrow(),
                fixes.stream().mapToDouble(Fix::lon).average().orElseThrow());
        return Collections.min(fixes, Comparator.comparingDouble(mean::metersTo));
    }

    /** A minute in which recording starts or stops is filled only in part, at the rate of the minute beside it. */
    private void spread(int minute, List<Fix> fixes, boolean mayBePartial, Fixes sorted) {
        boolean isFirst = !follows(minute) && follows(minute + 1);
        boolean isLast = follows(minute) && !follows(minute + 1);
        int slots = fixes.size();
        if (mayBePartial && (isFirst || isLast)) {
            slots = Math.max(
                    slots, withoutCopies(isFirst ? minute + 1 : minute - 1).size());
        }
        int slot = isFirst ? slots - fixes.size() : 0;
        for (Fix fix : fixes) {
            sorted.append(new Fix(fix.time() + MINUTE * (slot++ + 0.5) / slots, fix.lat(), fix.lon()));
        }
    }

    /** Whether the run has this minute and the one directly before it. */
    private boolean follows(int minute) {
        return minute > 0
                && minute < starts.size() - 1
                && at(starts.get(minute)).time() == at(starts.get(minute - 1)).time() + MINUTE;
    }

    private int size(int minute) {
        return starts.get(minute + 1) - starts.get(minute);
    }

    private Fix at(int position) {
        return rows.get(order[position]);
    }
}
