package io.igaroute.traffic.kafka;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One record of the topic: a piece of an entry, which counts only once all its pieces have come. Format 1 is the bytes
 * {@code IGAT}, the format as a byte, and then the components in their order, big-endian, with the payload last.
 *
 * @param index from 0; {@link #ABANDONED} declares the entry void, since its writer has died
 */
@SuppressWarnings("ArrayRecordComponent") // It is never written or compared.
record Part(Header header, int index, int count, byte[] payload) {
    static final int ABANDONED = -1;
    private static final int MAGIC = 0x49474154;
    private static final byte FORMAT = 1;
    private static final int BYTES_BEFORE_PAYLOAD = 49;

    /**
     * What each part says of its entry.
     *
     * @param rows how many readings a checkpoint holds, and 0 for a change
     * @param covers a checkpoint holds the effect of all changes that ended before this offset; -1 for a change
     * @param needs the offset from which the records must be kept with a checkpoint: there the oldest unfinished entry began
     */
    record Header(UUID id, int rows, long covers, long needs) {
        static Header ofChange() {
            return new Header(UUID.randomUUID(), 0, -1, -1);
        }

        boolean isCheckpoint() {
            return covers >= 0;
        }
    }

    byte[] toBytes() {
        return ByteBuffer.allocate(BYTES_BEFORE_PAYLOAD + payload.length)
                .putInt(MAGIC)
                .put(FORMAT)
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
        if (format > FORMAT) {
            throw new UnusableLogException(
                    "holds records of format " + format + ", from a newer release; this one reads format " + FORMAT);
        }
        if (value.length < BYTES_BEFORE_PAYLOAD) return Optional.empty();
        Header header = new Header(
                new UUID(bytes.getLong(), bytes.getLong()), bytes.getInt(), bytes.getLong(), bytes.getLong());
        return Optional.of(new Part(
                header, bytes.getInt(), bytes.getInt(), Arrays.copyOfRange(value, BYTES_BEFORE_PAYLOAD, value.length)));
    }
}
