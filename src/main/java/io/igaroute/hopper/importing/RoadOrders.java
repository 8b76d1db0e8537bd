package io.igaroute.hopper.importing;

import com.carrotsearch.hppc.IntArrayList;
import com.graphhopper.routing.util.AllEdgesIterator;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.storage.BaseGraph;
import com.graphhopper.storage.NodeAccess;
import io.igaroute.search.hierarchy.NestedDissection;
import io.igaroute.search.hierarchy.Region;
import io.igaroute.util.LocalProjection;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Caches each traffic profile's contraction order in the graph folder. Any order gives correct routes, so one that
 * cannot be read is simply computed again.
 *
 * <p>Format 1 is big-endian ints: the magic number, the format version, the graph's edge count, the edge ids from the
 * least to the most important, and a CRC-32C of all that. An earlier release stored no ids for a map without small
 * separators; such a file counts as missing.
 */
public final class RoadOrders {
    private static final Logger LOG = LoggerFactory.getLogger(RoadOrders.class);
    private static final int MAGIC = 0x4947414f;
    private static final int VERSION = 1;
    private static final int HEADER_INTS = 3;

    private RoadOrders() {}

    /** The edges that the weighting can use, in contraction order. */
    public static int[] of(BaseGraph graph, Weighting weighting, String profile, String folder) {
        Region map = usableRoads(graph, weighting);
        if (!graph.getDirectory().getDefaultType().isStoring()) return NestedDissection.order(map);
        Path file = Path.of(folder, "iga_order_" + profile);
        IntBuffer stored = read(file);
        if (stored.limit() > HEADER_INTS && stored.get(1) == VERSION && stored.get(2) == graph.getEdges()) {
            int[] order = new int[stored.limit() - HEADER_INTS - 1];
            stored.get(HEADER_INTS, order);
            if (map.hasExactly(order)) return order;
        }
        int[] order = NestedDissection.order(map);
        if (stored.limit() <= HEADER_INTS || stored.get(1) <= VERSION) write(file, graph.getEdges(), order);
        return order;
    }

    private static Region usableRoads(BaseGraph graph, Weighting weighting) {
        IntArrayList ends = new IntArrayList();
        IntArrayList ids = new IntArrayList();
        for (AllEdgesIterator edge = graph.getAllEdges(); edge.next(); ) {
            if (Double.isInfinite(weighting.calcEdgeWeight(edge, false))
                    && Double.isInfinite(weighting.calcEdgeWeight(edge, true))) {
                continue;
            }
            ends.add(edge.getBaseNode(), edge.getAdjNode());
            ids.add(edge.getEdge());
        }
        NodeAccess nodes = graph.getNodeAccess();
        LocalProjection plane = LocalProjection.trueAt(graph.getBounds().minLat);
        return new Region(
                IntStream.range(0, graph.getNodes())
                        .map(node -> (int) plane.x(nodes.getLon(node)))
                        .toArray(),
                IntStream.range(0, graph.getNodes())
                        .map(node -> (int) plane.y(nodes.getLat(node)))
                        .toArray(),
                ends.toArray(),
                ids.toArray());
    }

    /** The file's contents, or an empty buffer if it is missing or damaged. */
    private static IntBuffer read(Path file) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            IntBuffer ints = ByteBuffer.wrap(bytes).asIntBuffer();
            boolean intact =
                    ints.limit() > HEADER_INTS && ints.get(0) == MAGIC && ints.get(ints.limit() - 1) == checksum(bytes);
            return intact ? ints : IntBuffer.allocate(0);
        } catch (IOException e) {
            return IntBuffer.allocate(0);
        }
    }

    private static int checksum(byte[] bytes) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) checksum.getValue();
    }

    private static void write(Path file, int edges, int[] order) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * (HEADER_INTS + order.length + 1));
        bytes.asIntBuffer().put(MAGIC).put(VERSION).put(edges).put(order);
        bytes.putInt(bytes.limit() - Integer.BYTES, checksum(bytes.array()));
        try {
            Files.write(file, bytes.array());
        } catch (IOException e) {
            LOG.warn("{} cannot be written, so each start has to order the roads again", file);
        }
    }
}
