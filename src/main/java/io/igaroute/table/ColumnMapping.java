package io.igaroute.table;

import static io.igaroute.table.InputException.quote;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The option by which a user names a file's columns, as in {@code speed:Speed,line:linkPoints,heading:}.
 *
 * @param mapped the file's name for each of our columns, in the order given
 * @param unread our columns that have nothing after their colon, and so are ignored
 */
public record ColumnMapping(Map<String, String> mapped, Set<String> unread) {
    /**
     * Parses the option's value.
     *
     * @param option the option's name, for messages
     * @param example a valid pair, for messages
     */
    public static ColumnMapping parse(String option, String pairs, Columns ours, String example) {
        ColumnMapping mapping = new ColumnMapping(new LinkedHashMap<>(), new HashSet<>());
        for (String text : pairs.split(",(?=\\s*\\w+\\s*:)", -1)) {
            if (text.isEmpty()) continue;
            String[] pair = text.split(":", 2);
            if (pair.length < 2) {
                throw new InputException(
                        option + " takes pairs of our name and theirs, as in " + example + ", but has " + quote(text));
            }
            String column = ours.resolve(pair[0])
                    .orElseThrow(() -> new InputException(option + " has " + quote(pair[0].strip())
                            + " where our name belongs. It comes first, and is one of "
                            + String.join(", ", new TreeSet<>(ours.names()))));
            String theirs = pair[1].strip();
            if (theirs.isEmpty()) {
                mapping.unread.add(column);
            } else if (mapping.mapped.containsValue(theirs) || mapping.mapped.put(column, theirs) != null) {
                throw new InputException(option + " names " + column + " or " + quote(theirs) + " twice");
            }
        }
        return mapping;
    }

    /** A copy that also ignores one of our columns. */
    public ColumnMapping ignoring(String ours) {
        Set<String> more = new HashSet<>(unread);
        more.add(ours);
        return new ColumnMapping(mapped, more);
    }

    public Columns applyTo(Columns ours) {
        return ours.without(unread).renamed(mapped);
    }

    /** The cause for refusing a file that lacks the column to which one of ours is mapped. */
    public String notFound(String ours) {
        return "there is no column " + quote(mapped.getOrDefault(ours, "")) + " for " + ours;
    }
}
