package io.igaroute.server.commands;

import io.igaroute.clock.LocalWeek;
import io.igaroute.clock.TimeText;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.learning.Learner;
import io.igaroute.learning.logs.LogFiles;
import io.igaroute.learning.logs.TripLog;
import io.igaroute.server.config.IgaConfiguration;
import io.igaroute.traffic.learned.LearnedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import net.sourceforge.argparse4j.impl.Arguments;
import net.sourceforge.argparse4j.inf.Subparser;

/** Turns a log of trips into the file that {@code traffic.learned} names. */
public final class LearnCommand extends HopperCommand {
    public LearnCommand() {
        super("learn", "Learns the map's travel times from a log of trips");
    }

    @Override
    public void configure(Subparser parser) {
        super.configure(parser);
        CommandOptions.addTrips(parser);
        parser.addArgument("--out").metavar("FILE").required(true).help("the file to write, for traffic.learned");
        parser.addArgument("--trust-times")
                .action(Arguments.storeTrue())
                .help("learn even if the times look like another zone's");
    }

    @Override
    void run(CommandOptions options, IgaConfiguration configuration) throws IOException {
        Path out = options.outputFile("out").orElseThrow();
        List<Path> files = options.trips();
        for (Path file : files) {
            if (Files.exists(out) && Files.isSameFile(out, file)) {
                throw new IllegalArgumentException("--out names a file of trips. Choose another name.");
            }
        }
        TimeText times = configuration.times();
        ZoneId zone = times.zone();
        if (zone == null) throw new IllegalArgumentException(LocalWeek.needsZone("Learning") + ".");
        IgaHopper hopper =
                load(configuration, unloaded -> unloaded.set("traffic.file", "").set("traffic.learned", ""));
        TripLog log =
                new TripLog(new LogFiles(files, times), hopper.getBaseGraph().getBounds());
        Learner.Result result = new Learner(
                        hopper,
                        profile(hopper, options),
                        zone,
                        log,
                        options.arguments().getBoolean("trust_times"))
                .learn();
        LearnedFile.write(result.model(), out);
        System.out.print("Learned from " + result.trips() + " of " + log.total() + " trips"
                + (result.matched() == 0 ? "" : ", " + result.matched() + " of them matched to the roads")
                + ", and wrote " + out + ".\n"
                + log.leftOut() + (result.fastestHours().isEmpty() ? "" : result.fastestHours() + "\n") + "\nOn "
                + result.heldOut().outcomes().size()
                + " trips, each predicted by a model that had not seen it:\n\n" + result.heldOut());
    }
}
