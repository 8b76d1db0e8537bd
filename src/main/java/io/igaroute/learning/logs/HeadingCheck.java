package io.igaroute.learning.logs;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Tells from a trial reading of a file whether its column {@code track} holds the id of a trip, or the course in degrees
 * as gpsd and aviation use the word. A course changes while the vehicle drives on; an id changes where the trace breaks.
 */
final class HeadingCheck implements LogSink {
    private static final Pattern NAME = Pattern.compile("(?i)\\btrack\\b");
    private static final Pattern DEGREES = Pattern.compile("(-1|360|(3[0-5]|[0-2]?\\d)?\\d)([.,]\\d+)?");

    /** Trips that follow each other without a pause change their id on fewer of the steps than this share. */
    private static final double MIN_TURNS = 0.1;

    private record Last(String track, Fix fix) {}

    private final Map<String, Last> byVehicle = new HashMap<>();
    private boolean isTrack;
    private boolean hasTrack;
    private boolean allDegrees = true;
    private long moves;
    private long turns;
    private long breaks;

    /** Whether a file that starts with this text may have such a column, and so needs the trial. */
    static boolean isNeeded(String preview, LogOptions options) {
        return NAME.matcher(preview).find() && !options.columns().mapped().containsKey("trip");
    }

    /** Whether the column would be read as the id of a trip. */
    boolean hasTrack() {
        return hasTrack;
    }

    boolean isHeading() {
        return allDegrees && turns > MIN_TURNS * moves && turns > breaks;
    }

    @Override
    public void columns(LogColumns columns) {
        isTrack = columns.has("trip") && columns.spellingOf("trip").endsWith("track");
    }

    @Override
    public void fix(TraceId id, Fix fix) {
        if (!isTrack || id.trip().isEmpty()) return;
        hasTrack = true;
        allDegrees = allDegrees && DEGREES.matcher(id.trip()).matches();
        Last last = byVehicle.put(id.vehicle(), new Last(id.trip(), fix));
        if (last == null || last.fix.metersTo(fix) == 0) return;
        moves++;
        if (last.track.equals(id.trip())) return;
        boolean isSmooth = last.fix.time() < fix.time() ? drivesOn(last.fix, fix) : drivesOn(fix, last.fix);
        if (isSmooth) turns++;
        else breaks++;
    }

    private static boolean drivesOn(Fix earlier, Fix later) {
        double seconds = later.time() - earlier.time();
        return seconds > 0 && seconds <= Trace.GAP_SECONDS && !earlier.jumpsTo(later);
    }

    @Override
    public void ends(Fix start, Fix end) {
        // A table of the ends of trips has no use for ids.
    }

    @Override
    public void rename(TraceId from, TraceId to) {
        // An id that stands above a list of fixes is no course.
    }
}
