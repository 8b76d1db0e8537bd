package io.igaroute.traffic;

import com.graphhopper.storage.index.LocationIndex;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import org.slf4j.LoggerFactory;

/** The traffic in force. */
public final class LiveTraffic {
    public static Snapshot load(Snapshot empty, LocationIndex index, TrafficSettings settings) throws IOException {
        if (settings.file() == null) return empty;
        Batch batch = new Batch(
                new PlaceMatcher(empty.roads(), index, settings.counterMeters()), settings, System.currentTimeMillis());
        try (InputStream in = Files.newInputStream(settings.file())) {
            batch.read(in);
        }
        Snapshot snapshot = empty.with(1, batch.ledger.inOrder());
        UpdateReport report = batch.check(snapshot, 1);
        LoggerFactory.getLogger(LiveTraffic.class)
                .info(
                        "Traffic from {}: {} rows applied, {} unmatched",
                        settings.file(),
                        report.applied(),
                        report.unmatched().size());
        return snapshot;
    }

    private LiveTraffic() {}
}
