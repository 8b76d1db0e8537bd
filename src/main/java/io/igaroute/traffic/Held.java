package io.igaroute.traffic;

import java.time.Duration;
import java.util.List;

/**
 * A reading that is in force.
 *
 * @param reading without its ttl, which has become {@code lapsesAt}
 * @param sequence higher for later readings; within a batch that is not committed yet, its place in the batch
 * @param line where it stood in its file, for messages
 * @param receivedAt in milliseconds since 1970
 * @param lapsesAt likewise, or {@link #NEVER}
 * @param targets empty for a stored reading whose road the present map lacks
 */
record Held(Reading reading, long sequence, long line, long receivedAt, long lapsesAt, List<Target> targets) {
    static final long NEVER = Long.MAX_VALUE;

    Held after(long lastSequence) {
        return new Held(reading, lastSequence + sequence, line, receivedAt, lapsesAt, targets);
    }

    Held reaching(List<Target> links) {
        return new Held(reading, sequence, line, receivedAt, lapsesAt, links);
    }

    Reading withTtlLeft(long now) {
        return lapsesAt == NEVER ? reading : reading.ttl(Duration.ofMillis(lapsesAt - now));
    }

    /** What can still matter of this reading once a later one has come for the same place. */
    Held under(Held later) {
        if (later.lapsesAt < lapsesAt) return this;
        Reading rest = reading;
        for (Value value : Value.ALL) {
            if (later.reading.has(value)) rest = rest.without(value);
        }
        return new Held(rest, sequence, line, receivedAt, lapsesAt, targets);
    }
}
