package io.igaroute.clock;

import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Collections;

/**
 * Turns instants, in seconds since 1970, into local seconds of the week from Sunday 00:00. When the clocks go forward
 * the week skips an hour, and when they go back it passes one twice. Thread-safe.
 */
public final class LocalWeek {
    /** The seconds in a day. */
    public static final int DAY = 86_400;

    /** The seconds in a week. */
    public static final int SECONDS = 7 * DAY;

    /** 1970 began on a Thursday. */
    private static final int EPOCH_SECOND_OF_WEEK = 4 * DAY;

    /** An interval, in seconds since 1970, during which the zone keeps one UTC offset. */
    record Span(double from, double until, int offsetSeconds) {
        /** The Sunday 00:00 at or before this instant, as if this span's offset had applied all week. */
        double weekStart(double instant) {
            double shift = offsetSeconds + EPOCH_SECOND_OF_WEEK;
            return Math.floor((instant + shift) / SECONDS) * SECONDS - shift;
        }
    }

    private static final int RECENT_SPANS = 64;

    private final ZoneRules rules;

    /** The latest look-up in each of several weeks. It needs no lock: a span is immutable, and a lost update costs only a look-up. */
    private final Span[] recent =
            Collections.nCopies(RECENT_SPANS, new Span(0, 0, 0)).toArray(Span[]::new);

    public LocalWeek(ZoneId zone) {
        rules = zone.getRules();
    }

    Span spanAt(double instant) {
        int index = (int) (long) (instant * (1.0 / SECONDS)) & (RECENT_SPANS - 1);
        Span span = recent[index];
        if (instant >= span.from() && instant < span.until()) return span;
        Instant second = Instant.ofEpochSecond((long) Math.floor(instant));
        ZoneOffsetTransition before = rules.previousTransition(second.plusSeconds(1));
        ZoneOffsetTransition after = rules.nextTransition(second);
        span = new Span(
                before == null ? Double.NEGATIVE_INFINITY : (double) before.toEpochSecond(),
                after == null ? Double.POSITIVE_INFINITY : (double) after.toEpochSecond(),
                rules.getOffset(second).getTotalSeconds());
        recent[index] = span;
        return span;
    }

    public double secondOfWeek(double instant) {
        return instant - spanAt(instant).weekStart(instant);
    }

    public static boolean isWeekend(double secondOfWeek) {
        return (int) (secondOfWeek / DAY) % 6 == 0;
    }

    /** The error message for something that needs local time while {@code traffic.time_zone} is not set. */
    public static String needsZone(String what) {
        return what + " needs local time. Set traffic.time_zone to the map's zone, such as Europe/Lisbon";
    }
}
