package io.igaroute.traffic.kafka;

import io.igaroute.traffic.matching.MatchedReading;
import io.igaroute.traffic.received.Change;
import io.igaroute.traffic.received.Checkpoint;
import io.igaroute.traffic.received.FeedState;
import io.igaroute.traffic.received.WithdrawnPlaces;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * Encodes changes and checkpoints as a zlib stream of their components in order, big-endian. A change starts
 * with a letter for its kind. A list or a text starts with its length.
 */
public final class EntryFormat {
    private EntryFormat() {}

    private interface Writing {
        void write(DataOutputStream out) throws IOException;
    }

    private interface Parsing<T> {
        T read(DataInputStream in) throws IOException;
    }

    /** The oldest format that can hold this change. */
    static int formatOf(Change change) {
        if (change instanceof Change.Put put) return ReadingFormat.formatOf(put.readings());
        return change instanceof Change.Adopt adopt ? formatOf(adopt.store()) : 1;
    }

    static int formatOf(Checkpoint checkpoint) {
        return ReadingFormat.formatOf(checkpoint.readings());
    }

    static byte[] toBytes(Change change) {
        return packed(out -> write(change, out));
    }

    static byte[] toBytes(Checkpoint checkpoint) {
        return packed(out -> write(checkpoint, out));
    }

    static Change readChange(InputStream bytes) {
        return unpacked(bytes, EntryFormat::change);
    }

    static Checkpoint readCheckpoint(InputStream bytes) {
        return unpacked(bytes, EntryFormat::checkpoint);
    }

    /** A SHA-256 digest of the readings, which is the same on any machine. */
    public static String digest(List<MatchedReading> readings) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            write(readings, new DataOutputStream(new DigestOutputStream(OutputStream.nullOutputStream(), digest)));
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException | NoSuchAlgorithmException impossible) {
            throw new AssertionError(impossible);
        }
    }

    private static void write(Change change, DataOutputStream out) throws IOException {
        if (change instanceof Change.Put put) {
            out.writeByte('P');
            ReadingFormat.write(put.source(), out);
            out.writeBoolean(put.replace());
            out.writeLong(put.maxAgeMillis());
            out.writeInt(put.maxReadings());
            out.writeLong(put.receivedAt());
            out.writeInt(put.appliedRows());
            out.writeInt(put.unmatchedRows());
            write(put.readings(), out);
        } else if (change instanceof Change.Withdraw withdraw) {
            out.writeByte('W');
            ReadingFormat.write(withdraw.source(), out);
            out.writeInt(withdraw.places().targets().size());
            for (WithdrawnPlaces.Target target : withdraw.places().targets()) {
                ReadingFormat.write(target.place(), out);
                ReadingFormat.write(target.validity(), out);
            }
        } else if (change instanceof Change.Expire expire) {
            out.writeByte('L');
            out.writeLong(expire.now());
        } else if (change instanceof Change.Adopt adopt) {
            out.writeByte('A');
            write(adopt.store(), out);
        } else {
            out.writeByte('F');
        }
    }

    private static Change change(DataInputStream in) throws IOException {
        return switch (in.readByte()) {
            case 'P' ->
                new Change.Put(
                        ReadingFormat.text(in),
                        in.readBoolean(),
                        in.readLong(),
                        in.readInt(),
                        in.readLong(),
                        in.readInt(),
                        in.readInt(),
                        readings(in));
            case 'W' -> new Change.Withdraw(ReadingFormat.text(in), places(in));
            case 'L' -> new Change.Expire(in.readLong());
            case 'A' -> new Change.Adopt(checkpoint(in));
            case 'F' -> new Change.FileChange();
            default -> throw new IOException("an unknown kind of change");
        };
    }

    private static WithdrawnPlaces places(DataInputStream in) throws IOException {
        ReadingFormat format = new ReadingFormat();
        List<WithdrawnPlaces.Target> targets = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            targets.add(new WithdrawnPlaces.Target(ReadingFormat.place(in), format.validity(in)));
        }
        return new WithdrawnPlaces(targets);
    }

    private static void write(Checkpoint checkpoint, DataOutputStream out) throws IOException {
        out.writeLong(checkpoint.version());
        out.writeInt(checkpoint.feeds().size());
        for (Map.Entry<String, FeedState> feed : checkpoint.feeds().entrySet()) {
            ReadingFormat.write(feed.getKey(), out);
            out.writeLong(feed.getValue().maxAgeMillis());
            out.writeLong(feed.getValue().answeredAt());
            out.writeInt(feed.getValue().appliedRows());
            out.writeInt(feed.getValue().unmatchedRows());
        }
        out.writeInt(checkpoint.adoptedStores().size());
        for (String digest : checkpoint.adoptedStores()) ReadingFormat.write(digest, out);
        write(checkpoint.readings(), out);
    }

    private static Checkpoint checkpoint(DataInputStream in) throws IOException {
        long version = in.readLong();
        Map<String, FeedState> feeds = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            feeds.put(ReadingFormat.text(in), new FeedState(in.readLong(), in.readLong(), in.readInt(), in.readInt()));
        }
        Set<String> stores = new HashSet<>();
        for (int left = in.readInt(); left > 0; left--) stores.add(ReadingFormat.text(in));
        return new Checkpoint(version, Map.copyOf(feeds), Set.copyOf(stores), readings(in));
    }

    private static void write(List<MatchedReading> readings, DataOutputStream out) throws IOException {
        out.writeInt(readings.size());
        for (MatchedReading held : readings) ReadingFormat.write(held, out);
    }

    private static List<MatchedReading> readings(DataInputStream in) throws IOException {
        ReadingFormat format = new ReadingFormat();
        List<MatchedReading> readings = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) readings.add(format.reading(in, readings.size() + 1L));
        return readings;
    }

    private static byte[] packed(Writing writing) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Deflater quick = new Deflater(Deflater.BEST_SPEED);
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes, quick)))) {
            writing.write(out);
        } catch (IOException impossible) {
            throw new AssertionError(impossible);
        } finally {
            quick.end();
        }
        return bytes.toByteArray();
    }

    private static <T> T unpacked(InputStream bytes, Parsing<T> parsing) {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(new InflaterInputStream(bytes)))) {
            T entry = parsing.read(in);
            // The zlib stream verifies its checksum only when it is read to its end.
            if (in.read() >= 0) throw new IOException("it is too long");
            return entry;
        } catch (IOException e) {
            throw new IllegalArgumentException(e.toString(), e);
        }
    }
}
