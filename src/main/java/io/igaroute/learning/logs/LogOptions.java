package io.igaroute.learning.logs;

import static io.igaroute.table.InputException.quote;

import io.igaroute.clock.DateOrder;
import io.igaroute.table.ColumnMapping;
import io.igaroute.table.InputException;
import java.time.DateTimeException;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about how a log is written.
 *
 * @param zone of the log's times without an offset; null for the format's own zone, or else the map's
 * @param dateOrder null to take it from the log's dates
 */
public record LogOptions(
        ColumnMapping columns,
        @Nullable ZoneId zone,
        @Nullable DateOrder dateOrder) {
    static final LogOptions NONE = parse("", "", "");

    /** From the values of the command line's options. An empty value is the default. */
    public static LogOptions parse(String columns, String timeZone, String dateOrder) {
        return new LogOptions(
                ColumnMapping.parse("--columns", columns.strip(), LogColumns.KNOWN, "vehicle:Unit"),
                timeZone.isBlank() ? null : zone(timeZone.strip()),
                DateOrder.parse("--date-order", dateOrder.strip()).orElse(null));
    }

    private static ZoneId zone(String name) {
        try {
            return ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                    .filter(name::equalsIgnoreCase)
                    .findFirst()
                    .orElse(name));
        } catch (DateTimeException e) {
            throw new InputException(
                    "--time-zone must be a zone such as America/Chicago, UTC or +01:00, but is " + quote(name));
        }
    }
}
