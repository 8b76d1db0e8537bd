package io.igaroute.hopper.pricing;

import com.graphhopper.routing.Path;
import com.graphhopper.util.EdgeIteratorState;
import io.igaroute.search.graph.Route;
import io.igaroute.search.graph.Trip;

/** The path of one of the plugin's routes. It keeps its links, since looking up each edge costs as much as a search. */
public final class RoutePath extends Path {
    private final int[] links;

    /** On time-dependent traffic, the path has no time until it has been {@link RequestTraffic#retime retimed}. */
    public RoutePath(Route route, Trip trip, GraphHost host, RequestTraffic traffic) {
        super(host.graph());
        links = route.links();
        setFromNode(trip.head(trip.source)).setEndNode(trip.head(trip.sink)).setFound(true);
        setWeight(route.weight());
        double[] meters = traffic.linkWeights().profileGraph().edgeMeters();
        getEdges().ensureCapacity(links.length);
        for (int link : links) {
            addDistance(link >> 1 < meters.length ? meters[link >> 1] : host.length(link));
            addEdge(link >> 1);
        }
        if (traffic.isTimeDependent()) return;
        int[] freeMillis = traffic.linkWeights().profileGraph().freeMillis();
        for (int link : links) {
            double delay = traffic.constantDelay(link);
            addTime(
                    Double.isFinite(delay) && freeMillis[link] < Integer.MAX_VALUE
                            ? TrafficWeighting.millis(freeMillis[link], delay)
                            : host.millis(link));
        }
    }

    /** The links of any path, in the order of travel. */
    public static int[] linksOf(Path path) {
        return path instanceof RoutePath own
                ? own.links
                : path.calcEdges().stream()
                        .mapToInt(EdgeIteratorState::getEdgeKey)
                        .toArray();
    }
}
