package io.igaroute.server.http;

import com.graphhopper.GraphHopper;
import com.graphhopper.matching.MapMatching;
import com.graphhopper.resources.MapMatchingResource.MapMatchingRouterFactory;
import com.graphhopper.routing.Path;
import com.graphhopper.routing.querygraph.QueryGraph;
import com.graphhopper.routing.util.EdgeFilter;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.PMap;
import com.graphhopper.util.details.PathDetailsBuilderFactory;
import io.igaroute.hopper.pricing.Drive;
import io.igaroute.hopper.pricing.TrafficWeighting;
import io.igaroute.hopper.routing.FreeFlow;
import io.igaroute.hopper.routing.TrafficDetails;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Optional;

/** The hopper of /match, which also offers the plugin's path details. */
final class MatchHopper extends StockResourceHopper implements MapMatchingRouterFactory {
    /**
     * The weighting of the thread's request. The resource asks for its path details in a separate call, which has to see
     * the same traffic. The reference is weak, so that an idle thread keeps no old traffic alive; the resource holds a
     * strong one while it works.
     */
    @SuppressWarnings("ThreadLocalUsage") // A server has one such hopper.
    private final ThreadLocal<WeakReference<Weighting>> ofRequest =
            ThreadLocal.withInitial(() -> new WeakReference<>(null));

    MatchHopper(GraphHopper hopper) {
        super(hopper);
    }

    private Optional<TrafficWeighting> trafficOfRequest() {
        return ofRequest.get().get() instanceof TrafficWeighting traffic ? Optional.of(traffic) : Optional.empty();
    }

    private Weighting remembered(Weighting weighting) {
        ofRequest.set(new WeakReference<>(weighting));
        return weighting;
    }

    /**
     * Matches a trace in free flow, since it was driven whatever is closed or jammed today. Only its times come from
     * the traffic.
     */
    @Override
    public MapMatching.Router createMapMatchingRouter(PMap hints) {
        MapMatching.Router freeFlow = MapMatching.routerFromGraphHopper(hopper, FreeFlow.addTo(hints));
        Weighting priced = hopper.createWeighting(getProfile(hints.getString("profile", "")), hints);
        return new TimedRouter(
                freeFlow,
                remembered(
                        priced instanceof TrafficWeighting weighting
                                ? weighting.traffic().weightingIgnoringClosures()
                                : priced));
    }

    private record TimedRouter(MapMatching.Router routes, Weighting times) implements MapMatching.Router {
        @Override
        public EdgeFilter getSnapFilter() {
            return routes.getSnapFilter();
        }

        @Override
        public List<Path> calcPaths(QueryGraph graph, int from, int firstEdge, int[] to, int[] lastEdges) {
            return routes.calcPaths(graph, from, firstEdge, to, lastEdges);
        }

        @Override
        public Weighting getWeighting() {
            return times;
        }

        @Override
        public long getVisitedNodes() {
            return routes.getVisitedNodes();
        }
    }

    @Override
    public PathDetailsBuilderFactory getPathDetailsBuilderFactory() {
        PathDetailsBuilderFactory stock = hopper.getPathDetailsBuilderFactory();
        return trafficOfRequest()
                .<PathDetailsBuilderFactory>map(weighting -> TrafficDetails.of(
                        stock, weighting.traffic().snapshot().roads(), path -> Drive.atDeparture(weighting)))
                .orElse(stock);
    }
}
