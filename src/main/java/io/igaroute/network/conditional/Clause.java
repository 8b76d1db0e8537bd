package io.igaroute.network.conditional;

import com.graphhopper.routing.ev.MaxSpeed;
import com.graphhopper.routing.util.parsers.OSMMaxSpeedParser;
import io.igaroute.clock.OpeningHours;
import io.igaroute.clock.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One {@code value @ condition} of a conditional tag.
 *
 * @param key the tag's key without {@code :conditional}
 * @param hours the condition's terms, which {@code AND} joins; empty unless the clause is {@link #isUsed used}
 */
record Clause(String key, String value, List<OpeningHours> hours, Reading reading) {
    static final String SUFFIX = ":conditional";

    private static final Pattern AND = Pattern.compile("(?i)\\s+AND\\s+");

    /** A term that is not about time: a comparison, as of a weight, or a word, as for the weather or a group of users. */
    private static final Pattern CIRCUMSTANCE =
            Pattern.compile("[\\w:]+\\s*[<>=].*|(?!sunrise|sunset|dawn|dusk|easter)[a-z][a-z_:@ ]*");

    private static final Pattern ACCESS = Pattern.compile("yes|designated|official|permissive|discouraged|destination"
            + "|customers|delivery|agricultural|forestry|private|permit|restricted|military|emergency|no");
    private static final Pattern ONEWAY = Pattern.compile("yes|true|1|-1|no|false|0");
    private static final Pattern TURN =
            Pattern.compile("none|no_entry|no_exit|(no|only)_(left_turn|right_turn|u_turn|straight_on)");
    private static final Pattern BAN = Pattern.compile("no|private|permit|(no|only)_.*");

    /** How far a clause is understood. */
    enum Reading {
        UNDERSTOOD,
        /** Its hours are followed on every day, though holidays or a comment make exceptions. */
        WITHOUT_EXCEPTIONS,
        /** It depends on something that a router cannot know, such as the weather, a holiday or the vehicle's weight. */
        UNKNOWABLE,
        UNREADABLE
    }

    /** The clauses of a tag, in its order. */
    static List<Clause> parse(String conditionalKey, String text) {
        String key = conditionalKey.substring(0, conditionalKey.length() - SUFFIX.length());
        return split(text).stream().map(clause -> parseOne(key, clause)).toList();
    }

    /** Splits at semicolons. A part without an {@code @} is another rule of the hours before it. */
    private static List<String> split(String text) {
        List<String> clauses = new ArrayList<>();
        for (String part : text.split(";", -1)) {
            if (part.isBlank()) continue;
            int last = clauses.size() - 1;
            if (last < 0 || (part.contains("@") && clauses.get(last).contains("@"))) clauses.add(part);
            else clauses.set(last, clauses.get(last) + ";" + part);
        }
        return clauses;
    }

    private static Clause parseOne(String key, String clause) {
        String[] parts = clause.split("@", 2);
        String value = parts[0].strip();
        if (parts.length < 2) return new Clause(key, value, List.of(), Reading.UNREADABLE);
        List<String> terms = AND.splitAsStream(parts[1].replaceAll("[()]", " ").strip())
                .map(String::strip)
                .toList();
        List<OpeningHours> hours = new ArrayList<>();
        boolean unknowable = false;
        for (String term : terms) {
            try {
                hours.add(OpeningHours.parse(term));
            } catch (IllegalArgumentException notHours) {
                unknowable |= CIRCUMSTANCE.matcher(term).matches();
            }
        }
        boolean commented = hours.stream().anyMatch(OpeningHours::isCommented);
        // A comment can only narrow the hours. So a ban is safe to follow, and a permission is not.
        if (unknowable
                || hours.stream().anyMatch(OpeningHours::needsHoliday)
                || (commented
                        && (key.startsWith("oneway") || !BAN.matcher(value).matches()))) {
            return new Clause(key, value, List.of(), Reading.UNKNOWABLE);
        }
        if (hours.isEmpty() || hours.size() < terms.size() || !isValue(key, value)) {
            return new Clause(key, value, List.of(), Reading.UNREADABLE);
        }
        boolean exceptions = commented || hours.stream().anyMatch(OpeningHours::mentionsHolidays);
        return new Clause(key, value, hours, exceptions ? Reading.WITHOUT_EXCEPTIONS : Reading.UNDERSTOOD);
    }

    private static boolean isValue(String key, String value) {
        if (key.startsWith("maxspeed")) {
            return OSMMaxSpeedParser.parseMaxspeedString(value) != MaxSpeed.MAXSPEED_MISSING;
        }
        if (key.startsWith("oneway")) return ONEWAY.matcher(value).matches();
        if (key.startsWith("restriction")) return TURN.matcher(value).matches();
        return Pattern.compile(";")
                .splitAsStream(value)
                .allMatch(each -> ACCESS.matcher(each.strip()).matches());
    }

    boolean isUsed() {
        return !hours.isEmpty();
    }

    /** Whether the condition holds at the period's instant. The period is narrowed to match. */
    boolean holds(Period period) {
        for (OpeningHours term : hours) {
            if (!term.holds(period)) return false;
        }
        return true;
    }

    /** An instant after which the condition never holds, in seconds since 1970. */
    double end() {
        return hours.stream().mapToDouble(OpeningHours::end).min().orElseThrow();
    }
}
