package io.igaroute.hopper;

import com.graphhopper.GHResponse;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;

/** Reads the times in a route's hints. */
final class StopTimes {
    private StopTimes() {}

    /** The arrival and departure at each point. */
    static List<List<Instant>> of(GHResponse response) {
        return response.getHints().getObject("traffic.stop_times", List.<List<String>>of()).stream()
                .map(stop -> stop.stream().map(StopTimes::parse).toList())
                .toList();
    }

    static Instant hint(GHResponse response, String key) {
        return parse(response.getHints().getString(key, ""));
    }

    private static Instant parse(String text) {
        return OffsetDateTime.parse(text).toInstant();
    }
}
