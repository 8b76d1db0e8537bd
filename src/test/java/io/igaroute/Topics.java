package io.igaroute;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** What an operator does to topics on the tests' broker. */
public final class Topics {
    private Topics() {}

    public static Admin admin() throws Exception {
        return Admin.create(Map.of("bootstrap.servers", LocalBroker.shared().address()));
    }

    /** With settings that lose nothing, but for the given ones. */
    public static String create(String name, int partitions, Map<String, String> settings) throws Exception {
        Map<String, String> all = new HashMap<>(Map.of("retention.ms", "-1"));
        all.putAll(settings);
        try (Admin admin = admin()) {
            admin.createTopics(List.of(new NewTopic(name, partitions, (short) 1).configs(all)))
                    .all()
                    .get();
            Fixtures.await(() -> admin.describeTopics(List.of(name))
                    .allTopicNames()
                    .toCompletionStage()
                    .handle((found, error) -> error == null)
                    .toCompletableFuture()
                    .join());
        }
        return name;
    }

    /** One in which a few dozen readings take several records. */
    public static String withSmallRecords() throws Exception {
        return create(LocalBroker.newTopic(), 1, Map.of("max.message.bytes", "2048"));
    }

    public static void send(String topic, List<byte[]> values) throws Exception {
        Map<String, Object> settings =
                Map.of("bootstrap.servers", LocalBroker.shared().address(), "linger.ms", 0);
        try (var producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
            for (byte[] value : values) {
                producer.send(new ProducerRecord<>(topic, value)).get();
            }
        }
    }
}
