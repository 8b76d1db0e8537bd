package io.igaroute.hopper.pricing;

import com.carrotsearch.hppc.IntArrayList;
import com.graphhopper.routing.Path;
import com.graphhopper.routing.querygraph.VirtualEdgeIteratorState;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.storage.Graph;
import com.graphhopper.util.EdgeExplorer;
import com.graphhopper.util.EdgeIterator;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.GHUtility;
import com.graphhopper.util.shapes.BBox;
import io.igaroute.network.Roads;
import io.igaroute.search.graph.HostGraph;
import io.igaroute.util.LocalProjection;

/** A GraphHopper graph and weighting as the search package sees them. Links are edge keys. Not thread-safe. */
public class GraphHost implements HostGraph {
    private final Graph graph;
    private final Weighting weighting;
    private final EdgeExplorer explorer;

    public GraphHost(Graph graph, Weighting weighting) {
        this.graph = graph;
        this.weighting = weighting;
        explorer = graph.createEdgeExplorer();
    }

    public Graph graph() {
        return graph;
    }

    @Override
    public int nodeCount() {
        return graph.getNodes();
    }

    @Override
    public int linkCount() {
        return 2 * graph.getEdges();
    }

    @Override
    public int tail(int link) {
        return graph.getEdgeIteratorStateForKey(link).getBaseNode();
    }

    @Override
    public int head(int link) {
        return graph.getEdgeIteratorStateForKey(link).getAdjNode();
    }

    @Override
    public int[] linksFrom(int node) {
        return linksAt(node, 0);
    }

    @Override
    public int[] linksTo(int node) {
        return linksAt(node, 1);
    }

    private int[] linksAt(int node, int flip) {
        IntArrayList links = new IntArrayList();
        for (EdgeIterator edge = explorer.setBaseNode(node); edge.next(); ) links.add(edge.getEdgeKey() ^ flip);
        return links.toArray();
    }

    @Override
    public double weight(int link) {
        return weighting.calcEdgeWeight(graph.getEdgeIteratorStateForKey(link), false);
    }

    /** Forbids u-turns for a weighting without turn costs, since GraphHopper's node-based search never makes one. */
    @Override
    public double turnWeight(int in, int out) {
        if (!weighting.hasTurnCosts()) return in == (out ^ 1) ? Double.POSITIVE_INFINITY : 0;
        return weighting.calcTurnWeight(in >> 1, head(in), out >> 1);
    }

    @Override
    public int x(int node) {
        return (int) projection().x(graph.getNodeAccess().getLon(node));
    }

    @Override
    public int y(int node) {
        return (int) projection().y(graph.getNodeAccess().getLat(node));
    }

    private LocalProjection projection() {
        BBox bounds = graph.getBounds();
        return LocalProjection.trueAt((bounds.minLat + bounds.maxLat) / 2);
    }

    @Override
    public double length(int link) {
        return graph.getEdgeIteratorStateForKey(link).getDistance();
    }

    long millis(int link) {
        return weighting.calcEdgeMillis(graph.getEdgeIteratorStateForKey(link), false);
    }

    /** The link of the base graph that this one is, or is a part of. */
    public int unsplit(int link) {
        if (link < 2 * graph.getBaseGraph().getEdges()) return link;
        return ((VirtualEdgeIteratorState) graph.getEdgeIteratorStateForKey(link)).getOriginalEdgeKey();
    }

    /**
     * The links of the base graph whose turns this link may take. For via-way restrictions GraphHopper copies links,
     * and a part that a query splits off a link may take the turns of every copy.
     */
    public int[] standsFor(int link, Roads roads) {
        return link < roads.linkCount() ? new int[] {link} : roads.withCopies(unsplit(link));
    }

    /** The nodes that a query's points added, and their neighbours. */
    public int[] nodesChangedByQuery() {
        IntArrayList nodes = new IntArrayList();
        for (int node = graph.getBaseGraph().getNodes(); node < graph.getNodes(); node++) {
            nodes.add(node);
            for (int link : linksFrom(node)) nodes.add(head(link));
        }
        return nodes.toArray();
    }

    /** The path over these links, with the weight and time that the weighting gives them. */
    public Path toPath(int from, int[] links) {
        Path path = new Path(graph).setFromNode(from).setEndNode(from).setFound(true);
        double weight = 0;
        int previous = EdgeIterator.NO_EDGE;
        for (int link : links) {
            EdgeIteratorState edge = graph.getEdgeIteratorStateForKey(link);
            weight += GHUtility.calcWeightWithTurnWeight(weighting, edge, false, previous);
            path.addTime(GHUtility.calcMillisWithTurnMillis(weighting, edge, false, previous));
            path.addDistance(edge.getDistance()).setEndNode(edge.getAdjNode()).addEdge(edge.getEdge());
            previous = edge.getEdge();
        }
        return path.setWeight(weight);
    }
}
