package io.igaroute.traffic.formats;

import static io.igaroute.table.InputException.quote;

import io.igaroute.clock.LocalWeek;
import io.igaroute.clock.TimeText;
import io.igaroute.clock.Validity;
import io.igaroute.table.ColumnAdvice;
import io.igaroute.table.Row;
import io.igaroute.traffic.Reading;
import io.igaroute.traffic.Value;
import io.igaroute.traffic.formats.TimeCells.Cell;
import io.igaroute.traffic.formats.TimeName.Side;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Warns of closures that lack a start, an end or daily hours which their row seems to give, in an unread cell. */
final class DroppedTimes {
    private static final int MAX_LISTED = 5;

    /** A cell that is little more than a range of hours, such as {@code Mo-Fr 9:00-15:00} or {@code 22-5 Uhr}. */
    private static final Pattern HOURS = Pattern.compile("(?i)(?=.*\\d(:\\d| ?(h|uhr|[ap]\\.?m)))\\D{0,20}"
            + "\\d\\d?([:.h]\\d\\d)?[ a-z.]{0,5}(-|\u2013|to|bis|à) ?\\d\\d?([:.h]\\d\\d)?\\D{0,20}");

    /** The rows that lack one bound, described by the first of them. */
    private record Finding(int rows, long line, List<Cell> cells, boolean mappable) {}

    private final Dialect dialect;
    private final ClosureTimes closures;
    private final Map<Side, Finding> findings = new EnumMap<>(Side.class);

    private @Nullable String hoursWarning;

    DroppedTimes(Dialect dialect, ClosureTimes closures) {
        this.dialect = dialect;
        this.closures = closures;
    }

    void checkRow(Reading reading, Row row) {
        if (!closes(reading)) return;
        Validity validity = reading.validity();
        checkHours(validity, row);
        boolean hasStart = !validity.from().equals(Instant.MIN);
        if (hasStart && !isEndless(reading)) return;
        List<Cell> cells = ClosureTimes.candidates(row).stream()
                .filter(cell -> closures.name(cell.column()).suggestsTime(cell.text()))
                .filter(cell -> !isPartOfHours(cell, validity))
                .toList();
        if (isEndless(reading)) {
            // A start that was read explains its own cells, and says nothing of an end.
            note(
                    Side.END,
                    row.line(),
                    cells.stream()
                            .filter(cell -> !hasStart || side(cell) != Side.START)
                            .toList(),
                    true);
        } else {
            note(
                    Side.START,
                    row.line(),
                    cells.stream().filter(cell -> side(cell) == Side.START).toList(),
                    true);
        }
    }

    /** A closure of less than a day is left out, since its hours may well repeat its start and end. */
    private void checkHours(Validity validity, Row row) {
        if (hoursWarning != null
                || dialect.ignoresHours()
                || !validity.weekly().hours().isEmpty()) return;
        if (Validity.seconds(validity.until()) - Validity.seconds(validity.from()) < LocalWeek.DAY) return;
        for (Cell cell : ClosureTimes.candidates(row)) {
            if (HOURS.matcher(cell.text()).matches()) {
                hoursWarning = "a closure holds at all hours, as on line " + row.line() + ", where "
                        + quote(cell.column()) + " may hold its hours, such as " + quote(cell.text())
                        + ", but was not read. If so, give " + ColumnAdvice.option(Map.of("hours", cell.column()))
                        + " with ranges as in 22:00-05:00. If not, give columns=hours:";
                return;
            }
        }
    }

    /** Vendors' entries are full of other timestamps, so only properties that are named like an end count. */
    void checkVendorEntry(Reading reading, long line, Supplier<Map<String, String>> properties) {
        if (!closes(reading) || !isEndless(reading)) return;
        List<Cell> cells = properties.get().entrySet().stream()
                .map(property -> new Cell(property.getKey(), property.getValue()))
                .filter(cell ->
                        side(cell) == Side.END && closures.name(cell.column()).suggestsTime(cell.text()))
                .filter(cell -> !cell.column().matches("(?i).*(accuracy|verified)"))
                .toList();
        note(Side.END, line, cells, false);
    }

    private static boolean closes(Reading reading) {
        return reading.has(Value.CLOSED) ? reading.number(Value.CLOSED) == 1 : reading.number(Value.SPEED) == 0;
    }

    private static boolean isEndless(Reading reading) {
        return reading.validity().until().equals(Instant.MAX) && !reading.has(Value.TTL);
    }

    private boolean isPartOfHours(Cell cell, Validity validity) {
        return !validity.weekly().hours().isEmpty()
                && closures.name(cell.column()).plain()
                && TimeText.secondOfDay(cell.text()).isPresent();
    }

    private Side side(Cell cell) {
        return closures.name(cell.column()).side();
    }

    private void note(Side bound, long line, List<Cell> cells, boolean mappable) {
        if (cells.isEmpty() || dialect.ignores(bound)) return;
        List<Cell> likeliestFirst = cells.stream()
                .sorted(Comparator.comparing((Cell cell) -> side(cell) != bound)
                        .thenComparing(cell -> side(cell) != Side.NEITHER))
                .toList();
        findings.merge(
                bound,
                new Finding(1, line, likeliestFirst, mappable),
                (first, next) -> new Finding(first.rows + 1, first.line, first.cells, first.mappable));
    }

    List<String> warnings() {
        return Stream.concat(
                        findings.entrySet().stream().map(finding -> warning(finding.getKey(), finding.getValue())),
                        Stream.ofNullable(hoursWarning))
                .toList();
    }

    private String warning(Side bound, Finding finding) {
        Cell likeliest = finding.cells.get(0);
        String problem = finding.rows + " closure(s) have no "
                + (bound == Side.END ? "end, and so hold indefinitely" : "start, and so hold from now")
                + ". The first is on line " + finding.line + ", where "
                + ColumnAdvice.list(finding.cells.stream().map(Cell::column).toList(), MAX_LISTED)
                + " may hold a time, such as " + quote(likeliest.text()) + ", but was not read";
        if (!finding.mappable) return problem;
        String ours = Dialect.columnOf(bound);
        String theirs = side(likeliest) == Side.START && bound == Side.END ? "COLUMN" : likeliest.column();
        return problem + ". If it is the " + bound.name().toLowerCase(Locale.ROOT) + ", give "
                + ColumnAdvice.option(Map.of(ours, theirs))
                + " with times as in 2027-03-04T08:00, or hours:COLUMN with ranges as in"
                + " 22:00-05:00. If there is none, give columns=" + ours + ":";
    }
}
