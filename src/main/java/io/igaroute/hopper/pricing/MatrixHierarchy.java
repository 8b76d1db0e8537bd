package io.igaroute.hopper.pricing;

import io.igaroute.search.graph.LinkGraph;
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
    /** An arc takes 8 bytes, and 8 more for each metric of a matrix. Arcs may fill a quarter of the heap. */
    private static final int HEAP_BYTES_PER_ARC = 192;

    private final String profile;
    private final LinkGraph graph;
    /** The links in contraction order; null once contraction has been tried. */
    private int @Nullable [] order;

    private @Nullable Hierarchy hierarchy;
    private @Nullable Metric last;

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

    /** The metric for these link weights. The last one is kept, since the next is quicker to customize from it. */
    public synchronized Metric customize(float[] weights) {
        last = last == null ? Metric.of(get().orElseThrow(), weights) : last.customizedFor(weights);
        return last;
    }
}
