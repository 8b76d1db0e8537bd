package io.igaroute.network.conditional;

import io.igaroute.network.ConditionalTags;
import io.igaroute.network.conditional.Clause.Reading;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Counts how far a map's conditional tags are understood, for the import's log. A tag counts as its worst clause does. */
public final class TagSurvey {
    private static final int MAX_NAMED = 20;

    /** For each outcome, each {@code key=value} with the OSM elements that have it. */
    private final Map<Reading, Map<String, List<String>>> tags = new EnumMap<>(Reading.class);

    private final Map<String, Reading> readings = new LinkedHashMap<>();

    public TagSurvey(ConditionalTags all) {
        all.ways().forEach(way -> add("way " + way.id(), way.tags()));
        all.barriers().forEach(barrier -> add("node " + barrier.id(), barrier.tags()));
        all.relations().forEach(relation -> add("relation " + relation.id(), relation.tags()));
    }

    private void add(String element, Map<String, String> given) {
        given.forEach((key, value) -> {
            if (!ConditionalTags.isKey(key)) return;
            String tag = key + "=" + value.replaceAll("\\p{Cntrl}", " ");
            Reading reading = readings.computeIfAbsent(
                    tag,
                    unread -> Clause.parse(key, value).stream()
                            .map(Clause::reading)
                            .max(Comparator.naturalOrder())
                            .orElse(Reading.UNREADABLE));
            tagsWith(reading).computeIfAbsent(tag, first -> new ArrayList<>()).add(element);
        });
    }

    private Map<String, List<String>> tagsWith(Reading reading) {
        return tags.computeIfAbsent(reading, none -> new LinkedHashMap<>());
    }

    private int count(Reading reading) {
        return tagsWith(reading).values().stream().mapToInt(List::size).sum();
    }

    /** The counts in one sentence, and then a line for each of the commonest values that are not wholly followed. */
    public String report() {
        int understood = count(Reading.UNDERSTOOD) + count(Reading.WITHOUT_EXCEPTIONS);
        int all = understood + count(Reading.UNKNOWABLE) + count(Reading.UNREADABLE);
        return "Conditional tags: " + understood + " of " + all + " are understood, "
                + count(Reading.WITHOUT_EXCEPTIONS) + " of them without their exceptions for holidays or in comments. "
                + count(Reading.UNKNOWABLE) + " have a condition that cannot be known, and "
                + count(Reading.UNREADABLE) + " have one that cannot be read; such clauses are left out."
                + named("cannot be read", Reading.UNREADABLE)
                + named("cannot be known", Reading.UNKNOWABLE);
    }

    private String named(String label, Reading reading) {
        Map<String, List<String>> found = tagsWith(reading);
        String lines = found.entrySet().stream()
                .sorted(Comparator.comparingInt(tag -> -tag.getValue().size()))
                .limit(MAX_NAMED)
                .map(tag -> "\n  " + label + ": " + tag.getKey() + " ("
                        + tag.getValue().get(0)
                        + (tag.getValue().size() > 1 ? " and " + (tag.getValue().size() - 1) + " more)" : ")"))
                .collect(Collectors.joining());
        return found.size() > MAX_NAMED
                ? lines + "\n  " + label + ": " + (found.size() - MAX_NAMED) + " rarer values"
                : lines;
    }
}
