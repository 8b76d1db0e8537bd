package io.igaroute.traffic;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * The live traffic of a loaded hopper. Thread-safe.
 *
 * <p>A write returns once it is stored, and every later request sees it. It applies whole or not at all: a malformed
 * row throws an {@link io.igaroute.table.InputException}, and a store that cannot be written an
 * {@link java.io.UncheckedIOException}. A row that names no known road is only listed in the report. On Kafka, an
 * {@link UnconfirmedWriteException} leaves open whether the write applies.
 *
 * <p>A stream may hold any format that {@code traffic.file} may. It is read to its end and left open.
 */
public interface Traffic {
    /** Lays the readings over those received so far and the baseline file. */
    UpdateReport merge(Iterable<Reading> readings);

    UpdateReport merge(InputStream file) throws IOException;

    /** Replaces all readings received so far, but for those of feeds. The baseline file stays underneath. */
    UpdateReport replace(Iterable<Reading> readings);

    UpdateReport replace(InputStream file) throws IOException;

    /**
     * Takes back the received readings for the places of these, whose values are ignored. A place without a direction or
     * heading stands for all of them.
     */
    default UpdateReport withdraw(Iterable<Reading> places) {
        throw new UnsupportedOperationException();
    }

    default UpdateReport withdraw(InputStream file) throws IOException {
        throw new UnsupportedOperationException();
    }

    /** Returns to the baseline file. */
    default UpdateReport clear() {
        return replace(List.of());
    }

    /** A view whose writes report what they would do, and change nothing. */
    Traffic dryRun();

    /** A view that writes under this name, and replaces, withdraws and lists only what was written under it. */
    default Traffic source(String name) {
        throw new UnsupportedOperationException();
    }

    /** A view that reads files in this way. */
    default Traffic with(ReadOptions options) {
        throw new UnsupportedOperationException();
    }

    /** A view whose reports also say where on the map the rows landed. */
    default Traffic withShapes() {
        throw new UnsupportedOperationException();
    }

    /** The received readings that still count, oldest first, each with what is left of its ttl. */
    List<Reading> readings();

    TrafficStatus status();

    /**
     * Tries a write that changes nothing, and throws an {@link java.io.UncheckedIOException} if the store refuses it. It
     * never waits for another write: while one is under way, the outcome of the one before counts.
     *
     * <p>On Kafka it throws only if this replica can follow the topic no more. A broker that is away shows in the {@link #status}.
     */
    void checkStore();
}
