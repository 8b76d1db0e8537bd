package io.igaroute.compare;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/** One trip that Dijkstra's algorithm could route, and each contender's attempt at it by name. */
record Trial(Pair pair, Map<String, Attempt> attempts) {
    private static final double LONG_METERS = 5_000;

    Attempt attempt(String name) {
        return requireNonNull(attempts.get(name));
    }

    Attempt optimal() {
        return attempt(Contender.DIJKSTRA.name());
    }

    double gap(String name) {
        return attempt(name).gapTo(optimal());
    }

    boolean isLong() {
        return optimal().meters() > LONG_METERS;
    }
}
