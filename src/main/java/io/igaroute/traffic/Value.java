package io.igaroute.traffic;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** What a reading can say about its place, and the range that is accepted. */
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
    /** Seconds until the reading lapses; at most ten years. */
    TTL(0.001, 315_360_000);

    static final List<Value> ALL = List.of(values());

    private final double least;
    private final double most;
    private final String column = name().toLowerCase(Locale.ROOT);

    Value(double least, double most) {
        this.least = least;
        this.most = most;
    }

    /** Its name in files. */
    public String column() {
        return column;
    }

    boolean reachesThousands() {
        return most > 1_000;
    }

    void check(double number) {
        if (!(number >= least && number <= most) || (this == CLOSED && number % 1 != 0)) {
            throw new IllegalArgumentException(
                    column + " must be from " + plain(least) + " to " + plain(most) + ", but is " + plain(number));
        }
    }

    /** Without an exponent or a needless fraction, as far as that stays short. */
    static String plain(double number) {
        boolean ordinary = number == 0 || (Math.abs(number) > 1e-9 && Math.abs(number) < 1e15);
        return ordinary ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString() : String.valueOf(number);
    }
}
