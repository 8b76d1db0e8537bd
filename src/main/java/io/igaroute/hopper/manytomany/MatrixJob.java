package io.igaroute.hopper.manytomany;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.graphhopper.GraphHopper;
import io.igaroute.hopper.admission.SearchSlots;
import io.igaroute.hopper.admission.TimeBudget;
import io.igaroute.hopper.manytomany.MatrixStop.Place;
import io.igaroute.hopper.routing.ServerBusyException;
import io.igaroute.hopper.settings.Settings;
import io.igaroute.matrix.Matrix;
import io.igaroute.matrix.MatrixRequest;
import io.igaroute.search.graph.Cost;
import io.igaroute.search.matrix.Access;
import io.igaroute.search.matrix.OneToMany;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Computes one matrix on all cores: it snaps the stops, and fills each row with one of the {@link RowSearches}. */
public final class MatrixJob {
    private final MatrixContext context;
    private final MatrixSnapper snapper;
    private final List<MatrixStop> origins;
    private final List<MatrixStop> destinations;
    /** The searches number the places of all destinations in a row. This is the number of each one's first place. */
    private final int[] firstPlaces;

    private final List<Place> places;
    /** The destinations that have a place on an edge that touches each node. */
    private final IntObjectHashMap<BitSet> destinationsAtNodes = new IntObjectHashMap<>();

    private final Map<MatrixRequest.Stop, BitSet> destinationsAtPoints = new HashMap<>();

    private MatrixJob(GraphHopper hopper, MatrixContext context) {
        this.context = context;
        snapper = new MatrixSnapper(hopper, context);
        origins = snapped(context.origins(), false);
        destinations = snapped(context.destinations(), true);
        places = destinations.stream().flatMap(stop -> stop.places().stream()).toList();
        firstPlaces = new int[destinations.size() + 1];
        for (int to = 0; to < destinations.size(); to++) {
            firstPlaces[to + 1] =
                    firstPlaces[to] + destinations.get(to).places().size();
            destinationsAtPoints
                    .computeIfAbsent(destinations.get(to).given(), stop -> new BitSet())
                    .set(to);
            for (int node : destinations.get(to).nodes()) {
                destinationsAtNodes.putIfAbsent(node, new BitSet());
                destinationsAtNodes.get(node).set(to);
            }
        }
    }

    public static Matrix run(MatrixRequest request, GraphHopper hopper, Settings settings, SearchSlots slots) {
        MatrixContext context = MatrixContext.check(request, hopper, settings);
        SearchSlots.Slot slot = slots.take(context.cost(), new TimeBudget(settings.maxMillis()))
                .orElseThrow(() -> new ServerBusyException(context.cost().busyMessage()));
        try (slot) {
            return new MatrixJob(hopper, context).fill();
        }
    }

    private List<MatrixStop> snapped(List<MatrixRequest.Stop> stops, boolean arriving) {
        MatrixStop[] found = new MatrixStop[stops.size()];
        new AllCores(context).run(found.length, () -> snapper, (own, i) -> found[i] = own.snap(stops.get(i), arriving));
        return List.of(found);
    }

    private Matrix fill() {
        MatrixCells cells = new MatrixCells(
                origins, destinations, context.traffic().snapshot().version());
        // GraphHopper numbers nodes along a space-filling curve, and neighbouring origins read much the same memory.
        List<Integer> order = IntStream.range(0, origins.size())
                .boxed()
                .sorted(Comparator.comparingInt(
                        i -> Arrays.stream(origins.get(i).nodes()).min().orElse(0)))
                .toList();
        RowSearches searches = new RowSearches(
                context, accesses(order.stream().map(origins::get).toList()), accesses(destinations));
        new AllCores(context).run(order.size(), searches.prepare(), (search, i) -> {
            int from = order.get(i);
            Cost[] row = row(origins.get(from), search);
            for (int to = 0; to < row.length; to++) cells.set(from, to, row[to]);
        });
        return cells;
    }

    private static List<List<Access>> accesses(List<MatrixStop> stops) {
        return stops.stream()
                .flatMap(stop -> stop.places().stream())
                .map(Place::accesses)
                .toList();
    }

    /**
     * One row of the matrix. Each cell takes the pair of places with the lowest {@link Place#rankWith} that has a
     * route. If that pair gives up a strict curbside, the cell has no route.
     */
    private Cost[] row(MatrixStop origin, OneToMany search) {
        Cost[] costs = new Cost[destinations.size()];
        long[] ranks = new long[costs.length];
        Arrays.fill(costs, Cost.UNREACHABLE);
        Arrays.fill(ranks, Long.MAX_VALUE);
        BitSet near = new BitSet();
        near.or(destinationsAtPoints.getOrDefault(origin.given(), near));
        for (int node : origin.nodes()) near.or(destinationsAtNodes.getOrDefault(node, near));
        for (Place start : origin.places()) {
            if (Arrays.stream(ranks).allMatch(rank -> rank < start.bestRank())) break;
            search.startFrom(start.accesses());
            for (int to = 0; to < costs.length; to++) {
                for (int place = firstPlaces[to];
                        place < firstPlaces[to + 1] && ranks[to] > start.bestRank();
                        place++) {
                    Place end = places.get(place);
                    if (start.rankWith(end) >= ranks[to]) break;
                    Cost direct = near.get(to)
                            ? snapper.withinLink(origin, start, destinations.get(to), end)
                            : Cost.UNREACHABLE;
                    Cost cost = direct.weight() == 0 ? direct : direct.orCheaper(search.to(place));
                    if (Double.isInfinite(cost.weight())) continue;
                    costs[to] =
                            context.softCurbsides() || !(start.anySide() || end.anySide()) ? cost : Cost.UNREACHABLE;
                    ranks[to] = start.rankWith(end);
                }
            }
        }
        return costs;
    }
}
