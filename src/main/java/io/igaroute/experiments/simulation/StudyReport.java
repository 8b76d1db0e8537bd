package io.igaroute.experiments.simulation;

import static io.igaroute.report.ResultTable.number;
import static io.igaroute.report.ResultTable.percent;

import io.igaroute.report.Chart;
import io.igaroute.report.HtmlPage;
import io.igaroute.report.Output;
import io.igaroute.report.ResultTable;
import io.igaroute.report.Sample;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The results of a {@link Study}, as text, JSON or a page. A table's figures are means over the seeds. */
public final class StudyReport {
    private static final List<String> TERMS = List.of(
            "Strategies: stock keeps stock GraphHopper's routes, and sumo is SUMO's own rerouting device. The others ask"
                    + " the server, which has no readings (none), counts, counts with occupancy, or speeds. A driver who"
                    + " is not guided keeps the stock route.",
            "A trip's time runs from its planned departure, so it includes any wait to get onto the road. Every trip"
                    + " counts: an unfinished one with its time at the end of the run, and a teleported one, which SUMO"
                    + " moved ahead after five minutes at a standstill, with its time as it was. Both flatter a strategy"
                    + " that jams.",
            "Changes are a guided driver's changes of route on the way. The detour is that of the first route, over the"
                    + " time of the best one known. Diverted drivers once got a turn that SUMO's network lacks, and"
                    + " rejoined their route without regard to traffic. Unmatched is the most readings of one minute that"
                    + " the server could not place.");

    private final Study.Plan plan;
    private final int streets;
    private final List<RunResult> runs;

    StudyReport(Study.Plan plan, int streets, List<RunResult> runs) {
        this.plan = plan;
        this.streets = streets;
        this.runs = runs;
    }

    private String setting() {
        return "Simulated in SUMO on " + streets + " edges of " + plan.map().getFileName() + ", between "
                + (plan.recorded().isEmpty()
                        ? "random streets"
                        : "the ends of " + plan.recorded().size() + " trips")
                + ". Vehicles leave over " + plan.minutes() + " minutes, and a run ends " + Study.DRAIN_MINUTES
                + " minutes later. Seeds: " + plan.seeds() + "."
                + (plan.settings().isEmpty() ? "" : " Settings: " + plan.settings() + ".")
                + (plan.netconvert().isEmpty() ? "" : " Options of netconvert: " + plan.netconvert() + ".");
    }

    private List<RunResult> runs(int vehicles, Strategy strategy) {
        return runs.stream()
                .filter(run -> run.vehicles() == vehicles && run.strategy().equals(strategy.name()))
                .toList();
    }

    private static double mean(List<RunResult> seeds, ToDoubleFunction<RunResult> figure) {
        return Sample.of(seeds, figure).mean();
    }

    private ResultTable times(int vehicles) {
        ResultTable table = new ResultTable(
                "strategy", "mean_trip_s", "by_seed", "guided_s", "unguided_s", "p95_s", "unfinished", "teleported");
        for (Strategy strategy : plan.strategies()) {
            List<RunResult> seeds = runs(vehicles, strategy);
            table.add(
                    strategy.name(),
                    number(mean(seeds, RunResult::meanTrip), 0),
                    seeds.stream().map(run -> number(run.meanTrip(), 0)).collect(Collectors.joining("/")),
                    number(mean(seeds, RunResult::guidedMeanTrip), 0),
                    number(mean(seeds, RunResult::unguidedMeanTrip), 0),
                    number(mean(seeds, RunResult::p95Trip), 0),
                    number(mean(seeds, RunResult::unfinished), 0),
                    number(mean(seeds, RunResult::teleported), 0));
        }
        return table;
    }

    private ResultTable routes(int vehicles) {
        ResultTable table =
                new ResultTable("strategy", "mean_km", "changes", "mean_detour", "max_detour", "diverted", "unmatched");
        for (Strategy strategy : plan.strategies()) {
            List<RunResult> seeds = runs(vehicles, strategy);
            table.add(
                    strategy.name(),
                    number(mean(seeds, RunResult::meanKilometers), 2),
                    number(mean(seeds, RunResult::changesOfRoute), 2),
                    percent(mean(seeds, RunResult::meanDetour), 1),
                    percent(Sample.of(seeds, RunResult::maxDetour).quantile(1), 1),
                    percent(mean(seeds, RunResult::divertedShare), 1),
                    number(Sample.of(seeds, RunResult::unmatchedRows).quantile(1), 0));
        }
        return table;
    }

    private Chart meanTrips(int vehicles) {
        Chart chart = new Chart("Seed", "Mean trip (s)")
                .categories(plan.seeds().stream().map(String::valueOf).toList());
        for (Strategy strategy : plan.strategies()) {
            chart.line(
                    strategy.name(),
                    runs(vehicles, strategy),
                    run -> plan.seeds().indexOf(run.seed()),
                    RunResult::meanTrip);
        }
        return chart;
    }

    private Chart underWay(int vehicles) {
        Chart chart = new Chart("Minute", "Vehicles under way");
        List<Integer> minutes =
                IntStream.range(0, plan.minutes() + Study.DRAIN_MINUTES).boxed().toList();
        for (Strategy strategy : plan.strategies()) {
            List<RunResult> seeds = runs(vehicles, strategy);
            chart.line(
                    strategy.name(),
                    minutes,
                    minute -> minute + 1,
                    minute -> mean(seeds, run -> run.underWay().get(minute)));
        }
        return chart;
    }

    public void writePage(Path file) throws IOException {
        HtmlPage page = new HtmlPage("Guidance in a closed loop").text(setting());
        for (int vehicles : plan.loads()) {
            page.section(vehicles + " vehicles").table(times(vehicles)).chart(underWay(vehicles));
            if (plan.seeds().size() > 1) page.chart(meanTrips(vehicles));
            page.table(routes(vehicles));
        }
        page.section("Terms");
        TERMS.forEach(page::text);
        page.write(file);
    }

    public void writeJson(Path file) throws IOException {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("setting", setting());
        json.put("runs", runs);
        Output.writeJson(file, json);
    }

    @Override
    public String toString() {
        return plan.loads().stream()
                .map(vehicles -> "\n" + vehicles + " vehicles\n" + times(vehicles) + "\n" + routes(vehicles))
                .collect(Collectors.joining("", setting() + "\n", ""));
    }
}
