package io.igaroute.hopper.pricing;

import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The heuristics of one kind that are ready for one version of a profile's weights. Each is computed on the least weight
 * of every link within some {@link Window}s. Asking for a window that has none makes the {@link BoundBuilder} compute it
 * in the background. Thread-safe.
 *
 * @param <T> landmarks, or a metric of the hierarchy
 */
public final class Bounds<T> {
    public static final int HOUR_SECONDS = 3_600;

    /** A heuristic and the link weights that it was computed on. */
    static final class Bound<T> {
        final float[] weights;
        final T heuristic;
        /** Whether the weights lie below those of some of its windows, which share it with others. */
        final boolean lowered;

        Bound(float[] weights, T heuristic, boolean lowered) {
            this.lowered = lowered;
            this.weights = weights;
            this.heuristic = heuristic;
        }
    }

    enum State {
        CURRENT,
        /** Computed before a write that made no link cheaper. It still holds, but may be weak. */
        WEAK,
        /** Computed before a write that may have undercut it. It serves only as the start of the next computation. */
        BROKEN
    }

    static final class Entry<T> {
        final Bound<T> bound;
        final State state;
        /** The links that writes have changed since the bound was computed. It is never altered. */
        final BitSet changed;
        /** When a request last asked for the window, by {@link System#nanoTime}. */
        volatile long lastUsed;

        Entry(Bound<T> bound, State state, BitSet changed, long lastUsed) {
            this.changed = changed;
            this.bound = bound;
            this.state = state;
            this.lastUsed = lastUsed;
        }
    }

    final LinkWeights weights;
    final Map<Window, Entry<T>> entries = new ConcurrentHashMap<>();
    private final BoundBuilder<T> builder;

    Bounds(LinkWeights weights, BoundBuilder<T> builder) {
        this.weights = weights;
        this.builder = builder;
    }

    /**
     * The tightest bound that is ready for a leg, if any is. It holds for at least the given time.
     *
     * @param elapsed the seconds from the departure until the leg starts
     * @param seconds how long the leg may take
     */
    public Optional<LowerBound<T>> find(RequestTraffic traffic, double elapsed, double seconds) {
        Window window = Window.of(traffic, elapsed, seconds);
        Optional<LowerBound<T>> found = demand(window, traffic.instant(elapsed));
        if (found.isEmpty()) found = containing(window, traffic, elapsed);
        return found.isPresent() ? found : always(traffic);
    }

    /** Like {@link #find}, for a leg whose duration is only a guess: no window is computed for the sake of it. */
    public Optional<LowerBound<T>> peek(RequestTraffic traffic, double elapsed, double seconds) {
        Window window = Window.of(traffic, elapsed, seconds);
        if (!window.isBounded()) return find(traffic, elapsed, seconds);
        Optional<LowerBound<T>> found = usable(window, entries.get(window), traffic.instant(elapsed));
        if (found.isEmpty()) found = containing(window, traffic, elapsed);
        return found.isPresent() ? found : always(traffic);
    }

    private Optional<LowerBound<T>> always(RequestTraffic traffic) {
        return demand(Window.always(traffic.snapshot(), traffic.departureMillis()), 0);
    }

    /** Asks for the bounds that serve a trip of up to an hour on this traffic, and any other. */
    void prepare(RequestTraffic traffic) {
        always(traffic);
        find(traffic, 0, HOUR_SECONDS);
    }

    private Optional<LowerBound<T>> demand(Window window, double start) {
        Entry<T> entry = entries.get(window);
        if (entry == null) {
            builder.request(window);
        } else {
            entry.lastUsed = System.nanoTime();
        }
        return usable(window, entry, start);
    }

    /** The bound of the shortest window that contains this one. */
    private Optional<LowerBound<T>> containing(Window window, RequestTraffic traffic, double elapsed) {
        Window best = null;
        Entry<T> bestEntry = null;
        for (Map.Entry<Window, Entry<T>> each : entries.entrySet()) {
            Window other = each.getKey();
            if (!other.isBounded() || !other.contains(window, traffic) || each.getValue().state == State.BROKEN) {
                continue;
            }
            if (best == null || other.until() - other.from() < best.until() - best.from()) {
                best = other;
                bestEntry = each.getValue();
            }
        }
        return best == null ? Optional.empty() : usable(best, bestEntry, traffic.instant(elapsed));
    }

    private Optional<LowerBound<T>> usable(Window window, @Nullable Entry<T> entry, double start) {
        if (entry == null || entry.state == State.BROKEN) return Optional.empty();
        return Optional.of(new LowerBound<>(
                entry.bound.heuristic, window.isBounded() ? window.until() - start : Double.POSITIVE_INFINITY));
    }

    /** Takes over an entry from earlier weights, which differ from these only on the changed links. */
    void inherit(Window window, Entry<T> entry, BitSet changed) {
        State state = entry.state;
        if (state != State.BROKEN && !changed.isEmpty()) {
            MinWeights floor = new MinWeights(weights, window.unbounded());
            boolean holds = changed.stream().allMatch(link -> floor.of(link) >= entry.bound.weights[link]);
            state = holds ? State.WEAK : State.BROKEN;
        }
        BitSet all = (BitSet) changed.clone();
        all.or(entry.changed);
        entries.put(window, new Entry<>(entry.bound, state, all, entry.lastUsed));
    }
}
