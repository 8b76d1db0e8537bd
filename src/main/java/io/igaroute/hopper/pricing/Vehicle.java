package io.igaroute.hopper.pricing;

import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.EdgeIteratorState;
import io.igaroute.network.LinkPart;
import io.igaroute.network.conditional.Restrictions;
import io.igaroute.traffic.snapshot.DelayModel;
import io.igaroute.traffic.snapshot.LinkTraffic;

/**
 * What is needed to compute the delays of a profile, or of a request's variation of one.
 *
 * @param base the free-flow weighting
 */
public record Vehicle(Weighting base, VehicleKind kind, DelayModel model, Restrictions restrictions) {
    /**
     * The part of a link's traffic that affects this vehicle: all of it, or for foot and bike the signal timings only.
     */
    public LinkTraffic relevantPart(LinkTraffic traffic) {
        return kind == VehicleKind.MOTOR ? traffic : traffic.signalsOnly();
    }

    Passage on(EdgeIteratorState edge, boolean reverse) {
        return new Passage(
                this,
                edge,
                reverse,
                LinkPart.of(model.roads(), edge, reverse),
                base.calcEdgeMillis(edge, reverse),
                null);
    }
}
