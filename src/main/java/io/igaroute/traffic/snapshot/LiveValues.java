package io.igaroute.traffic.snapshot;

import io.igaroute.clock.Validity;
import io.igaroute.traffic.Reading;
import io.igaroute.traffic.Value;
import io.igaroute.traffic.matching.MatchedReading;
import java.time.Instant;

/** Decides which values of a received reading are live: they describe the present, and say little of other times. */
public final class LiveValues {
    private LiveValues() {}

    /**
     * Whether the value is a speed, an hourly volume, an occupancy or a delay that held when it was received, and has neither an end
     * nor weekly hours. A speed of 0 is a closure, and no measurement.
     */
    public static boolean isMeasurement(MatchedReading held, Value value) {
        Reading reading = held.reading();
        boolean measured = switch (value) {
            case SPEED -> reading.number(value) > 0;
            case VOLUME, TWO_WAY_VOLUME, OCCUPANCY, DELAY -> reading.has(value);
            default -> false;
        };
        Validity validity = reading.validity();
        return measured
                && !validity.isWeekly()
                && validity.until().equals(Instant.MAX)
                && !validity.from().isAfter(Instant.ofEpochMilli(held.receivedAt()));
    }

    /** Whether the value lies over the usual traffic, whichever came first. So does a speed of 0 without times. */
    static boolean isLive(MatchedReading held, Value value) {
        return isMeasurement(held, value)
                || (value == Value.SPEED
                        && held.reading().has(value)
                        && held.reading().validity().isAlways());
    }
}
