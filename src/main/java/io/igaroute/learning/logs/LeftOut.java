package io.igaroute.learning.logs;

import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Counts the rows, fixes and trips of a log that were discarded, by reason. Thread-safe. */
public final class LeftOut {
    public enum Reason {
        UNREADABLE("rows that cannot be read"),
        REPEATED_FIX("repeated fixes"),
        STRAY_FIX("single fixes that jump"),
        OUT_OF_ORDER("trips that do not end after they start"),
        DUPLICATE("duplicate trips"),
        OFF_THE_MAP("trips off the map"),
        JUMP("trips with a jump"),
        PARKED("vehicles that never move"),
        LONE_FIX("fixes with no other within five minutes"),
        ROUND_TRIP("round trips and long detours"),
        TOO_SHORT("trips under 300 m or a minute"),
        IMPLAUSIBLE("trips that are implausibly fast, slow or long"),
        NO_ROUTE("trips without a route");

        private final String description;

        Reason(String description) {
            this.description = description;
        }
    }

    private final Map<Reason, Integer> counts = new EnumMap<>(Reason.class);
    private final Set<String> notes = new LinkedHashSet<>();
    private String firstUnreadable = "";

    LeftOut() {}

    public synchronized void add(Reason reason) {
        counts.merge(reason, 1, Integer::sum);
    }

    synchronized void unreadable(String why) {
        if (firstUnreadable.isEmpty()) firstUnreadable = why;
        add(Reason.UNREADABLE);
    }

    /** Records a sentence for the user on how the log was read, such as an assumption. Repeats are dropped. */
    synchronized void note(String sentence) {
        notes.add(sentence);
    }

    synchronized int count(Reason reason) {
        return counts.getOrDefault(reason, 0);
    }

    /** One line for each reason; empty if nothing was left out. */
    @Override
    public synchronized String toString() {
        StringBuilder text = new StringBuilder(counts.isEmpty() ? "" : "Left out:\n");
        counts.forEach((reason, count) -> text.append(String.format(Locale.ROOT, "%8d  %s", count, reason.description))
                .append(reason == Reason.UNREADABLE ? ", first " + firstUnreadable + "\n" : "\n"));
        notes.forEach(note -> text.append(note).append('\n'));
        return text.toString();
    }
}
