package io.igaroute.traffic;

import io.igaroute.table.Numbers;
import io.igaroute.util.PublicApi;
import java.util.List;
import java.util.Locale;

/** The kinds of value that a reading can hold, each with its unit and the range that is accepted. */
@PublicApi
public enum Value {
    /** Vehicles per hour in each named direction. */
    VOLUME(0, 100_000),
    /** Vehicles per hour in both directions together. */
    TWO_WAY_VOLUME(0, 200_000),
    /** Measured km/h, waits included. 0 closes the link. */
    SPEED(0, 400),
    /** 1 for closed, 0 for open. */
    CLOSED(0, 1),
    /** The link's capacity in vehicles per hour. */
    CAPACITY(1, 100_000),
    /** The cycle of the link's signal in seconds. */
    CYCLE(1, 1_000),
    /** The green time of the link's signal in seconds. */
    GREEN(1, 1_000),
    /** Seconds until the reading expires; at most ten years. */
    TTL(0.001, 315_360_000),
    /** Vehicles on an average day in each named direction, which {@code traffic.daily_curve} spreads over the week. */
    DAILY_VOLUME(0, 1_000_000),
    /** Vehicles on an average day in both directions together. */
    TWO_WAY_DAILY_VOLUME(0, 2_000_000),
    /** Seconds added to the travel time along a line, where no speed is measured. */
    DELAY(0, 86_400),
    /** The percentage of time for which a detector is covered, as the mean over its lanes. */
    OCCUPANCY(0, 100);

    public static final List<Value> ALL = List.of(values());

    private final double min;
    private final double max;
    private final String column = name().toLowerCase(Locale.ROOT);

    Value(double min, double max) {
        this.min = min;
        this.max = max;
    }

    /** The name of the value's column in files. */
    public String column() {
        return column;
    }

    /** Whether it is a volume of any kind: hourly or daily, for one direction or both. */
    public boolean isVolume() {
        return this == VOLUME || isTwoWay() || isDaily();
    }

    public boolean isTwoWay() {
        return this == TWO_WAY_VOLUME || this == TWO_WAY_DAILY_VOLUME;
    }

    public boolean isDaily() {
        return this == DAILY_VOLUME || this == TWO_WAY_DAILY_VOLUME;
    }

    /** Whether it may exceed 1,000, so that a comma in a file could be a thousands separator. */
    public boolean reachesThousands() {
        return max > 1_000;
    }

    void check(double number) {
        if (!(number >= min && number <= max) || (this == CLOSED && number % 1 != 0)) {
            throw new IllegalArgumentException(column + " must be from " + Numbers.plain(min) + " to "
                    + Numbers.plain(max) + ", but is " + Numbers.plain(number));
        }
    }
}
