package io.igaroute.search.guidance;

import io.igaroute.search.Heuristic;
import io.igaroute.search.SearchBudget;
import io.igaroute.search.Workspace;
import io.igaroute.search.genetic.GeneticAlgorithm;
import io.igaroute.search.genetic.GeneticParameters;
import io.igaroute.search.genetic.Population;
import io.igaroute.search.genetic.Run;
import io.igaroute.search.graph.Route;
import io.igaroute.search.graph.Trip;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Route guidance for one leg with the genetic algorithm: a route and its alternatives, either from scratch or compared
 * with the route that the driver is on. It serves one search.
 */
public final class Guidance {
    /** The population of the quick check for a better route: the current route and one new individual. */
    private static final int PROBE_POPULATION = 2;

    private final GeneticParameters genetics;
    private final AlternativeLimits limits;
    private final Run run;
    private final Consumer<Population> observer;
    private final List<Route> initialRoutes = new ArrayList<>();

    public Guidance(
            GeneticParameters genetics,
            AlternativeLimits limits,
            Trip trip,
            Heuristic heuristic,
            Workspace workspace,
            SearchBudget budget,
            Consumer<Population> observer) {
        this.genetics = genetics;
        this.limits = limits;
        this.observer = observer;
        run = new Run(trip, heuristic, workspace, budget, genetics.seed());
    }

    /** The best route and its alternatives, by weight; empty if there is no route. */
    public List<Route> findRoutes() {
        return evolve(genetics, List.of())
                .map(best -> withAlternatives(best, false))
                .orElse(List.of());
    }

    /**
     * Like {@link #findRoutes}, but the current route stays first unless another saves at least {@code minSaving} of
     * weight. Usually none does, and the lower bound or a population of two shows that. The full population runs only
     * if that small one saves half as much.
     */
    public List<Route> reconsider(Route current, double minSaving) {
        Route best = current;
        if (current.weight() - run.minWeight() >= minSaving) {
            GeneticParameters probe = genetics.withSize(PROBE_POPULATION, genetics.generations(), 1);
            best = evolve(probe, List.of(current)).orElse(current);
            if (current.weight() - best.weight() >= minSaving / 2) {
                best = evolve(
                                genetics,
                                Stream.of(best, initialRoutes.get(initialRoutes.size() - 1))
                                        .distinct()
                                        .toList())
                        .orElse(best);
            }
        }
        boolean stays = best.weight() >= current.weight() || current.weight() - best.weight() < minSaving;
        return withAlternatives(stays ? current : best, stays);
    }

    /** A driver's route with its alternatives, and how far it is from the best known. */
    public record Advice(List<Route> routes, Detours detours) {}

    /** The route for one of many drivers, who may be on one already; without routes if there is none. */
    public Advice advise(Spreading spreading, @Nullable Route current) {
        Route best = evolve(genetics, List.of()).orElse(current);
        if (best == null) return new Advice(List.of(), Detours.NONE);
        if (current != null && current.weight() < best.weight()) best = current;
        Route own = spreading.choose(run, best, current);
        return new Advice(withAlternatives(own, true), spreading.detours(own, best, current));
    }

    private Optional<Route> evolve(GeneticParameters parameters, List<Route> given) {
        GeneticAlgorithm algorithm = new GeneticAlgorithm(parameters);
        Optional<Population> first = algorithm.firstPopulation(run, given);
        first.ifPresent(population -> initialRoutes.addAll(population.routes()));
        return first.map(population -> algorithm.evolve(run, population, observer));
    }

    private List<Route> withAlternatives(Route first, boolean keepsFirst) {
        return limits.routes() == 1 ? List.of(first) : new Niches(run, limits).around(first, initialRoutes, keepsFirst);
    }
}
