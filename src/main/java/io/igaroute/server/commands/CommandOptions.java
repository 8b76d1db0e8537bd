package io.igaroute.server.commands;

import io.igaroute.clock.TimeText;
import io.igaroute.learning.logs.LogFiles;
import io.igaroute.learning.logs.LogOptions;
import io.igaroute.report.Output;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import net.sourceforge.argparse4j.inf.Namespace;
import net.sourceforge.argparse4j.inf.Subparser;

/** Validates a command's options. An option is empty if it was not given and has no default. */
record CommandOptions(Namespace arguments) {
    Optional<Integer> within(String name, int min, int max) {
        Integer value = arguments.getInt(name);
        if (value != null && (value < min || value > max)) {
            throw new IllegalArgumentException(
                    "--" + name + " must be from " + min + " to " + max + ", but is " + value);
        }
        return Optional.ofNullable(value);
    }

    Optional<Path> path(String name) {
        return Optional.ofNullable(arguments.getString(name)).map(Path::of);
    }

    Optional<Path> outputFile(String name) {
        path(name).ifPresent(Output::prepare);
        return path(name);
    }

    static void addTrips(Subparser parser) {
        parser.addArgument("trips")
                .metavar("TRIPS")
                .nargs("+")
                .help("files of fixes or of the ends of trips, as CSV, JSON or GPX, or folders of them");
        addLogOptions(parser);
    }

    static void addLogOptions(Subparser parser) {
        parser.addArgument("--columns")
                .metavar("OURS:THEIRS,...")
                .help("the log's names for our columns, as in \"vehicle:Unit,time:GPS Time\"");
        parser.addArgument("--time-zone")
                .metavar("ZONE")
                .help("the zone of the log's times without an offset, where that is not the map's");
        parser.addArgument("--date-order")
                .metavar("dmy|mdy")
                .help("whether 03/04/2027 has its day or its month first (the order that fits the log)");
    }

    /** The log that the command line names, with its options. The given times have the map's zone. */
    LogFiles log(TimeText mapTimes) {
        return new LogFiles(
                trips(), mapTimes, LogOptions.parse(text("columns"), text("time_zone"), text("date_order")));
    }

    private String text(String name) {
        return Objects.requireNonNullElse(arguments.getString(name), "");
    }

    List<Path> trips() {
        List<Path> files =
                arguments.<String>getList("trips").stream().map(Path::of).toList();
        for (Path file : files) {
            if (!Files.exists(file)) throw new IllegalArgumentException(file + " does not exist");
        }
        return files;
    }

    static void addOutputs(Subparser parser) {
        parser.addArgument("--json").metavar("FILE").help("writes the results as JSON");
        parser.addArgument("--report").metavar("FILE.html").help("writes a page with charts, which reads offline");
    }
}
