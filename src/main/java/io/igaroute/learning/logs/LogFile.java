package io.igaroute.learning.logs;

import io.igaroute.clock.DateOrder;
import io.igaroute.clock.DateRule;
import io.igaroute.clock.TimeText;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the reader of one file of a log works with.
 *
 * @param dateOrders finds the orders that the dates of this file show, or failing that those of the whole log
 */
record LogFile(
        Path path,
        LogOptions options,
        @Nullable ZoneId mapZone,
        Supplier<Set<DateOrder>> dateOrders,
        LogSink sink,
        LeftOut leftOut) {
    /**
     * How to read the file's times.
     *
     * @param formatZone the zone that the format prescribes for times without an offset, if any
     * @param formatOrder the order of dates that the format prescribes, if any; the dates themselves can overrule it
     */
    TimeText times(@Nullable ZoneId formatZone, @Nullable DateOrder formatOrder) {
        ZoneId zone = options.zone() != null ? options.zone() : formatZone != null ? formatZone : mapZone;
        return new TimeText(zone, new DateRule("--date-order ", options.dateOrder(), () -> {
            Set<DateOrder> shown = dateOrders.get();
            Set<DateOrder> orders = shown.size() == 1 || formatOrder == null ? shown : Set.of(formatOrder);
            if (orders.size() == 1) {
                leftOut.note("Dates that fit both orders were read with the "
                        + orders.iterator().next().description() + ", as "
                        + (orders.equals(shown) ? "the log's other dates have" : "their publisher has")
                        + " it. --date-order overrides that.");
            }
            return orders;
        }));
    }

    /** Counts a row that is left out. The cause starts with its line. */
    void unreadable(@Nullable String cause) {
        leftOut.unreadable(path.getFileName() + ", " + cause);
    }

    /** A copy for a trial reading, whose counts and notes are dropped. */
    LogFile forTrial(LogSink trial) {
        return new LogFile(path, options, mapZone, dateOrders, trial, new LeftOut());
    }

    /** A copy that does not read one of our columns. */
    LogFile ignoring(String column) {
        LogOptions changed = new LogOptions(options.columns().ignoring(column), options.zone(), options.dateOrder());
        return new LogFile(path, changed, mapZone, dateOrders, sink, leftOut);
    }
}
