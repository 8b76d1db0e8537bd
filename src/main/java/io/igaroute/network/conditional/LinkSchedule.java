package io.igaroute.network.conditional;

import io.igaroute.clock.Period;
import java.util.List;

/**
 * The rules of one link through time. Immutable.
 *
 * @param rules one for each combination of the tags' states; the last tag's state counts fastest
 * @param best the rule under which the link weighs least, and so has its free-flow weight
 */
record LinkSchedule(List<TimedTag> tags, List<LinkRule> rules, LinkRule best) {
    /** The rule at the period's instant. The period is narrowed to an interval in which it holds. */
    LinkRule at(Period period) {
        int index = 0;
        for (int i = 0; i < tags.size(); i++) {
            index = index * tags.get(i).states() + tags.get(i).stateAt(period);
        }
        return rules.get(index);
    }

    boolean isEver(LinkRule.Access access) {
        for (int i = 0; i < rules.size(); i++) {
            if (rules.get(i).access() == access) return true;
        }
        return false;
    }

    boolean changes() {
        return rules.stream().anyMatch(rule -> !rule.equals(best));
    }

    /** An instant from which the best rule holds for good, in seconds since 1970; infinite if there is none. */
    double end() {
        return rules.get(rules.size() - 1).equals(best) && best.access() != LinkRule.Access.LOCAL
                ? tags.stream().mapToDouble(TimedTag::end).max().orElseThrow()
                : Double.POSITIVE_INFINITY;
    }
}
