package io.igaroute.hopper.pricing;

import com.carrotsearch.hppc.IntArrayList;
import com.graphhopper.GHRequest;
import com.graphhopper.GraphHopper;
import com.graphhopper.routing.EdgeRestrictions;
import com.graphhopper.routing.Path;
import com.graphhopper.routing.PathCalculator;
import com.graphhopper.routing.ViaRouting;
import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.routing.ev.Subnetwork;
import com.graphhopper.routing.querygraph.QueryGraph;
import com.graphhopper.routing.querygraph.VirtualEdgeIteratorState;
import com.graphhopper.routing.util.DefaultSnapFilter;
import com.graphhopper.routing.util.DirectedEdgeFilter;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.CustomModel;
import com.graphhopper.util.EdgeExplorer;
import com.graphhopper.util.EdgeIterator;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.PMap;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.hopper.snapping.ClosureWindow;
import io.igaroute.hopper.snapping.RoughTimes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * The reference for optimal routes: time-dependent, edge-based Dijkstra on GraphHopper's query graph. It uses none of
 * the plugin's searches, graphs, bounds or tables, and moves no point out of a closure.
 */
final class PlainDijkstra {
    /** The weight is infinite if a leg has no route. */
    record Answer(double weight, double seconds, List<GHPoint> waypoints) {}

    private record Label(int link, int head, double weight, double seconds) implements Comparable<Label> {
        @Override
        public int compareTo(Label other) {
            return Double.compare(weight, other.weight);
        }
    }

    private final GraphHopper hopper;

    /** The period in which each link was last priced, for each version of a profile's weights. */
    private final Map<LinkWeights, PricedPeriod[]> lastPeriods = new HashMap<>();

    PlainDijkstra(GraphHopper hopper) {
        this.hopper = hopper;
    }

    RequestTraffic traffic(GHRequest request) {
        PMap hints = new PMap(request.getHints());
        if (request.getCustomModel() != null) hints.putObject(CustomModel.KEY, request.getCustomModel());
        return RequestTraffic.of(hopper, request.getProfile(), hints);
    }

    Answer route(GHRequest request) {
        RequestTraffic traffic = traffic(request);
        Weighting base = traffic.vehicle().base();
        BooleanEncodedValue inSubnetwork =
                hopper.getEncodingManager().getBooleanEncodedValue(Subnetwork.key(request.getProfile()));
        DirectedEdgeFilter usable =
                (edge, reverse) -> !edge.get(inSubnetwork) && Double.isFinite(base.calcEdgeWeight(edge, reverse));
        if (!request.getCurbsides().isEmpty()) {
            usable = new ClosureWindow(traffic, RoughTimes.slowest(request.getPoints())).sometimesOpen(usable);
        }
        List<Snap> snaps = ViaRouting.lookup(
                hopper.getEncodingManager(),
                request.getPoints(),
                new DefaultSnapFilter(base, inSubnetwork),
                hopper.getLocationIndex(),
                request.getSnapPreventions(),
                request.getPointHints(),
                usable,
                request.getHeadings());
        QueryGraph graph = QueryGraph.create(hopper.getBaseGraph(), snaps);
        Legs legs = new Legs(traffic, graph);
        ViaRouting.calcPaths(
                request.getPoints(),
                graph,
                snaps,
                usable,
                legs,
                request.getCurbsides(),
                "soft",
                request.getHeadings(),
                false);
        return new Answer(
                legs.weight,
                legs.elapsed,
                snaps.stream().<GHPoint>map(Snap::getSnappedPoint).toList());
    }

    private final class Legs implements PathCalculator {
        private final RequestTraffic traffic;
        private final QueryGraph graph;
        private final Weighting weighting;
        private final Traversal traversal;
        private final PricedPeriod[] periods;
        private double weight;
        private double elapsed;

        Legs(RequestTraffic traffic, QueryGraph graph) {
            this.traffic = traffic;
            this.graph = graph;
            weighting = graph.wrapWeighting(traffic.vehicle().base());
            traversal = new Traversal(this::periodAt, traffic.fade());
            periods = lastPeriods.computeIfAbsent(
                    traffic.linkWeights(), weights -> new PricedPeriod[weights.weights().length]);
        }

        private PricedPeriod periodAt(int link, double instant) {
            if (traffic.hasOwnWeights() || link >= periods.length) {
                Passage passage = traffic.vehicle().on(graph.getEdgeIteratorStateForKey(link), false);
                return PricedPeriod.of(passage, traffic.snapshot(), instant, traffic.departureMillis());
            }
            PricedPeriod period = periods[link];
            if (period != null && instant >= period.from() && instant < period.until()) return period;
            period = traffic.linkWeights().price(link, instant, traffic.departureMillis());
            // The price of a link with a ttl depends on the departure too.
            if (!traffic.snapshot().hasExpired(link, Long.MAX_VALUE - 1)) periods[link] = period;
            return period;
        }

        @Override
        public List<Path> calcPaths(int from, int to, EdgeRestrictions restrictions) {
            Path path = new Path(graph);
            if (Double.isInfinite(weight)) return List.of(path);
            graph.unfavorVirtualEdges(new IntArrayList(restrictions.getUnfavoredEdges()));
            Label end = search(from, to, restrictions.getSourceOutEdge(), restrictions.getTargetInEdge());
            graph.clearUnfavoredStatus();
            weight += end.weight;
            elapsed += Math.round(1000 * end.seconds) / 1000.0;
            return new ArrayList<>(List.of(path));
        }

        private Label search(int from, int to, int firstEdge, int lastEdge) {
            Label start = new Label(-1, from, 0, 0);
            if (from == to && firstEdge == EdgeIterator.ANY_EDGE && lastEdge == EdgeIterator.ANY_EDGE) return start;
            double[] weights = new double[2 * graph.getEdges()];
            Arrays.fill(weights, Double.POSITIVE_INFINITY);
            BitSet settled = new BitSet();
            EdgeExplorer explorer = graph.createEdgeExplorer();
            PriorityQueue<Label> queue = new PriorityQueue<>(List.of(start));
            while (!queue.isEmpty()) {
                Label label = queue.poll();
                if (label.link >= 0) {
                    if (settled.get(label.link)) continue;
                    settled.set(label.link);
                    if (label.head == to && allows(lastEdge, label.link >> 1)) return label;
                }
                for (EdgeIterator edge = explorer.setBaseNode(label.head); edge.next(); ) {
                    if (settled.get(edge.getEdgeKey()) || (label.link < 0 && !allows(firstEdge, edge.getEdge()))) {
                        continue;
                    }
                    Label next = drive(label, edge);
                    if (next.weight >= weights[next.link]) continue;
                    weights[next.link] = next.weight;
                    queue.add(next);
                }
            }
            return new Label(-1, to, Double.POSITIVE_INFINITY, 0);
        }

        private static boolean allows(int prescribed, int edge) {
            return prescribed == EdgeIterator.ANY_EDGE || prescribed == edge;
        }

        private Label drive(Label label, EdgeIteratorState edge) {
            int link = edge.getEdgeKey();
            double sum = label.weight + weighting.calcEdgeWeight(edge, false);
            if (Double.isFinite(sum) && label.link >= 0) sum += turnWeight(label, edge.getEdge());
            if (Double.isInfinite(sum)) return new Label(link, edge.getAdjNode(), sum, 0);
            double free = weighting.calcEdgeMillis(edge, false) / 1000.0;
            double instant = traffic.instant(elapsed) + label.seconds;
            if (label.link >= 0) {
                sum += traffic.vehicle()
                        .restrictions()
                        .turnPenalty(
                                whole(label.link),
                                whole(link),
                                traffic.snapshot().periodAround(instant));
            }
            double delay = traversal.delay(link, free, instant, false, Traversal.Closures.BLOCK);
            return new Label(link, edge.getAdjNode(), sum + Math.max(0, delay), label.seconds + free + delay);
        }

        private int whole(int link) {
            return link < periods.length
                    ? link
                    : ((VirtualEdgeIteratorState) graph.getEdgeIteratorStateForKey(link)).getOriginalEdgeKey();
        }

        private double turnWeight(Label label, int edge) {
            if (weighting.hasTurnCosts()) return weighting.calcTurnWeight(label.link >> 1, label.head, edge);
            return label.link >> 1 == edge ? Double.POSITIVE_INFINITY : 0;
        }

        @Override
        public String getDebugString() {
            return "";
        }

        @Override
        public int getVisitedNodes() {
            return 0;
        }
    }
}
