package io.igaroute.network.conditional;

import com.carrotsearch.hppc.IntArrayList;
import com.graphhopper.reader.osm.OSMRestrictionException;
import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.routing.util.EncodingManager;
import com.graphhopper.storage.BaseGraph;
import com.graphhopper.storage.TurnCostStorage;
import com.graphhopper.util.EdgeIterator;
import com.graphhopper.util.EdgeIteratorState;
import io.igaroute.network.ConditionalTags;
import io.igaroute.network.OsmIndex;
import io.igaroute.network.Roads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Gives the via ways of each conditional turn restriction edges of their own, on which just those vehicles drive that
 * have come from its start. The restriction is then one of a single turn. GraphHopper does the same for plain restrictions,
 * but its copies do not inherit the restrictions that start on their original. These do, so no profile's routes change.
 */
public final class ViaWayCopies {
    private static final Pattern RESTRICTION = Pattern.compile("\\b(no|only)_[a-z_]+");

    private final BaseGraph graph;
    private final TurnCostStorage turns;

    /** Whether a turn is forbidden, for each profile with turn costs. */
    private final List<BooleanEncodedValue> forbidden;

    private ViaWayCopies(BaseGraph graph, EncodingManager values) {
        this.graph = graph;
        turns = graph.getTurnCostStorage();
        forbidden = values.getTurnEncodedValues().stream()
                .filter(BooleanEncodedValue.class::isInstance)
                .map(BooleanEncodedValue.class::cast)
                .toList();
    }

    /** Adds the copies to the graph, once in an import. The given roads do not know the new edges. */
    public static void add(ConditionalTags tags, Roads roads, EncodingManager values) {
        if (tags.relations().isEmpty() || !values.needsTurnCostsSupport()) return;
        OsmIndex index = new OsmIndex(roads);
        Set<List<Integer>> approaches = new LinkedHashSet<>();
        for (ConditionalTags.Relation relation : tags.relations()) {
            for (String value : restrictionsIn(relation)) {
                try {
                    for (int[] path : RestrictedPaths.of(relation, value, roads, index)) {
                        approaches.add(
                                Arrays.stream(path, 0, path.length - 1).boxed().toList());
                    }
                } catch (OSMRestrictionException e) {
                    // TurnBans names the relation, for each profile that it concerns.
                }
            }
        }
        approaches.forEach(new ViaWayCopies(roads.graph(), values)::separate);
    }

    private static List<String> restrictionsIn(ConditionalTags.Relation relation) {
        return relation.tags().entrySet().stream()
                .filter(tag -> tag.getKey().startsWith("restriction"))
                .flatMap(tag -> RESTRICTION.matcher(tag.getValue()).results())
                .map(MatchResult::group)
                .toList();
    }

    /** Forces whoever follows these links onto copies of all but the first. */
    private void separate(List<Integer> links) {
        List<Integer> ins = withCopies(links.get(0));
        for (int link : links.subList(1, links.size())) {
            int node = graph.getEdgeIteratorStateForKey(link).getBaseNode();
            List<Integer> copies = new ArrayList<>();
            for (int edge : withCopies(link)) {
                boolean entered = ins.stream()
                        .anyMatch(in -> forbidden.stream().anyMatch(value -> !turns.get(value, in, node, edge)));
                if (entered) copies.add(divert(ins, node, edge));
            }
            ins = copies;
        }
    }

    /** The edges of a link and of its copies. */
    private List<Integer> withCopies(int link) {
        List<Integer> edges = new ArrayList<>();
        int node = graph.getEdgeIteratorStateForKey(link).getBaseNode();
        graph.forEdgeAndCopiesOfEdge(graph.createEdgeExplorer(), node, link >> 1, edges::add);
        return edges;
    }

    /** Copies an edge, and lets the turns from these edges at one of its nodes lead into the copy instead. */
    private int divert(List<Integer> ins, int start, int edge) {
        List<Integer> siblings = withCopies(2 * edge);
        EdgeIteratorState added = graph.copyEdge(edge, true);
        int copy = added.getEdge();
        for (int node : new int[] {added.getBaseNode(), added.getAdjNode()}) {
            for (int other : edgesAt(node)) {
                if (other == copy) continue;
                boolean diverted = node == start && ins.contains(other);
                for (BooleanEncodedValue value : forbidden) {
                    if (siblings.contains(other) || turns.get(value, edge, node, other)) {
                        turns.set(value, copy, node, other, true);
                    }
                    if (!diverted || turns.get(value, other, node, edge)) turns.set(value, other, node, copy, true);
                    if (diverted) turns.set(value, other, node, edge, true);
                }
            }
        }
        return copy;
    }

    private int[] edgesAt(int node) {
        IntArrayList edges = new IntArrayList();
        for (EdgeIterator edge = graph.createEdgeExplorer().setBaseNode(node); edge.next(); ) edges.add(edge.getEdge());
        return edges.toArray();
    }
}
