package io.igaroute.search.matrix;

import io.igaroute.search.graph.Cost;
import io.igaroute.search.hierarchy.Overlay;
import io.igaroute.search.hierarchy.OverlaySearch;
import io.igaroute.search.hierarchy.Sweep;
import io.igaroute.search.hierarchy.SweepPlan;
import java.util.List;

/**
 * An exact search over the hierarchy, whose metric has each link's least weight up to some horizon. A route that ends by
 * then, and meets no link that varies, has its true weight in that metric, and so is optimal. Any other destination is
 * left to another search. If few links depend on the time at all, they are gates of an {@link Overlay} instead, and there
 * is no horizon.
 */
public final class SweepSearch implements OneToMany {
    private final Sweep sweep;
    private final OverlaySearch overlaySearch;
    private final Destinations destinations;
    private final double maxWeight;
    private final boolean reopensLater;
    private final OneToMany fallback;
    private List<Access> origin = List.of();
    private boolean fallbackStarted;

    /**
     * @param plan for the destinations' links. The seconds of a link that varies must be NaN
     * @param gates the accesses of each of the overlay's gates, one for each turn into it
     * @param maxWeight a route of up to this weight ends before the horizon
     * @param reopensLater whether a link that the metric closes may be open to a longer route
     */
    public SweepSearch(
            SweepPlan plan,
            Overlay overlay,
            Destinations gates,
            Destinations destinations,
            double maxWeight,
            boolean reopensLater,
            OneToMany fallback) {
        sweep = new Sweep(plan);
        overlaySearch = new OverlaySearch(
                overlay,
                (gate, turn, weight, seconds, meters) ->
                        gates.orOver(Cost.UNREACHABLE, gates.first[gate] + turn, weight, seconds, meters));
        this.destinations = destinations;
        this.maxWeight = maxWeight;
        this.reopensLater = reopensLater;
        this.fallback = fallback;
    }

    @Override
    public void startFrom(List<Access> accesses) {
        origin = accesses;
        fallbackStarted = false;
        for (Access access : accesses) sweep.start(access.link(), access.cost(0));
        sweep.run(overlaySearch);
    }

    @Override
    public Cost to(int destination) {
        Cost best = Cost.UNREACHABLE;
        double minDoubtful = Double.POSITIVE_INFINITY;
        for (int i = destinations.first[destination]; i < destinations.first[destination + 1]; i++) {
            double weight = sweep.weight(i);
            if (Double.isInfinite(weight) && !reopensLater) continue;
            if (weight > maxWeight || Double.isNaN(sweep.seconds(i))) {
                minDoubtful = Math.min(minDoubtful, Math.min(weight, maxWeight) + destinations.minWeights[i]);
            } else {
                best = destinations.orOver(best, i, weight, sweep.seconds(i), sweep.meters(i));
            }
        }
        if (best.weight() <= minDoubtful) return best;
        if (!fallbackStarted) fallback.startFrom(origin);
        fallbackStarted = true;
        return fallback.to(destination);
    }
}
