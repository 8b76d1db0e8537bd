package io.igaroute.learning;

import static java.util.Objects.requireNonNull;

import com.graphhopper.matching.EdgeMatch;
import com.graphhopper.matching.MapMatching;
import com.graphhopper.matching.MatchResult;
import com.graphhopper.matching.State;
import com.graphhopper.storage.index.LocationIndexTree;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.clock.LocalWeek;
import io.igaroute.learning.logs.Fix;
import io.igaroute.learning.logs.MeasuredTrip;
import io.igaroute.network.LinkPart;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;

/** Map-matches a GPS trace with GraphHopper, and cuts it into one observation per pair of fixes without a stop between them. Thread-safe. */
final class TraceMatcher {
    private static final double GPS_ERROR_METERS = 12;
    private static final double MIN_METERS = 60;
    private static final double MAX_SECONDS = 300;
    /** A piece that is this many times as long as the straight line between its fixes was probably matched wrongly. */
    private static final double MAX_DETOUR = 1.7;

    private final TripRouter router;
    private final LocalWeek week;

    private final double[] weightsPerMeter;
    private final double minSeconds;

    /**
     * Creates a matcher that assumes the path of minimum weight between fixes.
     *
     * @param weights the weight of each link
     * @param minSeconds a fix is skipped if it follows the previous one sooner than this
     */
    TraceMatcher(TripRouter router, LocalWeek week, double[] weights, double minSeconds) {
        this.router = router;
        this.week = week;
        this.minSeconds = minSeconds;
        weightsPerMeter = new double[weights.length];
        Arrays.setAll(
                weightsPerMeter,
                link -> weights[link] / Math.max(1e-3, router.model.roads().meters(link)));
    }

    /** The pieces of the trip with this number, or none if its trace cannot be matched. */
    List<Observation> pieces(int number, MeasuredTrip trip) {
        IdentityHashMap<GHPoint, Fix> fixes = new IdentityHashMap<>();
        List<com.graphhopper.matching.Observation> points = new ArrayList<>();
        Fix last = null;
        for (Fix fix : trip.fixes()) {
            if (last != null && (fix.time() - last.time() < minSeconds || fix.metersTo(last) < MIN_METERS)) {
                continue;
            }
            last = fix;
            GHPoint point = fix.point();
            fixes.put(point, fix);
            points.add(new com.graphhopper.matching.Observation(point));
        }
        if (points.size() < 2) return List.of();
        MapMatching matching = new MapMatching(
                router.hopper.getBaseGraph(),
                (LocationIndexTree) router.hopper.getLocationIndex(),
                new NearbyRouter(router.base, router.usable, link -> weightsPerMeter[link]));
        matching.setMeasurementErrorSigma(GPS_ERROR_METERS);
        try {
            return cut(number, trip, matching.match(points), fixes);
        } catch (IllegalArgumentException broken) {
            return List.of();
        }
    }

    private List<Observation> cut(
            int number, MeasuredTrip trip, MatchResult match, IdentityHashMap<GHPoint, Fix> fixes) {
        List<State> states = match.getEdgeMatches().stream()
                .map(EdgeMatch::getStates)
                .flatMap(List::stream)
                .toList();
        Iterator<EdgeIteratorState> edges = match.getMergedPath().calcEdges().iterator();
        List<Observation> pieces = new ArrayList<>();
        for (int i = 1; i < states.size(); i++) {
            List<LinkPart> parts = new ArrayList<>();
            double meters = 0;
            for (int node = states.get(i - 1).getSnap().getClosestNode();
                    node != states.get(i).getSnap().getClosestNode() && edges.hasNext(); ) {
                EdgeIteratorState edge = edges.next();
                parts.add(LinkPart.of(router.model.roads(), edge, false));
                meters += edge.getDistance();
                node = edge.getAdjNode();
            }
            Fix from = requireNonNull(fixes.get(states.get(i - 1).getEntry().getPoint()));
            Fix to = requireNonNull(fixes.get(states.get(i).getEntry().getPoint()));
            double seconds = to.time() - from.time();
            if (meters > MIN_METERS / 2
                    && meters < MAX_DETOUR * from.metersTo(to) + MIN_METERS
                    && seconds <= MAX_SECONDS
                    && !trip.stopsBetween(from, to)) {
                pieces.add(Observation.of(number, new LinkPath(parts), from.time(), seconds, week, true));
            }
        }
        return List.copyOf(pieces);
    }
}
