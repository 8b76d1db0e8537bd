package io.igaroute.server.commands;

import io.dropwizard.core.cli.Cli;
import io.dropwizard.core.setup.Bootstrap;
import io.igaroute.experiments.signal.SignalStudy;
import io.igaroute.hopper.settings.Settings;
import io.igaroute.network.CostModel;
import io.igaroute.network.cost.SignalTiming;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import net.sourceforge.argparse4j.inf.Namespace;
import net.sourceforge.argparse4j.inf.Subparser;

/** Compares the signal delay of the cost model with SUMO's. It needs no map and no configuration. */
public final class SimulateSignalCommand extends io.dropwizard.core.cli.Command {
    private static final double MIN_GREEN_SHARE = 0.1;

    /** SUMO inserts at most 1,650 cars per lane and hour, so with more green the signal is no longer the bottleneck. */
    private static final double MAX_GREEN_SHARE = 0.8;

    public SimulateSignalCommand() {
        super("simulate-signal", "Compares the signal delay with that of one junction in SUMO");
    }

    @Override
    public void configure(Subparser parser) {
        parser.addArgument("--cycle")
                .metavar("SECONDS")
                .type(Integer.class)
                .help("the signal's cycle (that of each default timing)");
        parser.addArgument("--green-share")
                .metavar("SHARE")
                .type(Double.class)
                .help("effective green as a share of the cycle (that of each default timing)");
        parser.addArgument("--lanes")
                .metavar("N")
                .type(Integer.class)
                .setDefault(1)
                .help("lanes of the approach");
        parser.addArgument("--runs")
                .metavar("N")
                .type(Integer.class)
                .setDefault(10)
                .help("runs at each degree of saturation");
        parser.addArgument("--seed")
                .metavar("N")
                .type(Long.class)
                .setDefault(1L)
                .help("fixes the arrivals and the drivers");
        CommandOptions.addOutputs(parser);
    }

    @Override
    public void run(Bootstrap<?> bootstrap, Namespace arguments) throws IOException {
        CommandOptions options = new CommandOptions(arguments);
        List<SignalTiming> timings = timings(options);
        int lanes = options.within("lanes", 1, 6).orElseThrow();
        int runs = options.within("runs", 2, 200).orElseThrow();
        Optional<Path> json = options.outputFile("json");
        Optional<Path> report = options.outputFile("report");
        SignalStudy study = SignalStudy.run(timings, lanes, runs, arguments.getLong("seed"));
        System.out.print(study);
        if (json.isPresent()) study.writeJson(json.get());
        if (report.isPresent()) study.writeReport(report.get());
    }

    /** The cost model's default timings, or with a green share just one timing. A cycle replaces theirs. */
    private static List<SignalTiming> timings(CommandOptions options) {
        CostModel.Signals defaults =
                Settings.parse(Map.of(), Clock.systemUTC()).costModel().signals();
        Optional<Integer> cycle = options.within("cycle", 20, 300);
        Double share = options.arguments().getDouble("green_share");
        if (share != null && !(share >= MIN_GREEN_SHARE && share <= MAX_GREEN_SHARE)) {
            throw new IllegalArgumentException(
                    "--green-share must be from " + MIN_GREEN_SHARE + " to " + MAX_GREEN_SHARE + ", but is " + share);
        }
        Stream<SignalTiming> timings = share == null
                ? Stream.of(defaults.minor(), defaults.equal(), defaults.major(), defaults.crossing())
                : Stream.of(new SignalTiming(defaults.equal().cycleSeconds(), share));
        return timings.map(timing -> cycle.map(seconds -> new SignalTiming(seconds, timing.greenShare()))
                        .orElse(timing))
                .toList();
    }

    @Override
    public void onError(Cli cli, Namespace arguments, Throwable failure) {
        CommandErrors.print(cli, failure);
    }
}
