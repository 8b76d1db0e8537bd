package io.igaroute.hopper.routing;

import com.carrotsearch.hppc.IntHashSet;
import com.graphhopper.routing.AlgorithmOptions;
import com.graphhopper.routing.EdgeRestrictions;
import com.graphhopper.routing.FlexiblePathCalculator;
import com.graphhopper.routing.Path;
import com.graphhopper.routing.RoutingAlgorithmFactory;
import com.graphhopper.routing.querygraph.QueryGraph;
import com.graphhopper.routing.weighting.AvoidEdgesWeighting;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.EdgeIterator;
import com.graphhopper.util.Parameters;
import com.graphhopper.util.exceptions.ConnectionNotFoundException;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.hopper.pricing.GraphHost;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.snapping.RoughTimes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Searches the legs of a route in turn, each from the time at which the one before it and its stop end. */
final class LegCalculator extends FlexiblePathCalculator {
    /** How GraphHopper's error for a strict curbside begins. It has no exception type of its own. */
    static final String IMPOSSIBLE_CURBSIDE = "Impossible curbside constraint";

    /** The maximum number of searches for one leg by one of GraphHopper's algorithms, each around more closures. */
    private static final int MAX_DETOURS = 20;

    private final RouteContext context;
    private final RequestLimits limits;
    private final Legs legs;
    private final QueryGraph graph;
    private final AlgorithmOptions options;

    /** The index of the leg that GraphHopper asks for next. */
    private int nextLeg;

    LegCalculator(
            RouteContext context,
            RequestLimits limits,
            Legs legs,
            QueryGraph graph,
            RoutingAlgorithmFactory algorithms,
            AlgorithmOptions options) {
        super(graph, algorithms, context.traffic().weightingAt(0), options);
        this.context = context;
        this.limits = limits;
        this.legs = legs;
        this.graph = graph;
        this.options = options;
    }

    /** Skips the legs that an earlier search has found, and those after one without a route. */
    @Override
    public List<Path> calcPaths(int from, int to, EdgeRestrictions restrictions) {
        if (nextLeg++ == legs.count()) {
            limits.checkBeforeSearch();
            List<Path> paths = search(from, to, restrictions);
            if (paths.isEmpty()) paths = searchWithoutCurbsides(from, to, restrictions);
            legs.add(paths);
            if (!paths.isEmpty()) return paths;
        }
        return List.of(new Path(graph));
    }

    /**
     * Only a search can tell whether a curbside is open when the vehicle gets there. So after one has failed, this
     * tries the leg without the curbside at its end, then at its start, and then without both. If that finds a route
     * and curbsides are strict, it throws an error that names the curbside.
     */
    private List<Path> searchWithoutCurbsides(int from, int to, EdgeRestrictions given) {
        for (CurbsideDrop drop : CurbsideDrop.values()) {
            if (!drop.changes(given)) continue;
            List<Path> paths = search(from, to, drop.applyTo(given));
            if (paths.isEmpty()) continue;
            if (context.hasSoftCurbsides()) return paths;
            int point = legs.count() + (drop.atStart ? 0 : 1);
            throw new ConnectionNotFoundException(
                    IMPOSSIBLE_CURBSIDE + ": 'curbside="
                            + context.request().getCurbsides().get(point) + "' at point " + point
                            + ". No open route serves that side at that time.",
                    Map.of());
        }
        return List.of();
    }

    private enum CurbsideDrop {
        END(false, true),
        START(true, false),
        BOTH(true, true);

        final boolean atStart;
        final boolean atEnd;

        CurbsideDrop(boolean atStart, boolean atEnd) {
            this.atStart = atStart;
            this.atEnd = atEnd;
        }

        boolean changes(EdgeRestrictions given) {
            return (!atStart || given.getSourceOutEdge() != EdgeIterator.ANY_EDGE)
                    && (!atEnd || given.getTargetInEdge() != EdgeIterator.ANY_EDGE);
        }

        EdgeRestrictions applyTo(EdgeRestrictions given) {
            EdgeRestrictions left = new EdgeRestrictions();
            left.getUnfavoredEdges().addAll(given.getUnfavoredEdges());
            if (!atStart) left.setSourceOutEdge(given.getSourceOutEdge());
            if (!atEnd) left.setTargetInEdge(given.getTargetInEdge());
            return left;
        }
    }

    /** The paths of the next leg with their true times, best first; empty if it has no route. */
    private List<Path> search(int from, int to, EdgeRestrictions restrictions) {
        if (from != to && staysClosed(from, to, restrictions.getTargetInEdge())) return List.of();
        if (!Algorithms.OWN.contains(context.algorithm())) return searchAroundClosures(from, to, restrictions);
        List<Path> paths = runAlgorithm(from, to, restrictions);
        Weighting searchedOn = legs.traffic().searchWeighting();
        paths.forEach(path -> legs.retime(path, searchedOn));
        return paths;
    }

    /**
     * Whether every way into the leg's end is closed for as long as the leg may take. A search would have to visit the
     * whole map to find that out.
     */
    private boolean staysClosed(int from, int to, int inEdge) {
        RequestTraffic traffic = legs.traffic();
        double start = legs.elapsed();
        double end = start + RoughTimes.slowest(List.of(position(from), position(to)));
        GraphHost host = new GraphHost(graph, traffic.vehicle().base());
        return Arrays.stream(host.linksTo(to))
                .filter(link -> inEdge == EdgeIterator.ANY_EDGE || inEdge == link >> 1)
                .allMatch(link -> DoubleStream.concat(
                                DoubleStream.of(start), traffic.closureChanges(host.unsplit(link), end))
                        .filter(elapsed -> elapsed >= start)
                        .allMatch(elapsed -> Double.isInfinite(traffic.weightingAt(elapsed)
                                .calcEdgeWeight(graph.getEdgeIteratorStateForKey(link), false))));
    }

    private GHPoint position(int node) {
        return new GHPoint(
                graph.getNodeAccess().getLat(node), graph.getNodeAccess().getLon(node));
    }

    /**
     * GraphHopper's algorithms see only the traffic at the start of the leg, and so cannot see a closure coming. If
     * their route would meet one, they search again without that link.
     */
    private List<Path> searchAroundClosures(int from, int to, EdgeRestrictions restrictions) {
        RequestTraffic traffic = legs.traffic();
        IntHashSet closed = new IntHashSet();
        for (int detours = 0; detours < MAX_DETOURS; detours++) {
            Weighting searchedOn = closed.isEmpty()
                    ? traffic.weightingAt(legs.elapsed())
                    : traffic.weightingWithout(closed::contains, legs.elapsed());
            setWeighting(
                    context.algorithm().equals(Parameters.Algorithms.ROUND_TRIP)
                            ? avoidingEarlierLegs(searchedOn)
                            : searchedOn);
            List<Path> paths = runAlgorithm(from, to, restrictions);
            if (paths.isEmpty()) break;
            int[] met = legs.retime(paths.get(0), searchedOn).closedLinks();
            if (met.length == 0) {
                Stream<Path> openAlternatives = paths.stream()
                        .skip(1)
                        .filter(path -> legs.retime(path, searchedOn).closedLinks().length == 0);
                return Stream.concat(Stream.of(paths.get(0)), openAlternatives).toList();
            }
            closed.addAll(met);
        }
        return List.of();
    }

    /**
     * GraphHopper's round trip avoids the earlier legs with a weighting of its own, which would keep the departure's
     * traffic.
     */
    private Weighting avoidingEarlierLegs(Weighting weighting) {
        IntHashSet driven = new IntHashSet();
        legs.of(0).forEach(path -> driven.addAll(path.getEdges()));
        return new AvoidEdgesWeighting(weighting).setAvoidedEdges(driven);
    }

    private List<Path> runAlgorithm(int from, int to, EdgeRestrictions restrictions) {
        options.setTimeoutMillis(limits.millisLeft());
        List<Path> paths = super.calcPaths(from, to, restrictions);
        if (paths.get(0).isFound()) return paths;
        limits.checkTime();
        return List.of();
    }
}
