package io.igaroute.hopper.settings;

import com.graphhopper.routing.RouterConfig;
import com.graphhopper.util.PMap;
import com.graphhopper.util.Parameters;
import io.igaroute.clock.DailyCurve;
import io.igaroute.clock.LocalWeek;
import io.igaroute.network.CostModel;
import io.igaroute.network.RoadKind;
import io.igaroute.network.cost.Bpr;
import io.igaroute.network.cost.Detector;
import io.igaroute.network.cost.SignalDelay;
import io.igaroute.network.cost.SignalTiming;
import io.igaroute.traffic.live.TrafficSettings;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The plugin's {@code traffic.*} and {@code iga.*} settings, checked.
 *
 * @param conditionalTags whether the traffic profiles follow OSM's conditional tags, given a time zone
 * @param requestDefaults the {@code iga.*} keys that a request may override
 * @param maxSearches how many searches may run at once, each with its own workspace
 * @param maxMillis the time limit of a route request, which the request can only lower
 */
public record Settings(
        List<String> profiles,
        CostModel costModel,
        TrafficSettings traffic,
        boolean conditionalTags,
        Map<String, Object> requestDefaults,
        IgaOptions defaultOptions,
        int maxSearches,
        int maxMillis,
        int maxPoints,
        int maxMatrixPoints,
        int maxMatrixMillis) {
    private static final Set<String> SERVER_ONLY_KEYS = Set.of(
            "iga.max_searches", "iga.max_time_ms", "iga.max_points", "iga.max_matrix_points", "iga.max_matrix_ms");

    public static boolean owns(String key) {
        return key.startsWith("traffic.") || key.startsWith("iga.");
    }

    public static Settings parse(Map<String, Object> values, Clock clock) {
        StrictParameters keys = new StrictParameters(values);
        Map<String, Object> requestDefaults = new HashMap<>(values);
        requestDefaults.keySet().removeIf(key -> !key.startsWith("iga.") || SERVER_ONLY_KEYS.contains(key));
        Settings settings = new Settings(
                keys.names("traffic.profiles"),
                costModel(keys),
                new TrafficSettings(
                        keys.path("traffic.file").orElse(null),
                        keys.path("traffic.store").orElse(null),
                        KafkaKeys.parse(keys, System::getenv).orElse(null),
                        keys.path("traffic.learned").orElse(null),
                        (long) keys.whole("traffic.max_body_mb", 256, 1, 100_000) << 20,
                        keys.whole("traffic.max_readings", 500_000, 1, Integer.MAX_VALUE),
                        keys.number("traffic.counter_radius", 30, 1, 500),
                        clock,
                        zone(keys),
                        keys.whole("traffic.live_horizon", 3600, 1, 7 * LocalWeek.DAY),
                        FeedKeys.parse(keys.raw("traffic.feeds"), System::getenv),
                        keys.flag("traffic.fill_uncounted", false)),
                keys.flag("traffic.conditional_tags", true),
                requestDefaults,
                IgaOptions.parse(keys),
                keys.whole(
                        "iga.max_searches", Math.max(4, 2 * Runtime.getRuntime().availableProcessors()), 1, 10_000),
                keys.whole("iga.max_time_ms", 10_000, 1, 3_600_000),
                keys.whole("iga.max_points", 1_000, 2, 1_000_000),
                keys.whole("iga.max_matrix_points", 2_000, 1, 30_000),
                keys.whole("iga.max_matrix_ms", 120_000, 1, 3_600_000));
        keys.refuseOthers("setting");
        if (settings.defaultOptions.currentRoute().isPresent()) {
            throw new IllegalArgumentException(
                    IgaOptions.CURRENT_ROUTE + " belongs to one request. Remove it from the settings.");
        }
        if (keys.flag("traffic.conditional_tags", false) && settings.traffic.zone() == null) {
            throw new IllegalArgumentException(LocalWeek.needsZone("traffic.conditional_tags"));
        }
        for (String key :
                List.of("traffic.file", "traffic.learned", "traffic.feeds", "traffic.kafka.bootstrap_servers")) {
            if (settings.profiles.isEmpty() && !keys.names(key).isEmpty()) {
                throw new IllegalArgumentException(
                        key + " is set, but no profile would use it. Name one in traffic.profiles.");
            }
        }
        return settings;
    }

    private static @Nullable ZoneId zone(StrictParameters keys) {
        try {
            return keys.text("traffic.time_zone").map(ZoneId::of).orElse(null);
        } catch (DateTimeException e) {
            throw keys.wrong("traffic.time_zone", "an IANA name such as Europe/Lisbon");
        }
    }

    private static CostModel costModel(StrictParameters keys) {
        Map<RoadKind, CostModel.Road> roads = new EnumMap<>(RoadKind.class);
        for (RoadKind kind : RoadKind.values()) {
            roads.put(
                    kind,
                    new CostModel.Road(
                            keys.number(
                                    "traffic.lane_capacity." + kind.label(), kind.standardLaneCapacity(), 1, 100_000),
                            keys.number(
                                    "traffic.untagged_lanes." + kind.label(), kind == RoadKind.MOTORWAY ? 2 : 1, 1, 16),
                            keys.number("traffic.default_load." + kind.label(), 0, 0, 5)));
        }
        double cycle = keys.number("traffic.signals.cycle", 90, 1, 1_000);
        return new CostModel(
                new Bpr(
                        keys.number("traffic.bpr.alpha", Bpr.STANDARD.alpha(), 0, 100),
                        keys.number("traffic.bpr.beta", Bpr.STANDARD.beta(), 0.1, 20)),
                new SignalDelay(
                        keys.number(
                                "traffic.signals.saturation_flow", SignalDelay.STANDARD.saturationFlow(), 100, 10_000),
                        keys.number("traffic.signals.period_hours", SignalDelay.STANDARD.periodHours(), 0.01, 24)),
                new Detector(keys.number("traffic.detector_length", Detector.STANDARD.effectiveMeters(), 1, 30)),
                roads,
                new CostModel.Signals(
                        timing(keys, cycle, "green_share_equal", 0.45),
                        timing(keys, cycle, "green_share_major", 0.55),
                        timing(keys, cycle, "green_share_minor", 0.35),
                        timing(
                                keys,
                                keys.number("traffic.signals.crossing_cycle", 60, 1, 1_000),
                                "green_share_crossing",
                                0.70),
                        keys.number("traffic.signals.reach", 40, 0, 200),
                        keys.number("traffic.signals.stop_line_reach", 70, 0, 200),
                        keys.number("traffic.signals.join_distance", 40, 0, 200),
                        keys.number("traffic.signals.max_junction_size", 80, 0, 500)),
                keys.number("traffic.max_link_delay", 86_400, 1, 1_000_000),
                dailyCurve(keys));
    }

    private static DailyCurve dailyCurve(StrictParameters keys) {
        try {
            return keys.text("traffic.daily_curve")
                    .map(text -> new DailyCurve(Stream.of(text.split("[\\[\\],\\s]+"))
                            .filter(level -> !level.isEmpty())
                            .mapToDouble(Double::parseDouble)
                            .toArray()))
                    .orElse(DailyCurve.STANDARD);
        } catch (IllegalArgumentException e) {
            throw keys.wrong("traffic.daily_curve", "a list of 24 or 168 numbers, none of them negative");
        }
    }

    private static SignalTiming timing(StrictParameters keys, double cycle, String shareKey, double share) {
        return new SignalTiming(cycle, keys.number("traffic.signals." + shareKey, share, 0.01, 1));
    }

    /** The defaults, overridden by the {@code iga.*} hints of a request. */
    public IgaOptions optionsFor(PMap hints) {
        Map<String, Object> given = hints.toMap();
        given.keySet().removeIf(key -> !key.startsWith("iga."));
        if (given.isEmpty()) return defaultOptions;
        requestDefaults.forEach(given::putIfAbsent);
        StrictParameters keys = new StrictParameters(given);
        IgaOptions options = IgaOptions.parse(keys);
        keys.refuseOthers("parameter");
        return options;
    }

    /** The time limit of a route or a tree: the lowest of the plugin's, GraphHopper's, and the request's own. */
    public long maxMillisFor(PMap hints, RouterConfig router) {
        long serverMillis = Math.min(maxMillis, router.getTimeoutMillis());
        return Math.min(serverMillis, hints.getLong(Parameters.Routing.TIMEOUT_MS, serverMillis));
    }
}
