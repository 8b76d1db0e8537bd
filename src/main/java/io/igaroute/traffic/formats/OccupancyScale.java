package io.igaroute.traffic.formats;

import io.igaroute.table.Row;
import io.igaroute.traffic.Reading;
import io.igaroute.traffic.Value;
import java.util.Optional;

/** Notices an input whose occupancies are fractions of 1. Read as percentages, they make every jam an empty road. */
final class OccupancyScale {
    /** A few detectors may all be covered for less than 1% of the time, so it takes this many above 0 to warn. */
    private static final int MIN_OCCUPANCIES = 20;

    private long aboveZero;
    private boolean isPercent;

    void checkRow(Reading reading, Row row) {
        double occupancy = reading.number(Value.OCCUPANCY);
        if (!(occupancy > 0)) return;
        aboveZero++;
        isPercent |= occupancy > 1 || row.text(Value.OCCUPANCY.column()).contains("%");
    }

    Optional<String> warning() {
        return isPercent || aboveZero < MIN_OCCUPANCIES
                ? Optional.empty()
                : Optional.of("no occupancy is above 1, so they look like fractions. They are read as percentages,"
                        + " from 0 to 100: multiply fractions by 100");
    }
}
