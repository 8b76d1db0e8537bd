package io.igaroute.learning;

import com.graphhopper.util.shapes.BBox;
import io.igaroute.network.LinkPart;
import io.igaroute.network.Roads;
import io.igaroute.network.signals.SignalPlan;
import io.igaroute.traffic.learned.Coverage;
import io.igaroute.traffic.learned.Influence;
import io.igaroute.traffic.learned.LearnedModel;
import io.igaroute.traffic.learned.LearnedTimes;
import io.igaroute.traffic.learned.LinkTerms;
import io.igaroute.traffic.learned.Term;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The {@link LinkTerms} of every link of a map, computed once. Thread-safe. */
final class MapTerms {
    private final TripRouter router;
    private final Roads roads;
    private final SignalPlan signals;
    private final Coverage coverage;
    private final @Nullable LinkTerms[] terms;

    /** The terms of a model that is learned from trips on these routes. */
    MapTerms(TripRouter router, List<LinkPath> routes) {
        this.router = router;
        roads = router.model.roads();
        signals = router.model.signals();
        coverage = coverage(roads, routes);
        Influence influence = new Influence(roads, coverage, usedByEnough(routes, roads::kind)::contains);
        terms = new LinkTerms[roads.linkCount()];
        Map<Term, Term> shared = new ConcurrentHashMap<>();
        UnaryOperator<List<Term>> sharing = list -> list.stream()
                .map(term -> shared.computeIfAbsent(term, same -> same))
                .toList();
        IntStream.range(0, terms.length).parallel().filter(roads::isDrivable).forEach(link -> {
            LinkTerms own = LinkTerms.of(roads.original(link), roads, signals, influence);
            terms[link] = new LinkTerms(
                    own.runningSeconds(),
                    own.waitingSeconds(),
                    own.influence(),
                    sharing.apply(own.running()),
                    sharing.apply(own.waiting()),
                    sharing.apply(own.peaks()));
        });
    }

    /** The grid cells through which at least {@link Design#MIN_TRIPS} of the routes pass. */
    private static Coverage coverage(Roads roads, List<LinkPath> routes) {
        BBox bounds = roads.graph().getBounds();
        Coverage grid = new Coverage(Math.round((bounds.minLat + bounds.maxLat) / 2), Set.of());
        long[] cells = IntStream.range(0, roads.linkCount())
                .mapToLong(link -> grid.cell(LinkTerms.middle(link, roads), Coverage.CELL_METERS))
                .toArray();
        return new Coverage(grid.latitude(), usedByEnough(routes, link -> cells[link]));
    }

    private static <T> Set<T> usedByEnough(List<LinkPath> routes, IntFunction<T> ofLink) {
        Map<T, Long> trips = routes.stream()
                .flatMap(route ->
                        route.stream().map(part -> ofLink.apply(part.link())).distinct())
                .collect(Collectors.groupingBy(used -> used, Collectors.counting()));
        trips.values().removeIf(count -> count < Design.MIN_TRIPS);
        return Set.copyOf(trips.keySet());
    }

    int linkCount() {
        return terms.length;
    }

    Coverage coverage() {
        return coverage;
    }

    int original(int link) {
        return roads.original(link);
    }

    /** The terms of a link. Without influence it has none, and keeps the time of the cost model. */
    LinkTerms terms(int link) {
        LinkTerms known = terms[link];
        if (known != null && known.influence() > 0) return known;
        return new LinkTerms(router.modelSeconds(new LinkPart(link, 0, 1)), 0, 0, List.of(), List.of(), List.of());
    }

    LearnedTimes times(LearnedModel model) {
        return new LearnedTimes(model, terms.length, link -> terms[link]);
    }

    double waitingShare(LinkPart part) {
        return signals.shareOfWait(part);
    }
}
