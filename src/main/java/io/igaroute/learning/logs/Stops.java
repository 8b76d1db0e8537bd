package io.igaroute.learning.logs;

import io.igaroute.report.Sample;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * The stops that were found in a log.
 *
 * @param seconds the lengths of the stops of up to half an hour, which planners take as the service time
 * @param parkings the number of longer stops, which are breaks and parking
 * @param traces the number of trips and stretches of driving whose fixes are dense enough to show a stop
 * @param blind the number of usable trips that have only their ends, or too few fixes
 */
public record Stops(Sample seconds, int parkings, int traces, int blind) {
    static final double PARKING_SECONDS = 1_800;

    public Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("count", seconds.size());
        json.put("median_seconds", seconds.quantile(0.5));
        json.put("mean_seconds", seconds.mean());
        json.put("parkings", parkings);
        json.put("trips_that_cannot_show_stops", blind);
        return json;
    }

    /** A few sentences for the user. */
    @Override
    public String toString() {
        String cannotShow = " cannot show stops, so any stop in them counts as driving time.";
        if (traces == 0 && seconds.size() + parkings == 0) {
            return "Trips with only their ends, or with fixes minutes apart," + cannotShow;
        }
        StringBuilder text = new StringBuilder();
        if (seconds.size() == 0) {
            text.append(parkings == 0 ? "Found no stops." : "Found no stops of up to half an hour.");
        } else {
            text.append(String.format(
                    Locale.ROOT,
                    "Found %d %s, which %s not count as traffic. The usual stop takes %s; the middle half take %s to %s, and the mean is %s.",
                    seconds.size(),
                    seconds.size() == 1 ? "stop" : "stops",
                    seconds.size() == 1 ? "does" : "do",
                    minutes(seconds.quantile(0.5)),
                    minutes(seconds.quantile(0.25)),
                    minutes(seconds.quantile(0.75)),
                    minutes(seconds.mean())));
        }
        if (parkings > 0) {
            text.append(" Breaks and parking of over half an hour, which are left out too: " + parkings + ".");
        }
        if (blind > 0) {
            text.append(" The trips with only their ends, or with fixes minutes apart (" + blind + "), may hide more.");
        }
        return text.toString();
    }

    private static String minutes(double seconds) {
        return String.format(Locale.ROOT, "%.1f min", seconds / 60);
    }
}
