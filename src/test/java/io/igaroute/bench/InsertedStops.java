package io.igaroute.bench;

import com.graphhopper.util.Helper;
import io.igaroute.Fixtures;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.learning.MapSurroundings;
import io.igaroute.learning.logs.Fix;
import io.igaroute.learning.logs.Surroundings;
import io.igaroute.table.Columns;
import io.igaroute.table.CsvTable;
import io.igaroute.util.LocalProjection;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Inserts none to three synthetic stops of up to ten minutes into each trace of a log. A third of them are put at a
 * signal, where the trace passes one. Arguments: a map, a log of {@code trip,time,lat,lon} in epoch seconds and in the
 * order of time, the file to write, a seed, the seconds between two fixes, the shortest stop in seconds, the GPS noise
 * in metres, and {@code sending} or {@code silent} for what the tracker does during a stop.
 */
public record InsertedStops(int fixSeconds, int minSeconds, double noiseMeters, boolean isSilent) {
    private static final int MAX_SECONDS = 600;
    private static final int MAX_STOPS = 3;
    private static final double STRAY_SHARE = 0.02;
    private static final double STRAY_METERS = 80;
    private static final double SIGNAL_METERS = 30;

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory(Path.of("target"), "bench");
        IgaHopper hopper = Fixtures.loaded(Fixtures.unloaded(arguments[0], folder));
        new InsertedStops(
                        Integer.parseInt(arguments[4]),
                        Integer.parseInt(arguments[5]),
                        Double.parseDouble(arguments[6]),
                        arguments[7].equals("silent"))
                .write(
                        Path.of(arguments[1]),
                        new MapSurroundings(hopper, "car_iga"),
                        Long.parseLong(arguments[3]),
                        Path.of(arguments[2]));
        hopper.close();
        Helper.removeDir(folder.toFile());
    }

    public void write(Path log, Surroundings map, long seed, Path target) throws IOException {
        Map<String, List<Fix>> traces = new LinkedHashMap<>();
        CsvTable.read(
                log,
                Long.MAX_VALUE,
                new Columns(Set.of("trip", "time", "lat", "lon"), Map.of(), List.of(), "trip, time, lat and lon"),
                row -> traces.computeIfAbsent(row.text("trip"), id -> new ArrayList<>())
                        .add(new Fix(row.decimal("time"), row.decimal("lat"), row.decimal("lon"))));
        Random random = new Random(seed);
        int inserted = 0;
        try (Writer out = Files.newBufferedWriter(target)) {
            out.write("trip,time,lat,lon\n");
            for (Map.Entry<String, List<Fix>> trace : traces.entrySet()) {
                Map<Integer, Integer> stops = stops(trace.getValue(), map, random);
                inserted += stops.size();
                for (Fix fix : withStops(trace.getValue(), stops, random)) {
                    out.write(String.format(
                            Locale.ROOT, "%s,%.0f,%.6f,%.6f\n", trace.getKey(), fix.time(), fix.lat(), fix.lon()));
                }
            }
        }
        System.out.println("Inserted " + inserted + " stops into " + traces.size() + " traces.");
    }

    /** The seconds of each stop, by the index of the fix at which it is made. */
    private Map<Integer, Integer> stops(List<Fix> fixes, Surroundings map, Random random) {
        int[] anywhere = IntStream.range(1, fixes.size() - 1).toArray();
        int[] atSignals = IntStream.of(anywhere)
                .filter(i -> map.hasSignalWithin(fixes.get(i), SIGNAL_METERS))
                .toArray();
        Map<Integer, Integer> stops = new HashMap<>();
        for (int left = anywhere.length == 0 ? 0 : random.nextInt(MAX_STOPS + 1); left > 0; left--) {
            int[] places = random.nextInt(3) == 0 && atSignals.length > 0 ? atSignals : anywhere;
            stops.put(places[random.nextInt(places.length)], minSeconds + random.nextInt(MAX_SECONDS - minSeconds + 1));
        }
        return stops;
    }

    /** The tracker keeps its own beat, so a fix that falls between two recorded ones lies on the line between them. */
    private List<Fix> withStops(List<Fix> fixes, Map<Integer, Integer> stops, Random random) {
        List<Fix> sent = new ArrayList<>(List.of(fixes.get(0)));
        double next = fixes.get(0).time() + fixSeconds;
        double delay = 0;
        for (int i = 1; i < fixes.size(); i++) {
            Fix from = fixes.get(i - 1);
            Fix to = fixes.get(i);
            for (; next < to.time() + delay; next += fixSeconds) {
                double share = (next - delay - from.time()) / (to.time() - from.time());
                sent.add(new Fix(
                        next,
                        from.lat() + share * (to.lat() - from.lat()),
                        from.lon() + share * (to.lon() - from.lon())));
            }
            delay += stops.getOrDefault(i, 0);
            for (; next < to.time() + delay; next += fixSeconds) {
                if (!isSilent) sent.add(noisy(to, next, random));
            }
        }
        Fix last = fixes.get(fixes.size() - 1);
        if (fixes.size() > 1) sent.add(new Fix(last.time() + delay, last.lat(), last.lon()));
        return sent;
    }

    private Fix noisy(Fix place, double time, Random random) {
        LocalProjection plane = LocalProjection.centeredAt(place.lat(), place.lon());
        double stray = random.nextDouble() < STRAY_SHARE ? STRAY_METERS : 0;
        return new Fix(
                time,
                plane.lat(noiseMeters * random.nextGaussian()),
                plane.lon(stray + noiseMeters * random.nextGaussian()));
    }
}
