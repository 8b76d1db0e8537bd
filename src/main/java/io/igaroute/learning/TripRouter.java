package io.igaroute.learning;

import com.graphhopper.GraphHopper;
import com.graphhopper.routing.ev.Subnetwork;
import com.graphhopper.routing.querygraph.QueryGraph;
import com.graphhopper.routing.util.DefaultSnapFilter;
import com.graphhopper.routing.util.EdgeFilter;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.PMap;
import io.igaroute.hopper.pricing.GraphHost;
import io.igaroute.hopper.pricing.ProfileGraph;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.learning.logs.MeasuredTrip;
import io.igaroute.network.LinkPart;
import io.igaroute.search.SearchBudget;
import io.igaroute.search.Workspace;
import io.igaroute.search.exact.ExactSearch;
import io.igaroute.search.exact.Landmarks;
import io.igaroute.search.graph.Route;
import io.igaroute.search.graph.Trip;
import io.igaroute.traffic.snapshot.DelayModel;
import io.igaroute.traffic.snapshot.LinkTraffic;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** Routes trips between their ends, on changing link weights. Thread-safe. */
final class TripRouter {
    private static final int LANDMARKS = 12;

    /** A trip's ends, snapped to the nodes {@code from} and {@code to} of a query graph. */
    private record Snapped(QueryGraph graph, int from, int to) {}

    final GraphHopper hopper;
    final Weighting base;
    final DelayModel model;
    final EdgeFilter usable;
    private final ProfileGraph profileGraph;
    private final Queue<Workspace> idle = new ConcurrentLinkedQueue<>();

    TripRouter(GraphHopper hopper, String profile) {
        this.hopper = hopper;
        profileGraph =
                RequestTraffic.of(hopper, profile, new PMap()).linkWeights().profileGraph();
        base = profileGraph.vehicle().base();
        model = profileGraph.vehicle().model();
        usable = new DefaultSnapFilter(
                base, hopper.getEncodingManager().getBooleanEncodedValue(Subnetwork.key(profile)));
    }

    /** Whether both ends of a trip are within {@code maxMeters} of a usable road. */
    boolean isOnMap(MeasuredTrip trip, double maxMeters) {
        return snaps(trip).stream().allMatch(snap -> snap.isValid() && snap.getQueryDistance() <= maxMeters);
    }

    private List<Snap> snaps(MeasuredTrip trip) {
        return Stream.of(trip.start(), trip.end())
                .map(end -> hopper.getLocationIndex().findClosest(end.lat(), end.lon(), usable))
                .toList();
    }

    /** A query graph takes kilobytes, too much to keep for each trip of a large log. */
    private Snapped snap(MeasuredTrip trip) {
        List<Snap> snaps = snaps(trip);
        QueryGraph graph = QueryGraph.create(hopper.getBaseGraph(), snaps);
        return new Snapped(graph, snaps.get(0).getClosestNode(), snaps.get(1).getClosestNode());
    }

    private boolean isUsable(int link) {
        return Double.isFinite(profileGraph.freeWeights()[link]);
    }

    double freeSeconds(List<LinkPart> route) {
        return route.stream().mapToDouble(this::freeSeconds).sum();
    }

    private double freeSeconds(LinkPart part) {
        return profileGraph.freeMillis()[part.link()] / 1000.0 * (part.to() - part.from());
    }

    /** The cost model's time for a part of a link: free flow plus signal delay, without readings or learned times. */
    double modelSeconds(LinkPart part) {
        double free = freeSeconds(part);
        return free + model.delay(part, LinkTraffic.UNKNOWN, free, speed -> 0).seconds();
    }

    Function<MeasuredTrip, LinkPath> inFreeFlow() {
        return on(profileGraph.freeWeights());
    }

    /** The link weights for the given travel times: the free-flow weight plus any delay over free flow. */
    double[] weights(IntToDoubleFunction seconds) {
        double[] weights = profileGraph.freeWeights().clone();
        for (int link = 0; link < weights.length; link++) {
            if (isUsable(link)) {
                weights[link] +=
                        Math.max(0, seconds.applyAsDouble(link) - profileGraph.freeMillis()[link] / 1000.0);
            }
        }
        return weights;
    }

    /** A function that finds the optimal route on these weights for a trip that {@link #isOnMap}. The route is empty if there is none. */
    Function<MeasuredTrip, LinkPath> on(double[] weights) {
        Landmarks heuristic = profileGraph.freeFlowLandmarks().withWeights(link -> weights[link], LANDMARKS);
        return trip -> new LinkPath(route(snap(trip), weights, heuristic));
    }

    private List<LinkPart> route(Snapped snapped, double[] weights, Landmarks heuristic) {
        Function<Integer, LinkPart> partOf = link -> link < weights.length
                ? new LinkPart(link, 0, 1)
                : LinkPart.of(model.roads(), snapped.graph().getEdgeIteratorStateForKey(link), false);
        GraphHost host = new GraphHost(snapped.graph(), snapped.graph().wrapWeighting(base)) {
            @Override
            public double weight(int link) {
                LinkPart part = partOf.apply(link);
                return isUsable(part.link())
                        ? weights[part.link()] * (part.to() - part.from())
                        : Double.POSITIVE_INFINITY;
            }
        };
        Trip trip = Trip.withWeightArray(
                profileGraph.graph(),
                weights,
                host,
                new Trip.Ends(snapped.from(), snapped.to()),
                host.nodesChangedByQuery());
        Workspace workspace = Objects.requireNonNullElseGet(idle.poll(), () -> new Workspace(trip));
        Optional<Route> route = ExactSearch.findRoute(trip, heuristic, workspace, SearchBudget.unlimited());
        idle.add(workspace);
        return route.stream()
                .flatMapToInt(found -> Arrays.stream(found.links()))
                .mapToObj(partOf::apply)
                .toList();
    }
}
