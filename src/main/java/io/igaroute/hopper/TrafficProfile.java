package io.igaroute.hopper;

import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.routing.weighting.Weighting;
import io.igaroute.network.Roads;
import io.igaroute.search.Landmarks;
import io.igaroute.search.LinkGraph;
import io.igaroute.traffic.Snapshot;
import java.util.BitSet;

/** Keeps one profile's {@link Prices}. */
final class TrafficProfile {
    private final Weighting base;
    private volatile Prices prices;

    TrafficProfile(Weighting base, BooleanEncodedValue inSubnetwork, Snapshot snapshot) {
        this.base = base;
        Roads roads = snapshot.roads();
        GraphHost host = new GraphHost(roads.graph(), base);
        LinkGraph graph = new LinkGraph(host);
        double[] freeFlow = new double[roads.linkCount()];
        double[] weights = new double[roads.linkCount()];
        BitSet wellConnected = new BitSet();
        for (int link = 0; link < freeFlow.length; link++) {
            freeFlow[link] = host.weight(link);
            weights[link] = weigh(snapshot, link);
            if (Double.isFinite(freeFlow[link]) && !roads.edge(link).get(inSubnetwork)) {
                wellConnected.set(roads.head(link));
            }
        }
        Landmarks freeFlowGuide = Landmarks.choose(graph, freeFlow, wellConnected::get);
        prices = new Prices(snapshot, graph, weights, freeFlowGuide, freeFlowGuide.remeasure(weights), weights, true);
    }

    Prices prices() {
        return prices;
    }

    private double weigh(Snapshot snapshot, int link) {
        return TrafficWeighting.weigh(base, snapshot, snapshot.roads().edge(link), false);
    }
}
