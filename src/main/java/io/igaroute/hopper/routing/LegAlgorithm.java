package io.igaroute.hopper.routing;

import com.graphhopper.routing.EdgeToEdgeRoutingAlgorithm;
import com.graphhopper.routing.Path;
import com.graphhopper.storage.Graph;
import com.graphhopper.util.EdgeIterator;
import io.igaroute.hopper.pricing.GraphHost;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.pricing.RoutePath;
import io.igaroute.search.SearchBudget;
import io.igaroute.search.Workspace;
import io.igaroute.search.graph.Route;
import io.igaroute.search.graph.Trip;
import java.util.List;

/** Lets GraphHopper run a {@link LegSearch} on the next leg, as if it were one of its own algorithms. */
final class LegAlgorithm implements EdgeToEdgeRoutingAlgorithm {
    private final RouteContext context;
    private final RequestLimits limits;
    private final Legs legs;
    private final Graph graph;
    private final LegSearch search;
    private int maxVisitedNodes;
    private int visitedNodes;

    LegAlgorithm(
            RouteContext context, RequestLimits limits, Legs legs, Graph graph, LegSearch search, int maxVisitedNodes) {
        this.context = context;
        this.limits = limits;
        this.legs = legs;
        this.graph = graph;
        this.search = search;
        this.maxVisitedNodes = maxVisitedNodes;
    }

    @Override
    public Path calcPath(int from, int to) {
        return calcPaths(from, to).get(0);
    }

    @Override
    public List<Path> calcPaths(int from, int to) {
        return calcPaths(new Trip.Ends(from, to));
    }

    @Override
    public Path calcPath(int from, int to, int fromOutEdge, int toInEdge) {
        int first = fromOutEdge == EdgeIterator.ANY_EDGE
                ? Trip.ANY_LINK
                : graph.getEdgeIteratorState(fromOutEdge, from).getReverseEdgeKey();
        int last = toInEdge == EdgeIterator.ANY_EDGE
                ? Trip.ANY_LINK
                : graph.getEdgeIteratorState(toInEdge, to).getEdgeKey();
        return calcPaths(new Trip.Ends(from, to, first, last)).get(0);
    }

    private List<Path> calcPaths(Trip.Ends ends) {
        RequestTraffic traffic = legs.traffic();
        GraphHost host = new GraphHost(graph, graph.wrapWeighting(traffic.searchWeighting()));
        Trip trip = traffic.trip(host, ends, context.hasProfileWeights(), legs.elapsed());
        Workspace workspace = limits.workspaceFor(trip);
        // GraphHopper discards the route of a search that reached the limit, so the search stops one short of it.
        SearchBudget budget = new SearchBudget(
                Math.max(0, maxVisitedNodes - 1L), search.millisFor(legs.count(), limits.millisLeft()));
        List<Route> routes = search.search(new LegSearch.Leg(traffic, legs.elapsed(), trip, host, workspace, budget));
        visitedNodes = routes.isEmpty() && budget.isOutOfVisits() ? maxVisitedNodes : (int) budget.visited();
        if (routes.isEmpty()) return List.of(new Path(graph));
        return routes.stream()
                .<Path>map(route -> new RoutePath(route, trip, host, traffic))
                .toList();
    }

    @Override
    public void setMaxVisitedNodes(int numberOfNodes) {
        maxVisitedNodes = numberOfNodes;
    }

    /** Has no effect, since the {@link RequestLimits} bound the time of the whole request. */
    @Override
    public void setTimeoutMillis(long millis) {}

    @Override
    public String getName() {
        return context.algorithm();
    }

    @Override
    public int getVisitedNodes() {
        return visitedNodes;
    }
}
