package io.igaroute.learning.logs;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A product whose export must be read differently from any other table. It is known by the names of its columns. */
@SuppressWarnings("ImmutableEnumChecker") // Its list and its map are unmodifiable.
enum Product {
    /**
     * Its times are rounded to 15 minutes and have the month first, and its durations are whole seconds that may have a
     * thousands separator.
     */
    CHICAGO("trip_start_timestamp", Map.of("arrival", "")),

    /** Its times are UTC without an offset. Some versions start each name with a letter for the column's type. */
    GEOTAB("(s_)?vehicle_serial_number (s_)?date", Map.of()),

    /** Its {@code trip} is a distance. Two devices may share a name or a tracker id, so an id holds within one file. */
    OWNTRACKS("tst", Map.of("trip", "trip_id", "vehicle", "topic tid device", "message_type", "_type")),

    /** Its {@code id} is the vehicle's, where other products number their rows with it. */
    SAMSARA("heading_degrees|speed_miles_per_hour|reverse_geo.*", Map.of("vehicle", "vehicle vehicle_id id name")),

    /**
     * Its CSV does not quote the commas in an address, has a column for whatever a device reports, and gives times in
     * the zone of the user's settings.
     */
    TRACCAR("device_id fix_time", Map.of("trip", "trip_id", "vehicle", "device_id")),

    OTHER("", Map.of());

    private final List<String> signature;

    /** The product's names for some of our columns, between spaces. They replace the usual names. */
    final Map<String, String> names;

    /** The signature has a pattern, between spaces, for each column that the file must have. */
    Product(String signature, Map<String, String> names) {
        this.signature = List.of(signature.split(" "));
        this.names = names;
    }

    static Product of(Set<String> columns) {
        return Stream.of(values())
                .filter(product -> product.signature.stream()
                        .allMatch(pattern -> columns.stream().anyMatch(name -> name.matches(pattern))))
                .findFirst()
                .orElse(OTHER);
    }
}
