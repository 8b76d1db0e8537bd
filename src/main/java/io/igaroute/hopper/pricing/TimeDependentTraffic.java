package io.igaroute.hopper.pricing;

import com.graphhopper.routing.Path;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.EdgeIterator;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.GHUtility;
import io.igaroute.hopper.settings.TripTimes;
import io.igaroute.search.graph.Trip;
import io.igaroute.traffic.snapshot.LinkTraffic;
import io.igaroute.traffic.snapshot.Snapshot;

/**
 * Traffic that may change during a trip, or that lacks readings which expire before the departure. Searches run on the
 * free-flow weights, and {@link LegDelays} adds the delay of each link for the time at which the vehicle enters it.
 */
final class TimeDependentTraffic extends RequestTraffic {
    TimeDependentTraffic(Vehicle vehicle, ProfileState state, boolean ownWeights, TripTimes times) {
        super(vehicle, state, ownWeights, times);
    }

    @Override
    public boolean isTimeDependent() {
        return true;
    }

    @Override
    public Weighting searchWeighting() {
        return vehicle().base();
    }

    @Override
    public Trip trip(GraphHost host, Trip.Ends ends, boolean profileWeights, double elapsed) {
        return tripOn(linkWeights().profileGraph().freeWeights(), host, ends, profileWeights)
                .withDelays(delaysFrom(elapsed, host.graph()));
    }

    @Override
    public Drive drive(Path path, double elapsed) {
        return Drive.along(path, this, elapsed);
    }

    @Override
    public Drive retime(Path path, double elapsed, Weighting searchedOn) {
        Drive drive = drive(path, elapsed);
        path.setTime(drive.millis());
        if (path instanceof RoutePath) return drive;
        double assumedDelay = 0;
        if (!searchedOn.equals(vehicle().base())) {
            Weighting searched = path.getGraph().wrapWeighting(searchedOn);
            Weighting free = path.getGraph().wrapWeighting(vehicle().base());
            int previous = EdgeIterator.NO_EDGE;
            for (EdgeIteratorState edge : path.calcEdges()) {
                assumedDelay += GHUtility.calcWeightWithTurnWeight(searched, edge, false, previous)
                        - GHUtility.calcWeightWithTurnWeight(free, edge, false, previous);
                if (free.hasTurnCosts()) previous = edge.getEdge();
            }
        }
        path.setWeight(path.getWeight() - assumedDelay + drive.addedWeight());
        return drive;
    }

    /** Live readings count until they have half faded. A closure does not fade. */
    @Override
    public LinkTraffic onLink(int link, double elapsed) {
        Snapshot.Conditions conditions = conditions(link, elapsed);
        return conditions.present().isClosed() || fade().shareAt(instant(elapsed)) >= 0.5
                ? conditions.present()
                : conditions.usual();
    }

    @Override
    double[] weightTable() {
        return TrafficWeighting.NO_TABLE;
    }

    @Override
    double delay(EdgeIteratorState edge, boolean reverse, double elapsed, boolean heedsClosures) {
        int link = TrafficWeighting.link(edge, reverse);
        double constant = constantDelay(link);
        if (Double.isFinite(constant)) return constant;
        double instant = instant(elapsed);
        PricedPeriod period = isInProfileArrays(link)
                ? linkDelays().periodAt(link, instant)
                : PricedPeriod.of(vehicle().on(edge, reverse), snapshot(), instant, departureMillis());
        double share = period.fades() ? fade().shareAt(instant) : 1;
        return heedsClosures && period.isClosed(share) ? Double.POSITIVE_INFINITY : period.delay(share);
    }
}
