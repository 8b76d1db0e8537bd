package io.igaroute.clock;

import static io.igaroute.table.InputException.quote;

import io.igaroute.table.AmbiguousInputException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides what the dates of one input mean whose year comes last: by the order that the user named, else by the date
 * itself, else by the input's other dates. Not thread-safe, except for {@link #NONE}.
 */
public final class DateRule {
    /** For a date that stands alone, such as a request's. */
    public static final DateRule NONE = new DateRule("", null, Set::of);

    /** A year of two digits is the one from here to 99 years later, as POSIX has it. */
    private static final int FIRST_SHORT_YEAR = 1969;

    private final String option;
    private final @Nullable DateOrder named;
    private final Supplier<Set<DateOrder>> survey;
    private @Nullable Set<DateOrder> shown;

    /**
     * Makes the rule for one input.
     *
     * @param option how the user names the order, up to its value, as in {@code date_order=}
     * @param survey finds the orders that the input shows; it is called at most once, for the first date that fits both
     */
    public DateRule(String option, @Nullable DateOrder named, Supplier<Set<DateOrder>> survey) {
        this.option = option;
        this.named = named;
        this.survey = survey;
    }

    /** The order that was taken from other dates, if some date needed it. */
    public Optional<DateOrder> inferred() {
        return shown != null && shown.size() == 1 ? shown.stream().findFirst() : Optional.empty();
    }

    LocalDate date(int first, int second, String yearDigits, boolean hasDots, String text) {
        int year = year(yearDigits, text);
        DateOrder order = order(first, second, year, hasDots, text);
        return order == DateOrder.DMY ? LocalDate.of(year, second, first) : LocalDate.of(year, first, second);
    }

    /** Unless the order is named, a year of two digits could as well be the day of a date that starts with its year. */
    int year(String digits, String text) {
        int year = Integer.parseInt(digits);
        if (digits.length() == 4) return year;
        if (named == null) throw ambiguous(text, "write the year in full and first, as in 2027-03-04");
        return FIRST_SHORT_YEAR + Math.floorMod(year - FIRST_SHORT_YEAR, 100);
    }

    private DateOrder order(int first, int second, int year, boolean hasDots, String text) {
        if (named != null) {
            if (DateOrder.shownBy(first, second).orElse(named) == named) return named;
            throw new AmbiguousInputException(
                    quote(text) + " does not have the " + named.description() + ", as " + spelled(named) + " says");
        }
        // No country writes the month first between dots.
        if (hasDots || first > 12 || first == second || first == 0 || second == 0) return DateOrder.DMY;
        if (second > 12) return DateOrder.MDY;
        if (shown == null) shown = survey.get();
        if (shown.size() == 1) return shown.iterator().next();
        String advice = "write " + LocalDate.of(year, second, first) + " or " + LocalDate.of(year, first, second);
        if (shown.isEmpty()) throw ambiguous(text, advice);
        throw ambiguous(text, "some other dates have the day first and some the month, so " + advice);
    }

    private AmbiguousInputException ambiguous(String text, String advice) {
        String orOption =
                option.isEmpty() ? "" : ", or give " + spelled(DateOrder.DMY) + " or " + spelled(DateOrder.MDY);
        return new AmbiguousInputException(quote(text) + " is ambiguous: " + advice + orOption);
    }

    private String spelled(DateOrder order) {
        return option + (order == DateOrder.DMY ? "dmy" : "mdy");
    }
}
