package io.igaroute.search.guidance;

import io.igaroute.search.Surcharge;
import io.igaroute.search.genetic.Fork;
import io.igaroute.search.genetic.PerturbedSearchSeeding;
import io.igaroute.search.genetic.Run;
import io.igaroute.search.graph.Route;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the route for one of many drivers, who would jam the best route if all took it. One walk runs on surcharged
 * weights, and is then crossed with the best route until its detour is within the limit.
 *
 * @param seconds gives a route's travel time, which differs from its weight under a custom model or high speeds
 * @param maxDetour how much heavier, and how much slower, than the best route the driver's may be, as a fraction
 * @param grantedDetour the detour with which the driver was put on the present route. It stays allowed, though it
 *     becomes a larger share of the remaining trip
 * @param minSaving the surcharged weight that another route must save, if the present one is within the limit
 */
public record Spreading(
        Surcharge surcharge,
        ToDoubleFunction<Route> seconds,
        double maxDetour,
        double grantedDetour,
        double minSaving) {
    /** Absorbs the rounding of sums over links, in seconds. */
    private static final double SLACK = 0.01;

    /** The walk's heuristic is inflated by this share of the best route's surcharge, since it knows none. */
    private static final double EXPECTED_SURCHARGE = 0.5;

    private static final double MIN_INFLATION = 1.05;

    /** The present route while it is within the limit and no other saves enough, and else a new one. */
    Route choose(Run run, Route best, @Nullable Route present) {

        if (present == null || !isWithinLimit(present, best, grantedDetour + SLACK)) return around(run, best);
        if (Double.isInfinite(minSaving)) return present;
        Route other = around(run, best);
        double saving = cost(run, present) - cost(run, other);
        return saving > 0 && saving >= minSaving ? other : present;
    }

    /** @param kept whether the route is the one that the driver was on */
    Detours detours(Route route, Route best, boolean kept) {
        double slower = Math.max(0, seconds.applyAsDouble(route) - seconds.applyAsDouble(best));
        return new Detours(slower, kept ? grantedDetour : Math.max(slower, route.weight() - best.weight()));
    }

    private boolean isWithinLimit(Route route, Route best, double granted) {
        double bestSeconds = seconds.applyAsDouble(best);
        return route.weight() - best.weight() <= Math.max(granted, maxDetour * best.weight())
                && seconds.applyAsDouble(route) - bestSeconds <= Math.max(granted, maxDetour * bestSeconds);
    }

    private Route around(Run run, Route best) {
        if (best.weight() == 0 || maxDetour == 0 || run.budget.isExhausted()) return best;
        double bestCost = cost(run, best);
        double inflation = MIN_INFLATION + EXPECTED_SURCHARGE * Math.max(0, bestCost / best.weight() - 1);
        Route own = PerturbedSearchSeeding.surcharged(run, best, surcharge, inflation)
                .orElse(best);
        while (!isWithinLimit(own, best, 0)) {
            own = withoutPoorestFork(run, own, best).orElse(best);
        }
        return cost(run, own) < bestCost ? own : best;
    }

    /**
     * Takes the best route's side of the fork that saves the least surcharged weight for its detour; empty if that makes
     * the route no lighter.
     */
    private Optional<Route> withoutPoorestFork(Run run, Route own, Route best) {
        Fork poorest = null;
        double minYield = Double.POSITIVE_INFINITY;
        for (Fork fork : Fork.between(own, run.workspace.secondLinkScratch.positionsOf(best))) {
            double detour = own.between(fork.from(), fork.to()) - best.between(fork.otherFrom(), fork.otherTo());
            double saving = cost(run, best, fork.otherFrom(), fork.otherTo()) - cost(run, own, fork.from(), fork.to());
            if (detour > 0 && saving / detour < minYield) {
                minYield = saving / detour;
                poorest = fork;
            }
        }
        if (poorest == null) return Optional.empty();
        int[] stretch = Arrays.copyOfRange(best.genes, poorest.otherFrom(), poorest.otherTo());
        return run.repaired(own.splice(poorest.from(), stretch, own, poorest.to()))
                .filter(child -> child.weight() < own.weight());
    }

    private double cost(Run run, Route route) {
        return cost(run, route, 0, route.size() - 1);
    }

    /** The surcharged weight of what lies after gene {@code from}, up to and including gene {@code to}. */
    private double cost(Run run, Route route, int from, int to) {
        double cost = route.between(from, to);
        for (int i = from + 1; i <= to; i++) {
            cost += surcharge.on(route.genes[i - 1], route.genes[i], route.weightOf(run.trip, i), route.entersAt(i));
        }
        return cost;
    }
}
