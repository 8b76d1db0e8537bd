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
    /** A route that is longer than this multiple of the straight distance loops out of the trips' area. */
    private static final double MAX_CIRCUITY = 1.8;

    private record Candidate(Pair pair, ResponsePath path) {
        double straightMeters() {
            return DistanceCalcEarth.DIST_EARTH.calcDistance(path.getWaypoints());
        }

        boolean loops() {
            return path.getDistance() > MAX_CIRCUITY * straightMeters();
        }
    }

    private ExampleTrip() {}

    /**
     * Routes the trips, keeps the longest third of those without a wide loop, and returns the one on which the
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
        if (!routed.stream().allMatch(Candidate::loops)) routed.removeIf(Candidate::loops);
        routed.sort(Comparator.comparingDouble(Candidate::straightMeters));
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
