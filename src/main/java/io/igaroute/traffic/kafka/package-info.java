/** The log that replicas share: one partition of a Kafka topic, with changes and checkpoints in it. Only this package needs
 * kafka-clients, and {@link io.igaroute.traffic.kafka.KafkaSettings} does not. Internal: not part of the Java API. */
@NullMarked
package io.igaroute.traffic.kafka;

import org.jspecify.annotations.NullMarked;
