package io.igaroute.traffic.matching;

import io.igaroute.traffic.Value;

/**
 * A part of a link to which a reading applies.
 *
 * @param from where the part begins, as a fraction of the link's length
 * @param to where the part ends, likewise
 * @param twoWayShare the fraction of a {@code two_way_volume} that this link carries
 */
public record MatchedStretch(int link, float from, float to, float twoWayShare, Scope scope) {
    /** Which of the reading's values apply to the stretch. */
    public enum Scope {
        ALL,
        /** Only volumes: for the links upstream and downstream to which a count is extended. */
        VOLUME,
        /** Volumes and the occupancy: for those of such links that share the detector's queue too. */
        VOLUME_AND_OCCUPANCY,
        /** Only the signal timing: for the approaches of the junction at whose centre the reading lies. */
        TIMING,
        /** Everything else: for the link nearest to a reading whose timing went to a junction's approaches. */
        ALL_BUT_TIMING;

        public boolean covers(Value value) {
            boolean timing = value == Value.CYCLE || value == Value.GREEN;
            return switch (this) {
                case ALL -> true;
                case VOLUME -> value.isVolume();
                case VOLUME_AND_OCCUPANCY -> value.isVolume() || value == Value.OCCUPANCY;
                case TIMING -> timing;
                case ALL_BUT_TIMING -> !timing;
            };
        }
    }
}
