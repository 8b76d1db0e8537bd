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
 * Finds the route for one of many drivers, who would jam the best route if all took it. A walk runs on surcharged
 * weights, and is then crossed with the best route until its detour is within the limit.
 *
 * @param steadySurcharge the part of the surcharge that changes with the readings only, and not with other drivers
 * @param seconds gives a route's travel time, which differs from its weight under a custom model or high speeds
 * @param maxDetour how much heavier, and how much slower, than the best route the driver's may be, as a fraction
 * @param grantedDetour the detour with which the driver was put on the present route. It stays allowed, though it
 *     becomes a larger share of the remaining trip
 * @param changes how often the driver has been moved to another route on this trip
 * @param minSaving the weight that a lighter route must save under each of the two surcharges, if the present one is
 *     within the limit. So other drivers alone never make a route flip. It doubles with each change, so that noisy
 *     readings do not either
 */
public record Spreading(
        Surcharge surcharge,
        Surcharge steadySurcharge,
        ToDoubleFunction<Route> seconds,
        double maxDetour,
        double grantedDetour,
        int changes,
        double minSaving) {
    /** Absorbs the rounding of sums over links, in seconds. */
    private static final double SLACK = 0.01;

    /** The walk's heuristic is inflated by this share of the best route's surcharge, since it knows none. */
    private static final double EXPECTED_SURCHARGE = 0.5;

    private static final double MIN_INFLATION = 1.05;
    private static final int MAX_WALKS = 2;

    /** The present route while it is within the limit and no other saves enough, and else a new one. */
    Route choose(Run run, Route best, @Nullable Route present) {
        if (present == null || !isWithinLimit(present, best, grantedDetour + SLACK)) return around(run, best);
        if (Double.isInfinite(minSaving)) return present;
        Route other = around(run, best);
        double saving = Math.min(
                cost(run, surcharge, present) - cost(run, surcharge, other),
                cost(run, steadySurcharge, present) - cost(run, steadySurcharge, other));
        return other.weight() < present.weight() && saving >= Math.scalb(minSaving, changes) ? other : present;
    }

    Detours detours(Route route, Route best, @Nullable Route present) {
        double slower = Math.max(0, seconds.applyAsDouble(route) - seconds.applyAsDouble(best));
        if (route.equals(present)) return new Detours(slower, grantedDetour, changes);
        return new Detours(slower, Math.max(slower, route.weight() - best.weight()), present == null ? 0 : changes + 1);
    }

    private boolean isWithinLimit(Route route, Route best, double granted) {
        double bestSeconds = seconds.applyAsDouble(best);
        return route.weight() - best.weight() <= Math.max(granted, maxDetour * best.weight())
                && seconds.applyAsDouble(route) - bestSeconds <= Math.max(granted, maxDetour * bestSeconds);
    }

    /**
     * The route of least surcharged weight that the walks find within the limit. After a walk that strays too far, the
     * next takes only the share of the surcharge at which that walk ties with the best route, and so finds a route
     * between the two if there is one. That is a step of Lagrangian relaxation.
     */
    private Route around(Run run, Route best) {
        if (best.weight() == 0 || maxDetour == 0) return best;
        double bestSurcharge = cost(run, surcharge, best) - best.weight();
        Route choice = best;
        double share = 1;
        for (int walks = 0; walks < MAX_WALKS && !run.budget.isExhausted(); walks++) {
            double inflation = MIN_INFLATION + EXPECTED_SURCHARGE * Math.max(0, share * bestSurcharge / best.weight());
            Route walk = PerturbedSearchSeeding.surcharged(run, best, surcharge.times(share), inflation)
                    .orElse(best);
            Route trimmed = walk;
            while (!isWithinLimit(trimmed, best, 0)) {
                trimmed = withoutPoorestFork(run, trimmed, best).orElse(best);
            }
            if (cost(run, surcharge, trimmed) < cost(run, surcharge, choice)) choice = trimmed;
            if (trimmed.equals(walk)) break;
            double tie =
                    (walk.weight() - best.weight()) / (bestSurcharge - (cost(run, surcharge, walk) - walk.weight()));
            if (!(tie > 0 && tie < share)) break;
            share = tie;
        }
        return choice;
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
            double saving = cost(run, surcharge, best, fork.otherFrom(), fork.otherTo())
                    - cost(run, surcharge, own, fork.from(), fork.to());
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

    private static double cost(Run run, Surcharge surcharge, Route route) {
        return cost(run, surcharge, route, 0, route.size() - 1);
    }

    /** The surcharged weight of what lies after gene {@code from}, up to and including gene {@code to}. */
    private static double cost(Run run, Surcharge surcharge, Route route, int from, int to) {
        double cost = route.between(from, to);
        for (int i = from + 1; i <= to; i++) {
            cost += surcharge.on(route.genes[i - 1], route.genes[i], route.weightOf(run.trip, i), route.entersAt(i));
        }
        return cost;
    }
}
