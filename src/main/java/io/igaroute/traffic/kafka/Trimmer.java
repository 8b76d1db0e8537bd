package io.igaroute.traffic.kafka;

import io.igaroute.traffic.received.Checkpoint;
import io.igaroute.util.BackgroundThreads;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Keeps the topic short: it writes checkpoints, and deletes the records that they have made needless. Thread-safe. */
final class Trimmer implements AutoCloseable {
    /** Records are kept this long after their checkpoint, so that a slightly lagging replica need not start over. */
    static final Duration DEFAULT_DELAY = Duration.ofSeconds(10);

    /**
     * The delay grows by this for each reading of the checkpoint, since a new replica matches all of them before it
     * reads on.
     */
    private static final Duration DELAY_PER_ROW = Duration.ofNanos(200_000);

    /** An entry that gets no further part for this long is declared void. A running writer times out far sooner. */
    private static final Duration ABANDON_AFTER = Duration.ofSeconds(20);

    /** The records before the offset may be deleted from {@code dueAt} on, which is a {@link System#nanoTime}. */
    private record Cut(long offset, long dueAt) {}

    private final ExecutorService thread = BackgroundThreads.executor("iga-kafka-checkpoint");
    private final Queue<Cut> cuts = new ArrayDeque<>();
    private final AtomicBoolean writing = new AtomicBoolean();
    private final Topic topic;
    private final LogWriter writer;
    private final Assembler assembler;
    private final Duration delay;
    private long covered;

    /** Why this replica's last checkpoint could not be written; null again once any replica has written one. */
    private volatile @Nullable UncheckedIOException failure;

    Trimmer(Topic topic, LogWriter writer, Assembler assembler, Duration delay) {
        this.delay = delay;
        this.topic = topic;
        this.writer = writer;
        this.assembler = assembler;
    }

    boolean isWriting() {
        return writing.get();
    }

    /** Writes a checkpoint in the background. {@link Part.Header} explains the two offsets. */
    void checkpoint(Checkpoint state, long covers, long needs) {
        writing.set(true);
        thread.execute(() -> {
            try {
                writer.append(Part.Header.of(state, covers, needs), EntryFormat.toBytes(state));
            } catch (UncheckedIOException e) {
                failure = e;
            } finally {
                writing.set(false);
            }
        });
    }

    /** Schedules the deletion of the records that this checkpoint has made needless. */
    synchronized void saw(Part.Header checkpoint) {
        failure = null;
        cuts.add(new Cut(
                checkpoint.needs(),
                System.nanoTime()
                        + delay.plus(DELAY_PER_ROW.multipliedBy(checkpoint.rows()))
                                .toNanos()));
    }

    /**
     * Deletes the records that are due, and voids the entries of dead writers. Every replica does this, and repeating
     * it is harmless. Only one thread may call it.
     */
    void trim(Topic.Extent extent, boolean caughtUp) {
        long deletable = deletable();
        if (deletable > extent.start()) topic.deleteBefore(deletable);
        if (caughtUp) assembler.silentFor(ABANDON_AFTER).forEach(writer::abandon);
        UncheckedIOException unwritten = failure;
        if (unwritten != null) throw LogWriter.notWritten("no checkpoint could be written. " + unwritten.getMessage());
    }

    private synchronized long deletable() {
        while (!cuts.isEmpty() && cuts.element().dueAt - System.nanoTime() < 0) {
            covered = Math.max(covered, cuts.remove().offset);
        }
        return covered;
    }

    /** Drops the scheduled deletions, for a replica that reads the topic again from its start. */
    synchronized void forget() {
        cuts.clear();
        covered = 0;
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
