package io.igaroute.experiments.signal;

import static io.igaroute.report.ResultTable.number;

import io.igaroute.experiments.signal.DelayCurve.Point;
import io.igaroute.network.cost.SignalDelay;
import io.igaroute.network.cost.SignalTiming;
import io.igaroute.report.Chart;
import io.igaroute.report.HtmlPage;
import io.igaroute.report.Output;
import io.igaroute.report.Progress;
import io.igaroute.report.ResultTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The results of {@code simulate-signal}: SUMO's delay beside the formula's, for each timing. */
public final class SignalStudy {
    private static final String LEGEND =
            "Delays are simulated, in seconds per vehicle. 'calibrated' is the formula with"
                    + " SUMO's saturation flow and effective green; 'default' is the formula as shipped, at the same volume.";

    private record Results(int lanes, int runs, long seed, Discharge discharge, List<DelayCurve> curves) {}

    private final Results results;

    private SignalStudy(Results results) {
        this.results = results;
    }

    /** Simulates each timing {@code runs} times at each degree of saturation, and more often in light traffic. */
    public static SignalStudy run(List<SignalTiming> timings, int lanes, int runs, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return Progress.track("Simulations", timings.size() + 1L, step -> {
            try {
                Discharge discharge = Discharge.measure(lanes, runs, random.nextInt(Integer.MAX_VALUE));
                step.run();
                List<DelayCurve> curves = new ArrayList<>();
                for (SignalTiming timing : timings) {
                    curves.add(DelayCurve.measure(timing, lanes, discharge, runs, random));
                    step.run();
                }
                return new SignalStudy(new Results(lanes, runs, seed, discharge, curves));
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
        });
    }

    public void writeJson(Path file) throws IOException {
        Output.writeJson(file, results);
    }

    public void writeReport(Path file) throws IOException {
        HtmlPage page = new HtmlPage("Signal delay, in SUMO and in the cost model")
                .text("SUMO's default cars arrive at random at a fixed-time signal on a straight road at 50 km/h, for "
                        + number(60 * SignalDelay.STANDARD.periodHours(), 0)
                        + " minutes that start with no queue. A car's delay is the time that it loses against the same trip"
                        + " with no signal, with any wait to enter the road. Each point is the mean of at least "
                        + results.runs() + " runs, from seed " + results.seed() + ".")
                .text(LEGEND)
                .section("How SUMO discharges a queue")
                .text("The saturation flow is in vehicles per lane and hour of effective green; the default is "
                        + number(SignalDelay.STANDARD.saturationFlow(), 0)
                        + ". Effective green is the displayed green plus "
                        + Approach.YELLOW + " s of yellow, less the lost time.")
                .table(dischargeTable());
        for (DelayCurve curve : results.curves()) {
            page.section(title(curve)).text(settings(curve)).chart(chart(curve)).table(delayTable(curve));
        }
        page.write(file);
    }

    private static Chart chart(DelayCurve curve) {
        Chart chart = new Chart("degree of saturation in SUMO", "mean delay, s");
        chart.line("calibrated formula", curve.points(), Point::saturation, Point::calibratedDelay);
        chart.line("default formula", curve.points(), Point::saturation, Point::defaultDelay);
        chart.points("SUMO", curve.points(), Point::saturation, Point::sumoDelay);
        return chart;
    }

    private ResultTable dischargeTable() {
        ResultTable table = new ResultTable("lanes", "saturation_flow", "lost_seconds");
        Discharge discharge = results.discharge();
        table.add(results.lanes(), number(discharge.saturationFlow(), 0), number(discharge.lostSeconds(), 1));
        return table;
    }

    private static ResultTable delayTable(DelayCurve curve) {
        ResultTable table =
                new ResultTable("saturation", "volume", "vehicles", "sumo", "standard_error", "calibrated", "default");
        for (Point point : curve.points()) {
            table.add(
                    number(point.saturation(), 2),
                    number(point.volume(), 0),
                    point.vehicles(),
                    number(point.sumoDelay(), 1),
                    number(point.standardError(), 1),
                    number(point.calibratedDelay(), 1),
                    number(point.defaultDelay(), 1));
        }
        return table;
    }

    private static String title(DelayCurve curve) {
        return "Green share " + curve.greenShare() + " of " + curve.cycle() + " s";
    }

    private static String settings(DelayCurve curve) {
        return "Displayed green " + curve.displayedGreen() + " s, effective green " + number(curve.effectiveGreen(), 1)
                + " s, capacity " + number(curve.capacity(), 0) + " vehicles per hour.";
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(dischargeTable().toString());
        for (DelayCurve curve : results.curves()) {
            text.append('\n').append(title(curve)).append(". ").append(settings(curve));
            text.append('\n').append(delayTable(curve));
        }
        return text.append('\n').append(LEGEND).append('\n').toString();
    }
}
