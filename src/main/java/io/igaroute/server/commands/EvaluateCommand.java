package io.igaroute.server.commands;

import io.igaroute.hopper.IgaHopper;
import io.igaroute.learning.Accuracy;
import io.igaroute.learning.AccuracyReport;
import io.igaroute.learning.Evaluation;
import io.igaroute.learning.logs.TripLog;
import io.igaroute.report.Progress;
import io.igaroute.server.config.IgaConfiguration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import net.sourceforge.argparse4j.inf.Subparser;

/** Compares the predicted travel times with those of logged trips. */
public final class EvaluateCommand extends TripLogCommand {
    public EvaluateCommand() {
        super("evaluate", "Measures the error of the predicted times on a log of trips");
    }

    @Override
    public void configure(Subparser parser) {
        super.configure(parser);
        CommandOptions.addOutputs(parser);
    }

    @Override
    void run(CommandOptions options, IgaConfiguration configuration) throws IOException {
        Optional<Path> json = options.outputFile("json");
        Optional<Path> report = options.outputFile("report");
        UnreadLog unread = UnreadLog.of(options, configuration);
        Progress progress = new Progress(3);
        IgaHopper model =
                progress.step(LOADING, () -> load(configuration, unloaded -> unloaded.set("traffic.learned", "")));
        Optional<IgaHopper> learned = configuration.has("traffic.learned")
                ? Optional.of(load(configuration, unloaded -> unloaded))
                : Optional.empty();
        String profile = profile(model, options);
        TripLog log = unread.read(model, profile, progress);
        Accuracy accuracy = Evaluation.of(model, learned, profile, log, progress);
        System.out.print("Used " + accuracy.outcomes().size() + " of " + log.total() + " trips.\n" + log.stops() + "\n"
                + log.leftOut() + "\n" + accuracy);
        if (learned.isEmpty()) {
            System.out.println("\nSet traffic.learned to see the learned times too.");
        } else if (model.getTraffic().status().linksWithTraffic() > 0) {
            System.out.println(
                    "\nThe speeds and volumes of traffic.file replace the learned times on their links. Leave it empty to see those alone.");
        }
        if (json.isPresent()) accuracy.writeJson(json.get(), log.total());
        if (report.isPresent()) {
            new AccuracyReport(accuracy, unread.mapZone(), model).write(report.get());
        }
    }
}
