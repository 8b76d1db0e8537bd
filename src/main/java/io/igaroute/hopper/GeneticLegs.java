package io.igaroute.hopper;

import com.graphhopper.util.Helper;
import com.graphhopper.util.PMap;
import io.igaroute.search.GeneticAlgorithm;
import io.igaroute.search.Guide;
import io.igaroute.search.Population;
import io.igaroute.search.Route;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs the genetic algorithm on each leg of one request, and keeps its hints. */
final class GeneticLegs implements LegSearch {
    private final IgaOptions options;
    private final Guide guide;
    private final long maxMillis;
    private final List<Map<String, Object>> trace = new ArrayList<>();
    private int legs;
    private int generation;
    private int generations;

    GeneticLegs(IgaOptions options, Guide guide, long maxMillis) {
        this.options = options;
        this.guide = guide;
        this.maxMillis = maxMillis;
    }

    @Override
    public String name() {
        return IgaHopper.IGA;
    }

    @Override
    public long maxMillis() {
        return maxMillis;
    }

    @Override
    public List<Route> search(Leg leg) {
        generation = 0;
        Optional<Route> route = new GeneticAlgorithm(options.genetics())
                .findRoute(leg.trip(), guide, leg.workspace(), leg.effort(), this::observe);
        legs++;
        return route.map(List::of).orElse(List.of());
    }

    private void observe(Population population) {
        if (options.trace()) {
            Map<String, Object> entry = new LinkedHashMap<>();
            entry.put("leg", legs);
            entry.put("generation", generation);
            entry.put("best", Helper.round6(population.best().weight()));
            entry.put("mean", Helper.round6(population.meanWeight()));
            entry.put("size", population.routes().size());
            entry.put("distinct", population.distinct());
            trace.add(entry);
        }
        generations = Math.max(generations, generation++);
    }

    @Override
    public void report(PMap hints) {
        hints.putObject("iga.generations", generations);
        if (options.trace()) hints.putObject("iga.trace", trace);
    }
}
