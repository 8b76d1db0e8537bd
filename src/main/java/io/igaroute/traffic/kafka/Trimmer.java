package io.igaroute.traffic.kafka;

import io.igaroute.threads.BackgroundThreads;
import io.igaroute.traffic.received.Checkpoint;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the topic short: it writes checkpoints, and deletes the records that they have made needless. Thread-safe. */
final class Trimmer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Trimmer.class);

    /** Records stay this long after their checkpoint, so that a replica which is a little behind need not start over. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    /** And this much longer for each reading, since a new replica matches all of them before it reads on. */
    private static final Duration GRACE_PER_ROW = Duration.ofNanos(200_000);

    /** Far longer than a living writer waits for one part. */
    private static final Duration ABANDON_AFTER = Duration.ofSeconds(20);

    private record Cut(long offset, long dueAt) {}

    private final ExecutorService thread = BackgroundThreads.executor("iga-kafka-checkpoint");
    private final Queue<Cut> cuts = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean writing = new AtomicBoolean();
    private final Topic topic;
    private final LogWriter writer;
    private final Assembler assembler;
    private long deletable;

    Trimmer(Topic topic, LogWriter writer, Assembler assembler) {
        this.topic = topic;
        this.writer = writer;
        this.assembler = assembler;
    }

    /** Takes the state at once and writes it in the background, unless it is still writing the last. */
    void checkpoint(Supplier<Checkpoint> present, long covers, long needs) {
        if (writing.getAndSet(true)) return;
        Checkpoint state = present.get();
        thread.execute(() -> {
            try {
                writer.append(
                        new Part.Header(UUID.randomUUID(), state.readings().size(), covers, needs),
                        EntryFormat.toBytes(state));
            } catch (UncheckedIOException e) {
                if (!thread.isShutdown()) LOG.warn("A checkpoint is left to a later write. {}", e.getMessage());
            } finally {
                writing.set(false);
            }
        });
    }

    void saw(Part.Header checkpoint) {
        cuts.add(new Cut(
                checkpoint.needs(),
                System.nanoTime()
                        + GRACE.plus(GRACE_PER_ROW.multipliedBy(checkpoint.rows()))
                                .toNanos()));
    }

    /** Every replica does this, on one thread, and the first to come leaves nothing for the others. */
    void trim(Topic.Extent extent, boolean caughtUp) {
        for (Cut cut = cuts.peek(); cut != null && cut.dueAt - System.nanoTime() < 0; cut = cuts.peek()) {
            deletable = Math.max(deletable, cuts.remove().offset);
        }
        if (deletable > extent.start()) topic.deleteBefore(deletable);
        if (caughtUp) assembler.silentFor(ABANDON_AFTER).forEach(writer::abandon);
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
