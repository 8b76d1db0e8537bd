package io.igaroute.hopper.routing;

import com.graphhopper.routing.Path;
import com.graphhopper.routing.ev.EncodedValueLookup;
import com.graphhopper.routing.ev.OSMWayID;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.storage.Graph;
import com.graphhopper.util.EdgeIterator;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.GHUtility;
import com.graphhopper.util.Helper;
import com.graphhopper.util.Parameters;
import com.graphhopper.util.details.PathDetailsBuilder;
import com.graphhopper.util.details.PathDetailsBuilderFactory;
import io.igaroute.hopper.pricing.Drive;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.network.LinkPart;
import io.igaroute.network.Roads;
import io.igaroute.traffic.snapshot.LinkTraffic;
import io.igaroute.traffic.snapshot.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;

/** Adds the plugin's path details to GraphHopper's own, for one request. */
public final class TrafficDetails extends PathDetailsBuilderFactory {
    public static final String TRAFFIC_TIME = "traffic_time";

    /** The details that only a traffic profile has. */
    private static final Map<String, BiFunction<Drive, EdgeIteratorState, Object>> DETAILS = Map.of(
            "signal_delay", (drive, edge) -> millis(drive.delayByCause(edge).signalSeconds()),
            "congestion_delay", (drive, edge) -> millis(drive.delayByCause(edge).congestionSeconds()),
            "volume",
                    (drive, edge) ->
                            measure(drive, edge, drive.traffic().vehicle().model()::volume),
            "volume_estimated", (drive, edge) -> isEstimated(drive.traffic().snapshot(), edge),
            "saturation",
                    (drive, edge) ->
                            measure(drive, edge, drive.traffic().vehicle().model()::saturation));

    private final PathDetailsBuilderFactory stock;
    private final Roads roads;
    private final boolean isTrafficProfile;

    /** The traffic along a path, given the weighting that GraphHopper passes with it. */
    private final BiFunction<Path, Weighting, Drive> drives;

    private TrafficDetails(
            PathDetailsBuilderFactory stock,
            Roads roads,
            boolean isTrafficProfile,
            BiFunction<Path, Weighting, Drive> drives) {
        this.stock = stock;
        this.roads = roads;
        this.isTrafficProfile = isTrafficProfile;
        this.drives = drives;
    }

    /**
     * The details of a traffic profile. GraphHopper passes a factory only a wrapped weighting, from which the traffic
     * cannot be recovered, so {@code drives} supplies the traffic along each path.
     */
    public static TrafficDetails of(PathDetailsBuilderFactory stock, Roads roads, Function<Path, Drive> drives) {
        return new TrafficDetails(stock, roads, true, (path, weighting) -> drives.apply(path));
    }

    /** The details of a profile without traffic, of which only {@code traffic_time} sees the traffic. */
    static TrafficDetails ofStockProfile(
            PathDetailsBuilderFactory stock, Roads roads, Function<Weighting, RequestTraffic> inTraffic) {
        return new TrafficDetails(stock, roads, false, new StockDrives(inTraffic));
    }

    @Override
    public List<PathDetailsBuilder> createPathDetailsBuilders(
            List<String> names, Path path, EncodedValueLookup values, Weighting given, Graph graph) {
        Drive drive = isTrafficProfile ? drives.apply(path, given) : null;
        Weighting weighting = drive == null ? given : graph.wrapWeighting(drive.weighting());
        List<PathDetailsBuilder> builders = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (String name : names) {
            BiFunction<Drive, EdgeIteratorState, Object> detail = DETAILS.get(name);
            if (drive != null && detail != null) {
                builders.add(new PerEdgeDetail(name, edge -> detail.apply(drive, edge)));
            } else if (drive != null && name.equals(Parameters.Details.WEIGHT)) {
                builders.add(weights(weighting));
            } else if (name.equals(TRAFFIC_TIME)) {
                builders.add(timesInTraffic(drives.apply(path, given).weighting()));
            } else if (name.equals(OSMWayID.KEY) && !values.hasEncodedValue(name)) {
                builders.add(new WayIdDetail(roads));
            } else {
                others.add(name);
            }
        }
        builders.addAll(stock.createPathDetailsBuilders(others, path, values, weighting, graph));
        return builders;
    }

    private static long millis(double seconds) {
        return Math.max(0, Math.round(1000 * seconds));
    }

    private static double measure(Drive drive, EdgeIteratorState edge, ToDoubleBiFunction<Integer, LinkTraffic> value) {
        return Helper.round4(drive.traffic().measure(edge, drive.enteredAt(edge), value));
    }

    private static boolean isEstimated(Snapshot snapshot, EdgeIteratorState edge) {
        return snapshot.isEstimated(LinkPart.of(snapshot.roads(), edge, false).link());
    }

    /** The milliseconds of each edge, or -1 on a closed one. */
    private static PerEdgeDetail timesInTraffic(Weighting weighting) {
        return new PerEdgeDetail(TRAFFIC_TIME, edge -> {
            long millis = weighting.calcEdgeMillis(edge, false);
            return millis == Long.MAX_VALUE ? -1 : millis;
        });
    }

    /** GraphHopper's own weight detail adds a u-turn to every edge, so it does not sum to the path's weight. */
    private static PerEdgeDetail weights(Weighting weighting) {
        int[] previous = {EdgeIterator.NO_EDGE};
        return new PerEdgeDetail(Parameters.Details.WEIGHT, edge -> {
            double weight = GHUtility.calcWeightWithTurnWeight(weighting, edge, false, previous[0]);
            previous[0] = edge.getEdge();
            return weight;
        });
    }
}
