package io.igaroute.hopper.settings;

import com.graphhopper.isochrone.algorithm.ShortestPathTree;
import com.graphhopper.util.PMap;
import java.time.Duration;
import java.util.Optional;

/**
 * How far a shortest-path tree reaches.
 *
 * @param value in the unit of the labels: weight, metres or milliseconds
 */
public record TreeLimit(Kind kind, double value) {
    public static final String WEIGHT = "weight_limit";
    public static final String DISTANCE = "distance_limit";
    public static final String TIME = "time_limit";

    private static final double DEFAULT_SECONDS = 600;

    /** Clients ask for the whole map with any huge limit, which is no trip's duration. */
    private static final Duration MAX_TRIP = Duration.ofHours(12);

    /** Each kind has the least margin that GraphHopper's /isochrone gives it. */
    public enum Kind {
        WEIGHT(200),
        DISTANCE(2_000),
        TIME(200_000);

        private final double minMargin;

        Kind(double minMargin) {
            this.minMargin = minMargin;
        }
    }

    /** As in GraphHopper, a positive limit on the weight comes first, then one on the distance, and then the time. */
    public static TreeLimit of(PMap hints) {
        StrictParameters values = new StrictParameters(hints.toMap());
        double weight = values.number(WEIGHT, -1, Long.MIN_VALUE, Long.MAX_VALUE);
        if (weight > 0) return new TreeLimit(Kind.WEIGHT, weight);
        double meters = values.number(DISTANCE, -1, Long.MIN_VALUE, Long.MAX_VALUE);
        if (meters > 0) return new TreeLimit(Kind.DISTANCE, meters);
        return new TreeLimit(Kind.TIME, 1000 * values.number(TIME, DEFAULT_SECONDS, Long.MIN_VALUE, Long.MAX_VALUE));
    }

    /** How long the trips at the tree's edge take, if the limit says so. */
    public Optional<Duration> duration() {
        return kind == Kind.TIME && value <= MAX_TRIP.toMillis()
                ? Optional.of(Duration.ofMillis(Math.max(0, Math.round(value))))
                : Optional.empty();
    }

    /** The limit to which an isochrone is searched, since its contour is interpolated toward points beyond it. */
    public TreeLimit withMargin() {
        return new TreeLimit(kind, value + Math.max(0.14 * value, kind.minMargin));
    }

    public void applyTo(ShortestPathTree tree) {
        switch (kind) {
            case WEIGHT -> tree.setWeightLimit(value);
            case DISTANCE -> tree.setDistanceLimit(value);
            case TIME -> tree.setTimeLimit(value);
        }
    }
}
