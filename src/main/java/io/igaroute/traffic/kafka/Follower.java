package io.igaroute.traffic.kafka;

import io.igaroute.traffic.received.Change;
import io.igaroute.traffic.received.Checkpoint;
import io.igaroute.traffic.received.Receipt;

/** What a replica does with the log. One thread at a time calls it. */
public interface Follower {
    /** Drops the readings that it has, and takes these. */
    void restore(Checkpoint state);

    /** Throws an {@link InputTooLargeException} for a batch that every replica refuses. */
    Receipt apply(Change change);

    Checkpoint checkpoint();

    int readings();
}
