package io.igaroute.compare;

import com.graphhopper.GHRequest;
import com.graphhopper.util.Parameters;
import com.graphhopper.util.shapes.GHPoint;

/** The two ends of a trip. */
public record Pair(GHPoint from, GHPoint to) {
    /** Without instructions and points, whose cost is the same whichever algorithm found the route. */
    GHRequest bareRequest(String profile) {
        return new GHRequest(from, to)
                .setProfile(profile)
                .putHint(Parameters.Routing.INSTRUCTIONS, false)
                .putHint(Parameters.Routing.CALC_POINTS, false);
    }
}
