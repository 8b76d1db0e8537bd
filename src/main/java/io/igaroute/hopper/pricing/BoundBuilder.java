package io.igaroute.hopper.pricing;

import io.igaroute.hopper.pricing.Bounds.Bound;
import io.igaroute.hopper.pricing.Bounds.Entry;
import io.igaroute.hopper.pricing.Bounds.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Computes the {@link Bounds} of one kind in the background: for each window that a request asks for, and after a write
 * again for those in recent use. Only so many heuristics are kept, so windows with similar traffic share one. Thread-safe.
 */
final class BoundBuilder<T> {
    private static final int MAX_WAITING = 16;
    private static final int MAX_WINDOWS = 4_000;
    /** A write keeps up to this many windows, which have been used within {@link #RECENT_NANOS}. */
    private static final int MAX_RECENT_WINDOWS = 128;

    private static final long RECENT_NANOS = TimeUnit.MINUTES.toNanos(10);

    /** What is computed on the weights of a window. */
    interface Kind<T> {
        /** Computes the heuristic, which may be quicker from one on similar weights. */
        T compute(float[] weights, @Nullable T similar);
    }

    private final Kind<T> kind;
    private final int capacity;
    private final double tolerance;
    private final ScheduledExecutorService background;

    private final Set<Window> waiting = new LinkedHashSet<>();
    private volatile Bounds<T> latest;
    private boolean scheduled;
    /** The links that writes have changed since the running round began. */
    private BitSet changedSinceRound = new BitSet();

    /**
     * @param capacity how many heuristics are kept at most
     * @param tolerance the {@link WindowGroups#difference} up to which windows share a heuristic although there is room
     */
    BoundBuilder(
            LinkWeights weights, Kind<T> kind, int capacity, double tolerance, ScheduledExecutorService background) {
        this.kind = kind;
        this.capacity = capacity;
        this.tolerance = tolerance;
        this.background = background;
        latest = new Bounds<>(weights, this);
    }

    Bounds<T> latest() {
        return latest;
    }

    /** Whether no background work is outstanding. */
    synchronized boolean isIdle() {
        return !scheduled;
    }

    /** Computes a window's bound on the calling thread. Nothing else may use this builder yet. */
    void computeNow(Window window) {
        synchronized (this) {
            waiting.add(window);
        }
        round();
    }

    synchronized void request(Window window) {
        if (waiting.size() < MAX_WAITING || window.isLastResort()) waiting.add(window);
        schedule(0);
    }

    /** Switches to new weights, and returns the bounds that still hold for them. */
    synchronized Bounds<T> update(LinkWeights weights, BitSet changed) {
        Bounds<T> next = new Bounds<>(weights, this);
        long now = System.nanoTime();
        // No request can ask for a window again once the clock has left its five minutes.
        double present = latest.entries.keySet().stream()
                .mapToDouble(Window::now)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        byLastUse(latest).entrySet().stream()
                .filter(each -> !(each.getKey().now() < present))
                .filter(each -> now - each.getValue() < RECENT_NANOS)
                .limit(MAX_RECENT_WINDOWS)
                .forEach(each -> inherit(next, each.getKey(), changed));
        inherit(next, Window.STATIC, changed);
        latest = next;
        changedSinceRound.or(changed);
        if (!changed.isEmpty()) schedule(0);
        return next;
    }

    private void inherit(Bounds<T> next, Window window, BitSet changed) {
        Entry<T> entry = latest.entries.get(window);
        if (entry != null && !next.entries.containsKey(window)) next.inherit(window, entry, changed);
    }

    /** When each window was last used, the most recent first. */
    private static Map<Window, Long> byLastUse(Bounds<?> bounds) {
        Map<Window, Long> sorted = new LinkedHashMap<>();
        bounds.entries.entrySet().stream()
                .map(each -> Map.entry(each.getKey(), each.getValue().lastUsed))
                .sorted(Map.Entry.<Window, Long>comparingByValue().reversed())
                .forEach(each -> sorted.put(each.getKey(), each.getValue()));
        return sorted;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task logs its own failure.
    private void schedule(long pauseNanos) {
        if (scheduled) return;
        try {
            background.schedule(this::run, pauseNanos, TimeUnit.NANOSECONDS);
            scheduled = true;
        } catch (RejectedExecutionException closed) {
            waiting.clear();
        }
    }

    private void run() {
        long start = System.nanoTime();
        try {
            round();
        } catch (RuntimeException | Error e) {
            LoggerFactory.getLogger(BoundBuilder.class)
                    .warn("A heuristic could not be computed ({}). Searches are slower for now.", e.toString());
        }
        synchronized (this) {
            scheduled = false;
            // Pausing as long as the round took leaves most of the CPU to requests while writes or new hours keep
            // coming.
            if (!changedSinceRound.isEmpty() || !waiting.isEmpty()) schedule(System.nanoTime() - start);
        }
    }

    /** Gives a current bound to every window that waits for one, or whose own is from before a write. */
    private void round() {
        Bounds<T> bounds;
        List<Window> asked;
        synchronized (this) {
            bounds = latest;
            asked = List.copyOf(waiting);
            waiting.clear();
            changedSinceRound = new BitSet();
        }
        byLastUse(bounds).keySet().stream()
                .skip(MAX_WINDOWS)
                .filter(window -> !window.isLastResort())
                .forEach(bounds.entries::remove);
        WindowGroups<T> groups = new WindowGroups<>(bounds, capacity, tolerance);
        List<Window> windows = new ArrayList<>(byLastUse(bounds).keySet());
        windows.addAll(asked);
        windows.sort(Comparator.comparing(Window::isBounded));
        windows.forEach(groups::add);
        for (WindowGroups.Group group : groups.changed()) {
            if (background.isShutdown()) return;
            Bound<T> similar = groups.mostSimilar(group);
            T heuristic = similar != null && Arrays.equals(similar.weights, group.weights)
                    ? similar.heuristic
                    : kind.compute(group.weights, similar == null ? null : similar.heuristic);
            Bound<T> bound = new Bound<>(group.weights, heuristic, group.lowered);
            publish(bounds, group.windows, bound);
        }
    }

    private synchronized void publish(Bounds<T> bounds, List<Window> windows, Bound<T> bound) {
        for (Window window : windows) {
            Entry<T> earlier = latest.entries.get(window);
            Entry<T> entry = new Entry<>(
                    bound, State.CURRENT, new BitSet(), earlier == null ? System.nanoTime() : earlier.lastUsed);
            bounds.entries.put(window, entry);
            if (!bounds.equals(latest)) latest.inherit(window, entry, changedSinceRound);
            waiting.remove(window);
        }
    }
}
