package io.igaroute.experiments.compare;

import com.graphhopper.GHResponse;
import com.graphhopper.ResponsePath;
import com.graphhopper.util.DistanceCalcEarth;
import io.igaroute.hopper.IgaHopper;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Picks the trip that best shows the effect of the cost model. */
public final class ExampleTrip {
    private record Candidate(Pair pair, ResponsePath path) {
        /** The distance between the ends, discounted by the route's detour, since a wide loop leaves the area. */
        double directMeters() {
            double straight = DistanceCalcEarth.DIST_EARTH.calcDistance(path.getWaypoints());
            return straight * straight / Math.max(1, path.getDistance());
        }
    }

    private ExampleTrip() {}

    /**
     * Routes the trips, keeps the third that are longest and most direct, and returns the one on which the
     * traffic-blind route is slowest relative to the best route.
     */
    public static Optional<Pair> among(
            IgaHopper hopper, String profile, List<Pair> trips, @Nullable Instant departure) {
        List<Candidate> routed = new ArrayList<>();
        for (Pair ends : trips) {
            Pair pair = new Pair(ends.from(), ends.to(), departure);
            hopper.route(pair.bareRequest(profile).setAlgorithm(IgaHopper.EXACT)).getAll().stream()
                    .filter(path -> !path.hasErrors())
                    .forEach(path -> routed.add(new Candidate(pair, path)));
        }
        routed.sort(Comparator.comparingDouble(Candidate::directMeters));
        Optional<String> blind = BlindRoute.profileFor(hopper, profile);
        return routed.stream()
                .skip(routed.size() * 2L / 3)
                .map(candidate -> Map.entry(
                        candidate.pair(),
                        blind.map(name -> slowdown(hopper, name, candidate)).orElse(0.0)))
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    private static double slowdown(IgaHopper hopper, String blind, Candidate candidate) {
        GHResponse response = hopper.route(BlindRoute.prepare(candidate.pair().bareRequest(blind), hopper));
        return response.hasErrors()
                ? 0
                : BlindRoute.secondsInTraffic(response.getBest())
                        / Math.max(1, candidate.path().getTime());
    }
}
