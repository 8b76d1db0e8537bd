package io.igaroute.traffic.formats;

import static io.igaroute.table.InputException.quote;

import io.igaroute.clock.TimeText;
import io.igaroute.table.ColumnAdvice;
import io.igaroute.table.Row;
import io.igaroute.traffic.formats.TimeCells.Cell;
import io.igaroute.traffic.formats.TimeName.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the times of closures under publishers' own column names, such as {@code start_date} or {@code valid_to}. Only
 * closures get them: in a table of counts or speeds, such columns tell when the survey was made.
 */
final class ClosureTimes {
    private static final int MAX_NAMES = 1_000;
    private static final int MAX_SAMPLED_ROWS = 100;

    /** A bare number of one or two digits is left out, since it could as well be minutes. */
    private static final Pattern CLOCK = Pattern.compile("(?i).*[:hm].*|\\d{3,4}");

    /** The zero dates of databases and spreadsheets, which stand for a missing date. */
    private static final Pattern ZERO_DATE =
            Pattern.compile("(\\d\\d?[-/.]\\d\\d?[-/.])?(000[01]|1753|1899|1900|1969|1970)(?!\\d)");

    private final Dialect dialect;
    private final TimeText timeText;
    private final Map<String, TimeName> names = new HashMap<>();
    private final Set<String> columnsRead = new LinkedHashSet<>();
    /** One for each kind of doubt. */
    private final Map<String, String> warnings = new LinkedHashMap<>();

    /** The unread columns in which rows other than closures have a cell. */
    private final Set<String> columnsOfOtherRows = new HashSet<>();

    private long otherRows;

    ClosureTimes(Dialect dialect, TimeText timeText) {
        this.dialect = dialect;
        this.timeText = timeText;
    }

    /** True for a row that closes its place, or does nothing but open it. */
    boolean appliesTo(Row row) {
        boolean applies = row.findFlag("closed")
                .map(closed -> closed
                        || row.cells().keySet().stream()
                                .noneMatch(column -> ReadingColumns.isValue(column) && !column.matches("closed|ttl")))
                .orElse(false);
        // Listing a row's unread cells takes time, so a table without closures pays for its first rows only.
        if (!applies
                && (otherRows++ < MAX_SAMPLED_ROWS || !columnsRead.isEmpty())
                && columnsOfOtherRows.size() < MAX_NAMES) {
            columnsOfOtherRows.addAll(row.unknownCells().get().keySet());
        }
        return applies;
    }

    /** Fills in what the standard columns left open. */
    TimeCells complete(TimeCells standard, Row row) {
        List<Cell> cells = candidates(row);
        if (cells.isEmpty() && dialect.mapping.mapped().isEmpty()) return standard;
        Cell from = standard.from() != null ? standard.from() : find(cells, Side.START, ClosureTimes::isDate);
        Cell until = standard.until() != null ? standard.until() : find(cells, Side.END, ClosureTimes::isDate);
        Cell hours = standard.hours();
        markRead(standard.from() == null ? from : null, standard.until() == null ? until : null);
        boolean hasHours = row.has("hours") || row.has("hour");
        Cell startTime = find(cells, Side.START, ClosureTimes::isTimeOfDay);
        Cell endTime = find(cells, Side.END, ClosureTimes::isTimeOfDay);

        // Midnights stand for dates if the times of day are in other columns, or if the closure would have no length.
        boolean areEqual = from != null && until != null && from.text().equals(until.text());
        if ((hasHours || startTime != null || endTime != null || areEqual) && mayBeDate(from) && mayBeDate(until)) {
            from = asDate(from);
            until = asDate(until);
        }
        if (hasHours) return onSingleDate(new TimeCells(from, until, hours), cells);

        if (startTime == null || endTime == null) {
            return new TimeCells(at(from, startTime), at(until, endTime), hours);
        }
        // Beside days or the standard bounds, two times of day are daily hours. So they are on one date, which they
        // may outlast by a night.
        if (standard.from() == null && standard.until() == null && !row.has("days") && areTwoDates(from, until)) {
            warnOfUnbrokenSpan(row, Objects.requireNonNull(from), Objects.requireNonNull(until));
            return new TimeCells(at(from, startTime), at(until, endTime), null);
        }
        markRead(startTime, endTime);
        if (standard.from() == null && from != null && until == null && !row.has("days")) warnOfRepetition(row, from);
        return onSingleDate(new TimeCells(from, until, startTime.to(endTime)), cells);
    }

    /** The cells that may hold a time without being one of the standard columns for it. */
    static List<Cell> candidates(Row row) {
        List<Cell> cells = new ArrayList<>();
        for (String column : TimeColumns.MAYBE_TIMES) {
            if (row.has(column)) cells.add(new Cell(column, row.text(column)));
        }
        row.unknownCells().get().forEach((column, text) -> cells.add(new Cell(column, text)));
        return cells;
    }

    TimeName name(String column) {
        if (names.size() > MAX_NAMES) names.clear();
        return names.computeIfAbsent(column, TimeName::of);
    }

    /** The one cell of this kind under a plain name for the bound. Null if there is none, or if several disagree. */
    private @Nullable Cell find(List<Cell> cells, Side side, Predicate<Cell> kind) {
        if (dialect.ignores(side)) return null;
        List<Cell> found = cells.stream()
                .filter(cell ->
                        name(cell.column()).plain() && name(cell.column()).side() == side && kind.test(cell))
                .toList();
        return found.stream().map(Cell::text).distinct().count() == 1 ? found.get(0) : null;
    }

    private void markRead(@Nullable Cell... cells) {
        for (Cell cell : cells) {
            if (cell != null) columnsRead.add(cell.column());
        }
    }

    /** A spreadsheet's serial number counts too, so that it is refused with advice on formatting the column. */
    private static boolean isDate(Cell cell) {
        if (TimeText.looksLikeDate(cell.text())) {
            return !ZERO_DATE.matcher(cell.text()).lookingAt();
        }
        return mayHoldNumbers(cell)
                && (TimeName.isNumericDate(cell.text()) || cell.text().matches("[45]\\d{4}([.,]\\d+)?"));
    }

    private static boolean isTimeOfDay(Cell cell) {
        return TimeText.secondOfDay(cell.text()).isPresent()
                && CLOCK.matcher(cell.text()).matches()
                && (!cell.text().matches("\\d+")
                        || Row.columnName(cell.column()).contains("time"));
    }

    /** Under a bare name, a number is as likely the id of a node as a date. */
    private static boolean mayHoldNumbers(Cell cell) {
        return !Row.columnName(cell.column()).matches("start|begin|from|end|finish|to");
    }

    private static boolean areTwoDates(@Nullable Cell from, @Nullable Cell until) {
        return from != null
                && until != null
                && TimeText.isDateAlone(from.text())
                && TimeText.isDateAlone(until.text())
                && !from.text().equals(until.text());
    }

    /** Whether the bound is missing, a date, or a midnight under a publisher's name. Under ours, a time is exact. */
    private boolean mayBeDate(@Nullable Cell bound) {
        if (bound == null || TimeText.isDateAlone(bound.text())) return true;
        boolean isExact = TimeColumns.ALL.contains(bound.column())
                && !dialect.mapping.mapped().containsKey(bound.column());
        return !isExact && timeText.dateOfMidnight(bound.text()).isPresent();
    }

    private @Nullable Cell asDate(@Nullable Cell midnight) {
        if (midnight == null || TimeText.isDateAlone(midnight.text())) return midnight;
        return new Cell(
                midnight.column(),
                timeText.dateOfMidnight(midnight.text()).orElseThrow().toString());
    }

    /** Joins a date and a time of day. A bound that has its own time of day stays as it is. */
    private @Nullable Cell at(@Nullable Cell date, @Nullable Cell time) {
        if (date == null || time == null || !TimeText.isDateAlone(date.text())) return date;
        markRead(time);
        return new Cell(date.column(), date.text() + " " + time.text());
    }

    /**
     * Beside hours, a column named {@code date} is the day on which they start. Alone, it may be that of the notice.
     */
    private TimeCells onSingleDate(TimeCells times, List<Cell> cells) {
        if (times.from() != null || times.until() != null || dialect.ignores(Side.END)) return times;
        for (Cell cell : cells) {
            if (Row.columnName(cell.column()).matches("(closure_?)?date") && isDate(cell) && mayBeDate(cell)) {
                markRead(cell);
                return new TimeCells(asDate(cell), asDate(cell), times.hours());
            }
        }
        return times;
    }

    private void warnOfUnbrokenSpan(Row row, Cell from, Cell until) {
        warnings.computeIfAbsent(
                "span",
                kind -> "a closure with two dates and two times, as on line " + row.line()
                        + ", holds without a break from the first to the last. If the times are daily hours, give "
                        + ColumnAdvice.option(Map.of("valid_from", from.column(), "valid_until", until.column())));
    }

    private void warnOfRepetition(Row row, Cell from) {
        warnings.computeIfAbsent(
                "repetition",
                kind -> "a closure with hours and only a first date, as on line " + row.line()
                        + ", has no end and repeats every day. For that date alone, repeat "
                        + quote(from.column()) + " in a column named valid_until");
    }

    /** The columns that were read for some closure. */
    Set<String> columnsRead() {
        return columnsRead;
    }

    List<String> warnings() {
        List<String> own =
                columnsRead.stream().filter(columnsOfOtherRows::contains).toList();
        if (own.isEmpty()) return List.copyOf(warnings.values());
        String partly = "only closures take their times from " + ColumnAdvice.list(own, own.size())
                + ". For the other rows too, map such columns to valid_from and valid_until with columns=";
        return Stream.concat(warnings.values().stream(), Stream.of(partly)).toList();
    }
}
