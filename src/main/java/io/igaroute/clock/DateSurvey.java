package io.igaroute.clock;

import io.igaroute.table.InputException;
import io.igaroute.table.TextInput;
import java.io.IOException;
import java.io.Reader;
import java.util.EnumSet;
import java.util.Set;

/**
 * Searches a whole input for dates that show their order, such as 25/03/2027. Only a date at the start of a CSV cell or
 * a JSON string counts, since one within a sentence may have been typed by anybody. It scans without regular
 * expressions, since a log may have gigabytes.
 */
public final class DateSurvey {
    private static final int NO_DATE = -1;
    private static final int YEAR = 2;

    private final Set<DateOrder> shown = EnumSet.noneOf(DateOrder.class);
    private final int[] numbers = new int[3];

    /** Which of the three numbers is being read, or {@link #NO_DATE} for the rest of a cell. */
    private int part;

    private int digits;

    private DateSurvey() {}

    /** The orders that some date of the input has: none if every date fits both, and both if the input mixes them. */
    public static Set<DateOrder> of(TextInput input) {
        DateSurvey survey = new DateSurvey();
        try (Reader reader = input.openAgain()) {
            char[] buffer = new char[1 << 13];
            for (int count; (count = reader.read(buffer)) >= 0; ) {
                for (int i = 0; i < count; i++) survey.accept(buffer[i]);
            }
        } catch (IOException e) {
            throw new InputException("the input cannot be read a second time, to find the order of its dates");
        }
        survey.accept('\n');
        return survey.shown;
    }

    private void accept(char c) {
        if (part != NO_DATE && c >= '0' && c <= '9') {
            numbers[part] = (digits == 0 ? 0 : 10 * numbers[part]) + c - '0';
            if (++digits > (part == YEAR ? 4 : 2)) part = NO_DATE;
            return;
        }
        if (part == YEAR && digits == 4) {
            DateOrder.shownBy(numbers[0], numbers[1]).ifPresent(shown::add);
            part = NO_DATE;
        }
        switch (c) {
            case ',', ';', '\t', '|', '"', '\'', '\n', '\r' -> {
                part = 0;
                digits = 0;
            }
            case '/', '-' -> {
                part = part == NO_DATE || part == YEAR || digits == 0 ? NO_DATE : part + 1;
                digits = 0;
            }
            default -> {
                // Padding may precede a number, and JSON may escape a slash.
                if (c != '\\' && (digits > 0 || !Character.isSpaceChar(c))) part = NO_DATE;
            }
        }
    }
}
