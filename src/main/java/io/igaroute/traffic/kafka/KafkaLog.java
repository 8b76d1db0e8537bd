package io.igaroute.traffic.kafka;

import io.igaroute.traffic.KafkaStatus;
import io.igaroute.traffic.kafka.LogHealth.Fault;
import io.igaroute.traffic.received.Change;
import io.igaroute.traffic.received.Receipt;
import io.igaroute.util.BackgroundThreads;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One replica's connection to the Kafka topic. A writer only appends its change. Every replica, including the writer's,
 * applies the changes in the order of the topic, so there is no leader, and no replica waits for another.
 */
public final class KafkaLog implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaLog.class);
    private static final long PAUSE_MILLIS = 1_000;
    private static final int PROBES_PER_SETTINGS_CHECK = 10;

    private final KafkaSettings settings;
    private final Topic topic;
    private final LogWriter writer;
    private final LogReader reader;
    private final Trimmer trimmer;
    private final LogFollower follower;
    private final LogHealth health;
    private final ScheduledExecutorService reading = BackgroundThreads.executor("iga-kafka-follow");
    private final ScheduledExecutorService probing = BackgroundThreads.executor("iga-kafka-probe");
    private boolean startOver;
    private long probes;

    private KafkaLog(KafkaSettings settings, Follower target, Duration trimDelay) {
        this.settings = settings;
        health = new LogHealth(settings.topic());
        topic = new Topic(settings);
        try {
            reader = new LogReader(settings, topic.partition);
        } catch (RuntimeException e) {
            topic.close();
            throw e;
        }
        writer = new LogWriter(settings, topic);
        trimmer = new Trimmer(topic, writer, reader.assembler, trimDelay);
        follower = new LogFollower(reader, target, trimmer);
    }

    /**
     * Connects, creates the topic if it is missing, and restores the follower to the topic's present state. It retries
     * until the start timeout, and then throws an {@link IllegalStateException}.
     */
    public static KafkaLog open(KafkaSettings settings, Follower follower) {
        return open(settings, follower, Trimmer.DEFAULT_DELAY);
    }

    /** {@code trimDelay} is the minimum time for which records are kept after a checkpoint has made them needless. */
    static KafkaLog open(KafkaSettings settings, Follower follower, Duration trimDelay) {
        warnOfUnknownProperties(settings);
        checkKeyStores(settings);
        long deadline = System.nanoTime() + settings.startTimeout().toNanos();
        for (int tries = 0; ; tries++) {
            try {
                return new KafkaLog(settings, follower, trimDelay).connected();
            } catch (KafkaException | UnusableLogException | IllegalArgumentException | SecurityException e) {
                String reason = Failures.describe(e, settings);
                if (!Failures.isTransient(e) && !(e instanceof OffsetOutOfRangeException)) throw cannotStart(reason);
                if (System.nanoTime() > deadline || Thread.currentThread().isInterrupted()) {
                    throw cannotStart(reason + ". Check bootstrap_servers, and security.protocol among the properties");
                }
                // A topic that has just been created takes a moment to show.
                boolean routine =
                        e instanceof UnknownTopicOrPartitionException || e instanceof OffsetOutOfRangeException;
                if (!routine && tries % 3 == 0) LOG.warn("Waiting, because {}", reason);
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(routine ? PAUSE_MILLIS / 10 : PAUSE_MILLIS));
            }
        }
    }

    private static IllegalStateException cannotStart(String reason) {
        return new IllegalStateException("traffic.kafka: " + reason + ".");
    }

    /** Unknown properties are no error, since a login module may have keys of its own. */
    private static void warnOfUnknownProperties(KafkaSettings settings) {
        Set<String> unknown = new TreeSet<>(settings.properties().keySet());
        Stream.of(ProducerConfig.configNames(), ConsumerConfig.configNames(), AdminClientConfig.configNames())
                .forEach(unknown::removeAll);
        if (!unknown.isEmpty()) LOG.warn("Kafka's clients do not know these traffic.kafka.properties: {}", unknown);
    }

    /** Names a missing key store in one line, where Kafka's clients would log a stack trace. */
    private static void checkKeyStores(KafkaSettings settings) {
        if (!settings.properties().getOrDefault("security.protocol", "").matches("(?i).*SSL\\s*")) return;
        for (String key : List.of("ssl.truststore.location", "ssl.keystore.location")) {
            String file = settings.properties().getOrDefault(key, "").strip();
            if (!file.isEmpty() && !new File(file).canRead()) {
                throw cannotStart(key + " names no file that can be read: "
                        + settings.secrets().hide(file));
            }
        }
    }

    private KafkaLog connected() {
        try {
            writer.connect();
            topic.createIfMissing();
            topic.checkSettings().ifPresent(fault -> {
                throw new UnusableLogException(fault);
            });
            topic.warnOfFewCopies();
            follower.catchUp(topic.extent());
            return this;
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Starts to apply changes in the background. Returns once the follower has those written since {@link #open}. */
    @SuppressWarnings("FutureReturnValueIgnored") // The tasks throw nothing, and closing ends them.
    public void follow() {
        probe();
        long end = follower.applied() + status().lagRecords();
        reading.execute(this::readUntilClosed);
        probing.scheduleWithFixedDelay(this::probe, PAUSE_MILLIS, PAUSE_MILLIS, TimeUnit.MILLISECONDS);
        long deadline = System.nanoTime() + settings.startTimeout().toNanos();
        while (follower.applied() < end || health.reason(Fault.NO_BROKER).isPresent()) {
            Optional<String> reason =
                    System.nanoTime() > deadline ? health.writeRefusal() : health.reason(Fault.STOPPED);
            if (reason.isPresent()) throw cannotStart(reason.get());
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
    }

    private void readUntilClosed() {
        while (!reading.isShutdown() && health.reason(Fault.STOPPED).isEmpty()) {
            try {
                if (startOver) catchUpAgain();
                else follower.step();
                health.clear(Fault.READING);
            } catch (OffsetOutOfRangeException e) {
                startOver = true;
            } catch (KafkaException e) {
                if (reading.isShutdown()) return;
                health.report(Fault.READING, Failures.describe(e, settings));
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS));
            } catch (RuntimeException | Error e) {
                stop(e);
            }
        }
    }

    private void catchUpAgain() {
        Topic.Extent extent = topic.extent();
        if (extent.start() < follower.applied()) throw UnusableLogException.lostRecords();
        LOG.info("This replica has fallen behind the start of the topic, and starts over from its checkpoint");
        follower.catchUp(extent);
        startOver = false;
    }

    private void stop(Throwable cause) {
        if (reading.isShutdown()) return;
        health.report(
                Fault.STOPPED,
                Failures.describe(cause, settings)
                        + ". This replica keeps its last readings, and follows no more until it is restarted");
    }

    private void probe() {
        try {
            long now = System.nanoTime();
            Topic.Extent extent = topic.extent();
            health.probed(extent, now, follower.applied());
            if (++probes % PROBES_PER_SETTINGS_CHECK == 0
                    || health.reason(Fault.LOSSY_SETTINGS).isPresent()) {
                health.set(Fault.LOSSY_SETTINGS, topic.checkSettings().map(fault -> settings + " " + fault));
            }
            health.set(Fault.TOO_FEW_COPIES, topic.shortOfCopies().map(fault -> settings + " " + fault));
            health.clear(Fault.NO_TOPIC);
            health.clear(Fault.NO_BROKER);
            if (health.writeRefusal().isEmpty() && reader.isVerified()) trim(extent);
        } catch (UnusableLogException e) {
            health.clear(Fault.NO_BROKER);
            stop(e);
        } catch (RuntimeException | OutOfMemoryError e) {
            reader.requireVerification();
            boolean answered = e instanceof UnknownTopicOrPartitionException;
            if (!probing.isShutdown()) {
                health.report(answered ? Fault.NO_TOPIC : Fault.NO_BROKER, Failures.describe(e, settings));
            }
            if (answered) health.clear(Fault.NO_BROKER);
        }
    }

    private void trim(Topic.Extent extent) {
        try {
            trimmer.trim(extent, follower.applied() >= extent.end());
            health.clear(Fault.TRIMMING);
        } catch (KafkaException | UncheckedIOException e) {
            if (!probing.isShutdown()) {
                health.report(
                        Fault.TRIMMING,
                        "Old records stay in the topic, because "
                                + (e instanceof KafkaException ? Failures.describe(e, settings) : e.getMessage()));
            }
        }
    }

    /** Returns once Kafka has the change and this replica has applied it, or throws an {@link UncheckedIOException}. */
    public Receipt append(Change change) {
        checkWritable();
        byte[] bytes = EntryFormat.toBytes(change);
        // An entry that cannot be read back would stop every replica.
        EntryFormat.readChange(new ByteArrayInputStream(bytes));
        Part.Header header = Part.Header.of(change);
        CompletableFuture<Receipt> expected = follower.expect(header.id());
        try {
            long offset = writer.append(header, bytes);
            Receipt receipt = follower.await(expected, offset);
            health.clear(Fault.WRITING);
            return receipt;
        } catch (UncheckedIOException e) {
            health.writeFailed(String.valueOf(e.getMessage()));
            throw e;
        } finally {
            follower.forget(header.id());
        }
    }

    /** Throws an {@link UncheckedIOException} if a write is known to fail. It makes no request to the broker. */
    public void checkWritable() {
        if (reading.isShutdown()) throw new IllegalStateException("The hopper is closed");
        health.writeRefusal().ifPresent(reason -> {
            throw LogWriter.notWritten(reason);
        });
    }

    /** Throws an {@link UncheckedIOException} if this replica has stopped following the topic for good. */
    public void checkFollowing() {
        health.reason(Fault.STOPPED).ifPresent(reason -> {
            throw LogWriter.notWritten(reason);
        });
    }

    public KafkaStatus status() {
        return health.status(follower.applied());
    }

    @Override
    public void close() {
        if (reading.isShutdown()) return;
        reading.shutdown();
        probing.shutdownNow();
        trimmer.close();
        reader.wakeUp();
        writer.close();
        topic.close();
        BackgroundThreads.stop(reading);
        reader.close();
    }
}
