package io.igaroute.server.commands;

import io.igaroute.hopper.IgaHopper;
import io.igaroute.learning.MapSurroundings;
import io.igaroute.learning.logs.LogFiles;
import io.igaroute.learning.logs.TripLog;
import io.igaroute.report.Progress;
import io.igaroute.server.config.IgaConfiguration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.OptionalDouble;
import net.sourceforge.argparse4j.inf.Subparser;

/** A command that reads a log of trips on the configured map. */
abstract class TripLogCommand extends HopperCommand {
    static final String LOADING = "Loading the map";

    private static final int MIN_STOP_SECONDS = 30;
    private static final int MAX_STOP_SECONDS = 86_400;

    /** A log that has not been read yet. Its options are checked, so that a wrong one fails before the map loads. */
    record UnreadLog(LogFiles files, ZoneId mapZone, OptionalDouble stopSeconds) {
        static UnreadLog of(CommandOptions options, IgaConfiguration configuration) {
            OptionalDouble stopSeconds = options.within("stop-seconds", MIN_STOP_SECONDS, MAX_STOP_SECONDS)
                    .map(OptionalDouble::of)
                    .orElse(OptionalDouble.empty());
            return new UnreadLog(
                    options.log(configuration.times()),
                    Objects.requireNonNullElse(configuration.times().zone(), ZoneOffset.UTC),
                    stopSeconds);
        }

        TripLog read(IgaHopper hopper, String profile, Progress progress) {
            return progress.step(
                    "Reading the log and finding its stops",
                    () -> new TripLog(files, new MapSurroundings(hopper, profile), mapZone, stopSeconds));
        }
    }

    TripLogCommand(String name, String description) {
        super(name, description);
    }

    @Override
    public void configure(Subparser parser) {
        super.configure(parser);
        CommandOptions.addTrips(parser);
        parser.addArgument("--stop-seconds")
                .dest("stop-seconds")
                .metavar("N")
                .type(Integer.class)
                .help(
                        "takes every halt of N seconds or more for a stop, and every shorter one for traffic; by default each halt is judged by its place and by the other vehicles");
    }
}
