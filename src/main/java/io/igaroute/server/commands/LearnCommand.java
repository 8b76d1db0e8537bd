package io.igaroute.server.commands;

import io.igaroute.clock.LocalWeek;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.learning.Learner;
import io.igaroute.learning.logs.TripLog;
import io.igaroute.report.Progress;
import io.igaroute.server.config.IgaConfiguration;
import io.igaroute.traffic.learned.LearnedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import net.sourceforge.argparse4j.impl.Arguments;
import net.sourceforge.argparse4j.inf.Subparser;

/** Turns a log of trips into the file that {@code traffic.learned} names. */
public final class LearnCommand extends TripLogCommand {
    public LearnCommand() {
        super("learn", "Learns the map's travel times from a log of trips");
    }

    @Override
    public void configure(Subparser parser) {
        super.configure(parser);
        parser.addArgument("--out").metavar("FILE").required(true).help("the file to write, for traffic.learned");
        parser.addArgument("--trust-times")
                .action(Arguments.storeTrue())
                .help("learn even if the times look like another zone's");
    }

    @Override
    void run(CommandOptions options, IgaConfiguration configuration) throws IOException {
        Path out = options.outputFile("out").orElseThrow();
        UnreadLog unread = UnreadLog.of(options, configuration);
        for (Path file : options.trips()) {
            if (Files.exists(out) && Files.isSameFile(out, file)) {
                throw new IllegalArgumentException("--out names a file of trips. Choose another name.");
            }
        }
        ZoneId zone = configuration.times().zone();
        if (zone == null) throw new IllegalArgumentException(LocalWeek.needsZone("Learning") + ".");
        Progress progress = new Progress(2 + Learner.STEPS);
        IgaHopper hopper = progress.step(
                LOADING,
                () -> load(
                        configuration,
                        unloaded -> unloaded.set("traffic.file", "").set("traffic.learned", "")));
        String profile = profile(hopper, options);
        TripLog log = unread.read(hopper, profile, progress);
        Learner.Result result = new Learner(
                        hopper, profile, zone, log, options.arguments().getBoolean("trust_times"), progress)
                .learn();
        LearnedFile.write(result.model(), out);
        System.out.println("Learned from " + result.trips() + " of " + log.total() + " trips"
                + (result.matched() == 0 ? "" : ", " + result.matched() + " of them matched to the roads")
                + ", and wrote " + out + ".");
        if (result.beyondHeap() > 0) {
            System.out.println("They are a random sample: the heap has no room for " + result.beyondHeap()
                    + " more. A larger one, as in java -Xmx8g -jar ..., takes more.");
        }
        System.out.print(log.stops() + "\n" + log.leftOut()
                + (result.fastestHours().isEmpty() ? "" : result.fastestHours() + "\n") + "\n"
                + result.heldOut().asHeldOut());
    }
}
