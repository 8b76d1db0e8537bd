package io.igaroute.traffic.kafka;

import io.igaroute.traffic.received.Change;
import io.igaroute.traffic.received.Checkpoint;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * A whole change or checkpoint, still in {@link EntryFormat}.
 *
 * @param offset of its last part, which is its place in the order
 */
record Entry(Part.Header header, long offset, List<byte[]> payloads) {
    Change change() {
        return decode(EntryFormat::readChange);
    }

    Checkpoint checkpoint() {
        return decode(EntryFormat::readCheckpoint);
    }

    private <T> T decode(Function<InputStream, T> format) {
        try {
            return format.apply(new SequenceInputStream(Collections.enumeration(
                    payloads.stream().map(ByteArrayInputStream::new).toList())));
        } catch (RuntimeException e) {
            throw new UnusableLogException("has a damaged entry at offset " + offset + " (" + e.getMessage() + ")");
        }
    }
}
