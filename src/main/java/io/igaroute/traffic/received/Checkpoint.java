package io.igaroute.traffic.received;

import io.igaroute.traffic.matching.MatchedReading;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All that the changes so far have left. Immutable.
 *
 * @param adoptedStores the digests of the SQLite stores that have been taken in
 * @param readings oldest first
 */
public record Checkpoint(
        long version, Map<String, FeedState> feeds, Set<String> adoptedStores, List<MatchedReading> readings) {
    public static final Checkpoint EMPTY = new Checkpoint(0, Map.of(), Set.of(), List.of());

    public Checkpoint with(List<MatchedReading> others) {
        return new Checkpoint(version, feeds, adoptedStores, others);
    }

    /** When a reading is removed: at the end of its ttl, or of its feed's max_age. */
    public long endOf(MatchedReading held) {
        return ReceivedReadings.endOf(held, feeds);
    }
}
