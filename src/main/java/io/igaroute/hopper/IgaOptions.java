package io.igaroute.hopper;

import io.igaroute.search.Genetics;
import io.igaroute.search.Preset;
import java.util.Set;

/** The {@code iga.*} parameters of a request. */
record IgaOptions(Genetics genetics, boolean trace) {
    static IgaOptions parse(Keys keys) {
        return new IgaOptions(genetics(keys), keys.flag("iga.trace", false));
    }

    private static Genetics genetics(Keys keys) {
        Genetics defaults = Preset.find(keys.text("iga.preset").orElse(Preset.TUNED.label()))
                .orElseThrow(() -> keys.wrong("iga.preset", "tuned, paper or sga"))
                .defaults();
        return new Genetics(
                defaults.preset(),
                keys.whole("iga.population", defaults.population(), 2, 500),
                keys.whole("iga.generations", defaults.generations(), 0, 1_000),
                keys.whole("iga.idle_generations", defaults.idleGenerations(), 1, 1_000),
                keys.number("iga.crossover_rate", defaults.crossoverRate(), 0, 1),
                keys.number("iga.mutation_rate", defaults.mutationRate(), 0, 1),
                keys.whole("iga.vicinity", defaults.vicinity(), 1, 6),
                keys.wholeLong("iga.seed", defaults.seed(), Long.MIN_VALUE, Long.MAX_VALUE),
                keys.flag("iga.steady_state", true) ? Set.of() : Set.of(Genetics.Contribution.STEADY_STATE));
    }
}
