package io.igaroute.hopper.pricing;

import io.igaroute.search.graph.LinkGraph;
import io.igaroute.search.hierarchy.ArcSums;
import io.igaroute.search.hierarchy.Hierarchy;
import io.igaroute.search.hierarchy.Metric;
import io.igaroute.search.hierarchy.Ranking;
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

    private record StaticSums(LinkWeights weights, ArcSums sums) {}

    private final String profile;
    private final LinkGraph graph;
    /** The links in contraction order; null once contraction has been tried. */
    private int @Nullable [] order;

    private @Nullable Hierarchy hierarchy;
    private @Nullable Metric last;
    private volatile @Nullable StaticSums staticSums;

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

    /** The metric of a matrix, with the sums of its arcs. On static traffic they are kept until the next write. */
    public ArcSums customize(RequestTraffic traffic, MatrixWeights weights, float[] meters) {
        StaticSums known = staticSums;
        if (known != null && !traffic.isTimeDependent() && known.weights().equals(traffic.linkWeights())) {
            return known.sums();
        }
        ArcSums sums = new ArcSums(metric(weights.least()), weights::seconds, meters);
        if (!traffic.isTimeDependent()) staticSums = new StaticSums(traffic.linkWeights(), sums);
        return sums;
    }

    /** The last metric is kept, since the next is quicker to customize from it. */
    private synchronized Metric metric(float[] weights) {
        last = last == null ? Metric.of(get().orElseThrow(), weights) : last.customizedFor(weights);
        return last;
    }

    /** Frees the sums, which hold on to the version of the traffic that they are of. */
    void forgetSums() {
        staticSums = null;
    }
}
