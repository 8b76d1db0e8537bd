package io.igaroute.hopper.tree;

import com.graphhopper.GHRequest;
import com.graphhopper.GraphHopper;
import com.graphhopper.isochrone.algorithm.ShortestPathTree;
import com.graphhopper.routing.ev.Subnetwork;
import com.graphhopper.routing.querygraph.QueryGraph;
import com.graphhopper.routing.util.DefaultSnapFilter;
import com.graphhopper.routing.util.EdgeFilter;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.PMap;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.hopper.admission.SearchSlots;
import io.igaroute.hopper.pricing.RequestModels;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.settings.Settings;
import io.igaroute.hopper.settings.TreeLimit;
import io.igaroute.hopper.snapping.ClosureSnapping;

/** Checks a request for a tree, snaps its root, and sets up its search. */
public final class TreeRequest {
    public static final String REVERSE_FLOW = "reverse_flow";

    private TreeRequest() {}

    /** Throws an {@link IllegalArgumentException} that names what is wrong with the request. */
    public static Tree prepare(GHRequest request, GraphHopper hopper, Settings settings, SearchSlots slots) {
        check(request, settings);
        PMap hints = RequestModels.hintsWithModel(request);
        boolean reverseFlow = hints.getBool(REVERSE_FLOW, false);
        TreeLimit limit = TreeLimit.of(hints);
        TreeClock clock =
                TreeClock.of(RequestTraffic.of(hopper, request.getProfile(), hints), reverseFlow, limit.duration());
        Snap root = snap(request, hopper, clock, reverseFlow);
        QueryGraph graph = QueryGraph.create(hopper.getBaseGraph(), root);
        ShortestPathTree search = new TrafficTree(graph, clock, reverseFlow, limit, slots);
        search.setTimeoutMillis(settings.maxMillisFor(hints, hopper.getRouterConfig()));
        limit.applyTo(search);
        return new Tree(root, graph, search);
    }

    private static void check(GHRequest request, Settings settings) {
        if (!settings.profiles().contains(request.getProfile())) {
            throw new IllegalArgumentException("A tree needs a traffic profile. Choose from " + settings.profiles());
        }
        if (request.getPoints().size() != 1 || request.getPoints().get(0) == null) {
            throw new IllegalArgumentException("A tree needs exactly one point");
        }
    }

    /** Snaps the point as a route's is snapped, so one on the open part of a partly closed link stays there. */
    private static Snap snap(GHRequest request, GraphHopper hopper, TreeClock clock, boolean reverseFlow) {
        GHPoint point = request.getPoints().get(0);
        EdgeFilter blindToClosures = new DefaultSnapFilter(
                clock.traffic().vehicle().base(),
                hopper.getEncodingManager().getBooleanEncodedValue(Subnetwork.key(request.getProfile())));
        ClosureSnapping.Role role = reverseFlow ? ClosureSnapping.Role.ARRIVE : ClosureSnapping.Role.LEAVE;
        Snap root = new ClosureSnapping(
                        hopper.getLocationIndex()::findClosest, clock.traffic(), clock.rootElapsed(), role)
                .findClosest(point.lat, point.lon, blindToClosures);
        if (!root.isValid()) throw new IllegalArgumentException("Point not found:" + point);
        return root;
    }
}
