package io.igaroute.hopper.pricing;

import com.graphhopper.routing.Path;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.EdgeIteratorState;
import io.igaroute.hopper.settings.TripTimes;
import io.igaroute.search.graph.Trip;
import io.igaroute.traffic.snapshot.LinkTraffic;

/** Traffic that stays the same throughout a trip. Every link has one weight. */
final class StaticTraffic extends RequestTraffic {
    StaticTraffic(Vehicle vehicle, ProfileState state, boolean ownWeights, TripTimes times) {
        super(vehicle, state, ownWeights, times);
    }

    @Override
    public boolean isTimeDependent() {
        return false;
    }

    @Override
    public Weighting searchWeighting() {
        return weightingAt(0);
    }

    @Override
    public Trip trip(GraphHost host, Trip.Ends ends, boolean profileWeights, double elapsed) {
        return tripOn(linkWeights().weights(), host, ends, profileWeights);
    }

    @Override
    public Drive drive(Path path, double elapsed) {
        return Drive.atDeparture(weightingAt(0));
    }

    /** Leaves the path as it is, since every search on static traffic runs on the true weights. */
    @Override
    public Drive retime(Path path, double elapsed, Weighting searchedOn) {
        return drive(path, elapsed);
    }

    @Override
    public LinkTraffic onLink(int link, double elapsed) {
        return snapshot().traffic(link);
    }

    @Override
    double[] weightTable() {
        return hasOwnWeights() ? TrafficWeighting.NO_TABLE : linkWeights().weights();
    }

    @Override
    double delay(EdgeIteratorState edge, boolean reverse, double elapsed, boolean heedsClosures) {
        double constant = constantDelay(TrafficWeighting.link(edge, reverse));
        if (Double.isFinite(constant)) return constant;
        Passage passage = vehicle().on(edge, reverse);
        LinkTraffic traffic = snapshot().traffic(passage.part().link());
        return heedsClosures
                ? passage.delayUnlessClosed(traffic)
                : passage.delay(traffic).seconds();
    }
}
