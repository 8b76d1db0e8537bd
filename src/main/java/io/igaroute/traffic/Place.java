package io.igaroute.traffic;

import java.util.Locale;

/** Where a reading holds. Places are OSM ids and coordinates, so they outlive an import. */
public sealed interface Place {
    /** Relative to the order of a way's nodes. */
    enum Direction {
        FORWARD,
        BACKWARD,
        BOTH;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A whole OSM way. */
    record Way(long osmWayId, Direction direction) implements Place {}

    /** Two consecutive OSM nodes of a way, in the direction of travel. */
    record NodePair(long fromNode, long toNode) implements Place {}

    /**
     * A counter on the nearest drivable road.
     *
     * @param heading the direction of travel in degrees clockwise from north, or NaN for both directions
     */
    record Counter(double lat, double lon, double heading) implements Place {
        public Counter {
            if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) {
                throw new IllegalArgumentException(lat + ", " + lon + " is no latitude and longitude");
            }
            if (heading < 0 || heading > 360) throw new IllegalArgumentException("heading must be from 0 to 360");
        }
    }
}
