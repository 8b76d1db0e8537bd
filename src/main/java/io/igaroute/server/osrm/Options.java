package io.igaroute.server.osrm;

import static io.igaroute.server.osrm.OsrmException.Code.INVALID_OPTIONS;
import static io.igaroute.server.osrm.OsrmException.Code.INVALID_QUERY;
import static io.igaroute.table.InputException.quote;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** The options of one request. It notes which ones a service reads, so that all others can be refused. */
final class Options {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,2})?");
    private static final Pattern WHOLE = Pattern.compile("\\d{1,9}");

    private final Map<String, String> values;
    private final Set<String> known = new TreeSet<>();

    Options(Map<String, String> values) {
        this.values = values;
    }

    Optional<String> text(String name) {
        known.add(name);
        return Optional.ofNullable(values.get(name));
    }

    /** One of the choices, of which the first is the default. */
    String choice(String name, String... choices) {
        return oneOf(name, text(name).orElse(choices[0]), List.of(choices));
    }

    boolean flag(String name, boolean byDefault) {
        return choice(name, String.valueOf(byDefault), String.valueOf(!byDefault))
                .equals("true");
    }

    /** Some of the choices, separated by commas; empty without the option. */
    List<String> someOf(String name, String... choices) {
        return text(name).stream()
                .flatMap(text -> List.of(text.split(",", -1)).stream())
                .map(value -> oneOf(name, value, List.of(choices)))
                .distinct()
                .toList();
    }

    OptionalDouble positive(String name) {
        String text = text(name).orElse(null);
        if (text == null) return OptionalDouble.empty();
        double number = decimal(name, text);
        if (number <= 0) throw INVALID_OPTIONS.because(name + " must be greater than 0");
        return OptionalDouble.of(number);
    }

    /** An element for each coordinate. An empty element asks for the default. */
    List<String> perCoordinate(String name, int coordinates) {
        String text = text(name).orElse("");
        if (text.isEmpty()) return Collections.nCopies(coordinates, "");
        List<String> elements = List.of(text.split(";", -1));
        if (elements.size() != coordinates) {
            throw INVALID_OPTIONS.because(
                    name + " has " + elements.size() + " elements, but there are " + coordinates + " coordinates");
        }
        return elements;
    }

    /** Throws if the request has an option that nothing has asked for. */
    void refuseOthers() {
        for (String name : values.keySet()) {
            if (!known.contains(name)) {
                throw INVALID_QUERY.because("Unknown option " + quote(name) + ". This service takes " + known);
            }
        }
    }

    /** Parses indexes of coordinates, separated by semicolons. */
    static List<Integer> indexes(String name, String text, int coordinates) {
        List<Integer> indexes = List.of(text.split(";", -1)).stream()
                .map(index -> whole(name, index))
                .toList();
        int highest = Collections.max(indexes);
        if (highest >= coordinates) {
            throw INVALID_OPTIONS.because(
                    name + " has the index " + highest + ", but the last coordinate has " + (coordinates - 1));
        }
        return indexes;
    }

    static String oneOf(String name, String value, List<String> choices) {
        if (!choices.contains(value)) throw malformed(name, value, "one of " + choices);
        return value;
    }

    static int whole(String name, String text) {
        if (!WHOLE.matcher(text).matches()) throw malformed(name, text, "a whole number of up to nine digits");
        return Integer.parseInt(text);
    }

    static double decimal(String name, String text) {
        double number = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(number)) throw malformed(name, text, "a number");
        return number;
    }

    static OsrmException malformed(String name, String value, String expected) {
        return INVALID_QUERY.because("In " + name + ", " + quote(value) + " is not " + expected);
    }
}
