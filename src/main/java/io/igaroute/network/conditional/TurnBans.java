package io.igaroute.network.conditional;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongObjectHashMap;
import com.graphhopper.reader.ReaderRelation;
import com.graphhopper.reader.osm.OSMRestrictionConverter;
import com.graphhopper.reader.osm.OSMRestrictionException;
import com.graphhopper.reader.osm.RestrictionTopology;
import com.graphhopper.reader.osm.RestrictionType;
import com.graphhopper.routing.util.parsers.RestrictionSetter;
import com.graphhopper.util.EdgeIteratorState;
import io.igaroute.clock.Period;
import io.igaroute.network.ConditionalTags.Relation;
import io.igaroute.network.OsmIndex;
import io.igaroute.network.Roads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** The turns that conditional restrictions ban for one vehicle at some times. Immutable once all have been added. */
final class TurnBans {
    /** A turn is banned while the tag is in this state. */
    private record Ban(TimedTag tag, int state) {}

    /** The links that a banned turn leads into. */
    final BitSet entered = new BitSet();

    /** An instant from which no turn is banned, in seconds since 1970. */
    double end = Double.NEGATIVE_INFINITY;

    private final LongObjectHashMap<List<Ban>> bans = new LongObjectHashMap<>();

    private static long key(int in, int out) {
        return (long) in << Integer.SIZE | out;
    }

    /** Whether the turn is banned at the period's instant. The period is narrowed to match. */
    boolean isBanned(int in, int out, Period period) {
        for (Ban ban : bans.getOrDefault(key(in, out), List.of())) {
            if (ban.tag.stateAt(period) == ban.state) return true;
        }
        return false;
    }

    /**
     * Adds a relation. GraphHopper ignores one that has both a plain and a conditional restriction, so the plain one is
     * added here too, for the hours in which it holds.
     */
    void add(Relation relation, LinkTags.Context context, Roads roads, OsmIndex index) {
        boolean exempt = Stream.of(relation.tags().getOrDefault("except", "").split(";", -1))
                .anyMatch(name -> context.mode().names().contains(name.strip()));
        TimedTag tag = TimedTag.of(relation.tags(), context.mode().keys("restriction", ""), context.clauses());
        for (int state = 0; state < tag.states() && !exempt; state++) {
            String value = tag.value(state);
            if (!value.matches("(no|only)_.*") || value.endsWith("_on_red")) continue;
            try {
                for (int[] links : bannedPaths(relation.restricting("restriction", value), value, roads, index)) {
                    add(links, new Ban(tag, state), context, roads);
                }
            } catch (OSMRestrictionException e) {
                if (e.isWithoutWarning()) continue;
                LoggerFactory.getLogger(TurnBans.class)
                        .warn("The conditional turn restriction {} is ignored: it {}", relation.id(), e.getMessage());
            }
        }
    }

    /** The sequences of links that a restriction forbids, as GraphHopper works them out for a plain one. */
    private static List<int[]> bannedPaths(ReaderRelation relation, String value, Roads roads, OsmIndex index)
            throws OSMRestrictionException {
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

    /** Bans a path's last turn. Over via ways that is the turn from the copy onto which its first link is forced. */
    private void add(int[] path, Ban ban, LinkTags.Context context, Roads roads) {
        int[] ins = roads.withCopies(path[0]);
        for (int i = 1; i < path.length - 1; i++) {
            int[] copies = roads.withCopies(path[i]);
            ins = Arrays.stream(ins)
                    .mapToObj(in -> Arrays.stream(copies)
                            .filter(copy ->
                                    Double.isFinite(context.stock().calcTurnWeight(in >> 1, roads.head(in), copy >> 1)))
                            .toArray())
                    .filter(allowed -> allowed.length == 1 && copies.length > 1)
                    .mapToInt(allowed -> allowed[0])
                    .toArray();
        }
        for (int in : ins) {
            for (int out : roads.withCopies(path[path.length - 1])) {
                bans.putIfAbsent(key(in, out), new ArrayList<>());
                bans.get(key(in, out)).add(ban);
                entered.set(out);
                end = Math.max(end, ban.state == ban.tag.plainState() ? Double.POSITIVE_INFINITY : ban.tag.end());
            }
        }
    }
}
