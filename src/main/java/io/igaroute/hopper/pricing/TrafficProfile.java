package io.igaroute.hopper.pricing;

import com.graphhopper.config.Profile;
import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.PMap;
import io.igaroute.hopper.settings.TripTimes;
import io.igaroute.network.conditional.Restrictions;
import io.igaroute.network.conditional.TransportMode;
import io.igaroute.search.exact.Landmarks;
import io.igaroute.search.graph.LinkGraph;
import io.igaroute.search.hierarchy.Hierarchy;
import io.igaroute.search.hierarchy.Metric;
import io.igaroute.search.hierarchy.Ranking;
import io.igaroute.traffic.live.TrafficSettings;
import io.igaroute.traffic.snapshot.Snapshot;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/**
 * Keeps one profile in step with the traffic: its weights at once, and its landmarks and the metrics of its hierarchy in
 * the background.
 */
public final class TrafficProfile {
    /** An arc of the hierarchy takes 8 bytes, and 4 in each of at least three metrics. Arcs may fill 40% of the heap. */
    private static final int HEAP_BYTES_PER_ARC = 50;

    /** The metrics of time windows may fill one part in so many of the profile's share of the heap. */
    private static final int HEAP_PARTS_OF_METRICS = 10;

    private static final int HEAP_PARTS_OF_LANDMARKS = 20;
    private static final int HEAP_PARTS_OF_TABLES = 20;
    private static final int MAX_METRICS = 64;
    private static final int MAX_LANDMARK_SETS = 10;
    private static final int MIN_TABLES = 16;
    private static final int MAX_TABLES = 128;

    /** Landmarks take long to compute, so windows whose weights differ by less than this share them. */
    private static final double LANDMARK_TOLERANCE = 0.025;

    private final TrafficSettings settings;
    private final TransportMode mode;
    private final BoundBuilder<Landmarks> landmarks;
    private final Optional<BoundBuilder<Metric>> metrics;
    private volatile ProfileState state;

    /**
     * The threads and the memory that a profile may use.
     *
     * @param heapBytes the profile's share of the heap, to which its caches are fitted
     */
    public record Resources(ScheduledExecutorService landmarks, ScheduledExecutorService metrics, long heapBytes) {}

    public TrafficProfile(
            Profile profile,
            Vehicle vehicle,
            BooleanEncodedValue inSubnetwork,
            int[] roadOrder,
            Snapshot snapshot,
            TrafficSettings settings,
            Resources resources) {
        this.settings = settings;
        mode = VehicleKind.modeOf(profile);
        ProfileGraph profileGraph = ProfileGraph.of(profile, vehicle, inSubnetwork);
        LinkGraph graph = profileGraph.graph();
        int[] order = Arrays.stream(roadOrder)
                .flatMap(edge -> IntStream.of(2 * edge, 2 * edge + 1))
                .filter(link -> Double.isFinite(profileGraph.freeWeights()[link]))
                .toArray();
        long tables =
                resources.heapBytes() / HEAP_PARTS_OF_TABLES / (1L + graph.tails.length) / DelayTable.BYTES_PER_LINK;
        LinkWeights weights = LinkWeights.of(
                profileGraph, snapshot, settings.horizonSeconds(), clamp(tables, MIN_TABLES, MAX_TABLES));
        CompletableFuture<Optional<BoundBuilder<Metric>>> contraction = CompletableFuture.supplyAsync(
                () -> contract(profile.getName(), order, weights, resources), resources.metrics());
        landmarks = landmarks(weights, resources);
        metrics = contraction.join();
        state = new ProfileState(
                weights,
                landmarks.latest(),
                metrics.map(BoundBuilder::latest),
                new MatrixHierarchy(profile.getName(), graph, order));
        prepareForNow();
    }

    private static int clamp(long number, int min, int max) {
        return (int) Math.max(min, Math.min(max, number));
    }

    private BoundBuilder<Landmarks> landmarks(LinkWeights weights, Resources resources) {
        Landmarks freeFlow = weights.profileGraph().freeFlowLandmarks();
        long bytes = freeFlow.bytes() + (long) Float.BYTES * weights.weights().length;
        BoundBuilder<Landmarks> builder = new BoundBuilder<>(
                weights,
                (least, similar) -> freeFlow.withWeights(link -> least[link], Landmarks.COUNT),
                clamp(resources.heapBytes() / HEAP_PARTS_OF_LANDMARKS / (1 + bytes), 3, MAX_LANDMARK_SETS),
                LANDMARK_TOLERANCE,
                resources.landmarks());
        builder.computeNow(Window.always(weights.snapshot(), settings.clock().millis()));
        return builder;
    }

    private Optional<BoundBuilder<Metric>> contract(
            String profile, int[] order, LinkWeights weights, Resources resources) {
        LinkGraph graph = weights.profileGraph().graph();
        Hierarchy hierarchy = Hierarchy.contract(
                        graph, Ranking.ofNodes(graph, order), resources.heapBytes() / HEAP_BYTES_PER_ARC)
                .orElse(null);
        if (hierarchy == null) {
            LoggerFactory.getLogger(TrafficProfile.class)
                    .warn("The heap is too small for the hierarchy of {}. exact works, but is slower.", profile);
            return Optional.empty();
        }
        long bytes = Float.BYTES * (1L + hierarchy.arcCount() + graph.tails.length);
        BoundBuilder<Metric> builder = new BoundBuilder<>(
                weights,
                (least, similar) -> similar == null ? Metric.of(hierarchy, least) : similar.customizedFor(least),
                clamp(resources.heapBytes() / HEAP_PARTS_OF_METRICS / bytes, 2, MAX_METRICS),
                0,
                resources.metrics());
        builder.computeNow(Window.always(weights.snapshot(), settings.clock().millis()));
        return Optional.of(builder);
    }

    /**
     * The traffic weighting of one request.
     *
     * @param base the free-flow weighting
     * @param ownWeights whether {@code base} weighs links otherwise than this profile does
     */
    public TrafficWeighting weighting(Weighting base, boolean ownWeights, PMap hints) {
        ProfileState present = state;
        Vehicle own = present.weights().profileGraph().vehicle();
        Vehicle vehicle = new Vehicle(base, own.kind(), own.model(), own.restrictions());
        return RequestTraffic.of(vehicle, present, ownWeights, TripTimes.of(hints, settings))
                .weightingAt(0);
    }

    /** The traffic that a profile without traffic would meet, and this profile's restrictions if it is of the same mode. */
    public RequestTraffic forStockProfile(Profile stock, Weighting base, PMap hints) {
        ProfileState present = state;
        Vehicle own = present.weights().profileGraph().vehicle();
        Vehicle vehicle = new Vehicle(
                base,
                VehicleKind.of(stock),
                own.model(),
                VehicleKind.modeOf(stock).equals(mode) ? own.restrictions() : Restrictions.NONE);
        return RequestTraffic.of(vehicle, present, true, TripTimes.of(hints, settings));
    }

    public boolean isPreprocessingCurrent() {
        return landmarks.isIdle() && metrics.map(BoundBuilder::isIdle).orElse(true);
    }

    public synchronized void update(Snapshot snapshot) {
        BitSet changed = new BitSet();
        snapshot.forEachChangeSince(state.weights().snapshot(), changed::set);
        LinkWeights weights = state.weights().under(snapshot, changed);
        state = new ProfileState(
                weights,
                landmarks.update(weights, changed),
                metrics.map(builder -> builder.update(weights, changed)),
                state.matrices());
        state.matrices().forgetSums();
        prepareForNow();
    }

    /** Asks for the heuristics of a trip that leaves now, so that they are ready for the first route. */
    private void prepareForNow() {
        ProfileState present = state;
        RequestTraffic now = RequestTraffic.of(
                present.weights().profileGraph().vehicle(), present, false, TripTimes.of(new PMap(), settings));
        present.landmarks().prepare(now);
        present.metrics().ifPresent(bounds -> bounds.prepare(now));
    }
}
