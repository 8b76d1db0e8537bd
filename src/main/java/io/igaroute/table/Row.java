package io.igaroute.table;

import static io.igaroute.table.InputException.quote;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One record of a user's file, with its values still as text.
 *
 * @param cells by column name; empty cells are left out
 * @param decimalComma whether the file's delimiter allows for a locale in which a point groups thousands
 * @param unknownCells the non-empty cells of the columns that the reader does not know, by the file's own column names;
 *     collected on demand, since few rows need them
 */
public record Row(
        long line, Map<String, String> cells, boolean decimalComma, Supplier<Map<String, String>> unknownCells) {
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("([+-]?[1-9]\\d{0,2}([,.'\u2019\\h])\\d{3}(?:\\2\\d{3}){0,6})(?:(?!\\2)[.,](\\d+))?");
    private static final Pattern WHOLE = Pattern.compile("\\+?(\\d{1,18})(\\.0*)?");
    private static final Pattern PERCENT_SIGN = Pattern.compile("^%\\h*|\\h*%$");
    private static final int MAX_NUMBER_LENGTH = 64;

    public Row(long line, Map<String, String> cells, boolean decimalComma) {
        this(line, cells, decimalComma, Map::of);
    }

    /**
     * Strips white space, also invisible kinds, and the {@code ="..."} or apostrophe that keeps a spreadsheet cell as
     * text.
     */
    public static String clean(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isPadding(cell.charAt(start))) start++;
        while (start < end && isPadding(cell.charAt(end - 1))) end--;
        String text = cell.substring(start, end);
        if (text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")) {
            return text.substring(2, text.length() - 1);
        }
        return text.startsWith("'") ? text.substring(1) : text;
    }

    private static boolean isPadding(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF' || c == '\u001A';
    }

    /** The header in snake case, so that {@code Way ID}, {@code way-id} and {@code wayId} are the same column. */
    public static String columnName(String header) {
        return clean(header).replaceAll("(?<=[a-z])(?=[A-Z])|[\\h-]+", "_").toLowerCase(Locale.ROOT);
    }

    public boolean has(String column) {
        return cells.containsKey(column);
    }

    public String text(String column) {
        String text = cells.get(column);
        if (text == null) throw refuse(column, "a value is missing");
        return text;
    }

    public InputException refuse(String column, String cause) {
        return new InputException(line, column, cause);
    }

    private InputException ambiguous(String column, String cause) {
        return new AmbiguousInputException(String.valueOf(refuse(column, cause).getMessage()));
    }

    /** Parses a cell. An {@link IllegalArgumentException} of the parser is rethrown with this line and column. */
    public <T> T read(String column, Function<String, T> reader) {
        String text = text(column);
        try {
            return reader.apply(text);
        } catch (AmbiguousInputException e) {
            throw ambiguous(column, String.valueOf(e.getMessage()));
        } catch (InputException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw refuse(column, String.valueOf(e.getMessage()));
        }
    }

    /** Parses a number that is expected below 1,000, so that a comma in it can only be a decimal comma. */
    public double decimal(String column) {
        return parse(column, numeral(column).replace(',', '.'));
    }

    public double decimal(String column, int min, int max) {
        double number = decimal(column);
        if (number < min || number > max) {
            throw refuse(column, quote(text(column)) + " is not from " + min + " to " + max);
        }
        return number;
    }

    /** Parses a {@link #decimal} that may have a percent sign after it, or before it as in Turkish. */
    public double percentage(String column) {
        return parse(
                column, PERCENT_SIGN.matcher(numeral(column)).replaceFirst("").replace(',', '.'));
    }

    public double latitude(String column, String longitudeColumn) {
        double lat = Math.abs(decimal(column));
        if (lat > 90 && lat <= 180 && Math.abs(decimal(longitudeColumn)) <= 90) {
            throw refuse(
                    column,
                    quote(text(column)) + " is no latitude; " + column + " and " + longitudeColumn + " look swapped");
        }
        return decimal(column, -90, 90);
    }

    /** Parses a number that may have thousands separators. One like {@code 1,200} is refused as ambiguous. */
    public double quantity(String column) {
        String text = numeral(column);
        if (AMBIGUOUS.matcher(text).matches()) {
            if (text.contains(".") && !decimalComma) return parse(column, text);
            throw ambiguous(
                    column,
                    quote(text) + " is ambiguous: write " + text.replaceAll("[.,]", "")
                            + " without a thousands separator, or give a number of decimals other than three");
        }
        Matcher grouped = GROUPED.matcher(text);
        if (!grouped.matches()) return parse(column, text.replace(',', '.'));
        String decimals = grouped.group(3) == null ? "" : "." + grouped.group(3);
        return parse(column, grouped.group(1).replace(grouped.group(2), "") + decimals);
    }

    /**
     * Parses an easting or northing. A single separator marks the decimals, except that {@code 530,000} is ambiguous.
     */
    public double coordinate(String column) {
        String text = numeral(column);
        boolean plain = text.matches("[+-]?\\d*[.,]?\\d*") && !text.matches("[+-]?[1-9]\\d\\d,\\d{3}");
        return plain ? decimal(column) : quantity(column);
    }

    /** Parses an id. One that a spreadsheet has rounded, such as {@code 1.23E+11}, is refused. */
    public long id(String column) {
        String text = numeral(column);
        Matcher grouped = GROUPED.matcher(text);
        boolean isGrouped = grouped.matches() && !text.matches("\\d+[.,]000");
        String digits = isGrouped ? text.replace(grouped.group(2), "") : text;
        Matcher whole = WHOLE.matcher(digits.replace(',', '.'));
        if (whole.matches()) return Long.parseLong(whole.group(1));
        boolean rounded = text.matches("[\\d.,]+[eE]\\+?\\d+");
        throw refuse(
                column,
                quote(text)
                        + (rounded
                                ? " is an id that a spreadsheet has rounded; format the column as text"
                                : " is not an id"));
    }

    public boolean flag(String column) {
        return findFlag(column).orElseThrow(() -> refuse(column, quote(text(column)) + " is neither true nor false"));
    }

    /** Empty if the cell is missing, or is neither true nor false. */
    public Optional<Boolean> findFlag(String column) {
        return switch (cells.getOrDefault(column, "").toLowerCase(Locale.ROOT)) {
            case "true", "yes", "1", "1.0", "t", "y" -> Optional.of(true);
            case "false", "no", "0", "0.0", "f", "n" -> Optional.of(false);
            default -> Optional.empty();
        };
    }

    private String numeral(String column) {
        String text = text(column);
        if (text.length() > MAX_NUMBER_LENGTH) throw refuse(column, quote(text) + " is not a number");
        return text.replace('\u2212', '-');
    }

    private double parse(String column, String numeral) {
        if (!PLAIN.matcher(numeral).matches()) throw refuse(column, quote(text(column)) + " is not a number");
        return Double.parseDouble(numeral);
    }
}
