package io.igaroute.network.conditional;

import com.graphhopper.routing.querygraph.VirtualEdgeIteratorState;
import com.graphhopper.storage.IntsRef;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.FetchMode;

/**
 * What holds on one link in one state of its conditional tags.
 *
 * @param flags the edge's encoded values, as GraphHopper would have imported them if the state held at all times
 * @param speedLimit in km/h, if a conditional tag gives the limit; else infinite
 */
public record LinkRule(Access access, IntsRef flags, double speedLimit) {
    public enum Access {
        OPEN,
        /** Not for through traffic, as with {@code destination}. */
        LOCAL,
        CLOSED
    }

    /** A view of an edge of a query graph that has this rule's encoded values. */
    public EdgeIteratorState applyTo(EdgeIteratorState edge) {

        EdgeIteratorState state = edge instanceof VirtualEdgeIteratorState ? edge : edge.detach(false);
        int original = state instanceof VirtualEdgeIteratorState part ? part.getOriginalEdgeKey() : state.getEdgeKey();
        VirtualEdgeIteratorState view = new VirtualEdgeIteratorState(
                original,
                state.getEdgeKey(),
                state.getBaseNode(),
                state.getAdjNode(),
                state.getDistance(),
                flags,
                state.getKeyValues(),
                state.fetchWayGeometry(FetchMode.ALL),
                (original & 1) == 1);
        view.setUnfavored(state.get(EdgeIteratorState.UNFAVORED_EDGE));
        return view;
    }
}
