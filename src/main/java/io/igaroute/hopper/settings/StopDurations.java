package io.igaroute.hopper.settings;

import com.graphhopper.util.PMap;
import io.igaroute.clock.LocalWeek;
import java.lang.reflect.Array;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How long the vehicle stays at each point of a route. Immutable. */
public final class StopDurations {
    public static final String URL_KEY = "stop_duration";
    public static final String KEY = "stop_durations";

    private static final StopDurations NONE = new StopDurations(new long[0]);
    private static final int MAX_SECONDS = LocalWeek.SECONDS;

    private final long[] millis;

    private StopDurations(long[] millis) {
        this.millis = millis;
    }

    /**
     * Reads seconds under either key: one value for each point, one for each via point, or one for all via points.
     *
     * @throws IllegalArgumentException if their count or a value is wrong
     */
    public static StopDurations of(PMap hints, int points) {
        Object plural = hints.toMap().get(KEY);
        Object singular = hints.toMap().get(URL_KEY);
        if (plural != null && singular != null) {
            throw new IllegalArgumentException("Give either " + KEY + " or " + URL_KEY + ", not both");
        }
        String key = plural != null ? KEY : URL_KEY;
        Object given = plural != null ? plural : singular;
        if (given == null) return NONE;
        List<?> values = asList(given);
        int vias = Math.max(0, points - 2);
        if (values.isEmpty() && vias > 0) return NONE;
        if (values.size() != points && values.size() != vias && values.size() != 1) {
            throw new IllegalArgumentException(key + " has " + values.size() + " values for " + points
                    + " points. Give one for each point, one for each via point, or one for all via points.");
        }
        long[] parsed = IntStream.range(0, values.size())
                .mapToLong(i -> parseMillis(values.size() == 1 ? key : key + "[" + i + "]", values.get(i)))
                .toArray();
        if (parsed.length == points) return new StopDurations(parsed);
        long[] all = new long[points];
        for (int via = 0; via < vias; via++) all[via + 1] = parsed[parsed.length == 1 ? 0 : via];
        return new StopDurations(all);
    }

    private static List<?> asList(Object given) {
        if (given instanceof Collection<?> values) return values.stream().toList();
        if (given instanceof String text) return text.isBlank() ? List.of() : List.of(text.split(",", -1));
        if (!given.getClass().isArray()) return List.of(given);
        return IntStream.range(0, Array.getLength(given))
                .mapToObj(i -> Array.get(given, i))
                .toList();
    }

    private static long parseMillis(String name, @Nullable Object value) {
        Object seconds = value instanceof Duration time ? time.getSeconds() + time.getNano() / 1e9 : value;
        StrictParameters parameter = new StrictParameters(Map.of(name, String.valueOf(seconds)));
        double number = parameter.number(name, Double.NaN, 0, MAX_SECONDS);
        if (Double.isNaN(number)) throw parameter.wrong(name, "a number from 0 to " + MAX_SECONDS);
        return Math.round(1000 * number);
    }

    /** Whether the request gave durations, even of 0. Each of its legs is then a trip with a departure of its own. */
    public boolean isTour() {
        return millis.length > 0;
    }

    /** The stay at a point; 0 at those that a round trip generates. */
    public long millisAt(int point) {
        return point < millis.length ? millis[point] : 0;
    }

    /** The sum of the stays at the points before this one. */
    public long millisBefore(int point) {
        return Arrays.stream(millis).limit(point).sum();
    }
}
