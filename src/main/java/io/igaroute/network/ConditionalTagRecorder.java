package io.igaroute.network;

import com.carrotsearch.hppc.LongObjectHashMap;
import com.graphhopper.reader.ReaderNode;
import com.graphhopper.reader.ReaderRelation;
import com.graphhopper.reader.ReaderWay;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Collects the {@link ConditionalTags} while a {@link SegmentReader} reads the map. */
final class ConditionalTagRecorder {
    final ConditionalTags tags = ConditionalTags.empty();

    /** The tags of the nodes that have conditional ones. */
    private final LongObjectHashMap<Map<String, String>> nodes = new LongObjectHashMap<>();

    /** Keeps the node's tags if it has conditional ones, and returns whether it has. It then needs an edge of its own. */
    boolean addNode(ReaderNode node, boolean isBarrier) {
        if (!ConditionalTags.hasAny(node.getTags())) return false;
        nodes.put(node.getId(), ConditionalTags.textOf(node.getTags()));
        // GraphHopper obeys the access of barriers alone, and the new edge must not change that for other profiles.
        if (!isBarrier) node.getTags().keySet().removeIf(key -> ConditionalTags.isKey(key + ":conditional"));
        return true;
    }

    /** Keeps a segment's tags if need be. The node is the barrier if the segment stands for one, and else is not used. */
    void addSegment(int segment, ReaderWay way, long nodeId, Map<String, Object> nodeTags) {
        boolean isBarrier = way.hasTag("gh:barrier_edge");
        Map<String, String> node = isBarrier ? nodes.get(nodeId) : null;
        if (node == null && !ConditionalTags.hasAny(way.getTags())) return;
        List<ConditionalTags.Way> ways = tags.ways();
        if (ways.isEmpty() || ways.get(ways.size() - 1).id() != way.getId()) {
            ways.add(new ConditionalTags.Way(way.getId(), ConditionalTags.textOf(way.getTags()), new ArrayList<>()));
        }
        ways.get(ways.size() - 1).segments().add(segment);
        if (isBarrier) {
            tags.barriers()
                    .add(new ConditionalTags.Barrier(
                            nodeId, node == null ? ConditionalTags.textOf(nodeTags) : node, segment));
        }
    }

    void addRelation(ReaderRelation relation) {
        if (relation.getTag("type", "").startsWith("restriction") && ConditionalTags.hasAny(relation.getTags())) {
            tags.relations().add(ConditionalTags.Relation.of(relation));
        }
    }
}
