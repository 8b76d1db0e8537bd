package io.igaroute.traffic.snapshot;

import com.carrotsearch.hppc.LongHashSet;
import io.igaroute.clock.Validity;
import io.igaroute.traffic.matching.MatchedReading;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** When the layers of a snapshot expire, and when any layer with times is in force. Immutable. */
final class Timeline {
    static final Timeline EMPTY = new Timeline(new Layer[0][]);

    /** An interval in seconds since 1970. */
    private record Dates(double from, double until) {}

    /** The distinct expiries in milliseconds since 1970, ascending. The last is {@link MatchedReading#NEVER}. */
    private final long[] expiries;

    private final long firstUncoveredExpiry;
    /** The dates of the layers with times. Usual traffic counts as always in force, since live layers fade into it. */
    private final Dates[] dates;

    private final boolean hasLiveLayers;

    /** Scans the layers of all links. */
    Timeline(Layer[][] links) {
        LongHashSet distinct = LongHashSet.from(MatchedReading.NEVER);
        Set<Dates> inForce = new HashSet<>();
        long uncovered = MatchedReading.NEVER;
        boolean usual = false;
        boolean live = false;
        for (Layer[] layers : links) {
            for (int i = layers.length - 1; i >= 0; i--) {
                Layer layer = layers[i];
                if (layer.expiresAt() != MatchedReading.NEVER) distinct.add(layer.expiresAt());
                if (layer.expiresAt() < uncovered && !isCovered(layers, i)) uncovered = layer.expiresAt();
                live |= layer.live();
                if (usual || !layer.isTimeDependent()) continue;
                usual = layer.isUsual();
                Validity validity = usual ? Validity.ALWAYS : layer.validity();
                inForce.add(new Dates(Validity.seconds(validity.from()), Validity.seconds(validity.until())));
            }
        }
        expiries = distinct.toArray();
        Arrays.sort(expiries);
        firstUncoveredExpiry = uncovered;
        dates = inForce.toArray(Dates[]::new);
        hasLiveLayers = live;
    }

    private static boolean isCovered(Layer[] layers, int index) {
        for (int later = layers.length - 1; later > index; later--) {
            if (!layers[later].isTimeDependent() && layers[later].covers(layers[index])) return true;
        }
        return false;
    }

    long firstExpiry() {
        return expiries[0];
    }

    /**
     * The first expiry of a layer that no later one {@link Layer#covers}. While no layer with times is in force, the
     * expiry of a covered layer changes nothing, as with a baseline speed under a received one.
     */
    long firstUncoveredExpiry() {
        return firstUncoveredExpiry;
    }

    /** The first expiry after this time, or {@link MatchedReading#NEVER}. */
    long expiryAfter(long time) {
        int found = Arrays.binarySearch(expiries, time);
        return expiries[Math.min(expiries.length - 1, found >= 0 ? found + 1 : -found - 1)];
    }

    /** Whether a layer with times may be in force between two instants, in seconds since 1970. */
    boolean hasTimesBetween(double from, double until) {
        for (Dates each : dates) {
            if (each.from < until && each.until > from) return true;
        }
        return false;
    }

    boolean hasLiveLayers() {
        return hasLiveLayers;
    }
}
