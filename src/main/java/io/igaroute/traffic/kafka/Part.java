package io.igaroute.traffic.kafka;

import io.igaroute.traffic.received.Change;
import io.igaroute.traffic.received.Checkpoint;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One record of the topic: a piece of an entry, which takes effect only once all its pieces have arrived. It is
 * the bytes {@code IGAT}, the format as a byte, and then the record's other components in order, big-endian.
 *
 * @param index from 0; {@link #ABANDONED} voids the entry, because its writer has died
 * @param count the number of parts in the entry
 */
@SuppressWarnings("ArrayRecordComponent") // The array is never modified, and parts are never compared.
record Part(Header header, int index, int count, byte[] payload) {
    static final int ABANDONED = -1;
    private static final int MAGIC = 0x49474154;
    private static final int NEWEST_FORMAT = 2;
    private static final int BYTES_BEFORE_PAYLOAD = 49;

    /**
     * Identifies an entry, and is repeated in each of its parts.
     *
     * @param format the oldest that can hold the entry, so that replicas of an earlier release follow the topic for as
     *     long as they can understand it
     * @param rows the number of readings in a checkpoint; 0 for a change
     * @param covers a checkpoint includes all changes whose last part is before this offset; -1 for a change
     * @param needs a checkpoint needs the records from this offset on, where the oldest entry that was then unfinished
     *     began; -1 for a change
     */
    record Header(int format, UUID id, int rows, long covers, long needs) {
        static Header of(Change change) {
            return new Header(EntryFormat.formatOf(change), UUID.randomUUID(), 0, -1, -1);
        }

        static Header of(Checkpoint state, long covers, long needs) {
            return new Header(
                    EntryFormat.formatOf(state),
                    UUID.randomUUID(),
                    state.readings().size(),
                    covers,
                    needs);
        }

        boolean isCheckpoint() {
            return covers >= 0;
        }
    }

    byte[] toBytes() {
        return ByteBuffer.allocate(BYTES_BEFORE_PAYLOAD + payload.length)
                .putInt(MAGIC)
                .put((byte) header.format)
                .putLong(header.id.getMostSignificantBits())
                .putLong(header.id.getLeastSignificantBits())
                .putInt(header.rows)
                .putLong(header.covers)
                .putLong(header.needs)
                .putInt(index)
                .putInt(count)
                .put(payload)
                .array();
    }

    /** Empty for a record that some other program wrote. */
    static Optional<Part> fromBytes(byte @Nullable [] value) {
        if (value == null || value.length <= Integer.BYTES) return Optional.empty();
        ByteBuffer bytes = ByteBuffer.wrap(value);
        if (bytes.getInt() != MAGIC) return Optional.empty();
        int format = Byte.toUnsignedInt(bytes.get());
        if (format > NEWEST_FORMAT) {
            throw new UnusableLogException("holds records of format " + format
                    + ", from a newer release; this one reads format " + NEWEST_FORMAT);
        }
        if (value.length < BYTES_BEFORE_PAYLOAD) return Optional.empty();
        Header header = new Header(
                format, new UUID(bytes.getLong(), bytes.getLong()), bytes.getInt(), bytes.getLong(), bytes.getLong());
        return Optional.of(new Part(
                header, bytes.getInt(), bytes.getInt(), Arrays.copyOfRange(value, BYTES_BEFORE_PAYLOAD, value.length)));
    }
}
