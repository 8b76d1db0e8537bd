package io.igaroute.hopper.tree;

import com.graphhopper.isochrone.algorithm.ShortestPathTree;
import com.graphhopper.routing.querygraph.QueryGraph;
import com.graphhopper.storage.index.Snap;
import io.igaroute.util.PublicApi;
import java.util.ArrayList;
import java.util.List;

/**
 * A shortest-path tree in the traffic, ready to be searched once: by {@link #labels}, or by GraphHopper's
 * {@code JTSTriangulator} for an isochrone. The search throws a {@code ServerBusyException} if no search slot comes
 * free, and an {@link IllegalArgumentException} if its time runs out. Not thread-safe.
 *
 * @param root where the request's point was snapped to
 * @param graph the graph whose nodes and edges the labels name
 * @param search has the request's limit, which its setters may widen to give a contour points beyond its edge
 */
@PublicApi
public record Tree(Snap root, QueryGraph graph, ShortestPathTree search) {
    /** Searches the tree, and returns its labels, lightest first. With turn costs a node has one for each way in. */
    public List<ShortestPathTree.IsoLabel> labels() {
        List<ShortestPathTree.IsoLabel> labels = new ArrayList<>();
        search.search(root.getClosestNode(), labels::add);
        return labels;
    }
}
