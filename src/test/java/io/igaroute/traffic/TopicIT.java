package io.igaroute.traffic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.igaroute.Fixtures;
import io.igaroute.LocalBroker;
import io.igaroute.Topics;
import io.igaroute.hopper.IgaHopper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a replica creates and checks its topic, and how it reacts when the topic is changed under it. */
class TopicIT {
    private static final List<Reading> CLOSURE = List.of(Reading.onWay(2).closed(true));

    @TempDir
    Path folder;

    private Cluster cluster;

    @BeforeEach
    void takeATopic() {
        cluster = new Cluster(folder, LocalBroker.newTopic());
    }

    @AfterEach
    void stop() {
        cluster.close();
    }

    @ParameterizedTest
    @CsvSource({
        "1, retention.ms, 604800000, 'retention.ms is 604800000, and must be -1'",
        "1, retention.bytes, 1000000, retention.bytes is 1000000",
        "1, cleanup.policy, 'compact,delete', cleanup.policy is compact",
        "1, unclean.leader.election.enable, true, unclean.leader.election.enable is true",
        "3, retention.ms, -1, it has 3 partitions"
    })
    void aTopicThatCouldLoseReadingsIsRefused(int partitions, String key, String value, String message)
            throws Exception {
        Topics.create(cluster.topic, partitions, Map.of(key, value));
        assertThatThrownBy(cluster::join).hasMessageContainingAll(cluster.topic, "could lose readings", message);
    }

    @ParameterizedTest
    @CsvSource({
        "plain, segment.bytes unclean.leader.election.enable flush.messages min.insync.replicas",
        "large-segments, unclean.leader.election.enable flush.messages min.insync.replicas",
        "serverless, ''"
    })
    void aTopicIsCreatedWithTheSettingsThatTheClusterAllows(String policy, String optional) throws Exception {
        cluster = new Cluster(folder, policy + "-" + cluster.topic);
        Traffic replica = cluster.join();
        replica.merge(CLOSURE);
        assertThat(replica.readings()).isEqualTo(CLOSURE);
        assertThat(Topics.ownSettings(cluster.topic))
                .containsEntry("retention.ms", "-1")
                .containsOnlyKeys(("cleanup.policy retention.ms retention.bytes " + optional).split(" "));
    }

    @Test
    void ifNoTopicMayBeCreatedTheAdviceNamesOnlyTheRequiredSettings() throws Exception {
        String advice =
                "Create it with one partition and {cleanup.policy=delete, retention.bytes=-1, retention.ms=-1}.";
        assertThatThrownBy(() ->
                        cluster.join(hopper -> hopper.set("traffic.kafka.topic", "three-copies-" + cluster.topic)))
                .hasMessageContaining("replication factor must be 3")
                .hasMessageEndingWith(advice);
    }

    @Test
    void aTopicWhoseSettingsMayNotBeDescribedIsUsed() throws Exception {
        Topics.deny(cluster.topic, AclOperation.DESCRIBE_CONFIGS);
        Traffic replica = cluster.join();
        replica.merge(CLOSURE);
        Cluster.assertAgree(replica, cluster.join());
        assertThatThrownBy(() -> Topics.ownSettings(cluster.topic))
                .hasCauseInstanceOf(TopicAuthorizationException.class);
    }

    @Test
    void theTopicOfAnotherProgramIsRefusedButAStrayRecordIsSkipped() throws Exception {
        Traffic replica = cluster.join();
        replica.merge(CLOSURE);
        Topics.send(cluster.topic, Arrays.asList("hello".getBytes(UTF_8), null));
        assertThat(replica.merge(List.of()).version()).isEqualTo(2);
        Cluster.assertAgree(replica, cluster.join());

        String foreign = Topics.create(LocalBroker.newTopic(), 1, Map.of());
        Topics.send(foreign, List.of("{}".getBytes(UTF_8)));
        assertThatThrownBy(() -> cluster.join(hopper -> hopper.set("traffic.kafka.topic", foreign)))
                .hasMessageContaining("records of another program");
    }

    private static void assertStops(Traffic replica, String reason) throws InterruptedException {
        Fixtures.await(() -> Cluster.kafka(replica).error().orElse("").contains("follows no more"));
        assertThatThrownBy(replica::checkStore).hasMessageContaining(reason);
        assertThatThrownBy(replica::clear)
                .isExactlyInstanceOf(UncheckedIOException.class)
                .hasMessageContaining(reason);
        assertThat(replica.readings()).isEqualTo(CLOSURE);
    }

    @Test
    void aNewerFormatStopsTheReplicaWithItsLastReadings() throws Exception {
        Traffic replica = cluster.join();
        replica.merge(CLOSURE);
        Topics.send(cluster.topic, List.of("IGAT\3".getBytes(UTF_8)));
        assertStops(replica, "format 3, from a newer release");
        assertThatThrownBy(cluster::join).hasMessageContaining("format 3, from a newer release");
    }

    @Test
    void aReplicaWithoutAZoneStopsAtAWeeklyReading() throws Exception {
        Traffic replica =
                cluster.join(hopper -> hopper.set("traffic.time_zone", "")).getTraffic();
        replica.merge(CLOSURE);
        cluster.join().merge(List.of(Reading.onWay(1).speed(10).days("Mo")));
        assertStops(replica, "traffic.time_zone");
    }

    @Test
    void aTopicThatIsMadeAnewIsNotTakenForTheOld() throws Exception {
        Traffic replica = cluster.join();
        replica.merge(CLOSURE);
        try (Admin admin = Topics.admin()) {
            admin.deleteTopics(List.of(cluster.topic)).all().get(1, TimeUnit.MINUTES);
            Fixtures.await(() -> Cluster.kafka(replica).error().orElse("").contains("does not exist"));
            admin.createTopics(List.of(new NewTopic(cluster.topic, 1, (short) 1)))
                    .all()
                    .toCompletionStage()
                    .handle((made, byTheBroker) -> 0)
                    .toCompletableFuture()
                    .orTimeout(1, TimeUnit.MINUTES)
                    .join();
        }
        assertStops(replica, "deleted and made anew");
    }

    @Test
    void aTopicThatHasLostItsStartIsRefused() throws Exception {
        Traffic replica = cluster.join();
        replica.merge(CLOSURE);
        replica.merge(List.of());
        try (Admin admin = Topics.admin()) {
            admin.deleteRecords(Map.of(new TopicPartition(cluster.topic, 0), RecordsToDelete.beforeOffset(1)))
                    .all()
                    .get(1, TimeUnit.MINUTES);
        }
        assertThatThrownBy(cluster::join).hasMessageContaining("has lost its first records");
    }

    @Test
    void recordsFitTheClientsOwnLimit() throws Exception {
        Traffic replica = cluster.join(hopper -> hopper.set("traffic.kafka.properties.max.request.size", 5_000))
                .getTraffic();
        assertThat(replica.merge(Cluster.counters(2_000, 1, 5)).applied()).isEqualTo(2_000);
    }

    @Test
    void withoutABrokerTheStartGivesUp() throws Exception {
        String nobody = "127.0.0.1:" + LocalBroker.freePort();
        assertThatThrownBy(() -> cluster.join(hopper ->
                        hopper.set("traffic.kafka.bootstrap_servers", nobody).set("traffic.kafka.start_timeout", 0)))
                .hasMessageContainingAll(nobody, "does not answer");
    }

    @ParameterizedTest
    @CsvSource({
        "bootstrap_servers, localhost, hosts with their ports",
        "bootstrap_servers, me:hunter22@localhost:9092, takes no user or password",
        "topic, my topic, 'letters, digits'",
        "topics, a, Did you mean traffic.kafka.topic",
        "properties, ssl.key.password=hunter22, must be keys with their values",
        "properties.acks, 1, may not set acks",
        "properties.ssl.key.password, ${NO_SUCH_VARIABLE}, NO_SUCH_VARIABLE is not set",
        "properties.security.protocol, TLS, security.protocol"
    })
    void aWrongSettingIsNamed(String key, String value, String message) {
        assertThatThrownBy(() -> cluster.join(hopper -> hopper.set("traffic.kafka." + key, value)))
                .hasMessageContaining(message)
                .hasMessageNotContaining("hunter22");
    }

    @Test
    void aMissingTrustStoreIsNamed() {
        assertThatThrownBy(() -> cluster.join(hopper -> hopper.set("traffic.kafka.properties.security.protocol", "SSL")
                        .set("traffic.kafka.properties.ssl.truststore.location", "gone.pem")))
                .hasMessageContaining("ssl.truststore.location names no file that can be read: gone.pem");
    }

    /** The child process of {@link #theLibraryNeedsKafkaOnlyForReplicas}, which runs without Kafka's jars. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        IgaHopper hopper =
                Fixtures.loaded(new Town().sketch.hopper(folder).setTrafficStore(folder.resolve("traffic.db")));
        System.out.println("applied " + hopper.getTraffic().merge(CLOSURE).applied() + " "
                + hopper.getTraffic().status().kafka());
        hopper.close();
        Fixtures.loaded(new Town().sketch.hopper(folder).setTrafficKafka("127.0.0.1:1", "t", Map.of()));
    }

    @Test
    void theLibraryNeedsKafkaOnlyForReplicas() throws Exception {
        ProcessBuilder java = Fixtures.java(List.of(TopicIT.class.getName(), folder.toString()));
        java.command().replaceAll(word -> word.replaceAll("kafka-clients-[\\d.]+jar", "missing.jar"));
        String output = ChildJvm.output(java, folder);
        assertThat(output).contains("applied 1 Optional.empty", "traffic.kafka needs org.apache.kafka:kafka-clients");
    }
}
