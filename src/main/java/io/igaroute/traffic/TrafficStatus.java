package io.igaroute.traffic;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * The state of the traffic. Later releases may add components.
 *
 * @param version rises with every change, also across restarts if there is a store
 * @param readings received and still in force
 * @param baselineReadings in force from {@code traffic.file}
 * @param links the directed links of the map that a car may drive
 * @param linksWithTraffic the links that some reading reaches
 * @param signals the signalled junctions and crossings of the map
 * @param guideFresh false while the guide is still that of earlier traffic
 * @param updates the writes and loads of the file since the start
 * @param unmatchedRows the rows of those that matched no road
 * @param newestReading when the newest reading came; for the file, when it was last changed
 * @param fileError why the file as it stands now is not in use
 * @param learnedLinks the links that {@code traffic.learned} reaches
 * @param learnedError why that file as it stands now is not in use
 * @param estimatedLinks the links whose volume {@code traffic.fill_uncounted} estimates
 * @param kafka present with {@code traffic.kafka}
 */
public record TrafficStatus(
        long version,
        int readings,
        int baselineReadings,
        int links,
        int linksWithTraffic,
        int signals,
        boolean guideFresh,
        long updates,
        long unmatchedRows,
        Optional<Instant> newestReading,
        Optional<String> fileError,
        int learnedLinks,
        Optional<String> learnedError,
        int estimatedLinks,
        List<FeedStatus> feeds,
        Optional<KafkaStatus> kafka) {
    /** Of a server that is no replica. */
    public TrafficStatus(
            long version,
            int readings,
            int baselineReadings,
            int links,
            int linksWithTraffic,
            int signals,
            boolean guideFresh,
            long updates,
            long unmatchedRows,
            Optional<Instant> newestReading,
            Optional<String> fileError,
            int learnedLinks,
            Optional<String> learnedError,
            int estimatedLinks,
            List<FeedStatus> feeds) {
        this(
                version,
                readings,
                baselineReadings,
                links,
                linksWithTraffic,
                signals,
                guideFresh,
                updates,
                unmatchedRows,
                newestReading,
                fileError,
                learnedLinks,
                learnedError,
                estimatedLinks,
                feeds,
                Optional.empty());
    }

    /** With the components of the first release. */
    public TrafficStatus(
            long version,
            int readings,
            int baselineReadings,
            int links,
            int linksWithTraffic,
            int signals,
            boolean guideFresh,
            long updates,
            long unmatchedRows,
            Optional<Instant> newestReading,
            Optional<String> fileError) {
        this(
                version,
                readings,
                baselineReadings,
                links,
                linksWithTraffic,
                signals,
                guideFresh,
                updates,
                unmatchedRows,
                newestReading,
                fileError,
                0,
                Optional.empty(),
                0,
                List.of());
    }
}
