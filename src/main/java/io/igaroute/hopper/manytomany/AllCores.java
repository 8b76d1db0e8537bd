package io.igaroute.hopper.manytomany;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Spreads the work of one matrix over all cores, for as long as the matrix is wanted. */
record AllCores(MatrixContext context) {
    /**
     * Does the work for each index below the count. Each thread gets a tool of its
     * own, and a failure stops them all.
     */
    <T> void run(int count, Supplier<T> tools, ObjIntConsumer<T> work) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
        IntStream.range(0, Math.min(count, Runtime.getRuntime().availableProcessors()))
                .parallel()
                .forEach(core -> {
                    try {
                        if (next.get() >= count) return;
                        T tool = tools.get();
                        for (int i; failure.get() == null && (i = next.getAndIncrement()) < count; ) {
                            context.checkStillWanted();
                            work.accept(tool, i);
                        }
                    } catch (RuntimeException e) {
                        failure.set(e);
                    }
                });
        RuntimeException failed = failure.get();
        if (failed != null) throw failed;
    }
}
