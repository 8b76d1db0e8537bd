package io.igaroute.traffic;

import java.time.Duration;
import java.util.Optional;

/**
 * How a replica stands with the log that it shares. Later releases may add components.
 *
 * @param connected whether the broker answered the last probe; there is one each second
 * @param lagRecords how far the replica is behind the end of the topic, as that was last seen
 * @param lag since when the replica may have missed a write; up to about a second where all is well
 * @param topicRecords how many records the topic holds
 * @param error what is wrong, if anything
 */
public record KafkaStatus(
        String topic, boolean connected, long lagRecords, Duration lag, long topicRecords, Optional<String> error) {}
