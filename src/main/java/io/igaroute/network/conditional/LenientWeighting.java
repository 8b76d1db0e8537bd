package io.igaroute.network.conditional;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.graphhopper.routing.querygraph.VirtualEdgeIteratorState;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.EdgeIteratorState;
import org.jspecify.annotations.Nullable;

/**
 * Shows a weighting some links under a rule instead of their stored encoded values. So a one-way street that turns
 * round is open in both directions, while the graph stays as it is for the profiles without traffic.
 */
final class LenientWeighting implements Weighting {
    final Weighting stock;

    private final IntObjectHashMap<LinkRule> rules;

    /** The number of links of the base graph. */
    private final int links;

    LenientWeighting(Weighting stock, IntObjectHashMap<LinkRule> rules, int links) {
        this.stock = stock;
        this.rules = rules;
        this.links = links;
    }

    private @Nullable LinkRule ruleOf(EdgeIteratorState edge, boolean reverse) {
        int link = edge.getEdgeKey();
        if (link >= links) {
            EdgeIteratorState part = edge instanceof VirtualEdgeIteratorState ? edge : edge.detach(false);
            link = ((VirtualEdgeIteratorState) part).getOriginalEdgeKey();
        }
        return rules.get(reverse ? link ^ 1 : link);
    }

    @Override
    public double calcEdgeWeight(EdgeIteratorState edge, boolean reverse) {
        LinkRule rule = ruleOf(edge, reverse);
        if (rule == null) return stock.calcEdgeWeight(edge, reverse);
        return rule.access() == LinkRule.Access.CLOSED
                ? Double.POSITIVE_INFINITY
                : stock.calcEdgeWeight(rule.applyTo(edge), reverse);
    }

    @Override
    public long calcEdgeMillis(EdgeIteratorState edge, boolean reverse) {
        LinkRule rule = ruleOf(edge, reverse);
        return stock.calcEdgeMillis(rule == null ? edge : rule.applyTo(edge), reverse);
    }

    @Override
    public double calcMinWeightPerDistance() {
        return stock.calcMinWeightPerDistance();
    }

    @Override
    public double calcTurnWeight(int inEdge, int viaNode, int outEdge) {
        return stock.calcTurnWeight(inEdge, viaNode, outEdge);
    }

    @Override
    public long calcTurnMillis(int inEdge, int viaNode, int outEdge) {
        return stock.calcTurnMillis(inEdge, viaNode, outEdge);
    }

    @Override
    public boolean hasTurnCosts() {
        return stock.hasTurnCosts();
    }

    @Override
    public String getName() {
        return stock.getName();
    }
}
