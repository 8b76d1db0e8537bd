package io.igaroute.network.conditional;

import io.igaroute.clock.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * The value of one kind of tag through time, for one vehicle in one direction. It follows OSM's order of precedence: a
 * specific transport mode over a general one, then a direction over none, a conditional tag over a plain one, and a later
 * clause over an earlier one. Immutable.
 *
 * <p>Its states are numbered: one for each clause, and then the {@link #plainState}.
 *
 * @param clauses those that can decide, the one with the most precedence first
 * @param plain the value while no clause holds; empty if no tag gives one
 * @param isConditional whether a conditional key concerns the vehicle, even one that is not understood or is overruled
 */
record TimedTag(List<Clause> clauses, String plain, boolean isConditional) {
    static final TimedTag NONE = new TimedTag(List.of(), "", false);

    /**
     * Reads the tags.
     *
     * @param keys the plain keys that concern the vehicle, the one with the most precedence first
     * @param parser gives the clauses of a conditional key and its value
     */
    static TimedTag of(Map<String, String> tags, List<String> keys, BiFunction<String, String, List<Clause>> parser) {
        boolean isConditional = keys.stream().anyMatch(key -> tags.containsKey(key + Clause.SUFFIX));
        List<Clause> clauses = new ArrayList<>();
        for (String key : keys) {
            String conditional = tags.get(key + Clause.SUFFIX);
            int first = clauses.size();
            if (conditional != null) {
                parser.apply(key + Clause.SUFFIX, conditional).stream()
                        .filter(Clause::isUsed)
                        .forEach(clause -> clauses.add(first, clause));
            }
            String plain = tags.get(key);
            if (plain != null) return new TimedTag(clauses, plain, isConditional);
        }
        return new TimedTag(clauses, "", isConditional);
    }

    int plainState() {
        return clauses.size();
    }

    int states() {
        return clauses.size() + 1;
    }

    /** The state at the period's instant. The period is narrowed to an interval in which it stays the same. */
    int stateAt(Period period) {
        int state = 0;
        while (state < clauses.size() && !clauses.get(state).holds(period)) state++;
        return state;
    }

    String value(int state) {
        return state == plainState() ? plain : clauses.get(state).value();
    }

    /** An instant from which the plain value holds for good, in seconds since 1970. */
    double end() {
        return clauses.stream().mapToDouble(Clause::end).max().orElse(Double.NEGATIVE_INFINITY);
    }
}
