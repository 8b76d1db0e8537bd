package io.igaroute.traffic;

import static io.igaroute.table.InputException.quote;

import io.igaroute.util.PublicApi;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How to read a file that has its publisher's own columns, grid or units. Immutable: each method returns a changed
 * copy. The values are checked when they are used.
 *
 * <pre>{@code ReadOptions.NONE.columns("x:EASTING,y:NORTHING,daily_volume:TOTAL FLOW").crs("EPSG:27700")}</pre>
 */
@PublicApi
public final class ReadOptions {
    /** The names of the options, which are also parameters of a write and keys of a feed. */
    public static final List<String> NAMES =
            List.of("columns", "crs", "speed_unit", "zero_speed", "wrong_way", "date_order");

    /** The defaults: standard column names, WGS 84 and km/h. */
    public static final ReadOptions NONE = new ReadOptions(Map.of());

    private final Map<String, String> values;

    private ReadOptions(Map<String, String> values) {
        this.values = values;
    }

    /**
     * Maps standard columns to the file's, as in {@code speed:Speed,line:linkPoints}. A standard name with nothing
     * after its colon is ignored.
     */
    public ReadOptions columns(String pairs) {
        return with("columns", pairs);
    }

    /**
     * The coordinate system of {@code x}, {@code y}, and geometries that are not in degrees, as in {@code EPSG:27700}.
     * It needs {@code proj4j} and {@code proj4j-epsg} on the class path.
     */
    public ReadOptions crs(String code) {
        return with("crs", code);
    }

    /** The unit of speeds: {@code kmh} (the default), {@code mph} or {@code ms}. */
    public ReadOptions speedUnit(String unit) {
        return with("speed_unit", unit);
    }

    /** Whether a speed of 0 means {@code closed} (the default) or {@code missing}. */
    public ReadOptions zeroSpeed(String meaning) {
        return with("zero_speed", meaning);
    }

    /**
     * Whether a line that runs against a one-way road stays {@code unmatched} (the default) or is {@code turned} round.
     */
    public ReadOptions wrongWay(String treatment) {
        return with("wrong_way", treatment);
    }

    /**
     * Whether dates such as 03/04/2027 are {@code dmy} or {@code mdy}. By default, the one order that fits all dates of
     * the input is taken.
     */
    public ReadOptions dateOrder(String order) {
        return with("date_order", order);
    }

    /** Sets an option by one of the {@link #NAMES}. Any other name throws an {@link IllegalArgumentException}. */
    public ReadOptions with(String name, String value) {
        if (!NAMES.contains(name)) throw new IllegalArgumentException(quote(name) + " is none of " + NAMES);
        Map<String, String> changed = new HashMap<>(values);
        changed.put(name, value.strip());
        return new ReadOptions(changed);
    }

    /** The value of an option, or an empty string if it is not set. */
    public String get(String name) {
        return values.getOrDefault(name, "");
    }
}
