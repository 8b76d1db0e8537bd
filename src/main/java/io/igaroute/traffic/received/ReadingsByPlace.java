package io.igaroute.traffic.received;

import io.igaroute.clock.Validity;
import io.igaroute.traffic.Place;
import io.igaroute.traffic.Reading;
import io.igaroute.traffic.Value;
import io.igaroute.traffic.matching.MatchedReading;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Readings by source and place. A value is dropped once a later reading overrides it for the rest of its life, so
 * repeated updates of the same places take no more room. Adding takes amortized constant time. Not thread-safe.
 */
public final class ReadingsByPlace {
    private static final int MIN_BACKLOG = 1024;
    private static final Comparator<MatchedReading> OLDEST_FIRST = Comparator.comparingLong(MatchedReading::sequence);

    private record Key(String source, Place place) {
        static Key of(MatchedReading held) {
            return new Key(held.source(), held.reading().place());
        }
    }

    private final Map<Key, List<MatchedReading>> byPlace = new HashMap<>();
    /** Readings that have been added, but not yet compared with the earlier readings of their places. */
    private Map<Key, List<MatchedReading>> backlog = new HashMap<>();

    private int backlogSize;
    private int size;

    public int size() {
        settle();
        return size;
    }

    /** The size without the backlog, which is at most about as large again. Unlike {@link #size}, it takes no work. */
    public int recentSize() {
        return size;
    }

    public void add(MatchedReading later) {
        backlog.computeIfAbsent(Key.of(later), place -> new ArrayList<>(1)).add(later);
        if (++backlogSize > Math.max(MIN_BACKLOG, size)) settle();
    }

    private void settle() {
        if (backlogSize == 0) return;
        backlog.forEach((place, added) -> {
            added.addAll(0, byPlace.getOrDefault(place, List.of()));
            put(place, withoutOverridden(added));
        });
        backlog = new HashMap<>();
        backlogSize = 0;
    }

    /** One value of a reading, with its times. A null value stands for a typical week. */
    private record Claim(@Nullable Value value, Validity validity) {}

    /**
     * Drops each claim that a later reading repeats with the same or a later expiry. An occupancy that stays keeps its
     * reading's volumes, since its meaning and its road depend on them.
     */
    private static List<MatchedReading> withoutOverridden(List<MatchedReading> readings) {
        if (readings.size() == 1) return List.copyOf(readings);
        Map<Claim, Long> overriddenUntil = new HashMap<>();
        Deque<MatchedReading> kept = new ArrayDeque<>();
        for (int i = readings.size() - 1; i >= 0; i--) {
            MatchedReading held = readings.get(i);
            Reading rest = held.reading();
            boolean keepsOccupancy = rest.has(Value.OCCUPANCY) && !isOverridden(held, Value.OCCUPANCY, overriddenUntil);
            if (!keepsOccupancy) rest = rest.without(Value.OCCUPANCY);
            for (Value value : Value.ALL) {
                if (value == Value.OCCUPANCY || !rest.has(value)) continue;
                if (isOverridden(held, value, overriddenUntil) && !(keepsOccupancy && value.isVolume())) {
                    rest = rest.without(value);
                }
            }
            if (rest.typicalWeek().isPresent() && isOverridden(held, null, overriddenUntil)) rest = rest.with(null);
            if (!rest.isEmpty()) kept.push(held.with(rest));
        }
        return List.copyOf(kept);
    }

    /** Expects the readings newest first. It records the expiry of a claim that is not overridden. */
    private static boolean isOverridden(MatchedReading held, @Nullable Value value, Map<Claim, Long> overriddenUntil) {
        Claim claim = new Claim(value, held.reading().validity());
        if (overriddenUntil.getOrDefault(claim, Long.MIN_VALUE) >= held.expiresAt()) return true;
        overriddenUntil.put(claim, held.expiresAt());
        return false;
    }

    /** The readings here that share a source and place with any of the others. */
    ReadingsByPlace atPlacesOf(List<MatchedReading> others) {
        settle();
        ReadingsByPlace part = new ReadingsByPlace();
        others.stream().map(Key::of).forEach(place -> part.put(place, byPlace.getOrDefault(place, List.of())));
        return part;
    }

    /** All readings of each source and place at which at least one reading passes the test. */
    ReadingsByPlace atPlacesWith(Predicate<MatchedReading> wanted) {
        settle();
        ReadingsByPlace part = new ReadingsByPlace();
        byPlace.forEach((key, readings) -> {
            if (readings.stream().anyMatch(wanted)) part.put(key, readings);
        });
        return part;
    }

    /** Removes the places of {@code before}, and adds those of {@code after}. */
    void exchange(ReadingsByPlace before, ReadingsByPlace after) {
        Stream.of(this, before, after).forEach(ReadingsByPlace::settle);
        before.byPlace.keySet().forEach(place -> put(place, List.of()));
        after.byPlace.forEach(this::put);
    }

    /** The readings that {@link #exchange} would leave, oldest first. */
    List<MatchedReading> inOrderAfter(ReadingsByPlace before, ReadingsByPlace after) {
        Stream.of(this, before).forEach(ReadingsByPlace::settle);
        Stream<MatchedReading> kept = byPlace.entrySet().stream()
                .filter(place -> !before.byPlace.containsKey(place.getKey()))
                .flatMap(place -> place.getValue().stream());
        return Stream.concat(kept, after.stream()).sorted(OLDEST_FIRST).toList();
    }

    /** The readings that the other collection lacks, or holds with different values. */
    List<MatchedReading> missingFrom(ReadingsByPlace other) {
        Map<Long, Reading> known =
                other.stream().collect(Collectors.toMap(MatchedReading::sequence, MatchedReading::reading));
        return stream()
                .filter(held -> !held.reading().equals(known.get(held.sequence())))
                .toList();
    }

    /** Puts the reading in place of the one with the same source, place and sequence. */
    void replace(MatchedReading updated) {
        settle();
        byPlace.computeIfPresent(
                Key.of(updated),
                (place, readings) -> readings.stream()
                        .map(held -> held.sequence() == updated.sequence() ? updated : held)
                        .toList());
    }

    private void put(Key place, List<MatchedReading> readings) {
        List<MatchedReading> old = readings.isEmpty() ? byPlace.remove(place) : byPlace.put(place, readings);
        size += readings.size() - (old == null ? 0 : old.size());
    }

    public Stream<MatchedReading> stream() {
        settle();
        return byPlace.values().stream().flatMap(List::stream);
    }

    /** Oldest first. */
    public List<MatchedReading> inOrder() {
        return stream().sorted(OLDEST_FIRST).toList();
    }
}
