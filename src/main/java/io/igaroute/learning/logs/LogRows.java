package io.igaroute.learning.logs;

import io.igaroute.learning.logs.TraceId.Scope;
import io.igaroute.table.AmbiguousInputException;
import io.igaroute.table.InputException;
import io.igaroute.table.Row;

/** Turns rows with the same columns, from CSV or JSON, into fixes or into the ends of trips. */
final class LogRows {
    final LogColumns columns;
    private final LogFile file;
    private final LogTimes times;

    LogRows(LogFile file, LogColumns columns) {
        this.file = file;
        this.columns = columns;
        times = new LogTimes(file, columns);
    }

    /**
     * Reads a row, or counts it as unreadable. An ambiguous value fails the whole file, since other rows may be
     * misread.
     *
     * @param unnamed what a fix belongs to if there is no column for an id
     */
    void read(Row row, TraceId unnamed) {
        if (isOtherMessage(row)) return;
        try {
            if (columns.hasEnds) {
                readEnds(row);
            } else {
                file.sink().fix(columns.has("trip") || columns.has("vehicle") ? id(row) : unnamed, fix(row));
            }
        } catch (AmbiguousInputException e) {
            throw e;
        } catch (InputException e) {
            file.unreadable(e.getMessage());
        }
    }

    /** OwnTracks also records waypoints, cards and other messages, some of which have a position and a time. */
    static boolean isOtherMessage(Row row) {
        return !row.cells().getOrDefault("message_type", "location").equals("location");
    }

    TraceId id(Row row) {
        if (row.has("trip") || !columns.has("vehicle")) {
            return new TraceId(Scope.TRIP, row.cells().getOrDefault("vehicle", ""), row.text("trip"));
        }
        if (columns.product == Product.OWNTRACKS && !columns.isMapped("vehicle")) {
            return new TraceId(Scope.RECORDER, row.cells().getOrDefault("vehicle", ""), "");
        }
        return new TraceId(Scope.VEHICLE, row.text("vehicle"), "");
    }

    private Fix fix(Row row) {
        if (row.has("valid") && !row.findFlag("valid").orElse(true)) {
            throw row.refuse("valid", "the device marked the fix as not valid (--columns valid: reads such fixes too)");
        }
        return fix(row, times.ofFix(row));
    }

    /** The fix at the row's {@code lat} and {@code lon}. */
    static Fix fix(Row row, double time) {
        Fix fix = position(row, time, "lat", "lon");
        if (fix.lat() == 0 && fix.lon() == 0) {
            throw new InputException(row.line(), "the position is 0,0, which a receiver gives while it has none");
        }
        return fix;
    }

    private void readEnds(Row row) {
        double departure = times.departure(row);
        double arrival = times.arrival(row, departure);
        if (!Double.isFinite(arrival)) throw row.refuse("duration", "it is far too long");
        file.sink().ends(position(row, departure, "from_lat", "from_lon"), position(row, arrival, "to_lat", "to_lon"));
    }

    /** A latitude beyond 90 is let through, so that a log with swapped columns is recognized as a whole. */
    private static Fix position(Row row, double time, String lat, String lon) {
        return new Fix(time, row.decimal(lat, -180, 180), row.decimal(lon, -180, 180));
    }
}
