package io.igaroute.traffic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Readings by place. A later reading removes what it overrides for good, so repeated updates of the same places do not
 * grow the ledger. Not thread-safe.
 */
final class Ledger {
    private final Map<Place, List<Held>> byPlace = new HashMap<>();
    private int size;

    int size() {
        return size;
    }

    void add(Held later) {
        List<Held> earlier = at(later.reading().place());
        List<Held> kept = new ArrayList<>(earlier.size() + 1);
        for (Held held : earlier) {
            Held rest = held.under(later);
            if (!rest.reading().isEmpty()) kept.add(rest);
        }
        kept.add(later);
        put(later.reading().place(), List.copyOf(kept));
    }

    /** Oldest first. */
    List<Held> at(Place place) {
        return byPlace.getOrDefault(place, List.of());
    }

    /** What this ledger holds for the places of the other. */
    Ledger atPlacesOf(Ledger other) {
        Ledger part = new Ledger();
        for (Place place : other.byPlace.keySet()) part.put(place, at(place));
        return part;
    }

    /** Replaces what is held for each place of the other ledger. */
    void putAll(Ledger other) {
        other.byPlace.forEach(this::put);
    }

    private void put(Place place, List<Held> readings) {
        size += readings.size() - at(place).size();
        if (readings.isEmpty()) byPlace.remove(place);
        else byPlace.put(place, readings);
    }

    /** Returns what it removed. */
    List<Held> removeLapsed(long now) {
        List<Held> lapsed = stream().filter(held -> held.lapsesAt() <= now).toList();
        for (Held gone : lapsed) {
            Place place = gone.reading().place();
            put(place, at(place).stream().filter(held -> held.lapsesAt() > now).toList());
        }
        return lapsed;
    }

    long firstLapse() {
        return stream().mapToLong(Held::lapsesAt).min().orElse(Held.NEVER);
    }

    Stream<Held> stream() {
        return byPlace.values().stream().flatMap(List::stream);
    }

    /** Oldest first. */
    List<Held> inOrder() {
        return stream().sorted(Comparator.comparingLong(Held::sequence)).toList();
    }
}
