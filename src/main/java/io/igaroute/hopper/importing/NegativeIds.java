package io.igaroute.hopper.importing;

import com.google.protobuf.ByteString;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.openstreetmap.osmosis.osmbinary.Osmformat;
import org.openstreetmap.osmosis.osmbinary.file.BlockInputStream;
import org.openstreetmap.osmosis.osmbinary.file.BlockOutputStream;
import org.openstreetmap.osmosis.osmbinary.file.BlockReaderAdapter;
import org.openstreetmap.osmosis.osmbinary.file.FileBlock;
import org.openstreetmap.osmosis.osmbinary.file.FileBlockPosition;

/**
 * Copies a PBF file, replacing negative ids by positive ones far above those that OSM has assigned. Editors give
 * negative ids to objects that have not been uploaded, and GraphHopper refuses such a map. All other ids are kept, so
 * traffic files still match.
 */
public final class NegativeIds {
    /** Negative ids count down from here. */
    private static final long MAX_ID = 1_000_000_000_000_000L;
    /** GraphHopper stores way ids in 31 bits. */
    private static final long MAX_WAY_ID = Integer.MAX_VALUE;

    private NegativeIds() {}

    public static void renumber(Path map, Path copy) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(map));
                OutputStream out = new BufferedOutputStream(Files.newOutputStream(copy))) {
            BlockOutputStream blocks = new BlockOutputStream(out);
            new BlockInputStream(in, new Copier(blocks)).process();
            blocks.flush();
        }
    }

    private record Copier(BlockOutputStream out) implements BlockReaderAdapter {
        @Override
        public boolean skipBlock(FileBlockPosition position) {
            return false;
        }

        @Override
        public void handleBlock(FileBlock block) {
            try {
                ByteString data = block.getType().equals("OSMData") ? renumber(block.getData()) : block.getData();
                out.write(FileBlock.newInstance(block.getType(), data, null));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void complete() {}
    }

    private static ByteString renumber(ByteString data) throws IOException {
        Osmformat.PrimitiveBlock block = Osmformat.PrimitiveBlock.parseFrom(data);
        Osmformat.PrimitiveBlock.Builder copy = block.toBuilder().clearPrimitivegroup();
        for (Osmformat.PrimitiveGroup group : block.getPrimitivegroupList()) {
            Osmformat.PrimitiveGroup.Builder next = Osmformat.PrimitiveGroup.newBuilder();
            if (group.hasDense()) {
                next.setDense(group.getDense().toBuilder()
                        .clearId()
                        .addAllId(deltas(group.getDense().getIdList(), i -> MAX_ID)));
            }
            group.getNodesList().forEach(node -> next.addNodes(node.toBuilder().setId(positive(node.getId(), MAX_ID))));
            group.getWaysList()
                    .forEach(way -> next.addWays(way.toBuilder()
                            .setId(positive(way.getId(), MAX_WAY_ID))
                            .clearRefs()
                            .addAllRefs(deltas(way.getRefsList(), i -> MAX_ID))));
            group.getRelationsList()
                    .forEach(relation -> next.addRelations(relation.toBuilder()
                            .setId(positive(relation.getId(), MAX_ID))
                            .clearMemids()
                            .addAllMemids(deltas(
                                    relation.getMemidsList(),
                                    i -> relation.getTypes(i) == Osmformat.Relation.MemberType.WAY
                                            ? MAX_WAY_ID
                                            : MAX_ID))));
            copy.addPrimitivegroup(next);
        }
        return copy.build().toByteString();
    }

    /** Renumbers a delta-coded list of ids. {@code maxId} gives the limit for the id at each index. */
    private static List<Long> deltas(List<Long> deltas, IntToLongFunction maxId) {
        List<Long> renumbered = new ArrayList<>(deltas.size());
        long id = 0;
        long previous = 0;
        for (long delta : deltas) {
            id += delta;
            long positive = positive(id, maxId.applyAsLong(renumbered.size()));
            renumbered.add(positive - previous);
            previous = positive;
        }
        return renumbered;
    }

    private static long positive(long id, long maxId) {
        return id < 0 ? maxId + id : id;
    }
}
