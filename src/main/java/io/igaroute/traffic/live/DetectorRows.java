package io.igaroute.traffic.live;

import io.igaroute.clock.Validity;
import io.igaroute.traffic.Place;
import io.igaroute.traffic.Reading;
import io.igaroute.traffic.Value;
import io.igaroute.traffic.matching.MatchedReading;
import io.igaroute.traffic.matching.PlaceMatcher;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Joins a detector's volume and occupancy where one write gives each a row of its own. Rows of different writes are
 * never joined, since they may be hours apart, and the night's volume with the morning's occupancy looks like a jam.
 */
final class DetectorRows {
    private record Detector(Place place, Validity validity, long expiresAt) {
        static Detector of(MatchedReading held) {
            return new Detector(held.reading().place(), held.reading().validity(), held.expiresAt());
        }
    }

    private DetectorRows() {}

    /**
     * The readings of one write in their order, with each lone occupancy moved to the hourly volume that has the same
     * place, times and expiry. Overridden values must have been dropped.
     */
    static List<MatchedReading> joined(List<MatchedReading> readings, PlaceMatcher matcher) {
        Map<Detector, Integer> loneOccupancies = new HashMap<>();
        for (int i = 0; i < readings.size(); i++) {
            Reading reading = readings.get(i).reading();
            if (reading.has(Value.OCCUPANCY) && !hasHourlyVolume(reading)) {
                loneOccupancies.put(Detector.of(readings.get(i)), i);
            }
        }
        if (loneOccupancies.isEmpty()) return readings;
        List<MatchedReading> joined = new ArrayList<>(readings);
        for (int i = readings.size() - 1; i >= 0; i--) {
            MatchedReading count = readings.get(i);
            Integer index = hasHourlyVolume(count.reading()) ? loneOccupancies.remove(Detector.of(count)) : null;
            if (index == null) continue;
            MatchedReading lone = readings.get(index);
            Reading both = count.reading().occupancy(lone.reading().number(Value.OCCUPANCY));
            joined.set(i, count.with(both).withTargets(matcher.match(both).targets()));
            joined.set(index, lone.with(lone.reading().without(Value.OCCUPANCY)));
        }
        joined.removeIf(held -> held.reading().isEmpty());
        return joined;
    }

    private static boolean hasHourlyVolume(Reading reading) {
        return reading.has(Value.VOLUME) || reading.has(Value.TWO_WAY_VOLUME);
    }
}
