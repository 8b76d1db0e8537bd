package io.igaroute.learning.logs;

import io.igaroute.table.ColumnMapping;
import io.igaroute.table.Columns;
import io.igaroute.table.Row;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses, among the names of a CSV header or the keys of a JSON object, the one for each of our columns. */
final class LogColumns {
    /** The names of each of our columns, starting with its own. Where a file has several, the earliest counts. */
    private static final Map<String, String> NAMES = byFirstWord(
            "trip trip_id track_id track",
            "vehicle vehicle_id device_id device taxi_id vehicle_serial_number s_vehicle_serial_number vehicle_name device_name",
            "time fix_time timestamp datetime date_time tst isotst gps_time time_utc timestamp_utc device_time recorded_at",
            "date s_date",
            "lat latitude d_latitude",
            "lon longitude lng long d_longitude",
            "valid",
            "from_lat from_latitude start_lat start_latitude pickup_lat pickup_latitude origin_lat pickup_centroid_latitude",
            "from_lon from_longitude from_lng start_lon start_lng start_longitude pickup_lon pickup_longitude origin_lon pickup_centroid_longitude",
            "to_lat to_latitude end_lat end_latitude dropoff_lat dropoff_latitude destination_lat dropoff_centroid_latitude",
            "to_lon to_longitude to_lng end_lon end_lng end_longitude dropoff_lon dropoff_longitude destination_lon dropoff_centroid_longitude",
            "departure departure_time start_time pickup_datetime tpep_pickup_datetime lpep_pickup_datetime trip_pickup_date_time trip_start_timestamp started_at",
            "departure_date start_date",
            "arrival arrival_time end_time dropoff_datetime tpep_dropoff_datetime lpep_dropoff_datetime trip_dropoff_date_time ended_at",
            "arrival_date end_date",
            "duration trip_duration trip_time_in_secs duration_seconds seconds trip_seconds");

    static final Columns KNOWN = new Columns(
            NAMES.keySet(),
            aliases(),
            List.of(),
            "time, lat and lon; or from_lat, from_lon, to_lat, to_lon, departure, and duration or arrival");

    /** The columns that a row of each kind needs. Of those between spaces, one is enough. */
    private static final List<String> OF_FIXES = List.of("time date", "lat", "lon");

    private static final List<String> OF_ENDS = List.of(
            "from_lat", "from_lon", "to_lat", "to_lon", "departure departure_date", "duration arrival arrival_date");

    final List<String> theirs;
    final ColumnMapping mapping;
    final Product product;

    /** The file's name for each of our columns that it has. */
    final Map<String, String> chosen = new LinkedHashMap<>();

    /** Whether a row is a trip with its two ends, and not a fix. */
    final boolean hasEnds;

    /** The columns that the rows need and lack, each as its alternatives between spaces. */
    final List<String> missing;

    /** The file's names in snake case. A nested key such as {@code gps.time} is there with and without its path. */
    private final Map<String, String> bySpelling = new HashMap<>();

    LogColumns(List<String> theirs, ColumnMapping mapping) {
        this.theirs = theirs;
        this.mapping = mapping;
        theirs.forEach(name -> bySpelling.putIfAbsent(spelling(name), name));
        theirs.stream()
                .filter(name -> name.contains("."))
                .sorted(Comparator.comparingLong(
                        name -> name.chars().filter(c -> c == '.').count()))
                .forEach(this::addShortSpellings);
        product = Product.of(bySpelling.keySet());
        mapping.mapped().forEach((ours, name) -> choose(ours, Stream.of(spelling(name))));
        Map<String, String> names = new LinkedHashMap<>(NAMES);
        // Beside the time of the fix, a column named time is usually that of the message.
        names.put("time", "fix_time " + NAMES.get("time"));
        names.putAll(product.names);
        names.forEach((ours, candidates) -> {
            if (!isMapped(ours) && !mapping.unread().contains(ours) && !candidates.isEmpty()) {
                choose(ours, Stream.of(candidates.split(" ")));
            }
        });
        hasEnds = has("from_lat") && !isMapped("lat");
        missing = missing(hasEnds);
    }

    private static Map<String, String> byFirstWord(String... lines) {
        Map<String, String> names = new LinkedHashMap<>();
        for (String line : lines) names.put(line.split(" ", 2)[0], line);
        return names;
    }

    private static Map<String, String> aliases() {
        Map<String, String> aliases = new HashMap<>();
        NAMES.forEach((ours, names) -> Stream.of(names.split(" ")).forEach(name -> aliases.put(name, ours)));
        return aliases;
    }

    /** The columns by which a CSV header is found. A title above it may well hold "Device" or "Date", but not these. */
    static Columns ofPositions(ColumnMapping mapping) {
        Set<String> others = NAMES.keySet().stream()
                .filter(ours -> !ours.endsWith("lat") && !ours.endsWith("lon"))
                .collect(Collectors.toSet());
        return mapping.applyTo(KNOWN).without(others);
    }

    private static String spelling(String name) {
        return Row.columnName(name).replace('.', '_');
    }

    /** Drops the path one step at a time. A bare {@code id} or {@code name} would be that of something else. */
    private void addShortSpellings(String name) {
        for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
            String rest = spelling(name.substring(dot + 1));
            boolean isProperty = name.substring(0, dot).equals("properties");
            if (isProperty || !(rest.equals("id") || rest.equals("name"))) bySpelling.putIfAbsent(rest, name);
        }
    }

    private void choose(String ours, Stream<String> spellings) {
        spellings
                .flatMap(spelling -> find(spelling).stream())
                .filter(name -> !chosen.containsValue(name))
                .findFirst()
                .ifPresent(name -> chosen.put(ours, name));
    }

    /** The file's column that has this name in snake case. */
    Optional<String> find(String spelling) {
        return Optional.ofNullable(bySpelling.get(spelling));
    }

    /** The columns that the file lacks for rows with the two ends of a trip, or for rows of fixes. */
    List<String> missing(boolean ends) {
        return (ends ? OF_ENDS : OF_FIXES)
                .stream()
                        .filter(needed -> Stream.of(needed.split(" ")).noneMatch(this::has))
                        .toList();
    }

    boolean has(String ours) {
        return chosen.containsKey(ours);
    }

    boolean isMapped(String ours) {
        return mapping.mapped().containsKey(ours);
    }

    /** The file's name for our column, in snake case; empty if it has none. */
    String spellingOf(String ours) {
        return spelling(chosen.getOrDefault(ours, ""));
    }

    /** The chosen columns alone, for reading a CSV file. */
    Columns forTable() {
        return new Columns(chosen.keySet(), Map.of(), List.of(), KNOWN.expected()).renamed(chosen);
    }
}
