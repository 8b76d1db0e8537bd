package io.igaroute.traffic.kafka;

import io.igaroute.traffic.feeds.Secrets;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/**
 * The keys under {@code traffic.kafka}, checked.
 *
 * @param properties the clients' own settings
 * @param startTimeout how long the start waits for a broker
 */
public record KafkaSettings(
        String bootstrapServers, String topic, Map<String, String> properties, Duration startTimeout, Secrets secrets) {
    /** What the order and the durability of the log rest on. */
    public static final Map<String, String> FIXED = Map.of(
            "acks", "all",
            "enable.idempotence", "true",
            "enable.auto.commit", "false",
            "auto.offset.reset", "none",
            "allow.auto.create.topics", "false");

    /** A client's settings: the user's, and over them its own. */
    Map<String, Object> forClient(String role, Map<String, Object> own) {
        Map<String, Object> all = new HashMap<>(Map.of("enable.metrics.push", false));
        all.putAll(properties);
        all.putAll(FIXED);
        all.putAll(own);
        all.put("bootstrap.servers", bootstrapServers);
        // Clients in one JVM need names of their own.
        all.put(
                "client.id",
                properties.getOrDefault("client.id", "graphhopper-iga") + "-" + role + "-"
                        + UUID.randomUUID().toString().substring(0, 8));
        return all;
    }

    /** The properties may hold secrets. */
    @Override
    public String toString() {
        return "the topic " + topic + " at " + bootstrapServers;
    }
}
