package io.igaroute.clock;

import ch.poole.openinghoursparser.OpeningHoursParseException;
import ch.poole.openinghoursparser.OpeningHoursParser;
import ch.poole.openinghoursparser.Rule;
import ch.poole.openinghoursparser.RuleModifier;
import ch.poole.openinghoursparser.TimeSpan;
import ch.poole.openinghoursparser.TokenMgrError;
import java.io.StringReader;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Local times in OSM's {@code opening_hours} syntax, such as {@code Nov-Mar Mo-Fr 22:00-06:00}. Hours that pass midnight
 * belong to the day on which they begin. Thread-safe.
 */
public final class OpeningHours {
    private static final int MINUTES_OF_DAY = 1_440;
    private static final int RECENT_DAYS = 8;

    /**
     * One rule.
     *
     * @param minutes counted from the start of a selected day, and reaching into the next
     * @param replaces whether the earlier rules lose their say on the selected days
     * @param off whether the minutes are taken away instead of added
     */
    private record Hours(DaySelector days, BitSet minutes, boolean replaces, boolean off) {}

    private record Day(long epochDay, BitSet minutes) {}

    private final List<Hours> rules = new ArrayList<>();
    private boolean commented;

    /** The days that were last looked up. It needs no lock: a day is never altered, and a lost one is worked out again. */
    private final @Nullable Day[] recent = new Day[RECENT_DAYS];

    private OpeningHours() {}

    /** Throws an {@link IllegalArgumentException} if the text is no such value, or depends on the sun or on Easter. */
    public static OpeningHours parse(String text) {
        OpeningHours hours = new OpeningHours();
        String withoutSeconds = text.replaceAll("(\\d:\\d\\d):00\\b", "$1");
        try {
            new OpeningHoursParser(new StringReader(withoutSeconds))
                    .rules(false)
                    .forEach(hours::add);
        } catch (OpeningHoursParseException | TokenMgrError e) {
            throw new IllegalArgumentException("It is not in the opening_hours syntax", e);
        }
        if (hours.rules.stream().allMatch(Hours::off)) throw new IllegalArgumentException("It names no hours");
        return hours;
    }

    private void add(Rule rule) {
        if (rule.isEmpty()) return;
        RuleModifier modifier = rule.getModifier();
        RuleModifier.Modifier state = modifier == null ? null : modifier.getModifier();
        DaySelector days = DaySelector.of(rule);
        List<TimeSpan> times = DaySelector.orNone(rule.getTimes());
        boolean everyDay = days.equals(DaySelector.of(new Rule()));
        boolean hasComment = modifier != null && modifier.getComment() != null;
        if (rule.isFallBack()
                || rule.getComment() != null
                || state == RuleModifier.Modifier.UNKNOWN
                || (hasComment && times.isEmpty() && everyDay)) {
            throw new IllegalArgumentException("It leaves its hours open");
        }
        commented |= hasComment;
        boolean off = state == RuleModifier.Modifier.OFF || state == RuleModifier.Modifier.CLOSED;
        // Mappers write "Mo-Fr 08:00-09:00; 15:00-16:00" and mean both. Replacing would leave the first rule void.
        boolean adds = rule.isAdditive() || everyDay || rules.stream().anyMatch(earlier -> earlier.days.equals(days));
        rules.add(new Hours(days, minutesOf(times), off ? times.isEmpty() : !adds, off));
    }

    private static BitSet minutesOf(List<TimeSpan> times) {
        BitSet minutes = new BitSet();
        if (times.isEmpty()) minutes.set(0, MINUTES_OF_DAY);
        for (TimeSpan span : times) {
            if (span.getStart() < 0 || span.getEnd() < 0 || span.getInterval() != 0 || span.isOpenEnded()) {
                throw new IllegalArgumentException("It has a span without a fixed start and end");
            }
            minutes.set(span.getStart(), span.getEnd() + (span.getEnd() <= span.getStart() ? MINUTES_OF_DAY : 0));
        }
        return minutes;
    }

    /** Whether a comment, such as {@code "term times"}, narrows the hours in a way that no program can tell. */
    public boolean isCommented() {
        return commented;
    }

    /** Whether public or school holidays have hours of their own. Every day is taken for an ordinary one. */
    public boolean mentionsHolidays() {
        return rules.stream().anyMatch(rule -> !rule.days.holidays().isEmpty());
    }

    /** Whether the hours lie on holidays alone, and so never hold. */
    public boolean needsHoliday() {
        return rules.stream().allMatch(rule -> rule.off || rule.days.needsHoliday());
    }

    /** An instant after which the hours never hold in any zone, in seconds since 1970; far off if they recur. */
    public double end() {
        LocalDate last = rules.stream()
                .filter(rule -> !rule.off)
                .map(rule -> rule.days.lastDay())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return (last.toEpochDay() + 3.0) * LocalWeek.DAY;
    }

    /** Whether the hours hold at the period's instant. The period is narrowed to an interval in which that stays so. */
    public boolean holds(Period period) {
        int second = period.secondOfWeek();
        int midnight = second - second % LocalWeek.DAY;
        int minute = (second - midnight) / 60;
        BitSet minutes = minutesOn(period.epochDay());
        boolean holds = minutes.get(minute);
        int from = 1 + (holds ? minutes.previousClearBit(minute) : minutes.previousSetBit(minute));
        int until = holds ? minutes.nextClearBit(minute) : minutes.nextSetBit(minute);
        period.keepWithinWeek(midnight + 60 * from, midnight + 60 * (until < 0 ? MINUTES_OF_DAY : until));
        return holds;
    }

    private BitSet minutesOn(long epochDay) {
        int index = (int) epochDay & (RECENT_DAYS - 1);
        Day day = recent[index];
        if (day == null || day.epochDay != epochDay) {
            BitSet minutes = beginningOn(epochDay).get(0, MINUTES_OF_DAY);
            minutes.or(beginningOn(epochDay - 1).get(MINUTES_OF_DAY, 2 * MINUTES_OF_DAY));
            day = new Day(epochDay, minutes);
            recent[index] = day;
        }
        return day.minutes;
    }

    private BitSet beginningOn(long epochDay) {
        LocalDate date = LocalDate.ofEpochDay(epochDay);
        BitSet minutes = new BitSet();
        for (Hours rule : rules) {
            if (!rule.days.selects(date)) continue;
            if (rule.replaces) minutes.clear();
            if (rule.off) minutes.andNot(rule.minutes);
            else minutes.or(rule.minutes);
        }
        return minutes;
    }
}
