package io.igaroute.table;

import static io.igaroute.table.InputException.quote;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Builds, from the names of a file's columns, the {@link ColumnMapping} that a refusal proposes. */
public final class ColumnAdvice {
    public static final Guess LAT = new Guess("lat", "(.*[_.])?(lat|latitude|breite)([_(\\[].*)?");
    public static final Guess LON = new Guess("lon", "(.*[_.])?(lon|lng|long|longitude|laenge)([_(\\[].*)?");

    /** Stands in a proposal for a column that the user has to choose. */
    private static final String UNKNOWN = "COLUMN";

    private static final int MAX_LISTED = 40;

    /** One of our columns, with patterns for what publishers call it and for names that only resemble those. */
    public record Guess(String ours, String theirs, String except) {
        public Guess(String ours, String theirs) {
            this(ours, theirs, "");
        }
    }

    private final List<String> theirs;
    private final Set<String> present;
    private final int given;

    /** Their column for each of ours: first those that the user gave, then the proposed ones. */
    private final Map<String, String> pairs = new LinkedHashMap<>();

    /** The present columns are those of ours that the file has already, by their own names or through the mapping. */
    public ColumnAdvice(List<String> theirs, Set<String> present, ColumnMapping mapping) {
        this.theirs = theirs;
        this.present = present;
        mapping.mapped().forEach((ours, name) -> {
            if (present.contains(ours)) pairs.put(ours, name);
        });
        given = pairs.size();
    }

    /** Whether our column is present or has been proposed. */
    public boolean has(String ours) {
        return present.contains(ours) || pairs.containsKey(ours);
    }

    /** The first of their columns that fits the guess and is not yet in a pair. */
    public Optional<String> find(Guess guess) {
        return theirs.stream()
                .filter(name -> !pairs.containsValue(name) && isPrintable(name))
                .filter(name -> Row.columnName(name).matches(guess.theirs)
                        && !Row.columnName(name).matches(guess.except))
                .findFirst();
    }

    /** Proposes a pair for a required column, unless the file has it. */
    public void require(Guess guess) {
        if (!has(guess.ours)) pairs.put(guess.ours, find(guess).orElse(UNKNOWN));
    }

    /** Proposes a pair for an optional column, if the file lacks it and has one that fits. */
    public void offer(Guess guess) {
        if (find(guess).isPresent()) require(guess);
    }

    public boolean hasProposal() {
        return pairs.size() > given;
    }

    /** Whether the option's value has a pair for our column. */
    public boolean maps(String ours) {
        return pairs.containsKey(ours);
    }

    /** The option's value, with the given and the proposed pairs. */
    public String value() {
        return join(pairs);
    }

    /** The sentence that lists the file's columns, without its full stop. */
    public String listing() {
        return "Its columns are " + list(theirs, MAX_LISTED);
    }

    /** The readings' option that maps these columns, given as theirs by ours. */
    public static String option(Map<String, String> theirsByOurs) {
        return "columns=" + join(new TreeMap<>(theirsByOurs));
    }

    private static String join(Map<String, String> theirsByOurs) {
        return theirsByOurs.entrySet().stream()
                .map(pair -> pair.getKey() + ":" + (isPrintable(pair.getValue()) ? pair.getValue() : UNKNOWN))
                .collect(Collectors.joining(","));
    }

    private static boolean isPrintable(String name) {
        return !name.isEmpty() && quote(name).equals("'" + name + "'");
    }

    public static String list(List<String> names, int max) {
        return names.stream()
                .limit(max)
                .map(InputException::quote)
                .collect(Collectors.joining(", ", "", names.size() > max ? " and more" : ""));
    }
}
