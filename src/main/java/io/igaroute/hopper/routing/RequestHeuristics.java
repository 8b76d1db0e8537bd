package io.igaroute.hopper.routing;

import com.graphhopper.GHRequest;
import com.graphhopper.config.Profile;
import com.graphhopper.routing.ev.EncodedValueLookup;
import com.graphhopper.util.CustomModel;
import com.graphhopper.util.Parameters;
import io.igaroute.hopper.pricing.Bounds;
import io.igaroute.hopper.pricing.LowerBound;
import io.igaroute.hopper.pricing.ProfileGraph;
import io.igaroute.hopper.pricing.RequestModels;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.search.CachedHeuristic;
import io.igaroute.search.Heuristic;
import io.igaroute.search.Potential;
import io.igaroute.search.hierarchy.HierarchyPotential;
import io.igaroute.search.hierarchy.Metric;
import java.util.Optional;
import java.util.function.Function;

/**
 * Picks the A* heuristic for each leg of a request. The profile's landmarks and hierarchy are lower bounds only as far
 * as the request's custom model does not undercut the weights on which they were computed.
 *
 * @param aboveFreeFlow whether no link's free-flow weight is lower for the request than for the profile
 * @param aboveTraffic whether that holds for each turn too, and for each link under any traffic
 */
record RequestHeuristics(boolean aboveFreeFlow, boolean aboveTraffic) {

    static RequestHeuristics of(GHRequest request, Profile profile, RequestTraffic traffic, EncodedValueLookup values) {
        boolean profileTurns = !request.getHints().has(Parameters.Routing.U_TURN_COSTS);
        if (!traffic.hasOwnWeights()) return new RequestHeuristics(true, profileTurns);
        CustomModel own = profile.getCustomModel();
        boolean above = !request.getHints().has("cm_version")
                && RequestModels.onlyRaisesWeights(own, request.getCustomModel(), values);
        return new RequestHeuristics(
                above,
                above && profileTurns && RequestModels.staysAboveInTraffic(own, request.getCustomModel(), values));
    }

    /**
     * The lower bound for an exact search: a metric of the hierarchy where one is ready and lies below the request's
     * weights, and else landmarks.
     *
     * @param elapsed the seconds from the departure until the leg starts
     * @param seconds for how long the bound must hold from then on
     */
    LowerBound<?> lowerBound(RequestTraffic traffic, double elapsed, double seconds) {
        return choose(traffic, bounds -> bounds.find(traffic, elapsed, seconds));
    }

    /** Like {@link #lowerBound}, but among the bounds that are ready anyway. */
    LowerBound<?> guess(RequestTraffic traffic, double elapsed, double seconds) {
        return choose(traffic, bounds -> bounds.peek(traffic, elapsed, seconds));
    }

    private LowerBound<?> choose(
            RequestTraffic traffic, Function<Bounds<?>, Optional<? extends LowerBound<?>>> lookUp) {
        Optional<? extends LowerBound<?>> found = Optional.empty();
        if (aboveTraffic) found = traffic.state().metrics().flatMap(lookUp);
        if (found.isEmpty() && !traffic.hasOwnWeights()) {
            found = lookUp.apply(traffic.state().landmarks());
        }
        if (found.isPresent()) return found.get();
        return LowerBound.global(
                aboveFreeFlow ? traffic.linkWeights().profileGraph().freeFlowLandmarks() : Heuristic.NONE);
    }

    /** Binds what {@link #lowerBound} gave to one leg. */
    static Potential potential(LowerBound<?> bound, LegSearch.Leg leg) {
        return bound.heuristic() instanceof Metric metric
                ? HierarchyPotential.of(metric, leg.trip())
                : new CachedHeuristic(leg.trip(), (Heuristic) bound.heuristic(), leg.workspace(), false);
    }

    /**
     * The heuristic for the IGA, which need not be admissible. It takes only landmarks that are: those that still contain
     * a cleared jam would steer it away from that road, whereas weak ones only slow it down. For a custom model that
     * lowers weights, the landmarks are scaled down by about as much.
     */
    LowerBound<? extends Heuristic> estimate(RequestTraffic traffic, double elapsed, double seconds) {
        ProfileGraph profileGraph = traffic.linkWeights().profileGraph();
        if (aboveFreeFlow) {
            return traffic.state()
                    .landmarks()
                    .find(traffic, elapsed, seconds)
                    .orElse(LowerBound.global(profileGraph.freeFlowLandmarks()));
        }
        double ratio = traffic.vehicle().base().calcMinWeightPerDistance()
                / profileGraph.vehicle().base().calcMinWeightPerDistance();
        return LowerBound.global(profileGraph.freeFlowLandmarks().scaledBy(Math.min(1, ratio)));
    }
}
