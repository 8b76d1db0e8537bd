package io.igaroute.traffic.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.igaroute.Fixtures;
import io.igaroute.LocalBroker;
import io.igaroute.Topics;
import io.igaroute.clock.Validity;
import io.igaroute.clock.WeeklyHours;
import io.igaroute.traffic.LineShape;
import io.igaroute.traffic.Place;
import io.igaroute.traffic.Reading;
import io.igaroute.traffic.Value;
import io.igaroute.traffic.feeds.Secrets;
import io.igaroute.traffic.matching.MatchedReading;
import io.igaroute.traffic.received.Change;
import io.igaroute.traffic.received.Checkpoint;
import io.igaroute.traffic.received.FeedState;
import io.igaroute.traffic.received.Receipt;
import io.igaroute.traffic.received.ReceivedReadings;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Tests the Kafka log by itself, with followers that match nothing to a map. */
class KafkaLogIT {
    private static final Path FORMAT_1 = Path.of("src/test/resources/format-1/topic.base64");
    private static final Path FORMAT_2 = Path.of("src/test/resources/format-2/topic.base64");
    private static final Duration TRIM_DELAY = Duration.ofSeconds(2);
    private static final Instant NOON = Instant.parse("2027-03-02T12:00:00.123456789Z");
    private static final List<Reading> EVERY_KIND = List.of(
            Reading.onWay(1, Place.Direction.BACKWARD).volume(1.2).capacity(900).timing(100, 40),
            Reading.onWay(Long.MAX_VALUE)
                    .closed(false)
                    .during(new Validity(NOON, Instant.MAX.minusNanos(1), WeeklyHours.ALWAYS)),
            Reading.between(5, 6).speed(1e-7).days("Su,Tu-Th").hours("22:00-02:00,07:00-24:00"),
            Reading.between(6, 5)
                    .typicalSpeeds(IntStream.range(0, 168)
                            .mapToDouble(hour -> 20 + hour % 24)
                            .toArray()),
            Reading.at(48, 11.035).twoWayVolume(700).days("Mo-Su"),
            Reading.of(new Place.Counter(48, 11, 12.5, true, "NULL Straße")).dailyVolume(9000),
            Reading.of(new Place.Line(LineShape.of(List.of(new double[] {48, 11, 48.1, 11.1})), true))
                    .with(Value.DELAY, 30)
                    .twoWayDailyVolume(1));

    private static final List<Reading> DETECTORS = List.of(
            Reading.at(48, 11.035, 90).volume(600).occupancy(37.5),
            Reading.onWay(3).occupancy(0));

    private final List<KafkaLog> logs = new ArrayList<>();

    private static class MaplessFollower implements Follower {
        volatile ReceivedReadings received;
        volatile int restores;

        @Override
        public void restore(Checkpoint state) {
            received = new ReceivedReadings(state);
            restores++;
        }

        @Override
        public synchronized Receipt apply(Change change) {
            ReceivedReadings.Plan plan = received.plan(change);
            plan.commit();
            return plan.receipt();
        }

        @Override
        public synchronized Checkpoint checkpoint() {
            return received.checkpoint();
        }

        @Override
        public synchronized int readings() {
            return received.size();
        }

        List<Reading> list() {
            return checkpoint().readings().stream().map(MatchedReading::reading).toList();
        }
    }

    private static KafkaSettings settings(String topic) throws Exception {
        return new KafkaSettings(
                LocalBroker.shared().address(), topic, Map.of(), Duration.ofSeconds(30), new Secrets(name -> null));
    }

    private KafkaLog follow(String topic, Follower follower) throws Exception {
        KafkaLog log = KafkaLog.open(settings(topic), follower, TRIM_DELAY);
        logs.add(log);
        log.follow();
        return log;
    }

    private MaplessFollower newReplica(String topic) throws Exception {
        MaplessFollower replica = new MaplessFollower();
        follow(topic, replica);
        return replica;
    }

    @AfterEach
    void stop() {
        logs.forEach(KafkaLog::close);
    }

    private static Change.Put put(String source, long maxAge, long expiresAt, List<Reading> readings) {
        List<MatchedReading> held = IntStream.range(0, readings.size())
                .mapToObj(i -> new MatchedReading(readings.get(i), source, i + 1, 0, 1000, expiresAt, List.of()))
                .toList();
        return new Change.Put(source, maxAge > 0, maxAge, 1000, 1000, held.size(), 2, held);
    }

    private static Change.Put ways(int first, int count, double volume) {
        return put(
                "",
                0,
                MatchedReading.NEVER,
                IntStream.range(first, first + count)
                        .mapToObj(way -> Reading.onWay(way).volume(volume))
                        .toList());
    }

    private static List<byte[]> inTwoParts(Change change) {
        byte[] bytes = EntryFormat.toBytes(change);
        Part.Header header = Part.Header.of(change);
        return List.of(
                new Part(header, 0, 2, Arrays.copyOf(bytes, 9)).toBytes(),
                new Part(header, 1, 2, Arrays.copyOfRange(bytes, 9, bytes.length)).toBytes());
    }

    @Test
    void everyKindOfReadingComesBackExactly() {
        List<Reading> readings =
                Stream.concat(EVERY_KIND.stream(), DETECTORS.stream()).toList();
        Change.Put put = put("süd", 5000, 7000, readings);
        assertThat(EntryFormat.readChange(new ByteArrayInputStream(EntryFormat.toBytes(put))))
                .isEqualTo(put);
        assertThat(ReadingFormat.VALUES)
                .containsExactlyInAnyOrderElementsOf(EnumSet.complementOf(EnumSet.of(Value.TTL)))
                .allMatch(value -> readings.stream().anyMatch(reading -> reading.has(value)));
    }

    /**
     * The file has one record on each line: a checkpoint of a feed with every kind of reading, and then every kind of
     * change.
     */
    @Test
    void aTopicOfFormat1Opens() throws Exception {
        MaplessFollower replica = newReplica(topicOf(FORMAT_1));
        assertThat(replica.list())
                .startsWith(Reading.onWay(9).volume(90))
                .containsSequence(EVERY_KIND)
                .endsWith(Reading.onWay(7, Place.Direction.BACKWARD).volume(70))
                .hasSize(9);
        assertThat(replica.checkpoint().version()).isEqualTo(104);
        assertThat(replica.checkpoint().feeds()).containsOnly(Map.entry("süd", new FeedState(5000, 1000, 7, 2)));
        assertThat(replica.checkpoint().adoptedStores()).containsOnly("first", "second");
    }

    /** The file has a checkpoint of format 2, a change of format 1, and one of format 2 in two parts. */
    @Test
    void aTopicOfFormat2Opens() throws Exception {
        MaplessFollower replica = newReplica(topicOf(FORMAT_2));
        assertThat(replica.list())
                .containsExactly(DETECTORS.get(0), Reading.onWay(9).volume(90), DETECTORS.get(1));
        assertThat(replica.checkpoint().version()).isEqualTo(102);
    }

    private static String topicOf(Path records) throws Exception {
        String topic = Topics.create(LocalBroker.newTopic(), 1, Map.of());
        Topics.send(
                topic,
                Files.readAllLines(records).stream()
                        .map(Base64.getDecoder()::decode)
                        .toList());
        return topic;
    }

    @Test
    void theTopicStaysShortAndLosesNeitherAnUnfinishedEntryNorAReplicaThatFellBehind() throws Exception {
        String topic = LocalBroker.newTopic();
        MaplessFollower writer = new MaplessFollower();
        KafkaLog log = follow(topic, writer);
        CompletableFuture<Void> wake = new CompletableFuture<>();
        MaplessFollower sleeper = new MaplessFollower() {
            @Override
            public Receipt apply(Change change) {
                wake.orTimeout(2, TimeUnit.MINUTES).join();
                return super.apply(change);
            }
        };
        KafkaLog behind = follow(topic, sleeper);
        try {
            log.append(ways(5000, 1, 55));
            for (int i = 0; i < 600; i++) log.append(ways(0, 100, i));
            List<byte[]> slow = inTwoParts(ways(6000, 1, 66));
            Topics.send(topic, slow.subList(0, 1));
            for (int i = 0; i < 100; i++) log.append(ways(0, 100, i));
            Fixtures.await(() -> log.status().topicRecords() < 110);
            Fixtures.await(() -> behind.status().lagRecords() > 700);
            assertThat(behind.status().lag()).isGreaterThan(TRIM_DELAY);

            MaplessFollower before = newReplica(topic);
            Topics.send(topic, slow.subList(1, 2));
            wake.complete(null);
            for (MaplessFollower replica : List.of(writer, before, sleeper, newReplica(topic))) {
                Fixtures.await(() -> replica.checkpoint().version() == 702);
                assertThat(replica.list())
                        .isEqualTo(writer.list())
                        .contains(
                                Reading.onWay(5000).volume(55),
                                Reading.onWay(6000).volume(66))
                        .hasSize(102);
            }
            assertThat(sleeper.restores).isEqualTo(2);
        } finally {
            wake.complete(null);
        }
    }

    @Test
    void anEntryWithAPartMissingOrAbandonedIsVoid() throws Exception {
        String topic = LocalBroker.newTopic();
        MaplessFollower replica = new MaplessFollower();
        KafkaLog log = follow(topic, replica);
        List<byte[]> abandoned = inTwoParts(ways(1, 1, 1));
        byte[] notice = new Part(
                        Part.fromBytes(abandoned.get(0)).orElseThrow().header(), Part.ABANDONED, 0, new byte[0])
                .toBytes();
        Topics.send(
                topic,
                List.of(
                        abandoned.get(0),
                        notice,
                        abandoned.get(1),
                        inTwoParts(ways(2, 1, 1)).get(1),
                        inTwoParts(ways(3, 1, 1)).get(0)));
        assertThat(log.append(ways(4, 1, 1)).version()).isEqualTo(1);
        assertThat(replica.list())
                .isEqualTo(newReplica(topic).list())
                .containsExactly(Reading.onWay(4).volume(1));
    }

    /** This happens when a broker is restored from a backup, where the topic even keeps its id. */
    @Test
    void otherRecordsAtTheSameOffsetsAreNoticed() throws Exception {
        String topic = Topics.create(LocalBroker.newTopic(), 1, Map.of());
        Topics.send(topic, inTwoParts(ways(1, 1, 1)));
        try (LogReader reader = new LogReader(settings(topic), new TopicPartition(topic, 0));
                Admin admin = Topics.admin()) {
            assertThat(reader.replay(new Topic.Extent(0, 2)).changes()).hasSize(1);
            reader.requireVerification();
            Topics.send(topic, inTwoParts(ways(2, 1, 1)));
            assertThat(entries(reader).findFirst().orElseThrow().offset()).isEqualTo(3);

            admin.deleteTopics(List.of(topic)).all().get(1, TimeUnit.MINUTES);
            Topics.create(topic, 1, Map.of());
            for (int way = 3; way < 6; way++) Topics.send(topic, inTwoParts(ways(way, 1, 1)));
            reader.requireVerification();
            assertThatThrownBy(() -> entries(reader).findFirst()).hasMessageContaining("has lost records");
        }
    }

    private static Stream<Entry> entries(LogReader reader) {
        return Stream.generate(reader::next).limit(100).flatMap(Optional::stream);
    }

    @Test
    void aPasswordWithQuotesStaysOneValueOfTheLogin() {
        String password = "a\"b\\c d";
        String login = new Secrets(name -> password)
                .inProperty("sasl.jaas.config", "some.LoginModule required password=\"${P}\";");
        assertThat(JaasContext.loadClientContext(Map.of("sasl.jaas.config", new Password(login)))
                        .configurationEntries()
                        .get(0)
                        .getOptions()
                        .get("password"))
                .isEqualTo(password);
    }
}
