package io.igaroute.server.commands;

import com.graphhopper.util.Helper;
import com.graphhopper.util.shapes.BBox;
import io.dropwizard.core.cli.Cli;
import io.dropwizard.core.cli.Command;
import io.dropwizard.core.setup.Bootstrap;
import io.igaroute.clock.TimeText;
import io.igaroute.experiments.compare.Pair;
import io.igaroute.experiments.simulation.Strategy;
import io.igaroute.experiments.simulation.Study;
import io.igaroute.experiments.simulation.StudyReport;
import io.igaroute.hopper.settings.Settings;
import io.igaroute.learning.logs.TripLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.sourceforge.argparse4j.impl.Arguments;
import net.sourceforge.argparse4j.inf.Namespace;
import net.sourceforge.argparse4j.inf.Subparser;

/** Measures guidance in a closed loop with SUMO. It starts servers of its own, and so needs no configuration. */
public final class SimulateCommand extends Command {
    private static final List<String> STRATEGIES = List.of(
            "stock",
            "none,vehicle_id=false",
            "counts,vehicle_id=false",
            "sumo",
            "speeds,algorithm=exact,vehicle_id=false",
            "speeds",
            "occupancy");

    public SimulateCommand() {
        super("simulate", "Guides the drivers of a SUMO simulation, and measures their trips");
    }

    @Override
    public void configure(Subparser parser) {
        parser.addArgument("map").metavar("MAP").help("an OSM file, as PBF or XML");
        parser.addArgument("--box").metavar("SOUTH,WEST,NORTH,EAST").help("only this part of the map, in degrees");
        parser.addArgument("--trips")
                .metavar("FILE")
                .action(Arguments.append())
                .help("a log of trips as for learn, between whose ends the vehicles drive; else random streets");
        CommandOptions.addLogOptions(parser);
        parser.addArgument("--vehicles").metavar("N,...").setDefault("1200").help("the loads (1200)");
        parser.addArgument("--minutes")
                .metavar("N")
                .type(Integer.class)
                .setDefault(20)
                .help("the time over which the vehicles leave (20)");
        parser.addArgument("--seeds").metavar("N,...").setDefault("1").help("each gives another demand (1)");
        parser.addArgument("--strategy")
                .metavar("SOURCE,KEY=VALUE...")
                .action(Arguments.append())
                .help("stock, sumo, none, counts, occupancy or speeds; then guided=PERCENT, reroute=SECONDS,"
                        + " vehicle_id=false or parameters of /route. Give it once for each strategy");
        parser.addArgument("--set")
                .metavar("KEY=VALUE")
                .action(Arguments.append())
                .help("a traffic.* or iga.* key of the server's configuration");
        parser.addArgument("--netconvert")
                .metavar("OPTION=VALUE")
                .action(Arguments.append())
                .help("an option for SUMO's import of the map, such as lefthand=true");
        parser.addArgument("--threads")
                .metavar("N")
                .type(Integer.class)
                .setDefault(Math.min(4, Runtime.getRuntime().availableProcessors()))
                .help("runs at once, each with a server (the cores, up to 4)");
        CommandOptions.addOutputs(parser);
    }

    @Override
    public void run(Bootstrap<?> bootstrap, Namespace arguments) throws IOException {
        CommandOptions options = new CommandOptions(arguments);
        int threads = options.within("threads", 1, 256).orElseThrow();
        Optional<Path> json = options.outputFile("json");
        Optional<Path> page = options.outputFile("report");
        Study.Plan plan = plan(options);
        Path folder = Files.createTempDirectory("iga-simulation");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> cleanUp(folder)));
        StudyReport report = new Study(plan, bootstrap.getApplication().getClass(), folder).run(threads);
        System.out.print(report);
        if (json.isPresent()) report.writeJson(json.get());
        if (page.isPresent()) report.writePage(page.get());
    }

    /** Runs at any exit, so that an interrupted study leaves no server, SUMO or file behind. */
    private static void cleanUp(Path folder) {
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        Helper.removeDir(folder.toFile());
    }

    private static Study.Plan plan(CommandOptions options) {
        Namespace arguments = options.arguments();
        BBox box = box(Objects.requireNonNullElse(arguments.getString("box"), "-90,-180,90,180"));
        return new Study.Plan(
                options.path("map").orElseThrow(),
                box,
                arguments.get("trips") == null ? List.of() : ends(options, box),
                numbers(arguments, "vehicles", 1),
                options.within("minutes", 1, 1_440).orElseThrow(),
                numbers(arguments, "seeds", 0),
                Objects.requireNonNullElse(arguments.<String>getList("strategy"), STRATEGIES).stream()
                        .distinct()
                        .map(Strategy::parse)
                        .toList(),
                pairs(arguments, "set", Settings::owns, "traffic.KEY=VALUE or iga.KEY=VALUE"),
                pairs(
                        arguments,
                        "netconvert",
                        key -> key.matches("\\w.*"),
                        "OPTION=VALUE without dashes, as in lefthand=true"));
    }

    private static BBox box(String text) {
        if (text.matches("(-?\\d{1,3}(\\.\\d+)?,){3}-?\\d{1,3}(\\.\\d+)?")) {
            double[] sides =
                    Stream.of(text.split(",")).mapToDouble(Double::parseDouble).toArray();
            if (sides[0] < sides[2] && sides[1] < sides[3]) return new BBox(sides[1], sides[3], sides[0], sides[2]);
        }
        throw new IllegalArgumentException(
                "--box must be SOUTH,WEST,NORTH,EAST in degrees, as in 43.72,7.41,43.75,7.44, but is " + text);
    }

    /** Only the places of a log matter, so its local times may be taken as UTC. */
    private static List<Pair> ends(CommandOptions options, BBox box) {
        List<Pair> ends = new TripLog(options.log(new TimeText(ZoneOffset.UTC)), box)
                .trips().stream()
                        .map(trip -> new Pair(trip.start().point(), trip.end().point()))
                        .toList();
        if (ends.isEmpty()) throw new IllegalArgumentException("--trips holds no usable trip within the box");
        return ends;
    }

    private static List<Integer> numbers(Namespace arguments, String name, int min) {
        String text = arguments.getString(name);
        if (text.matches("\\d{1,6}(,\\d{1,6})*")) {
            List<Integer> numbers =
                    Stream.of(text.split(",")).map(Integer::valueOf).distinct().toList();
            if (numbers.stream().allMatch(number -> number >= min)) return numbers;
        }
        throw new IllegalArgumentException(
                "--" + name + " must be whole numbers from " + min + " to 999999 between commas, but is " + text);
    }

    private static Map<String, String> pairs(Namespace arguments, String name, Predicate<String> isKey, String form) {
        Map<String, String> settings = new LinkedHashMap<>();
        for (String setting : Objects.requireNonNullElse(arguments.<String>getList(name), List.<String>of())) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2 || !isKey.test(parts[0])) {
                throw new IllegalArgumentException("--" + name + " must be " + form + ", but is " + setting);
            }
            settings.put(parts[0], parts[1]);
        }
        return settings;
    }

    @Override
    public void onError(Cli cli, Namespace arguments, Throwable failure) {
        CommandErrors.print(cli, failure);
    }
}
