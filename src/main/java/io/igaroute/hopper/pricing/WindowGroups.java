package io.igaroute.hopper.pricing;

import io.igaroute.hopper.pricing.Bounds.Bound;
import io.igaroute.hopper.pricing.Bounds.Entry;
import io.igaroute.hopper.pricing.Bounds.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Decides which windows share a heuristic, for one round of a {@link BoundBuilder}. Not thread-safe. */
final class WindowGroups<T> {
    /** If there is no room for a new window, a heuristic that has not been used for this long makes way. */
    private static final long IDLE_NANOS = TimeUnit.MINUTES.toNanos(2);

    /** After a write that changes more than one link in so many, all windows are grouped anew. */
    private static final int SMALL_WRITE = 20;

    /** The weights of two windows are compared on about this many links. */
    private static final int SAMPLED_LINKS = 4_000;

    /** Windows that share a heuristic, and each link's least weight in any of them. */
    static final class Group {
        final List<Window> windows = new ArrayList<>();
        float[] weights;
        boolean lowered;
        private boolean changed;
        private long idleNanos = Long.MAX_VALUE;

        private Group(float[] weights) {
            this.weights = weights;
        }

        /** A bound of last resort is never weakened or dropped. */
        private boolean isKept() {
            return windows.stream().anyMatch(Window::isLastResort);
        }
    }

    private final Bounds<T> bounds;
    private final int capacity;
    private final double tolerance;
    private final List<Group> groups;
    private final Set<Window> grouped = new HashSet<>();

    /**
     * Starts with the groups that need not be decided again: those whose bound is current, and those that were merged
     * before a small write.
     */
    WindowGroups(Bounds<T> bounds, int capacity, double tolerance) {
        this.bounds = bounds;
        this.capacity = capacity;
        this.tolerance = tolerance;
        Map<Bound<T>, Group> byBound = new LinkedHashMap<>();
        Map<Group, BitSet> changes = new HashMap<>();
        long now = System.nanoTime();
        bounds.entries.forEach((window, entry) -> {
            boolean current = entry.state == State.CURRENT;
            if (!current
                    && (!entry.bound.lowered
                            || entry.changed.cardinality() > entry.bound.weights.length / SMALL_WRITE)) {
                return;
            }
            Group group = byBound.computeIfAbsent(entry.bound, bound -> new Group(bound.weights));
            group.windows.add(window);
            group.lowered = entry.bound.lowered;
            group.idleNanos = Math.min(group.idleNanos, now - entry.lastUsed);
            if (!current) changes.computeIfAbsent(group, stale -> new BitSet()).or(entry.changed);
            grouped.add(window);
        });
        changes.forEach(this::reprice);
        groups = new ArrayList<>(byBound.values());
    }

    private void reprice(Group group, BitSet links) {
        float[] weights = group.weights.clone();
        links.stream().forEach(link -> weights[link] = Float.POSITIVE_INFINITY);
        for (Window window : group.windows) {
            MinWeights least = new MinWeights(bounds.weights, window);
            links.stream().forEach(link -> weights[link] = Math.min(weights[link], least.of(link)));
        }
        group.weights = weights;
        group.changed = true;
    }

    /** Puts a window into the group of the most similar traffic, or into a new one if none is close and there is room. */
    void add(Window window) {
        if (!grouped.add(window)) return;
        float[] weights = weightsOf(window);
        Group group = groups.stream()
                .filter(other -> Arrays.equals(other.weights, weights))
                .findFirst()
                .orElseGet(() -> groupFor(window, weights));
        group.windows.add(window);
        group.changed = true;
        group.idleNanos = 0;
    }

    /** If the window had a bound on its very own weights, only the links that have changed since are priced again. */
    private float[] weightsOf(Window window) {
        MinWeights least = new MinWeights(bounds.weights, window);
        Entry<T> earlier = bounds.entries.get(window);
        if (earlier == null || earlier.bound.lowered) return least.toArray();
        float[] weights = earlier.bound.weights.clone();
        earlier.changed.stream().forEach(link -> weights[link] = least.of(link));
        return weights;
    }

    private Group groupFor(Window window, float[] weights) {
        Group nearest = groups.stream()
                .filter(group -> !group.isKept())
                .min(Comparator.comparingDouble(group -> difference(group.weights, weights)))
                .orElse(null);
        if (nearest == null
                || window.isLastResort()
                || (difference(nearest.weights, weights) >= tolerance && makeRoom())) {
            groups.add(new Group(weights));
            return groups.get(groups.size() - 1);
        }
        for (int link = 0; link < weights.length; link++) {
            weights[link] = Math.min(weights[link], nearest.weights[link]);
        }
        nearest.weights = weights;
        nearest.lowered = true;
        return nearest;
    }

    private boolean makeRoom() {
        if (groups.size() < capacity) return true;
        Group idle = groups.stream()
                .filter(group -> group.idleNanos > IDLE_NANOS && !group.isKept())
                .max(Comparator.comparingLong(group -> group.idleNanos))
                .orElse(null);
        if (idle == null) return false;
        idle.windows.forEach(bounds.entries::remove);
        return groups.remove(idle);
    }

    /** The groups that need a new bound, the most recently used first. */
    List<Group> changed() {
        return groups.stream()
                .filter(group -> group.changed)
                .sorted(Comparator.comparing((Group group) -> !group.isKept())
                        .thenComparingLong(group -> group.idleNanos))
                .toList();
    }

    /** The bound that is the best start for a group's: one on equal weights, its own earlier one, or the nearest. */
    @Nullable
    Bound<T> mostSimilar(Group group) {
        List<Bound<T>> known = bounds.entries.values().stream()
                .map(entry -> entry.bound)
                .distinct()
                .toList();
        Entry<T> own = bounds.entries.get(group.windows.get(0));
        return known.stream()
                .filter(bound -> Arrays.equals(bound.weights, group.weights))
                .findFirst()
                .orElseGet(() -> own != null
                        ? own.bound
                        : known.stream()
                                .min(Comparator.comparingDouble(bound -> difference(bound.weights, group.weights)))
                                .orElse(null));
    }

    /** The mean relative difference between two weights of a link, from 0 to 1. */
    static double difference(float[] weights, float[] others) {
        double sum = 0;
        int count = 0;
        for (int link = 0; link < weights.length; link += weights.length / SAMPLED_LINKS | 1, count++) {
            if (weights[link] != others[link]) {
                sum += 1 - Math.min(weights[link], others[link]) / Math.max(weights[link], others[link]);
            }
        }
        return sum / count;
    }
}
