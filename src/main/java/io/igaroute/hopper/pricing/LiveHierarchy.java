package io.igaroute.hopper.pricing;

import static java.util.Objects.requireNonNull;

import com.graphhopper.routing.weighting.Weighting;
import io.igaroute.network.Roads;
import io.igaroute.search.Heuristic;
import io.igaroute.search.SearchBudget;
import io.igaroute.search.graph.Route;
import io.igaroute.search.graph.Trip;
import io.igaroute.search.hierarchy.Hierarchy;
import io.igaroute.search.hierarchy.HierarchyHeuristic;
import io.igaroute.search.hierarchy.HierarchySearch;
import io.igaroute.search.hierarchy.Metric;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A profile's customizable contraction hierarchy, with its metric for the latest static weights. It is contracted on
 * first use, since a profile whose links are mostly time-dependent may never need it. Thread-safe.
 */
public final class LiveHierarchy {
    private static final Logger LOG = LoggerFactory.getLogger(LiveHierarchy.class);

    /**
     * An arc takes 8 bytes, 16 more in each of two metrics, and 8 for matrices. Arcs may fill a quarter of the heap.
     */
    private static final int HEAP_BYTES_PER_ARC = 192;

    /** A metric, with the seconds and metres of its arcs as {@link Metric#sums} gives them. */
    @SuppressWarnings("ArrayRecordComponent") // It is never written or compared.
    public record MatrixMetric(LinkWeights weights, Metric metric, float[][] seconds, float[][] meters) {}

    private final String profile;
    private final int[] roadOrder;
    private final ProfileGraph profileGraph;
    private final Executor background;
    private final Queue<HierarchySearch> idleSearches = new ConcurrentLinkedQueue<>();
    private final Queue<HierarchyHeuristic> idleHeuristics = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean customizationPending = new AtomicBoolean();

    /** Whether any search has asked for the hierarchy. Until then, no time is spent on it. */
    private volatile boolean wanted;

    /** Whether contraction has been tried. If it has and there is no hierarchy, the map is too dense or too large. */
    private volatile boolean contracted;

    private volatile @Nullable Hierarchy hierarchy;
    private volatile @Nullable Metric metric;
    private volatile @Nullable MatrixMetric lastMatrixMetric;
    private volatile double[] latestWeights;

    LiveHierarchy(String profile, int[] roadOrder, LinkWeights weights, Executor background) {
        this.profile = profile;
        this.roadOrder = roadOrder;
        this.background = background;
        profileGraph = weights.profileGraph();
        latestWeights = weights.weights();
    }

    void update(double[] weights) {
        latestWeights = weights;
        lastMatrixMetric = null;
        if (wanted) customizeSoon();
    }

    /** Starts the contraction in the background, unless that has been done. */
    void prepare() {
        if (wanted) return;
        wanted = true;
        customizeSoon();
    }

    /** Schedules a customization. All updates that come before it starts share it. */
    private void customizeSoon() {
        if (!customizationPending.getAndSet(true)) background.execute(this::customize);
    }

    private void customize() {
        customizationPending.set(false);
        try {
            awaitMetric(latestWeights);
        } catch (RuntimeException | Error e) {
            LOG.warn(
                    "The contraction hierarchy could not be customized for the new traffic ({}). Searches are slower for now.",
                    e.toString());
        }
    }

    /** Whether no background work is outstanding. */
    boolean isCurrent() {
        // The flag is read first, since the contraction sets it after the metric.
        boolean tried = contracted;
        Metric present = metric;
        return !wanted || (present == null ? tried : present.isFor(latestWeights));
    }

    /**
     * The metric for these weights, which the calling thread computes if need be; empty if the map has no hierarchy.
     */
    public synchronized Optional<Metric> awaitMetric(double[] weights) {
        wanted = true;
        if (!contracted) contract();
        Metric present = metric;
        if (present == null || present.isFor(weights)) return Optional.ofNullable(present);
        Metric made = present.customizedFor(weights);
        if (!isCurrent()) metric = made;
        return Optional.of(made);
    }

    private void contract() {
        int[] links = Arrays.stream(roadOrder)
                .flatMap(edge -> IntStream.of(2 * edge, 2 * edge + 1))
                .filter(link -> Double.isFinite(profileGraph.freeWeights()[link]))
                .toArray();
        long maxArcs = Math.min(Integer.MAX_VALUE / 4, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_ARC);
        try {
            Hierarchy made = links.length == 0
                    ? null
                    : Hierarchy.contract(profileGraph.graph(), links, maxArcs).orElse(null);
            if (made == null) {
                LOG.warn(
                        "{} gets no hierarchy, since {}. exact and /matrix work, but are slower.",
                        profile,
                        links.length == 0 ? "the map has no narrow cuts" : "it needs a larger heap");
            } else {
                hierarchy = made;
                metric = Metric.of(made, latestWeights);
            }
        } finally {
            contracted = true;
        }
    }

    /** The metric for these weights if it is ready now. The first call starts the contraction in the background. */
    public Optional<Metric> readyMetric(double[] weights) {
        Optional<Metric> ready = Optional.ofNullable(metric).filter(present -> present.isFor(weights));
        prepare();
        return ready;
    }

    /** Like {@link #awaitMetric}, for a matrix. The sums are kept until the traffic changes. */
    public Optional<MatrixMetric> awaitMatrixMetric(RequestTraffic traffic) {
        LinkWeights weights = traffic.linkWeights();
        MatrixMetric last = lastMatrixMetric;
        if (last != null && last.weights().equals(weights)) return Optional.of(last);
        Roads roads = weights.snapshot().roads();
        Weighting weighting = traffic.weightingAt(0);
        return awaitMetric(weights.weights()).map(ready -> {
            List<float[][]> sums = Stream.<IntToDoubleFunction>of(
                            link -> weighting.calcEdgeMillis(roads.edge(link), false) / 1000.0, roads::meters)
                    .parallel()
                    .map(ready::sums)
                    .toList();
            MatrixMetric made = new MatrixMetric(weights, ready, sums.get(0), sums.get(1));
            if (ready.isFor(latestWeights)) lastMatrixMetric = made;
            return made;
        });
    }

    /**
     * The optimal route; empty while the metric for these weights is not ready, or if {@link HierarchySearch#findRoute}
     * gives none.
     */
    public Optional<Route> findRoute(Trip trip, IntFunction<int[]> standsFor, double[] weights, SearchBudget budget) {
        return readyMetric(weights).flatMap(ready -> {
            HierarchySearch search = Objects.requireNonNullElseGet(
                    idleSearches.poll(), () -> new HierarchySearch(requireNonNull(hierarchy)));
            Optional<Route> route = search.findRoute(trip, standsFor, ready, budget);
            idleSearches.add(search);
            return route;
        });
    }

    /** Runs one search with the distances under a metric of this hierarchy as its A* heuristic. */
    public <T> T withHeuristic(Metric lowerBound, Function<Heuristic, T> search) {
        HierarchyHeuristic heuristic = Objects.requireNonNullElseGet(
                idleHeuristics.poll(), () -> new HierarchyHeuristic(requireNonNull(hierarchy)));
        T result = search.apply(heuristic.forMetric(lowerBound));
        idleHeuristics.add(heuristic);
        return result;
    }
}
