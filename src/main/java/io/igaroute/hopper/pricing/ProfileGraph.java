package io.igaroute.hopper.pricing;

import com.graphhopper.config.Profile;
import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.storage.BaseGraph;
import com.graphhopper.storage.TurnCostStorage;
import com.graphhopper.util.EdgeIteratorState;
import io.igaroute.network.Roads;
import io.igaroute.search.exact.Landmarks;
import io.igaroute.search.graph.LinkGraph;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * One profile's graph and everything about it that traffic does not change. Immutable.
 *
 * @param freeWeights the free-flow weight of each link, which traffic never undercuts
 * @param freeMillis the free-flow time of each link, capped at {@link Integer#MAX_VALUE}
 * @param freeFlowLandmarks landmarks on the free-flow weights
 * @param enclaves the areas that conditional bans cut off
 * @param pricedTurns the nodes at which the profile may forbid or penalize a turn other than a u-turn
 * @param maxSecondsPerWeight no route takes longer than its weight times this; it is 1 unless a priority exceeds 1
 * @param weightIsTime whether each link weighs its time, as it does without priorities and a distance influence
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are never written or compared.
public record ProfileGraph(
        Vehicle vehicle,
        LinkGraph graph,
        double[] freeWeights,
        int[] freeMillis,
        double[] edgeMeters,
        Landmarks freeFlowLandmarks,
        Enclaves enclaves,
        BitSet pricedTurns,
        double maxSecondsPerWeight,
        boolean weightIsTime) {
    static ProfileGraph of(Profile profile, Vehicle vehicle, BooleanEncodedValue inSubnetwork) {
        Roads roads = vehicle.model().roads();
        GraphHost host = new GraphHost(roads.graph(), vehicle.base());
        LinkGraph graph = new LinkGraph(host, vehicle.restrictions()::hasTimedEntry);
        double[] weights = new double[roads.linkCount()];
        int[] millis = new int[weights.length];
        BitSet wellConnected = new BitSet();
        double secondsPerWeight = 1;
        for (int link = 0; link < weights.length; link++) {
            EdgeIteratorState edge = roads.edge(link);
            weights[link] = host.weight(link);
            millis[link] = (int) Math.min(Integer.MAX_VALUE, vehicle.base().calcEdgeMillis(edge, false));
            // Times are rounded to milliseconds, and weights are not.
            if (weights[link] > 0) {
                secondsPerWeight = Math.max(secondsPerWeight, (millis[link] - 1) / 1000.0 / weights[link]);
            }
            if (Double.isFinite(weights[link]) && !edge.get(inSubnetwork)) wellConnected.set(roads.head(link));
        }
        return new ProfileGraph(
                vehicle,
                graph,
                weights,
                millis,
                IntStream.range(0, weights.length / 2)
                        .mapToDouble(edge -> roads.meters(2 * edge))
                        .toArray(),
                Landmarks.choose(graph, weights, wellConnected::get),
                new Enclaves(graph, vehicle.restrictions()),
                pricedTurns(profile, vehicle),
                secondsPerWeight,
                IntStream.range(0, weights.length)
                        .allMatch(link -> Double.isInfinite(weights[link])
                                || Math.abs(1000 * weights[link] - millis[link]) <= 1));
    }

    private static BitSet pricedTurns(Profile profile, Vehicle vehicle) {
        Roads roads = vehicle.model().roads();
        BaseGraph graph = roads.graph();
        BitSet nodes = new BitSet();
        if (!profile.hasTurnCosts()) return nodes;
        if (!profile.getCustomModel().getTurnPenalty().isEmpty()) nodes.set(0, graph.getNodes());
        vehicle.restrictions()
                .links()
                .filter(vehicle.restrictions()::hasTimedEntry)
                .forEach(link -> nodes.set(roads.head(link ^ 1)));
        for (TurnCostStorage.Iterator turn = graph.getTurnCostStorage().getAllTurnCosts(); turn.next(); ) {
            nodes.set(turn.getViaNode());
        }
        return nodes;
    }
}
