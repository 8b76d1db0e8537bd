package io.igaroute.learning.logs;

import static io.igaroute.table.InputException.quote;

import io.igaroute.clock.TimeText;
import io.igaroute.clock.Validity;
import io.igaroute.table.AmbiguousInputException;
import io.igaroute.table.Columns;
import io.igaroute.table.CsvTable;
import io.igaroute.table.InputException;
import io.igaroute.table.Row;
import io.igaroute.table.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads a CSV file that has either one row for each fix, or one row for each trip with its two ends. */
final class TripTables {
    private static final Map<String, String> ALIASES = aliases(
            "trip: trip_id track track_id",
            "vehicle: vehicle_id device device_id",
            "time: timestamp datetime date_time",
            "lat: latitude",
            "lon: longitude lng long",
            "from_lat: from_latitude start_lat start_latitude pickup_lat pickup_latitude origin_lat",
            "from_lon: from_longitude from_lng start_lon start_lng start_longitude pickup_lon pickup_longitude origin_lon",
            "to_lat: to_latitude end_lat end_latitude dropoff_lat dropoff_latitude destination_lat",
            "to_lon: to_longitude to_lng end_lon end_lng end_longitude dropoff_lon dropoff_longitude destination_lon",
            "departure: departure_time start_time pickup_datetime tpep_pickup_datetime lpep_pickup_datetime trip_pickup_date_time",
            "arrival: arrival_time end_time dropoff_datetime tpep_dropoff_datetime lpep_dropoff_datetime trip_dropoff_date_time",
            "duration: trip_duration trip_time_in_secs duration_seconds seconds");
    private static final Columns COLUMNS = new Columns(
            Set.copyOf(ALIASES.values()),
            ALIASES,
            List.of(),
            "trip or vehicle, time, lat and lon; or from_lat, from_lon, to_lat, to_lon, departure, and duration or arrival");

    private final TimeText times;
    private final Traces traces;
    private final Consumer<Recording> trips;
    private final LeftOut leftOut;

    TripTables(TimeText times, Traces traces, Consumer<Recording> trips, LeftOut leftOut) {
        this.times = times;
        this.traces = traces;
        this.trips = trips;
        this.leftOut = leftOut;
    }

    private static Map<String, String> aliases(String... lines) {
        Map<String, String> aliases = new HashMap<>();
        for (String line : lines) {
            String[] names = line.split(":? ", -1);
            for (String name : names) aliases.put(name, names[0]);
        }
        return aliases;
    }

    void read(Path file, TextInput input) throws IOException {
        CsvTable table = new CsvTable(input, COLUMNS);
        table.forEachRow(row -> {
            boolean ends = table.hasColumn("from_lat");
            for (String needed : ends
                    ? List.of("from_lon", "to_lat", "to_lon", "departure", "duration arrival")
                    : List.of("trip vehicle", "time", "lat", "lon")) {
                if (Stream.of(needed.split(" ")).noneMatch(table::hasColumn)) {
                    throw new InputException(
                            "it has no column " + needed.replace(" ", " or ") + ". It must name " + COLUMNS.expected());
                }
            }
            readOrCount(file, row, ends);
        });
    }

    /**
     * Reads a row, or counts it as unreadable. An ambiguous value fails the whole file, since other rows may be
     * misread.
     */
    private void readOrCount(Path file, Row row, boolean ends) {
        try {
            if (ends) {
                trips.accept(ends(row));
            } else {
                boolean byTrip = row.has("trip") || !row.has("vehicle");
                String id =
                        byTrip ? row.cells().getOrDefault("vehicle", "") + "/" + row.text("trip") : row.text("vehicle");
                traces.add(
                        id,
                        byTrip ? file : null,
                        new Fix(seconds(row, "time", times::instant), row.decimal("lat"), row.decimal("lon")));
            }
        } catch (AmbiguousInputException e) {
            throw e;
        } catch (InputException e) {
            leftOut.unreadable(file.getFileName() + ", " + e.getMessage());
        }
    }

    private Recording ends(Row row) {
        double departure = seconds(row, "departure", times::instant);
        double arrival = row.has("duration") || !row.has("arrival")
                ? departure + duration(row)
                : seconds(row, "arrival", times::instant);
        return new Recording(
                Recording.Kind.ENDS,
                List.of(
                        new Fix(departure, row.decimal("from_lat"), row.decimal("from_lon")),
                        new Fix(arrival, row.decimal("to_lat"), row.decimal("to_lon"))));
    }

    private static double duration(Row row) {
        String text = row.text("duration");
        if (!text.matches("\\d+:\\d\\d:\\d\\d")) return row.quantity("duration");
        return TimeText.secondOfDay(text).orElseThrow(() -> row.refuse("duration", quote(text) + " is not a duration"));
    }

    private static double seconds(Row row, String column, Function<String, Instant> reader) {
        return Validity.seconds(row.read(column, reader));
    }
}
