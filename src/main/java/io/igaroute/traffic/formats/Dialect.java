package io.igaroute.traffic.formats;

import static io.igaroute.table.InputException.quote;

import io.igaroute.clock.DateOrder;
import io.igaroute.table.ColumnMapping;
import io.igaroute.table.Columns;
import io.igaroute.table.InputException;
import io.igaroute.table.Row;
import io.igaroute.traffic.ReadOptions;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The {@link ReadOptions} of one input, parsed and checked: its column names, its grid, and what its speeds mean. */
public final class Dialect {
    private static final Map<String, Double> KMH_PER_UNIT =
            Map.of("kmh", 1.0, "kph", 1.0, "mph", 1.609344, "ms", 3.6, "mps", 3.6);

    final ColumnMapping mapping;
    final Columns columns;
    final CoordinateSystem grid;
    final boolean zeroIsMissing;

    private final String unit;

    /** Throws an {@link InputException} for an option that makes no sense, as reading an input with it would. */
    public static void check(ReadOptions options) {
        new Dialect(options);
    }

    Dialect(ReadOptions options) {
        mapping = ColumnMapping.parse("columns", options.get("columns"), ReadingColumns.COLUMNS, "speed:Speed");
        columns = mapping.applyTo(ReadingColumns.COLUMNS);
        grid = new CoordinateSystem(options.get("crs"));
        unit = options.get("speed_unit").toLowerCase(Locale.ROOT).replace("/", "");
        if (!unit.isEmpty() && !KMH_PER_UNIT.containsKey(unit)) {
            throw new InputException("speed_unit must be kmh, mph or ms, but is " + quote(unit));
        }
        String zero = options.get("zero_speed").toLowerCase(Locale.ROOT);
        if (!zero.matches("|closed|missing")) {
            throw new InputException("zero_speed must be closed or missing, but is " + quote(zero));
        }
        zeroIsMissing = zero.equals("missing");
        WrongWay.of(options);
        dateOrder(options);
    }

    static Optional<DateOrder> dateOrder(ReadOptions options) {
        return DateOrder.parse("date_order", options.get("date_order"));
    }

    /** The standard column for a closure's start or end. */
    static String columnOf(TimeName.Side bound) {
        return bound == TimeName.Side.START ? "valid_from" : "valid_until";
    }

    /** Whether {@code columns} says that the input has no such bound, as {@code valid_until:} does. */
    boolean ignores(TimeName.Side bound) {
        return mapping.unread().contains(columnOf(bound));
    }

    /** Whether {@code columns} says that the input has no daily hours, as {@code hours:} does. */
    boolean ignoresHours() {
        return mapping.unread().contains("hours");
    }

    /** The factor to km/h for a speed column. A unit at the end of the column's name overrides {@code speed_unit}. */
    double kmhPerUnit(String column) {
        String name = column.equals("speed") ? Row.columnName(mapping.mapped().getOrDefault(column, column)) : column;
        String ending = name.replaceAll("[/)\\]]", "").replaceFirst(".*[_(\\[]", "");
        return KMH_PER_UNIT.getOrDefault(ending, KMH_PER_UNIT.getOrDefault(unit, 1.0));
    }
}
