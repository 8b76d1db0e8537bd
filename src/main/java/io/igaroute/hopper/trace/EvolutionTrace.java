package io.igaroute.hopper.trace;

import com.graphhopper.util.Helper;
import com.graphhopper.util.PMap;
import io.igaroute.hopper.pricing.GraphHost;
import io.igaroute.hopper.settings.IgaOptions;
import io.igaroute.search.genetic.Population;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts the generations of one request and, if asked, records them for its hints. */
public final class EvolutionTrace {
    /** Enough for the longest run of one leg. So many entries are about 200 KB of JSON. */
    private static final int MAX_ENTRIES = 2_000;

    private final IgaOptions options;
    private final List<Map<String, Object>> entries = new ArrayList<>();
    private final TraceDrawing drawing = new TraceDrawing();
    private boolean truncated;
    private int legs;
    private int generation;
    private int maxGenerations;

    public EvolutionTrace(IgaOptions options) {
        this.options = options;
    }

    public void observe(Population population) {
        truncated |= entries.size() == MAX_ENTRIES;
        if (options.trace() && !truncated) {
            Map<String, Object> entry = new LinkedHashMap<>();
            entry.put("leg", legs);
            entry.put("generation", generation);
            entry.put("best", Helper.round6(population.best().weight()));
            entry.put("mean", Helper.round6(population.meanWeight()));
            entry.put("size", population.routes().size());
            entry.put("distinct", population.distinct());
            if (options.traceRoutes()) entry.put("routes", drawing.add(population));
            entries.add(entry);
        }
        maxGenerations = Math.max(maxGenerations, generation++);
    }

    /** Counts the generations anew, for another run on the same leg. */
    public void restartLeg() {
        generation = 0;
    }

    public void endLeg(GraphHost host) {
        drawing.endLeg(host);
        legs++;
        generation = 0;
    }

    public void report(PMap hints) {
        hints.putObject("iga.generations", maxGenerations);
        if (options.trace()) hints.putObject("iga.trace", entries);
        if (truncated) hints.putObject("iga.trace_truncated", true);
        if (options.traceRoutes()) hints.putObject("iga.trace_routes", drawing.polylines());
    }
}
