package io.igaroute.experiments.simulation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * How the drivers of one run are guided. It is written as its source and then options, between commas, as in
 * {@code speeds,guided=50,algorithm=exact}. Drivers who are not guided keep stock GraphHopper's route.
 *
 * @param guidedShare from 0 to 1
 * @param rerouteSeconds how often a driver is guided again on the way; 0 for never
 * @param sendsVehicleId whether requests carry {@code vehicle_id}
 * @param parameters any other parameters of {@code /route}
 */
public record Strategy(
        String name,
        Source source,
        double guidedShare,
        int rerouteSeconds,
        boolean sendsVehicleId,
        Map<String, String> parameters) {
    private static final int REROUTE_SECONDS = 120;

    /** Who guides, and on what readings. */
    enum Source {
        /** Nobody. */
        STOCK,
        /** SUMO's rerouting device, which knows the speed on every street. */
        SUMO,
        /** The server, without readings. */
        NONE,
        COUNTS,
        /** The server, on counts with occupancy. */
        OCCUPANCY,
        SPEEDS;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Strategy parse(String text) {
        List<String> parts = List.of(text.split(",", -1));
        Source source = Arrays.stream(Source.values())
                .filter(known -> known.label().equals(parts.get(0)))
                .findFirst()
                .orElseThrow(() -> wrong(
                        text,
                        "must start with one of "
                                + Arrays.stream(Source.values())
                                        .map(Source::label)
                                        .toList()));
        Map<String, String> options = new LinkedHashMap<>();
        for (String part : parts.subList(1, parts.size())) {
            String[] option = part.split("=", 2);
            if (option.length < 2) throw wrong(text, "needs KEY=VALUE after each comma");
            options.put(option[0], option[1]);
        }
        int percent = takeWhole(text, options, "guided", 100, 100);
        int rerouteSeconds = takeWhole(text, options, "reroute", REROUTE_SECONDS, 86_400);
        String id = options.getOrDefault("vehicle_id", "true");
        if (!id.matches("true|false")) throw wrong(text, "needs true or false for vehicle_id");
        options.remove("vehicle_id");
        Strategy strategy = new Strategy(
                text, source, source == Source.STOCK ? 0 : percent / 100.0, rerouteSeconds, id.equals("true"), options);
        if (!strategy.usesServer() && !options.isEmpty()) {
            throw wrong(text, "does not ask the server, so it takes no " + options.keySet());
        }
        return strategy;
    }

    private static int takeWhole(String text, Map<String, String> options, String key, int fallback, int max) {
        String value = options.remove(key);
        if (value == null) return fallback;
        if (value.matches("\\d{1,6}") && Integer.parseInt(value) <= max) return Integer.parseInt(value);
        throw wrong(text, "needs a whole number from 0 to " + max + " for " + key);
    }

    private static IllegalArgumentException wrong(String text, String cause) {
        return new IllegalArgumentException("The strategy '" + text + "' " + cause);
    }

    boolean usesServer() {
        return source != Source.STOCK && source != Source.SUMO;
    }

    boolean guides(Demand.Trip trip) {
        return trip.lot() < guidedShare;
    }

    /** Only the IGA compares new routes with the driver's. With another algorithm, a driver takes each new answer. */
    boolean sendsCurrentRoute() {
        return parameters.getOrDefault("algorithm", "iga").equalsIgnoreCase("iga");
    }
}
