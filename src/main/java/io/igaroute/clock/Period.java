package io.igaroute.clock;

/**
 * The interval around one instant in which traffic stays the same. It starts unbounded, and each time-dependent value
 * that is looked up at the instant narrows it. All times are seconds since 1970.
 */
public final class Period {
    private final double instant;
    private final LocalWeek week;
    private double weekStart = Double.NaN;
    private double from = Double.NEGATIVE_INFINITY;
    private double until = Double.POSITIVE_INFINITY;

    public Period(double instant, LocalWeek week) {
        this.instant = instant;
        this.week = week;
    }

    public double from() {
        return from;
    }

    public double until() {
        return until;
    }

    /**
     * Whether the instant is at or after this time of a change. Narrows the period so that it does not span the change.
     */
    boolean isPast(double change) {
        boolean past = instant >= change;
        if (past) from = Math.max(from, change);
        if (!past) until = Math.min(until, change);
        return past;
    }

    /**
     * The instant in whole local seconds from Sunday 00:00. A caller that looks up a value by it must then call {@link
     * #keepWithinWeek} with the interval in which that value holds.
     */
    public int secondOfWeek() {
        if (Double.isNaN(weekStart)) {
            LocalWeek.Span span = week.spanAt(instant);
            isPast(span.from());
            isPast(span.until());
            weekStart = span.weekStart(instant);
        }
        return (int) (instant - weekStart);
    }

    /** The local date of the instant, in days since 1970. The caller narrows the period as for {@link #secondOfWeek}. */
    long epochDay() {
        return Math.floorDiv((long) Math.floor(instant) + week.spanAt(instant).offsetSeconds(), LocalWeek.DAY);
    }

    /** Narrows the period to these seconds of the local week. {@link #secondOfWeek} must have been called. */
    public void keepWithinWeek(int fromSecond, int untilSecond) {
        isPast(weekStart + fromSecond);
        isPast(weekStart + untilSecond);
    }
}
