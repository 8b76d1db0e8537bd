package io.igaroute.learning.logs;

import static io.igaroute.learning.logs.ReadLog.DRIVE;
import static io.igaroute.learning.logs.ReadLog.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.igaroute.learning.logs.Recording.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogColumnsTest {
    @TempDir
    Path folder;

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n"));
    }

    /** The time and place of a vehicle that drives north, with a fix every ten seconds. */
    private static String step(int i) {
        return (START + 10L * i) + "," + (48 + 0.001 * i) + ",11";
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = " => ",
            quoteCharacter = '`',
            value = {
                "Unit,GPS Zeit,Breite,Laenge|a,1803970810,48,11|a,1803970880,48.01,11 => \"time:GPS Zeit,lat:Breite,lon:Laenge,vehicle:Unit\"",
                "Time (UTC);Lat (deg);Lon (deg)|2027-03-02 07:00:10;48;11|2027-03-02 07:01:20;48,01;11 => \"time:Time (UTC),lat:Lat (deg),lon:Lon (deg)\"",
                "[{'ts':1803970810,'lat':48,'lon':11},{'ts':1803970880,'lat':48.01,'lon':11}] => time:ts",
                "LatFrom,LonFrom,LatTo,LonTo,Departed,Arrived|48,11,48.01,11,1803970810,1803970880 => from_lat:LatFrom,from_lon:LonFrom,to_lat:LatTo,to_lon:LonTo,departure:Departed,arrival:Arrived"
            })
    void aRefusalSpellsOutTheOptionThatLoadsTheFile(String lines, String option) throws IOException {
        String text = lines.replace('|', '\n');
        assertThatThrownBy(() -> ReadLog.of(folder, text))
                .hasMessageContainingAll("log.csv", "Its columns are")
                .hasMessageEndingWith("--columns " + option);
        assertThat(ReadLog.of(folder, text, LogOptions.parse(option.replace("\"", ""), "", ""))
                        .fixes())
                .isEqualTo(DRIVE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = " => ",
            quoteCharacter = '`',
            value = {
                "time,lat,lon|1803970810,48,11 => vehicle:Unit => there is no column 'Unit' for vehicle",
                "{'fixes':[{'time':1803970810,'lat':48,'lon':11}]} => vehicle:Unit => there is no column 'Unit' for vehicle",
                "time,lat,lon => Unit:vehicle => --columns has 'Unit' where our name belongs",
                "time,lat,lon => Unit => as in vehicle:Unit",
                "{'error':{'message':'Forbidden'}} => `` => Its columns are 'error.message'",
                "[{'time':1803970810,'lat':48,'lon':11},|{'time':18 => `` => line 2, column 11: this is not valid JSON",
                "PAR1 => `` => Parquet"
            })
    void aRefusalNamesItsCause(String lines, String columns, String cause) {
        assertThatThrownBy(() -> ReadLog.of(folder, lines.replace('|', '\n'), LogOptions.parse(columns, "", "")))
                .hasMessageContaining(cause);
    }

    @Test
    void aTitleThatLooksLikeJsonOrAHeaderIsPassedOver() throws IOException {
        assertThat(ReadLog.of(
                                folder,
                                "[Report]\nDevice,Van,Date,today\ntime,lat,lon\n1803970810,48,11\n1803970880,48.01,11")
                        .fixes())
                .isEqualTo(DRIVE);
    }

    @Test
    void anIdIsTheSameWithAnyKindOfSpaceAndARowWithoutItIsCounted() throws IOException {
        ReadLog log = ReadLog.of(folder, """
                {'vehicle':'Van 1','time':1803970810,'lat':48,'lon':11}
                {'vehicle':null,'time':1803970840,'lat':48.3,'lon':11}
                {'vehicle':'Van\u00A01','time':1803970880,'lat':48.01,'lon':11}""");
        assertThat(log.fixes()).isEqualTo(DRIVE);
        assertThat(log.notes()).contains("line 2, column vehicle: a value is missing");
    }

    @Test
    void anIdMayStandOnTheObjectAroundItsFixes() throws IOException {
        String trips =
                "[{'points':[{'time':1803970810,'lat':48,'lon':11},{'time':1803970880,'lat':48.01,'lon':11}],'Run':4}]";
        assertThat(ReadLog.of(folder, trips, LogOptions.parse("trip:Run", "", ""))
                        .recordings())
                .containsExactly(new Recording(Kind.TRIP, DRIVE));
    }

    @Test
    void vehiclesThatInterleaveWithoutAKnownIdAreRefused() throws IOException {
        String text = "row_id,time,lat,lon,Unit\n"
                + rows(20, i -> i + "," + step(i).replace(",11", i % 2 == 0 ? ",11,a" : ",11.2,b"));
        assertThatThrownBy(() -> ReadLog.of(folder, text))
                .hasMessageContainingAll("log.csv", "several vehicles", "--columns vehicle:Unit");
        assertThat(ReadLog.of(folder, text, LogOptions.parse("vehicle:Unit", "", ""))
                        .sizes())
                .containsExactly(10, 10);
    }

    @Test
    void filesWithoutIdsStayApartThoughTheirTimesOverlap() throws IOException {
        Files.writeString(folder.resolve("other.csv"), "time,lat,lon\n" + rows(5, i -> step(i) + ".0001"));
        Files.writeString(folder.resolve("one.csv"), "time,lat,lon\n" + rows(5, LogColumnsTest::step));
        ReadLog log = ReadLog.of(folder, LogOptions.NONE);
        assertThat(log.sizes()).containsExactly(5, 5);
        assertThat(log.notes()).contains("read as one vehicle");
    }

    @Test
    void aTrackIsACourseIfItChangesWhileTheVehicleDrivesOn() throws IOException {
        ReadLog course = ReadLog.of(folder, "track,time,lat,lon\n" + rows(40, i -> 37 * i % 360 + "," + step(i)));
        assertThat(course.fixes()).hasSize(40);
        assertThat(course.notes()).contains("--columns trip:track");
        assertThat(ReadLog.of(folder, "device,track,time,lat,lon\n" + rows(40, i -> "1," + i / 20 + "," + step(i)))
                        .sizes())
                .containsExactly(20, 20);
        assertThat(ReadLog.of(folder, "track,time,lat,lon\n" + rows(40, i -> i % 2 + "," + step(i / 2) + "." + i % 2))
                        .sizes())
                .containsExactly(20, 20);
    }

    @Test
    void aFolderMayHoldOtherFilesButNotOnlyThose() throws IOException {
        Files.writeString(folder.resolve("depots.geojson"), "{\"geometry\":{\"coordinates\":[11,48]}}");
        Files.writeString(folder.resolve("settings.json"), "{broken");
        assertThatThrownBy(() -> ReadLog.of(folder, LogOptions.NONE))
                .hasMessageContainingAll("depots.geojson", "no column time");
        Files.writeString(folder.resolve("day.jsonl"), "{\"time\":1803970810,\"lat\":48,\"lon\":11}");
        ReadLog log = ReadLog.of(folder, LogOptions.NONE);
        assertThat(log.fixes()).containsExactly(DRIVE.get(0));
        assertThat(log.notes()).contains("Skipped 2 files", "depots.geojson");
    }

    @ParameterizedTest
    @CsvSource({"vehicle", "trip"})
    void oneIdInManyFilesIsOneRecording(String id) throws IOException {
        for (int file = 0; file < 300; file++) {
            int first = 3 * file;
            Files.writeString(
                    folder.resolve(file + ".csv"), id + ",time,lat,lon\n" + rows(3, i -> "a," + step(first + i)));
        }
        assertThat(ReadLog.of(folder, LogOptions.NONE).fixes())
                .extracting(Fix::time)
                .containsExactlyElementsOf(
                        IntStream.range(0, 900).mapToObj(i -> START + 10.0 * i).toList());
    }
}
