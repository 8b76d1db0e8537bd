package io.igaroute.traffic.formats;

import com.fasterxml.jackson.databind.node.MissingNode;
import io.igaroute.clock.TimeText;
import io.igaroute.clock.TypicalWeek;
import io.igaroute.table.Columns;
import io.igaroute.table.Row;
import io.igaroute.traffic.LineShape;
import io.igaroute.traffic.Place;
import io.igaroute.traffic.ReadOptions;
import io.igaroute.traffic.Reading;
import io.igaroute.traffic.Value;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns rows of named cells into readings. CSV, JSON, GeoJSON and the store all reduce to such rows. Not thread-safe.
 */
public final class ReadingColumns {
    /** The columns that every export has, in their order. */
    static final List<String> TIMELESS = List.of(
            "osm_way_id",
            "direction",
            "from_node",
            "to_node",
            "lat",
            "lon",
            "heading",
            "volume",
            "two_way_volume",
            "speed",
            "closed",
            "capacity",
            "cycle",
            "green",
            "ttl");

    static final String TYPICAL_SPEEDS = "typical_speeds";
    /** The fourth column of OSRM's segment speeds. */
    static final String OSRM_RATE = "rate";

    static final String VALUES =
            "volume, two_way_volume, daily_volume, occupancy, speed, closed, capacity, cycle or green";

    private static final List<String> SPEEDS = List.of("speed", "speed_kmh", "speed_kph", "speed_mph", "speed_ms");

    static final Columns COLUMNS = new Columns(
            Stream.of(
                            TIMELESS,
                            List.of(TYPICAL_SPEEDS, "x", "y"),
                            Value.ALL.stream().map(Value::column).toList(),
                            SPEEDS,
                            PlaceColumns.LINES,
                            PlaceColumns.ROADS,
                            TimeColumns.ALL)
                    .flatMap(List::stream)
                    .collect(Collectors.toSet()),
            Map.of("latitude", "lat", "longitude", "lon", "lng", "lon", "long", "lon", "way_id", "osm_way_id"),
            List.of("from_node", "to_node", "speed", OSRM_RATE),
            "a place (osm_way_id; from_node and to_node; lat and lon; x and y; or line) and a value (" + VALUES + ")");

    final TypicalWeek.Packer weeks = new TypicalWeek.Packer();
    final TimeText timeText;
    final TimeColumns times;
    final ClosureTimes closures;
    final DroppedTimes droppedTimes;
    final Dialect dialect;
    final PlaceColumns places;
    private final Map<String, Double> kmhPerUnit;

    /** An instance serves the rows of one input. */
    public ReadingColumns(TimeText timeText, ReadOptions options) {
        this.timeText = timeText;
        dialect = new Dialect(options);
        closures = new ClosureTimes(dialect, timeText);
        times = new TimeColumns(timeText, closures);
        droppedTimes = new DroppedTimes(dialect, closures);
        places = new PlaceColumns(dialect);
        kmhPerUnit = SPEEDS.stream().collect(Collectors.toMap(column -> column, dialect::kmhPerUnit));
    }

    /**
     * Restores a reading from its {@link Reading#toCells}. The store keeps a line apart from the row, and passes it
     * here.
     */
    public Reading fromRow(Row row, @Nullable LineShape line) {
        return fromRow(
                row,
                line != null
                        ? PlaceColumns.line(row, line)
                        : places.read(row, MissingNode.getInstance()).orElseThrow());
    }

    Reading withoutValues(Row row, Place place) {
        return Reading.of(place).during(times.read(row));
    }

    Reading fromRow(Row row, Place place) {
        Reading reading = withoutValues(row, place);
        if (row.has(TYPICAL_SPEEDS)) {
            reading = reading.with(row.read(TYPICAL_SPEEDS, text -> pack(speeds(row, text))));
        }
        for (Value value : Value.ALL) {
            String column = value == Value.SPEED ? speedColumn(row) : value.column();
            if (!row.has(column) || (value == Value.DELAY && !(place instanceof Place.Line))) continue;
            double number = number(row, column, value);
            if (value == Value.SPEED && number == 0 && dialect.zeroIsMissing) continue;
            try {
                reading =
                        reading.with(value.isVolume() && PlaceColumns.isCombined(row) ? twoWay(value) : value, number);
            } catch (IllegalArgumentException e) {
                throw row.refuse(column, String.valueOf(e.getMessage()));
            }
        }
        return reading;
    }

    static boolean isValue(String column) {
        return SPEEDS.contains(column)
                || Value.ALL.stream().anyMatch(value -> value.column().equals(column));
    }

    private static String speedColumn(Row row) {
        for (String column : SPEEDS) {
            if (row.has(column)) return column;
        }
        return "speed";
    }

    private static Value twoWay(Value volume) {
        return volume.isDaily() ? Value.TWO_WAY_DAILY_VOLUME : Value.TWO_WAY_VOLUME;
    }

    private double number(Row row, String column, Value value) {
        if (value == Value.CLOSED) return row.flag(column) ? 1 : 0;
        if (value == Value.SPEED) return toKmh(row.decimal(column), column);
        if (value == Value.OCCUPANCY) return row.percentage(column);
        return value.reachesThousands() ? row.quantity(column) : row.decimal(column);
    }

    private double toKmh(double speed, String column) {
        double factor = kmhPerUnit.getOrDefault(column, 1.0);
        return factor == 1 ? speed : Math.round(1e4 * factor * speed) / 1e4;
    }

    TypicalWeek pack(double[] speeds) {
        if (kmhPerUnit.getOrDefault("speed", 1.0) != 1) Arrays.setAll(speeds, slot -> toKmh(speeds[slot], "speed"));
        return weeks.pack(speeds);
    }

    private static double[] speeds(Row row, String text) {
        return Arrays.stream(text.split("\\s+"))
                .mapToDouble(cell -> TypicalWeekRows.speed(row.line(), TYPICAL_SPEEDS, cell))
                .toArray();
    }
}
