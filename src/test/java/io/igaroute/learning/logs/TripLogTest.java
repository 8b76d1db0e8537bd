package io.igaroute.learning.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.graphhopper.util.shapes.BBox;
import io.igaroute.clock.TimeText;
import io.igaroute.learning.logs.LeftOut.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TripLogTest {
    private static final long START = Instant.parse("2027-03-02T07:00:00Z").getEpochSecond();
    private static final String ENDS = "from_lat,from_lon,to_lat,to_lon,departure,duration\n";

    @TempDir
    Path folder;

    private TripLog read(String text) throws IOException {
        Files.writeString(folder.resolve(text.startsWith("<") ? "log.gpx" : "log.csv"), text);
        return new TripLog(
                new LogFiles(List.of(folder), new TimeText(ZoneId.of("Europe/Rome"))), BBox.fromPoints(47, 10, 49, 12));
    }

    /** CSV rows with one fix a minute. Each place is given in hundreds of metres north. */
    private static String fixes(String id, int... places) {
        return IntStream.range(0, places.length)
                .mapToObj(i -> id + "," + (START + 60 * i) + "," + (48 + 0.0009 * places[i]) + ",11\n")
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ENDS + "48,11,48.01,11,2027-03-02T08:00+01:00,300",
                ENDS + "48,11,48.01,11,1803970800000,00:05:00",
                "VendorID;tpep_pickup_datetime;tpep_dropoff_datetime;pickup_longitude;pickup_latitude;dropoff_longitude;dropoff_latitude\n2;2027-03-02 08:00:00;2027-03-02 08:05:00;11;48;11;48,01",
                "Trip,Timestamp,Latitude,Longitude\nx,1803971100,48.01,11\nx,1803970800,48,11",
                "<?xml version='1.0'?><gpx xmlns='http://www.topografix.com/GPX/1/1'><metadata><time>2020-01-01T00:00:00Z</time></metadata><trk><trkseg>"
                        + "<trkpt lat='48' lon='11'><ele>5</ele><time>2027-03-02T07:00:00Z</time></trkpt><trkpt lat='48.01' lon='11'><time>2027-03-02T07:05:00Z</time></trkpt></trkseg></trk></gpx>"
            })
    void everyFormatGivesTheSameTrip(String text) throws IOException {
        assertThat(read(text).trips())
                .containsExactly(new MeasuredTrip(List.of(new Fix(START, 48, 11), new Fix(START + 300, 48.01, 11))));
    }

    @Test
    void badRowsAndTripsAreLeftOutAndCountedByReason() throws IOException {
        TripLog log = read("trip,time,lat,lon\n" + fixes("good", 0, 4, 8) + fixes("good", 0) + fixes("twin", 0, 4, 8)
                + fixes("stray", 1, 4, 300, 9, 12) + fixes("jump", 2, 4, 300, 304) + fixes("round", 3, 10, 20, 10, 4)
                + fixes("parked", 8, 8, 8, 8, 8, 8) + fixes("off", 0, 5000) + "broken,soon,48,11\n");
        assertThat(log.trips()).hasSize(2);
        assertThat(List.of(
                        Reason.REPEATED_FIX,
                        Reason.DUPLICATE,
                        Reason.STRAY_FIX,
                        Reason.JUMP,
                        Reason.ROUND_TRIP,
                        Reason.PARKED,
                        Reason.OFF_THE_MAP,
                        Reason.UNREADABLE))
                .allMatch(reason -> log.leftOut().count(reason) == 1);
        assertThat(log.leftOut().toString()).contains("column time: 'soon'");
    }

    @Test
    void aVehicleIsSplitAtLongStopsAndGaps() throws IOException {
        String later = fixes("van", 30, 34, 38).replace("," + START / 1000, "," + (START / 1000 + 9));
        assertThat(read("vehicle,time,lat,lon\n" + fixes("van", 0, 4, 8, 8, 8, 8, 8, 8, 12, 16, 20) + later)
                        .trips())
                .map(trip -> (double) Math.round(trip.seconds()))
                .containsExactly(120.0, 180.0, 120.0);
    }

    @Test
    void aTimetablesTripIdComesAgainOnLaterDays() throws IOException {
        String tomorrow = fixes("7", 0, 4, 8).replace("," + START / 100_000, "," + (START / 100_000 + 1));
        assertThat(read("trip,time,lat,lon\n" + fixes("7", 0, 4, 8) + tomorrow).trips())
                .map(MeasuredTrip::seconds)
                .containsExactly(120.0, 120.0);
    }

    @Test
    void aLogOfEndsSaysThatItCannotShowStops() throws IOException {
        assertThat(read(ENDS + "48,11,48.01,11,1803970800,300").stops().toString())
                .contains("cannot show stops");
        assertThat(read("trip,time,lat,lon\n" + fixes("1", 0, 4, 8)).stops()).hasToString("Found no stops.");
    }

    @Test
    void aLogThatIsWrongAsAWholeSaysWhy() throws IOException {
        assertThat(read(ENDS + "48,11,48.03,11,1803970800,9").suspicion().orElseThrow())
                .contains("wrong unit");
        assertThat(read(ENDS + "11,48,11,48.03,1803970800,600").suspicion().orElseThrow())
                .contains("swapped");
        assertThatThrownBy(() -> read(ENDS + "48,11,48.03,11,03/04/2027 08:00,600"))
                .hasMessageContainingAll("log.csv", "line 2", "ambiguous");
    }

    @Test
    void theRowsOfATripMayLieInSeveralFilesWhoseIdsMayAlsoStartAnew() throws IOException {
        List<String> rows = fixes("1", 0, 4, 8, 12, 16, 20).lines().toList();
        String header = "trip,time,lat,lon\n";
        Files.writeString(folder.resolve("a.csv"), header + String.join("\n", rows.get(0), rows.get(2), rows.get(4)));
        Files.writeString(folder.resolve("b.csv"), header + String.join("\n", rows.get(1), rows.get(3), rows.get(5)));
        assertThat(read(header + fixes("1", 200, 204, 208)).trips())
                .extracting(trip -> trip.fixes().size())
                .containsExactlyInAnyOrder(6, 3);
    }
}
