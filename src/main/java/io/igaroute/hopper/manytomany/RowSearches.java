package io.igaroute.hopper.manytomany;

import com.graphhopper.storage.BaseGraph;
import io.igaroute.hopper.pricing.MatrixHierarchy;
import io.igaroute.hopper.pricing.MatrixWeights;
import io.igaroute.hopper.pricing.ProfileGraph;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.Cost;
import io.igaroute.search.graph.TimeDependentDelays;
import io.igaroute.search.hierarchy.Overlay;
import io.igaroute.search.hierarchy.SweepPlan;
import io.igaroute.search.matrix.Access;
import io.igaroute.search.matrix.CompactGraph;
import io.igaroute.search.matrix.CompactSearch;
import io.igaroute.search.matrix.Destinations;
import io.igaroute.search.matrix.MatrixLinks;
import io.igaroute.search.matrix.OneToMany;
import io.igaroute.search.matrix.PlainSearch;
import io.igaroute.search.matrix.SweepSearch;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses and prepares the search that fills the rows of one matrix. */
final class RowSearches {
    /** Up to this many origins, a search from each is quicker than customizing the hierarchy. */
    private static final int FEW_ORIGINS = 8;

    /** Up to this many time-dependent links are searched as an {@link Overlay}, whose work grows with their square. */
    private static final int MAX_GATES = 1_000;

    /** If more than one link in so many changes its weight on the way, the hierarchy could answer hardly any row. */
    private static final int VARYING_LIMIT = 100;

    /** Routes are expected to weigh at most this many times as much as the heaviest from the first origin. */
    private static final double HORIZON_FACTOR = 2;

    private static final double MIN_HORIZON_WEIGHT = 600;

    /** Making the {@link CompactGraph} takes about as long as this many plain searches of the whole map. */
    private static final int PLAIN_SEARCHES = 2;

    private final MatrixContext context;
    private final RequestTraffic traffic;
    private final List<List<Access>> origins;
    private final MatrixLinks links;
    private final Destinations destinations;
    private final AtomicLong plainWork = new AtomicLong();
    /** Whether the searches may be approximate. It is set before any of them starts. */
    private boolean approximate;

    private @Nullable CompactGraph compactGraph;

    /** @param origins the accesses of each place of an origin, with neighbouring places next to each other */
    RowSearches(MatrixContext context, List<List<Access>> origins, List<List<Access>> destinations) {
        this.context = context;
        this.origins = origins;
        traffic = context.traffic();
        BaseGraph graph = traffic.snapshot().roads().graph();
        ProfileGraph profileGraph = traffic.linkWeights().profileGraph();
        float[] meters = new float[2 * graph.getEdges()];
        for (int link = 0; link < meters.length; link++) {
            meters[link] = (float) profileGraph.edgeMeters()[link >> 1];
        }
        double departure = traffic.instant(0);
        links = new MatrixLinks(
                profileGraph.graph(),
                profileGraph.freeWeights(),
                meters,
                () -> traffic.delaysFrom(0, graph),
                departure - Math.floor(departure / MatrixLinks.SLOT_SECONDS) * MatrixLinks.SLOT_SECONDS);
        this.destinations = new Destinations(destinations, links.intoSlot());
    }

    /** Makes the search for each thread. */
    Supplier<OneToMany> prepare() {
        if (origins.size() <= FEW_ORIGINS) return DijkstraSearch::new;
        MatrixHierarchy hierarchy = traffic.state().matrices();
        int[] gates = MatrixWeights.timeDependentLinks(traffic, MAX_GATES + 1);
        if (gates.length <= MAX_GATES && hierarchy.get().isPresent()) {
            return sweeps(hierarchy.without(gates, traffic, links.meters()), Double.POSITIVE_INFINITY, false);
        }
        if (!traffic.isTimeDependent()) return DijkstraSearch::new;
        double maxWeight = horizonWeight();
        double horizon = maxWeight * traffic.linkWeights().profileGraph().maxSecondsPerWeight();
        MatrixWeights weights = new MatrixWeights(traffic, horizon);
        // Where a road closes or opens, an error of a second could decide whether a cell has a route.
        approximate = context.approximate() && !weights.closuresChange();
        if (weights.moreVaryThan(links.meters().length / VARYING_LIMIT)
                || hierarchy.get().isEmpty()) return DijkstraSearch::new;
        return sweeps(hierarchy.customize(weights, links.meters()), maxWeight, weights.reopensLater());
    }

    private Supplier<OneToMany> sweeps(Overlay overlay, double maxWeight, boolean reopensLater) {
        SweepPlan plan = new SweepPlan(overlay.sums, destinations.links());
        TimeDependentDelays delays = links.delays().get();
        Destinations gates = new Destinations(
                Arrays.stream(overlay.gates)
                        .mapToObj(gate -> turnsInto(gate, delays))
                        .toList(),
                links.intoSlot());
        return () -> new SweepSearch(plan, overlay, gates, destinations, maxWeight, reopensLater, new DijkstraSearch());
    }

    private List<Access> turnsInto(int link, TimeDependentDelays delays) {
        Adjacency before = links.graph().turns(true);
        return IntStream.range(before.begin(link), before.end(link))
                .mapToObj(turn -> new Access(
                        before.link(turn),
                        new Cost(
                                before.turnWeight(turn) + links.freeWeights()[link],
                                delays.freeSeconds(link),
                                links.meters()[link]),
                        delays,
                        link,
                        false))
                .toList();
    }

    private double horizonWeight() {
        OneToMany search = new PlainSearch(links, destinations);
        search.startFrom(origins.get(0));
        return HORIZON_FACTOR
                * IntStream.range(0, destinations.size())
                        .mapToDouble(i -> search.to(i).weight())
                        .filter(Double::isFinite)
                        .reduce(MIN_HORIZON_WEIGHT, Math::max);
    }

    private synchronized CompactGraph compactGraph() {
        if (compactGraph == null) {
            compactGraph = new CompactGraph(
                    links,
                    origins,
                    destinations,
                    MatrixWeights.closable(traffic),
                    traffic.linkWeights().profileGraph().weightIsTime(),
                    approximate);
        }
        return compactGraph;
    }

    /** Dijkstra's algorithm: on the links until that has taken as long as making the compact graph does, and then on that. */
    private final class DijkstraSearch implements OneToMany {
        private @Nullable OneToMany search;

        @Override
        public void startFrom(List<Access> origin) {
            if (search instanceof PlainSearch plain
                    && plainWork.addAndGet(plain.settledLinks()) > (long) PLAIN_SEARCHES * links.meters().length) {
                search = new CompactSearch(compactGraph());
            }
            search().startFrom(origin);
        }

        private OneToMany search() {
            if (search == null) search = new PlainSearch(links, destinations);
            return search;
        }

        @Override
        public Cost to(int destination) {
            return search().to(destination);
        }
    }
}
