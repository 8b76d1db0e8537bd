package io.igaroute.network.conditional;

import com.carrotsearch.hppc.IntArrayList;
import com.graphhopper.reader.ReaderRelation;
import com.graphhopper.reader.osm.OSMRestrictionConverter;
import com.graphhopper.reader.osm.OSMRestrictionException;
import com.graphhopper.reader.osm.RestrictionTopology;
import com.graphhopper.reader.osm.RestrictionType;
import com.graphhopper.routing.util.parsers.RestrictionSetter;
import com.graphhopper.util.EdgeIteratorState;
import io.igaroute.network.ConditionalTags.Relation;
import io.igaroute.network.OsmIndex;
import io.igaroute.network.Roads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the links of a turn restriction with the code that GraphHopper has for plain ones. */
final class RestrictedPaths {
    private RestrictedPaths() {}

    /** The sequences of links that a relation forbids with this value, such as {@code no_left_turn}. None is a copy. */
    static List<int[]> of(Relation given, String value, Roads roads, OsmIndex index) throws OSMRestrictionException {
        ReaderRelation relation = given.restricting(value);
        long via = OSMRestrictionConverter.getViaNodeIfViaNodeRestriction(relation);
        if (via >= 0) relation.setTag("graphhopper:via_node", graphNode(via, relation, roads, index));
        RestrictionTopology topology = OSMRestrictionConverter.buildRestrictionTopologyForGraph(
                        roads.graph(),
                        relation,
                        way -> IntArrayList.from(Arrays.stream(index.linksOfWay(way))
                                        .map(link -> link >> 1)
                                        .toArray())
                                .iterator())
                .second;
        OSMRestrictionConverter.checkIfTopologyIsCompatibleWithRestriction(topology, value);
        RestrictionType type = value.startsWith("no_") ? RestrictionType.NO : RestrictionType.ONLY;
        List<int[]> paths = new ArrayList<>();
        for (RestrictionSetter.Restriction restriction :
                OSMRestrictionConverter.buildRestrictionsForOSMRestriction(roads.graph(), topology, type)) {
            int[] links = new int[restriction.edges.size()];
            for (int i = 0; i < links.length; i++) {
                EdgeIteratorState edge = roads.graph()
                        .getEdgeIteratorState(
                                restriction.edges.get(i), topology.getViaNodes().get(Math.max(0, i - 1)));
                links[i] = roads.original(i == 0 ? edge.getEdgeKey() : edge.getReverseEdgeKey());
            }
            // An "only" restriction lists every other edge at a node, and so the copies of its own edges too.
            int last = links.length - 1;
            int allowed = topology.isViaWayRestriction()
                            && last <= topology.getViaEdges().size()
                    ? topology.getViaEdges().get(last - 1)
                    : topology.getToEdges().get(0);
            if (type == RestrictionType.NO || links[last] >> 1 != allowed) paths.add(links);
        }
        return paths;
    }

    private static int graphNode(long via, ReaderRelation relation, Roads roads, OsmIndex index)
            throws OSMRestrictionException {
        // A barrier's node is in the graph twice, and the ways meet at the one that more of their links touch.
        List<Integer> nodes = Arrays.stream(OSMRestrictionConverter.getRestrictedWayIds(relation))
                .boxed()
                .flatMap(way -> Arrays.stream(index.linksOfWay(way))
                        .flatMap(link -> IntStream.of(link, link ^ 1))
                        .filter(link -> roads.headNodeId(link) == via)
                        .map(roads::head)
                        .distinct()
                        .boxed())
                .toList();
        return nodes.stream()
                .filter(node -> nodes.indexOf(node) != nodes.lastIndexOf(node))
                .findFirst()
                .orElseThrow(OSMRestrictionException::withoutWarning);
    }
}
