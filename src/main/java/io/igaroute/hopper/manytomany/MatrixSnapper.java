package io.igaroute.hopper.manytomany;

import com.carrotsearch.hppc.IntArrayList;
import com.graphhopper.GraphHopper;
import com.graphhopper.routing.DirectionResolver;
import com.graphhopper.routing.DirectionResolverResult;
import com.graphhopper.routing.ViaRouting;
import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.routing.ev.Subnetwork;
import com.graphhopper.routing.querygraph.QueryGraph;
import com.graphhopper.routing.util.DefaultSnapFilter;
import com.graphhopper.routing.util.DirectedEdgeFilter;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.EdgeIterator;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.hopper.manytomany.MatrixStop.Place;
import io.igaroute.hopper.pricing.GraphHost;
import io.igaroute.hopper.pricing.LegDelays;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.snapping.ClosureSnapping;
import io.igaroute.hopper.snapping.ClosureWindow;
import io.igaroute.hopper.snapping.RoughTimes;
import io.igaroute.hopper.snapping.Snapper;
import io.igaroute.hopper.snapping.SnappingIndex;
import io.igaroute.hopper.snapping.StopSnapper;
import io.igaroute.matrix.MatrixRequest;
import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.Cost;
import io.igaroute.search.matrix.Access;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Places the stops of one matrix on the graph, and computes the routes that stay within one link. Thread-safe. */
final class MatrixSnapper {
    private final GraphHopper hopper;
    private final MatrixContext context;
    private final RequestTraffic traffic;
    private final Weighting freeFlow;
    private final BooleanEncodedValue inSubnetwork;
    private final DirectedEdgeFilter usable;
    private final ClosureWindow arrivals;

    MatrixSnapper(GraphHopper hopper, MatrixContext context) {
        this.hopper = hopper;
        this.context = context;
        traffic = context.traffic();
        freeFlow = traffic.vehicle().base();
        inSubnetwork = hopper.getEncodingManager()
                .getBooleanEncodedValue(Subnetwork.key(context.profile().getName()));
        usable = (edge, reverse) -> !edge.get(inSubnetwork) && Double.isFinite(freeFlow.calcEdgeWeight(edge, reverse));
        Stream<GHPoint> points = Stream.concat(context.origins().stream(), context.destinations().stream())
                .map(MatrixRequest.Stop::point)
                .filter(this::isOnMap);
        arrivals = new ClosureWindow(traffic, RoughTimes.slowestAmong(points));
    }

    private boolean isOnMap(GHPoint point) {
        return hopper.getBaseGraph().getBounds().contains(point.lat, point.lon);
    }

    /** The stop's places in the order in which a route tries them: where it is, and then outside a closure. */
    MatrixStop snap(MatrixRequest.Stop stop, boolean arriving) {
        if (!isOnMap(stop.point())) return new MatrixStop(stop, List.of());
        Snapper nearest = hopper.getLocationIndex()::findClosest;
        StopSnapper snapper = arriving
                ? StopSnapper.forLaterStop(nearest, arrivals, ClosureSnapping.Role.ARRIVE)
                : StopSnapper.forOrigin(nearest, traffic, ClosureSnapping.Role.LEAVE);
        List<Place> places = new ArrayList<>();
        for (int moves = 0; snapper != null; moves++) {
            List<Place> there = places(stop, snapper, moves, arriving);
            places.addAll(there);
            snapper = there.isEmpty() ? null : snapper.next(0).orElse(null);
        }
        return new MatrixStop(stop, places);
    }

    /**
     * The places at one snap: on the curbside, and on any side. A strict curbside needs the second too where closures
     * begin and end, since a stop that can be reached on its other side does not move.
     */
    private List<Place> places(MatrixRequest.Stop stop, Snapper snapper, int moves, boolean arriving) {
        Snap snap = lookUp(stop, snapper).orElse(null);
        if (snap == null) return List.of();
        Snap placed = copy(snap);
        QueryGraph graph = QueryGraph.create(hopper.getBaseGraph(), placed);
        int node = placed.getClosestNode();
        int edge = MatrixContext.hasCurbside(stop)
                ? curbsideEdge(stop.curbside(), graph, placed, arriving)
                : EdgeIterator.ANY_EDGE;
        List<Place> places = new ArrayList<>();
        if (edge != EdgeIterator.NO_EDGE) {
            places.add(place(snap, moves, false, graph, node, edge, arriving));
        }
        boolean triesAnySide = context.softCurbsides() || (traffic.isTimeDependent() && !places.isEmpty());
        if (edge != EdgeIterator.ANY_EDGE && triesAnySide) {
            places.add(place(snap, moves, !places.isEmpty(), graph, node, EdgeIterator.ANY_EDGE, arriving));
        }
        return places;
    }

    private Optional<Snap> lookUp(MatrixRequest.Stop stop, Snapper snapper) {
        try {
            // GraphHopper looks up no fewer than two points.
            return Optional.of(ViaRouting.lookup(
                            hopper.getEncodingManager(),
                            List.of(stop.point(), stop.point()),
                            new DefaultSnapFilter(freeFlow, inSubnetwork),
                            new SnappingIndex(hopper.getLocationIndex(), snapper),
                            context.snapPreventions(),
                            List.of(stop.hint(), stop.hint()),
                            usable,
                            List.of())
                    .get(0));
        } catch (RuntimeException e) {
            // GraphHopper does not make the exception's class public.
            if (!e.getClass().getSimpleName().equals("MultiplePointsNotFoundException")) throw e;
            return Optional.empty();
        }
    }

    /**
     * The edge on which the stop has its curbside; {@code NO_EDGE} if there is none, and {@code ANY_EDGE} at a
     * junction.
     */
    private int curbsideEdge(String curbside, QueryGraph graph, Snap snap, boolean arriving) {
        DirectedEdgeFilter open = arrivals.sometimesOpen(usable);
        GraphHost host = new GraphHost(graph, freeFlow);
        DirectedEdgeFilter openWhole = (part, reverse) ->
                open.accept(graph.getEdgeIteratorStateForKey(host.unsplit(part.getEdgeKey())), reverse);
        DirectionResolverResult sides =
                new DirectionResolver(graph, openWhole).resolveDirections(snap.getClosestNode(), snap.getQueryPoint());
        return arriving
                ? DirectionResolverResult.getInEdge(sides, curbside)
                : DirectionResolverResult.getOutEdge(sides, curbside);
    }

    private Place place(Snap snap, int moves, boolean anySide, QueryGraph graph, int node, int edge, boolean arriving) {
        GraphHost host = new GraphHost(graph, freeFlow);
        boolean atJunction = node < hopper.getBaseGraph().getNodes();
        boolean curbside = edge != EdgeIterator.ANY_EDGE;
        List<Access> accesses = new ArrayList<>();
        IntArrayList links = new IntArrayList();
        Adjacency before = traffic.linkWeights().profileGraph().graph().turns(true);
        for (int link : arriving ? host.linksTo(node) : host.linksFrom(node)) {
            if ((edge != EdgeIterator.ANY_EDGE && edge != link >> 1) || Double.isInfinite(host.weight(link))) continue;
            boolean isConstant = traffic.isConstant(host.unsplit(link));
            Cost cost = traffic.cost(graph.getEdgeIteratorStateForKey(link), isConstant);
            LegDelays delays = isConstant ? null : traffic.delaysFrom(0, graph);
            links.add(host.unsplit(link));
            for (int whole : host.standsFor(link, traffic.snapshot().roads())) {
                if (!arriving || atJunction) {
                    accesses.add(
                            arriving
                                    ? new Access(whole, Cost.ZERO, null, link, curbside)
                                    : new Access(whole, cost, delays, link, curbside));
                    continue;
                }
                for (int i = before.begin(whole); i < before.end(whole); i++) {
                    Cost turn = new Cost(before.turnWeight(i), 0, 0);
                    accesses.add(new Access(before.link(i), turn.plus(cost), delays, link, curbside));
                }
            }
        }
        return new Place(snap, moves, anySide, accesses, links.toArray());
    }

    /**
     * The cost from a place of the origin to one of the destination without leaving their link; unreachable if there is
     * no such route.
     */
    Cost withinLink(MatrixStop origin, Place start, MatrixStop destination, Place end) {
        if (origin.given().equals(destination.given())) return Cost.ZERO;
        if (!start.isBeside(end)) return Cost.UNREACHABLE;
        Snap from = copy(start.snap());
        Snap to = copy(end.snap());
        QueryGraph graph = QueryGraph.create(hopper.getBaseGraph(), from, to);
        boolean crossesOver = Set.of("leftright", "rightleft")
                .contains(origin.given().curbside() + destination.given().curbside());
        if (from.getClosestNode() == to.getClosestNode() && !crossesOver) return Cost.ZERO;
        GraphHost host = new GraphHost(graph, freeFlow);
        return IntStream.of(host.linksFrom(from.getClosestNode()))
                .filter(link -> host.head(link) == to.getClosestNode()
                        && start.uses(host.unsplit(link))
                        && end.uses(host.unsplit(link)))
                .mapToObj(link -> {
                    boolean isConstant = traffic.isConstant(host.unsplit(link));
                    Cost cost = traffic.cost(graph.getEdgeIteratorStateForKey(link), isConstant);
                    return new Access(link, cost, isConstant ? null : traffic.delaysFrom(0, graph), link, false)
                            .cost(0);
                })
                .reduce(Cost.UNREACHABLE, Cost::orCheaper);
    }

    /** A query graph alters the snaps that it is made of, so each gets copies. */
    private static Snap copy(Snap snap) {
        Snap copy = new Snap(snap.getQueryPoint().lat, snap.getQueryPoint().lon);
        copy.setClosestEdge(snap.getClosestEdge());
        copy.setClosestNode(snap.getClosestNode());
        copy.setWayIndex(snap.getWayIndex());
        copy.setSnappedPosition(snap.getSnappedPosition());
        copy.setSnappedPoint(snap.getSnappedPoint());
        return copy;
    }
}
