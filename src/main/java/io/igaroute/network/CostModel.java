package io.igaroute.network;

import static java.util.Objects.requireNonNull;

import io.igaroute.clock.DailyCurve;
import io.igaroute.network.cost.Bpr;
import io.igaroute.network.cost.Detector;
import io.igaroute.network.cost.SignalDelay;
import io.igaroute.network.cost.SignalTiming;
import java.util.Map;

/**
 * The parameters of the cost model. None is stored with the graph, so all can change without a new import.
 *
 * @param maxDelaySeconds the cap on the delay of one link, since BPR grows without limit
 */
public record CostModel(
        Bpr bpr,
        SignalDelay signalDelay,
        Detector detector,
        Map<RoadKind, Road> roads,
        Signals signals,
        double maxDelaySeconds,
        DailyCurve dailyCurve) {

    /**
     * The defaults for one kind of road.
     *
     * @param laneCapacity in vehicles per hour
     * @param untaggedLanes the lanes in each direction of a way that has no lane tags
     * @param defaultLoad the volume-to-capacity ratio of a link whose volume is unknown
     */
    public record Road(double laneCapacity, double untaggedLanes, double defaultLoad) {}

    /**
     * The assumed signal timings, since OSM has none, and the distances by which signal nodes are grouped.
     *
     * @param equal the timing at a junction where roads of equal class cross
     * @param major the timing for the highest road class at any other junction
     * @param minor the timing for the lower road classes at such a junction
     * @param crossing the timing at a pedestrian crossing or a ramp meter
     * @param reachMeters a signal within this distance of a junction, along the road, belongs to the junction
     * @param stopLineMeters the maximum distance of a set-back stop line from its junction
     * @param joinMeters signalled nodes that are closer together than this form one junction
     * @param maxJunctionMeters the maximum diagonal of a junction's bounding box
     */
    public record Signals(
            SignalTiming equal,
            SignalTiming major,
            SignalTiming minor,
            SignalTiming crossing,
            double reachMeters,
            double stopLineMeters,
            double joinMeters,
            double maxJunctionMeters) {}

    public Road road(RoadKind kind) {
        return requireNonNull(roads.get(kind));
    }
}
