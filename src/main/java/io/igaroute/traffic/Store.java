package io.igaroute.traffic;

import java.util.List;

/** Keeps the received readings and the version. Each write is one durable transaction, or an UncheckedIOException. */
interface Store extends AutoCloseable {
    Store NONE = new Store() {};

    /** The readings, oldest first and without targets. */
    default List<Held> load() {
        return List.of();
    }

    default long version() {
        return 0;
    }

    default void write(long version, List<Held> removed, List<Held> added) {}

    @Override
    default void close() {}
}
