package io.igaroute.hopper.routing;

import io.igaroute.hopper.pricing.LowerBound;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.search.Potential;
import io.igaroute.search.exact.ExactSearch;
import io.igaroute.search.graph.Route;
import io.igaroute.traffic.snapshot.Snapshot;
import java.util.List;
import java.util.Optional;

/**
 * Finds the optimal route of each leg with A*. The shorter the time window of its heuristic, the tighter that is, but it
 * proves only the routes that end within the window to be optimal (Werner and Zeitz 2022). So the search takes the
 * shortest window that the heuristic's own estimate suggests, and starts again with a longer one if it has to.
 */
record ExactLegs(RequestTraffic traffic, RequestHeuristics heuristics) implements LegSearch {
    private static final double FIRST_GUESS_SECONDS = 900;

    /** A window has to last this much longer than the lower bound on the leg's duration. */
    private static final double MARGIN = 1.1;

    @Override
    public List<Route> search(Leg leg) {
        double secondsPerWeight = traffic.linkWeights().profileGraph().maxSecondsPerWeight();
        LowerBound<?> bound = heuristics.guess(traffic, leg.elapsed(), FIRST_GUESS_SECONDS);
        for (boolean guessed = true; ; guessed = false) {
            try (Potential potential = RequestHeuristics.potential(bound, leg)) {
                ExactSearch search = new ExactSearch(leg.trip(), potential, leg.workspace());
                if (guessed) {
                    LowerBound<?> fitting = heuristics.lowerBound(
                            traffic, leg.elapsed(), MARGIN * secondsPerWeight * search.minWeight());
                    boolean same = fitting.heuristic().equals(bound.heuristic());
                    bound = fitting;
                    if (!same) continue;
                }
                double limit = bound.validSeconds() / secondsPerWeight;
                Optional<Route> route =
                        isMostlyStatic() ? search.suggestedRoute(limit, leg.budget()) : Optional.empty();
                if (route.isEmpty()) route = search.findRoute(limit, leg.budget());
                if (route.isPresent()
                        || Double.isInfinite(bound.validSeconds())
                        || leg.budget().isExhausted()) {
                    return route.stream().toList();
                }
                double seconds = Math.max(bound.validSeconds(), secondsPerWeight * search.minWeight());
                bound = heuristics.lowerBound(traffic, leg.elapsed(), MARGIN * seconds);
            }
        }
    }

    /** Whether most routes weigh just what the heuristic says, so that it is worth trying its own route first. */
    private boolean isMostlyStatic() {
        Snapshot snapshot = traffic.snapshot();
        return !traffic.hasOwnWeights()
                && (!traffic.isTimeDependent()
                        || snapshot.timeDependentLinks() < snapshot.roads().linkCount() / 20);
    }
}
