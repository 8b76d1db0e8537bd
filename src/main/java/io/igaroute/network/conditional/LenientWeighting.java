package io.igaroute.network.conditional;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.graphhopper.routing.weighting.AbstractAdjustedWeighting;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.EdgeIteratorState;
import io.igaroute.network.LinkPart;
import org.jspecify.annotations.Nullable;

/**
 * Shows a weighting some links under a rule instead of their stored encoded values. So a one-way street that turns
 * round is open in both directions, while the graph stays as it is for the profiles without traffic.
 */
final class LenientWeighting extends AbstractAdjustedWeighting {

    private final IntObjectHashMap<LinkRule> rules;

    /** The number of links of the base graph. */
    private final int links;

    LenientWeighting(Weighting stock, IntObjectHashMap<LinkRule> rules, int links) {
        super(stock);
        this.rules = rules;
        this.links = links;
    }

    Weighting stock() {
        return superWeighting;
    }

    private @Nullable LinkRule ruleOf(EdgeIteratorState edge, boolean reverse) {
        int link = edge.getEdgeKey();
        if (link >= links) link = LinkPart.virtual(edge).getOriginalEdgeKey();
        return rules.get(reverse ? link ^ 1 : link);
    }

    @Override
    public double calcEdgeWeight(EdgeIteratorState edge, boolean reverse) {
        LinkRule rule = ruleOf(edge, reverse);
        if (rule == null) return superWeighting.calcEdgeWeight(edge, reverse);
        return rule.access() == LinkRule.Access.CLOSED
                ? Double.POSITIVE_INFINITY
                : superWeighting.calcEdgeWeight(rule.applyTo(edge), reverse);
    }

    @Override
    public long calcEdgeMillis(EdgeIteratorState edge, boolean reverse) {
        LinkRule rule = ruleOf(edge, reverse);
        return superWeighting.calcEdgeMillis(rule == null ? edge : rule.applyTo(edge), reverse);
    }

    @Override
    public String getName() {
        return superWeighting.getName();
    }
}
