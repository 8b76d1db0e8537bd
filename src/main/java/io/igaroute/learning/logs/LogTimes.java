package io.igaroute.learning.logs;

import static io.igaroute.table.InputException.quote;

import io.igaroute.clock.DateOrder;
import io.igaroute.clock.LocalWeek;
import io.igaroute.clock.TimeText;
import io.igaroute.clock.Validity;
import io.igaroute.table.AmbiguousInputException;
import io.igaroute.table.InputException;
import io.igaroute.table.Row;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the times of a log's rows, in epoch seconds. */
final class LogTimes {
    private static final Pattern NAME_WITH_UTC = Pattern.compile("(.*[_(\\[])?(utc|gmt)[)\\]]?|(utc|gmt)_[a-z_]+");
    private static final Pattern TIME_OF_DAY =
            Pattern.compile("(?i)\\d{1,2}(:\\d\\d.*|\\.\\d\\d(\\.\\d\\d)?|\\h*[ap]m)|\\d{6}");

    /** Databases and spreadsheets often write a date as its midnight. */
    private static final Pattern MIDNIGHT = Pattern.compile("(?i)(t|\\h+)(0?0(:00)+(\\.0+)?z?|12(:00)+\\h*am)$");

    private static final Pattern CLOCK_DURATION = Pattern.compile("\\d+:\\d\\d(:\\d\\d(\\.\\d+)?)?");
    private static final Pattern GROUPED_SECONDS = Pattern.compile("\\d{1,3}[.,]\\d{3}");
    private static final int HOUR = 3600;

    private final LogFile file;
    private final LogColumns columns;
    private final TimeText times;
    private boolean hasCheckedZone;

    LogTimes(LogFile file, LogColumns columns) {
        this.file = file;
        this.columns = columns;
        boolean isUtc = columns.product == Product.GEOTAB
                || Stream.of(columns.hasEnds ? "departure" : "time", "date")
                        .anyMatch(ours ->
                                NAME_WITH_UTC.matcher(columns.spellingOf(ours)).matches());
        times = file.times(isUtc ? ZoneOffset.UTC : null, columns.product == Product.CHICAGO ? DateOrder.MDY : null);
    }

    double ofFix(Row row) {
        return read(row, "time", "date");
    }

    double departure(Row row) {
        return read(row, "departure", departureDate(row));
    }

    private static String departureDate(Row row) {
        return row.has("departure_date") ? "departure_date" : "date";
    }

    /**
     * Where a row has both an arrival and a duration, the arrival counts, since a duration's unit is unknown. But a
     * duration that agrees with it in seconds is the more exact of the two, since times are often rounded.
     */
    double arrival(Row row, double departure) {
        boolean trustsDuration = columns.isMapped("duration") && !columns.isMapped("arrival");
        if (!(row.has("arrival") || row.has("arrival_date")) || (trustsDuration && row.has("duration"))) {
            return departure + duration(row);
        }
        if (!row.has("duration")) return statedArrival(row, departure);
        double duration;
        try {
            duration = duration(row);
        } catch (InputException e) {
            return statedArrival(row, departure);
        }
        try {
            double arrival = statedArrival(row, departure);
            double error = Math.abs(departure + duration - arrival);
            // A local time is an hour off if it is the second of two that the clocks repeat.
            boolean agrees = Math.min(error, Math.abs(error - HOUR)) <= rounding(departure, arrival);
            if (!agrees) {
                file.leftOut()
                        .note(
                                "Where a duration in seconds differs from the time between departure and arrival, the arrival counts. If the duration is right, give it as in --columns duration:NAME.");
            }
            return agrees ? departure + duration : arrival;
        } catch (InputException e) {
            return departure + duration;
        }
    }

    /** The seconds to which both times seem to be rounded. */
    private static int rounding(double departure, double arrival) {
        for (int step : new int[] {HOUR, 1800, 900, 600, 300, 60}) {
            if (departure % step == 0 && arrival % step == 0) return step;
        }
        return 1;
    }

    /** An arrival without a date of its own has the departure's, or the next one if the trip runs past midnight. */
    private double statedArrival(Row row, double departure) {
        if (row.has("arrival_date")) return read(row, "arrival", "arrival_date");
        double arrival = read(row, "arrival", departureDate(row));
        boolean isNextDay = arrival < departure - 2 * HOUR && isTimeOfDay(row.text("arrival"));
        return isNextDay ? arrival + LocalWeek.DAY : arrival;
    }

    private double duration(Row row) {
        String text = row.text("duration");
        if (columns.product == Product.CHICAGO && GROUPED_SECONDS.matcher(text).matches()) {
            return Integer.parseInt(text.replace(",", "").replace(".", ""));
        }
        if (!CLOCK_DURATION.matcher(text).matches()) return row.quantity("duration");
        if (text.indexOf(':') == text.lastIndexOf(':')) {
            throw row.refuse(
                    "duration", quote(text) + " may be minutes or hours; write it as in 0:07:01, or in seconds");
        }
        return TimeText.secondOfDay(text).orElseThrow(() -> row.refuse("duration", quote(text) + " is not a duration"));
    }

    /** Reads a time that is whole in either column, or has its time of day in the one and its date in the other. */
    private double read(Row row, String timeColumn, String dateColumn) {
        if (!row.has(dateColumn)) return Validity.seconds(row.read(timeColumn, this::instant));
        if (!columns.has(timeColumn)) return Validity.seconds(row.read(dateColumn, this::instant));
        return Validity.seconds(row.read(
                timeColumn,
                time -> instant(
                        isTimeOfDay(time)
                                ? MIDNIGHT.matcher(row.text(dateColumn)).replaceFirst("") + " " + time
                                : time)));
    }

    private static boolean isTimeOfDay(String text) {
        return TIME_OF_DAY.matcher(text).matches();
    }

    private Instant instant(String text) {
        if (!hasCheckedZone) {
            if (times.isLocal(text)) checkZone(text);
            hasCheckedZone = true;
        }
        return times.instant(text);
    }

    /** Called for the first time of the file, if that has no offset. */
    private void checkZone(String text) {
        if (times.zone() == null) {
            throw new AmbiguousInputException(LocalWeek.needsZone(quote(text) + " has no offset, and so")
                    + ", or give the log's with --time-zone");
        }
        if (file.options().zone() != null) return;
        if (columns.product == Product.GEOTAB) {
            file.leftOut().note("Geotab's times were read as UTC. --time-zone overrides that.");
        } else if (columns.product == Product.TRACCAR) {
            file.leftOut()
                    .note(
                            "Traccar's times were read as those of " + times.zone()
                                    + ". If its user or server is set to another zone, such as UTC, give that with --time-zone.");
        }
    }
}
