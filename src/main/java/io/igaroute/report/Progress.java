package io.igaroute.report;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/**
 * Says which step of a command is running, on standard error, so that standard output holds only results. A terminal
 * gets one bar that is redrawn in place. A pipe or a file gets plain lines.
 */
public final class Progress {
    private static final int WIDTH = 80;
    private static final long LINE_NANOS = TimeUnit.SECONDS.toNanos(15);

    private final int steps;
    private final PrintStream out;
    private final boolean isTerminal;
    private int started;

    /** The display of a command with this many steps. */
    public Progress(int steps) {
        this(steps, System.err, isTerminal());
    }

    Progress(int steps, PrintStream out, boolean isTerminal) {
        this.steps = steps;
        this.out = out;
        this.isTerminal = isTerminal;
    }

    /** Java's console speaks only for standard input and output, so Linux is asked about standard error itself. */
    @SuppressWarnings("SystemConsoleNull") // From Java 22 on, a pipe may have a console too, so it gets plain lines.
    private static boolean isTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException | UnsupportedOperationException e) {
            return Runtime.version().feature() < 22 && System.console() != null;
        }
    }

    /** Runs work that is the only step of its display. */
    public static <T> T track(String task, long units, Function<Runnable, T> work) {
        return units == 0 ? work.apply(() -> {}) : new Progress(1).step(task, units, work);
    }

    /** Runs the next step, whose length is unknown. It may write lines of its own. */
    public <T> T step(String task, Supplier<T> work) {
        out.println(label(task));
        return work.get();
    }

    /** Runs the next step. The work must call the runnable that it is given after each unit, from any thread. */
    public <T> T step(String task, long units, Function<Runnable, T> work) {
        String label = label(task);
        if (!isTerminal || units == 0) {
            out.println(label);
            return work.apply(linePrinter(label, units));
        }
        try (ProgressBar bar = new ProgressBarBuilder()
                .setTaskName(label)
                .setInitialMax(units)
                .setStyle(ProgressBarStyle.ASCII)
                .setConsumer(new ConsoleProgressBarConsumer(out, WIDTH))
                .setUpdateIntervalMillis(500)
                .clearDisplayOnFinish()
                .hideEta()
                .build()) {
            return work.apply(bar::step);
        } finally {
            out.println(label);
        }
    }

    private String label(String task) {
        return steps == 1 ? task : "Step " + ++started + " of " + steps + ": " + task;
    }

    private Runnable linePrinter(String label, long units) {
        AtomicLong done = new AtomicLong();
        AtomicLong printed = new AtomicLong(System.nanoTime());
        return () -> {
            long count = done.incrementAndGet();
            long last = printed.get();
            long now = System.nanoTime();
            if (now - last > LINE_NANOS && printed.compareAndSet(last, now)) {
                out.println(label + ", " + 100 * count / Math.max(count, units) + "%");
            }
        };
    }
}
