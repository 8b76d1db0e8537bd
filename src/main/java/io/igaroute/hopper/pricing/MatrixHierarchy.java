package io.igaroute.hopper.pricing;

import com.graphhopper.routing.weighting.Weighting;
import io.igaroute.network.Roads;
import io.igaroute.search.graph.LinkGraph;
import io.igaroute.search.hierarchy.ArcSums;
import io.igaroute.search.hierarchy.Hierarchy;
import io.igaroute.search.hierarchy.Metric;
import io.igaroute.search.hierarchy.Overlay;
import io.igaroute.search.hierarchy.Ranking;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A profile's hierarchy of links, which holds every turn cost. Only matrices need it, so the first of them contracts it,
 * and a write costs it nothing. Thread-safe.
 */
public final class MatrixHierarchy {
    /** An arc takes 8 bytes, and 12 more for each matrix that runs. Arcs may fill a quarter of the heap. */
    private static final int HEAP_BYTES_PER_ARC = 192;

    private record Cached(LinkWeights weights, Overlay overlay) {}

    private final String profile;
    private final LinkGraph graph;
    /** The links in contraction order; null once contraction has been tried. */
    private int @Nullable [] order;

    private @Nullable Hierarchy hierarchy;
    private @Nullable Metric last;
    private volatile @Nullable Cached cached;

    MatrixHierarchy(String profile, LinkGraph graph, int[] order) {
        this.profile = profile;
        this.graph = graph;
        this.order = order;
    }

    /** The hierarchy, which the calling thread contracts if need be; empty if the heap is too small for it. */
    public synchronized Optional<Hierarchy> get() {
        if (order != null) {
            Ranking ranking = Ranking.ofLinks(graph, order);
            order = null;
            hierarchy = Hierarchy.contract(graph, ranking, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_ARC)
                    .orElse(null);
            if (hierarchy == null) {
                LoggerFactory.getLogger(MatrixHierarchy.class)
                        .warn(
                                "The heap is too small for the hierarchy of {}'s matrices. They work, but are slower.",
                                profile);
            }
        }
        return Optional.ofNullable(hierarchy);
    }

    /**
     * The static metric without these links, which are all that depend on the time for this traffic, and the overlay on them.
     * It is kept until the next write.
     */
    public Overlay without(int[] gates, RequestTraffic traffic, float[] meters) {
        Cached known = cached;
        if (known != null
                && known.weights().equals(traffic.linkWeights())
                && Arrays.equals(known.overlay().gates, gates)) {
            return known.overlay();
        }
        float[] weights = new MinWeights(traffic.linkWeights(), Window.STATIC).toArray();
        for (int gate : gates) weights[gate] = Float.POSITIVE_INFINITY;
        Weighting times = traffic.weightingAt(0);
        Roads roads = traffic.snapshot().roads();
        Overlay overlay = new Overlay(
                new ArcSums(metric(weights), link -> times.calcEdgeMillis(roads.edge(link), false) / 1000.0, meters),
                gates);
        cached = new Cached(traffic.linkWeights(), overlay);
        return overlay;
    }

    /** The metric of one matrix's least weights. It leaves no link out, and so its overlay is empty. */
    public Overlay customize(MatrixWeights weights, float[] meters) {
        return new Overlay(new ArcSums(metric(weights.least()), weights::seconds, meters), new int[0]);
    }

    /** The last metric is kept, since the next is quicker to customize from it. */
    private synchronized Metric metric(float[] weights) {
        last = last == null ? Metric.of(get().orElseThrow(), weights) : last.customizedFor(weights);
        return last;
    }

    /** Frees the sums, which hold on to the version of the traffic that they are of. */
    void forgetSums() {
        cached = null;
    }
}
