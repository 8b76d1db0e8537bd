package io.igaroute.clock;

import static io.igaroute.table.InputException.quote;

import io.igaroute.table.InputException;
import java.util.Locale;
import java.util.Optional;

/** Whether a date such as 03/04/2027 has its day or its month first. */
public enum DateOrder {
    DMY("day first"),
    MDY("month first");

    private final String description;

    DateOrder(String description) {
        this.description = description;
    }

    /** Parses the value of an option; empty if the value is. */
    public static Optional<DateOrder> parse(String option, String value) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "" -> Optional.empty();
            case "dmy" -> Optional.of(DMY);
            case "mdy" -> Optional.of(MDY);
            default -> throw new InputException(option + " must be dmy or mdy, but is " + quote(value));
        };
    }

    /** The order of a date that starts with these two numbers, if only one order gives a day and a month. */
    static Optional<DateOrder> shownBy(int first, int second) {
        if (Math.min(first, second) < 1 || Math.min(first, second) > 12) return Optional.empty();
        if (Math.max(first, second) <= 12 || Math.max(first, second) > 31) return Optional.empty();
        return Optional.of(first > 12 ? DMY : MDY);
    }

    public String description() {
        return description;
    }
}
