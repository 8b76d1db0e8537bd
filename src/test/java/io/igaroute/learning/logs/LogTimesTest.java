package io.igaroute.learning.logs;

import static io.igaroute.learning.logs.ReadLog.DRIVE;
import static io.igaroute.learning.logs.ReadLog.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.igaroute.clock.TimeText;
import io.igaroute.learning.logs.LeftOut.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogTimesTest {
    /** A fix every ten seconds, from 35 s past a minute, for a little over five minutes. */
    private static final List<Fix> EXACT = IntStream.range(0, 32)
            .mapToObj(i -> new Fix(START + 25 + 10 * i, 48 + 0.001 * i, 11))
            .toList();

    @TempDir
    Path folder;

    @Test
    void aDurationThatIsOverruledIsNoted() throws IOException {
        String trip =
                "from_lat,from_lon,to_lat,to_lon,departure,arrival,duration\n48,11,48.01,11,1803970810,1803971231,";
        assertThat(ReadLog.of(folder, trip + 300).notes()).contains("--columns duration:NAME");
        assertThat(ReadLog.of(folder, trip + 421).notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time | 02/03/2027 08:00:10 | 02/03/2027 08:01:20 | dmy",
                "time | 3/2/27 8:00:10 AM | 3/2/27 8:01:20 AM | mdy",
                "Date,Time | 02.03.2027,08:00:10 | 02.03.2027,8:01:20 |",
                "Date,Time | 2027-03-02 00:00:00,080010 | 2027-03-02 00:00:00,080120 |",
                "date,timestamp | 2027-03-02,1803970810 | 2027-03-02,1803970880 |",
                "time_utc | 2027-03-02 07:00:10 | 2027-03-02 07:01:20 |",
                "time,fixTime | 1803979999,1803970810 | 1803979999,1803970880 |"
            })
    void everySpellingGivesTheSameFixes(String header, String first, String second, String order) throws IOException {
        String text = "lat,lon," + header + "\n48,11," + first + "\n48.01,11," + second;
        assertThat(ReadLog.of(folder, text, LogOptions.parse("", "", order == null ? "" : order))
                        .fixes())
                .isEqualTo(DRIVE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "start_time,end_time,duration | 2027-03-02 08:00:10,2027-03-02 08:07:11,421000 | 421",
                "start_time,end_time,duration | 2027-03-02 08:00:10,2027-03-02 08:07:11,7:01 | 421",
                "start_time,end_time,duration | 2027-03-02 08:00,2027-03-02 08:07,7 | 420",
                "start_time,end_time,duration | 2027-03-02 08:00,2027-03-02 08:07,433 | 433",
                "start_time,end_time,duration | 2027-03-02 08:00,2027-03-02 08:00,116 | 116",
                "start_time,end_time,duration | 2027-03-02 08:00,soon,0:07:01 | 421",
                "start_time,end_time,duration | 2027-10-31 02:55:10,2027-10-31 02:02:11,421 | 421",
                "date,start_time,end_time | 2027-03-02,23:58:00,00:05:01 | 421",
                "start_date,start_time,end_date,end_time | 2027-03-02,11:58 PM,2027-03-03,12:05 AM | 420"
            })
    void aTripLastsFromItsStartToItsEndUnlessItsDurationIsMoreExact(String header, String row, double seconds)
            throws IOException {
        List<Fix> ends = ReadLog.of(folder, "from_lat,from_lon,to_lat,to_lon," + header + "\n48,11,48.01,11," + row)
                .fixes();
        assertThat(ends.get(1).time() - ends.get(0).time()).isEqualTo(seconds);
    }

    private void writeDay(String name, String date) throws IOException {
        Files.writeString(folder.resolve(name), "vehicle,time,lat,lon\n" + name + "," + date + " 08:00:10,48,11\n");
    }

    @Test
    void aDayThatFitsBothOrdersTakesThatOfTheOtherFilesIfTheyAgree() throws IOException {
        writeDay("a.csv", "03/02/2027");
        assertThatThrownBy(() -> ReadLog.of(folder, LogOptions.NONE))
                .hasMessageContainingAll("a.csv", "line 2", "--date-order dmy or --date-order mdy");
        writeDay("b.csv", "03/13/2027");
        ReadLog log = ReadLog.of(folder, LogOptions.NONE);
        assertThat(log.recordings().get(0).fixes()).containsExactly(DRIVE.get(0));
        assertThat(log.notes()).contains("month first");
        assertThatThrownBy(() -> ReadLog.of(folder, LogOptions.parse("", "", "dmy")))
                .hasMessageContainingAll("b.csv", "does not have the day first");
        writeDay("c.csv", "14/03/2027");
        assertThatThrownBy(() -> ReadLog.of(folder, LogOptions.NONE)).hasMessageContainingAll("a.csv", "--date-order");
    }

    @Test
    void aZoneThatIsMissingOrUnknownNamesTheOption() throws IOException {
        writeDay("a.csv", "2027-03-02");
        assertThatThrownBy(() -> new LogFiles(List.of(folder), new TimeText(null)).read(recording -> {}, new LeftOut()))
                .hasMessageContainingAll("traffic.time_zone", "--time-zone");
        assertThatThrownBy(() -> LogOptions.parse("", "Central", "")).hasMessageContaining("--time-zone must be");
    }

    private static long minute(Fix fix) {
        return (long) fix.time() / 60 * 60;
    }

    private ReadLog withoutSeconds(List<Fix> rows) throws IOException {
        return ReadLog.of(
                folder,
                rows.stream()
                        .map(fix -> "van," + minute(fix) + "," + fix.lat() + "," + fix.lon())
                        .collect(Collectors.joining("\n", "vehicle,time,lat,lon\n", "")));
    }

    @Test
    void timesWithoutSecondsAreSpreadOverTheirMinuteInEitherDirection() throws IOException {
        List<Fix> reversed = new ArrayList<>(EXACT);
        Collections.reverse(reversed);
        List<Fix> sortedBySpreadsheet = new ArrayList<>(EXACT);
        sortedBySpreadsheet.sort(Comparator.comparingLong(LogTimesTest::minute).reversed());
        for (List<Fix> rows : List.of(EXACT, reversed, sortedBySpreadsheet)) {
            ReadLog log = withoutSeconds(rows);
            assertThat(log.fixes()).isEqualTo(EXACT);
            assertThat(log.notes()).startsWith("Some times have no seconds");
        }
    }

    @Test
    void copiesOfFixesWithoutSecondsAreNotSpread() throws IOException {
        List<Fix> twice = new ArrayList<>(EXACT);
        twice.addAll(EXACT);
        ReadLog log = withoutSeconds(twice);
        assertThat(log.fixes()).isEqualTo(EXACT);
        assertThat(log.leftOut().count(Reason.REPEATED_FIX)).isEqualTo(EXACT.size());
    }

    @Test
    void shuffledFixesWithoutSecondsKeepTheMiddleOfEachMinute() throws IOException {
        List<Fix> rows = new ArrayList<>(EXACT);
        Collections.shuffle(rows, new Random(1));
        ReadLog log = withoutSeconds(rows);
        assertThat(log.fixes()).hasSize(6).allSatisfy(fix -> {
            double exactTime = EXACT.get(0).time() + 10 * (fix.lat() - 48) / 0.001;
            assertThat(Math.abs(fix.time() - exactTime)).isLessThan(16);
        });
        assertThat(log.notes()).contains("only the middle fix");
    }

    @Test
    void aDeviceThatReportsOnTheMinuteKeepsItsTimes() throws IOException {
        List<Fix> rows = IntStream.range(0, 9)
                .mapToObj(i -> new Fix(START - 10 + 60 * i, 48 + 0.005 * i, 11))
                .toList();
        assertThat(withoutSeconds(rows).fixes()).isEqualTo(rows);
    }
}
