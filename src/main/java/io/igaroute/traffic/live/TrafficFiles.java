package io.igaroute.traffic.live;

import io.igaroute.table.InputException;
import io.igaroute.traffic.UpdateReport;
import io.igaroute.traffic.learned.LearnedFile;
import io.igaroute.traffic.learned.LearnedModel;
import io.igaroute.traffic.learned.LearnedTimes;
import io.igaroute.traffic.matching.PlaceMatcher;
import io.igaroute.traffic.received.Change;
import io.igaroute.traffic.snapshot.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The writer for {@code traffic.file} and {@code traffic.learned}. It loads both at the start, and then writes to the
 * journal whenever one changes or a reading of {@code traffic.file} expires. Only one thread may poll.
 */
final class TrafficFiles {
    static final long POLL_MILLIS = 400;

    private static final Logger LOG = LoggerFactory.getLogger(TrafficFiles.class);

    private final Snapshot empty;
    private final PlaceMatcher matcher;
    private final TrafficSettings settings;
    private final TrafficLayers layers;
    private final Journal journal;
    private final Optional<WatchedFile> baselineFile;
    private final Optional<WatchedFile> learnedFile;
    private final List<WatchedFile> watched;
    private FileTraffic current;
    private boolean loadedFirst;

    TrafficFiles(
            Snapshot empty, PlaceMatcher matcher, TrafficSettings settings, TrafficLayers layers, Journal journal) {
        this.empty = empty;
        this.matcher = matcher;
        this.settings = settings;
        this.layers = layers;
        this.journal = journal;
        current = FileTraffic.none(empty);
        baselineFile = Optional.ofNullable(settings.file())
                .map(path -> new WatchedFile("traffic.file", path, settings.clock()));
        learnedFile = Optional.ofNullable(settings.learned())
                .map(path -> new WatchedFile("traffic.learned", path, settings.clock()));
        watched = Stream.of(learnedFile, baselineFile).flatMap(Optional::stream).toList();
    }

    /** Throws an {@link IllegalArgumentException} for a bad file, since there is no earlier one to fall back on. */
    void loadFirst() {
        for (WatchedFile file : watched) {
            try {
                load(file);
            } catch (IOException | InputException e) {
                throw file.unusable(e);
            }
        }
        loadedFirst = true;
    }

    /** Throws nothing, since an exception would silently end the polling. */
    void poll() {
        for (WatchedFile file : watched) {
            try {
                if (file.hasNewVersion()) load(file);
            } catch (IOException | RuntimeException | Error e) {
                file.reject(e);
            }
        }
        try {
            long now = settings.clock().millis();
            if (current.baseline().firstExpiry() <= now) {
                write(current.with(current.baseline().withoutExpired(now), WriteTotals.NONE));
            }
        } catch (RuntimeException | Error e) {
            LOG.error("The expired readings of traffic.file could not be removed. Trying again shortly.", e);
        }
    }

    private void load(WatchedFile file) throws IOException {
        try (InputStream in = file.open()) {
            if (Optional.of(file).equals(learnedFile)) loadLearned(file, in);
            else loadBaseline(file, in);
        }
        file.accept();
    }

    private void loadBaseline(WatchedFile file, InputStream in) throws IOException {
        // A ttl counts from when the file was written, so that a restart does not revive expired readings.
        long writtenAt = Math.min(file.modifiedAt(), settings.clock().millis());
        Batch batch = new Batch(matcher, empty.model().signals(), settings, WriteOptions.DEFAULT, writtenAt).read(in);
        file.checkUnchanged();
        Change.Put rows = batch.asWritten();
        Baseline whole = Baseline.of(empty, rows.readings());
        SignalTimings.of(rows).check(whole.links());
        Baseline unexpired = whole.withoutExpired(settings.clock().millis());
        write(current.with(unexpired, WriteTotals.of(rows)));

        int expired = whole.size() - unexpired.size();
        if (expired > 0) LOG.warn("{} readings have expired since traffic.file was written", expired);
        log(batch.report(layers.state().snapshot().version()));
    }

    private void log(UpdateReport report) {
        LOG.info(
                "Traffic version {} from {}: {} rows applied, {} unmatched",
                report.version(),
                settings.file(),
                report.applied(),
                report.unmatched().size());
        report.unmatched().stream()
                .limit(3)
                .forEach(row -> LOG.warn("{}, line {}: {}", settings.file(), row.line(), row.reason()));
        report.warnings().forEach(warning -> LOG.warn("{}: {}", settings.file(), warning));
    }

    private void loadLearned(WatchedFile file, InputStream in) throws IOException {
        LearnedModel model = LearnedFile.read(in);
        if (settings.zone() == null
                || !settings.zone().getRules().equals(model.zone().getRules())) {
            throw new InputException("it was learned in the zone " + model.zone() + ". Set traffic.time_zone to that");
        }
        LearnedTimes times =
                new LearnedTimes(model, empty.roads(), empty.model().signals());
        file.checkUnchanged();
        write(current.with(times));
        if (times.timedLinks() == 0) {
            LOG.warn(
                    "{} changes nothing: it was learned far from this map, or the graph lacks car_average_speed",
                    settings.learned());
        } else {
            LOG.info(
                    "Learned times from {} for {} links, and estimates for {} that no trip came near",
                    settings.learned(),
                    times.coveredLinks(),
                    times.timedLinks() - times.coveredLinks());
        }
    }

    /** The first load belongs to the version that the server starts with, and so bypasses the journal. */
    private void write(FileTraffic next) {
        if (loadedFirst) journal.writeFiles(next);
        else layers.setFiles(next);
        current = next;
    }

    Optional<String> baselineError() {
        return baselineFile.flatMap(WatchedFile::error);
    }

    Optional<String> learnedError() {
        return learnedFile.flatMap(WatchedFile::error);
    }
}
