package io.igaroute.hopper;

import io.igaroute.search.Landmarks;
import io.igaroute.search.LinkGraph;
import io.igaroute.traffic.Snapshot;
import java.util.Arrays;

/**
 * One profile's link weights under one snapshot, and the guides to search them with. Immutable.
 *
 * @param freeFlowGuide measured on the profile's own weights, which traffic never undercuts
 * @param guide measured on {@code guideWeights}, which are these weights or earlier ones
 * @param guideIsBound whether no link has become cheaper since
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are shared between versions, and never written.
record Prices(
        Snapshot snapshot,
        LinkGraph graph,
        double[] weights,
        Landmarks freeFlowGuide,
        Landmarks guide,
        double[] guideWeights,
        boolean guideIsBound) {

    Prices with(Snapshot newSnapshot, double[] newWeights, Landmarks newGuide, double[] newGuideWeights) {
        boolean bound = true;
        for (int link = 0; link < newWeights.length && bound; link++) bound = newWeights[link] >= newGuideWeights[link];
        return new Prices(newSnapshot, graph, newWeights, freeFlowGuide, newGuide, newGuideWeights, bound);
    }

    boolean isGuideFresh() {
        return Arrays.equals(weights, guideWeights);
    }

    /** The sharpest guide that never overestimates. */
    Landmarks lowerBound() {
        return guideIsBound ? guide : freeFlowGuide;
    }
}
