package io.igaroute.hopper.settings;

import io.igaroute.search.genetic.GeneticParameters;
import io.igaroute.search.genetic.Preset;
import io.igaroute.search.guidance.AlternativeLimits;
import java.util.Optional;
import java.util.Set;

/** The {@code iga.*} parameters of a request. */
public record IgaOptions(
        GeneticParameters genetics,
        AlternativeLimits alternatives,
        Optional<String> currentRoute,
        double minSaving,
        SpreadingOptions spreading,
        boolean trace,
        boolean traceRoutes) {
    public static final String CURRENT_ROUTE = "iga.current_route";
    public static final String ALTERNATIVES = "iga.alternatives";

    static final String MIN_SAVING = "iga.min_saving";
    private static final int MAX_ORDINARY_INDIVIDUALS = 1_000;
    private static final int MAX_ORDINARY_VICINITY = 3;

    static IgaOptions parse(StrictParameters keys) {
        boolean traceRoutes = keys.flag("iga.trace_routes", false);
        return new IgaOptions(
                genetics(keys),
                new AlternativeLimits(
                        keys.whole(ALTERNATIVES, 1, 1, 5),
                        keys.number("iga.max_weight_factor", AlternativeLimits.ONE.maxWeightFactor(), 1, 3),
                        keys.number("iga.max_share_factor", AlternativeLimits.ONE.maxShare(), 0, 1)),
                keys.text(CURRENT_ROUTE),
                keys.number(MIN_SAVING, 60, 0, 86_400),
                SpreadingOptions.parse(keys),
                keys.flag("iga.trace", false) || traceRoutes,
                traceRoutes);
    }

    /** Whether a run may take many times as long as one with the tuned defaults. */
    public boolean isStudy() {
        return genetics.preset() != Preset.TUNED
                || individuals() > MAX_ORDINARY_INDIVIDUALS
                || genetics.vicinity() > MAX_ORDINARY_VICINITY;
    }

    /** The maximum number of individuals that one run creates. */
    public int individuals() {
        return genetics.population() * (genetics.generations() + 1);
    }

    public IgaOptions withoutAlternatives() {
        return new IgaOptions(genetics, AlternativeLimits.ONE, currentRoute, minSaving, spreading, trace, traceRoutes);
    }

    private static GeneticParameters genetics(StrictParameters keys) {
        GeneticParameters defaults = Preset.find(keys.text("iga.preset").orElse(Preset.TUNED.label()))
                .orElseThrow(() -> keys.wrong("iga.preset", "tuned, paper or sga"))
                .defaults();
        return new GeneticParameters(
                defaults.preset(),
                keys.whole("iga.population", defaults.population(), 2, 500),
                keys.whole("iga.generations", defaults.generations(), 0, 1_000),
                keys.whole("iga.idle_generations", defaults.idleGenerations(), 1, 1_000),
                keys.number("iga.crossover_rate", defaults.crossoverRate(), 0, 1),
                keys.number("iga.mutation_rate", defaults.mutationRate(), 0, 1),
                keys.whole("iga.vicinity", defaults.vicinity(), 1, 6),
                keys.wholeLong("iga.seed", defaults.seed(), Long.MIN_VALUE, Long.MAX_VALUE),
                keys.flag("iga.steady_state", true) ? Set.of() : Set.of(GeneticParameters.Contribution.STEADY_STATE));
    }
}
