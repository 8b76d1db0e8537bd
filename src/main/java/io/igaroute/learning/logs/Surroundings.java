package io.igaroute.learning.logs;

import com.graphhopper.util.shapes.BBox;

/** What the map knows about the places of a log. */
public interface Surroundings {
    BBox bounds();

    boolean hasSignalWithin(Fix place, double meters);

    boolean hasRoadWithin(Fix place, double meters);

    /** An area of which nothing is known but its bounds. It has roads everywhere, and no signals. */
    static Surroundings within(BBox bounds) {
        return new Surroundings() {
            @Override
            public BBox bounds() {
                return bounds;
            }

            @Override
            public boolean hasSignalWithin(Fix place, double meters) {
                return false;
            }

            @Override
            public boolean hasRoadWithin(Fix place, double meters) {
                return true;
            }
        };
    }
}
