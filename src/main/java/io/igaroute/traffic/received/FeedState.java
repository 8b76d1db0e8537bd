package io.igaroute.traffic.received;

import io.igaroute.traffic.matching.MatchedReading;
import java.time.Duration;
import java.util.List;

/**
 * What is known of a feed from its writes.
 *
 * @param answeredAt when its last good answer came, in milliseconds since 1970; 0 before the first
 */
public record FeedState(long maxAgeMillis, long answeredAt, int appliedRows, int unmatchedRows) {
    /** A store keeps only the readings, which tell the rest. */
    public static FeedState of(Duration maxAge, List<MatchedReading> stored) {
        long answeredAt =
                stored.stream().mapToLong(MatchedReading::receivedAt).max().orElse(0);
        return new FeedState(maxAge.toMillis(), answeredAt, stored.size(), 0);
    }
}
