package io.igaroute.learning.logs;

import static io.igaroute.learning.logs.ReadLog.DRIVE;
import static io.igaroute.learning.logs.ReadLog.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.igaroute.learning.logs.LeftOut.Reason;
import io.igaroute.learning.logs.Recording.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The samples have each product's names and shapes, and all hold the same made-up drive. */
class ExportsTest {
    private static final String TRACCAR_CSV = """
            id,deviceId,protocol,serverTime,deviceTime,fixTime,valid,latitude,longitude,altitude,speed,course,address,accuracy,trip
            1,7,osmand,2027-03-02 09:00:00,2027-03-02 08:00:15,2027-03-02 08:00:10,true,48,11,0,9,0,1 High Street, Town, DE,0,12
            2,7,osmand,2027-03-02 09:00:00,2027-03-02 08:00:45,2027-03-02 08:00:40,false,48,11,0,9,0,,0,13
            3,7,osmand,2027-03-02 09:00:00,2027-03-02 08:01:25,2027-03-02 08:01:20,true,48.01,11,0,9,0,,0,14
            """;
    private static final String GEOTAB_CSV = """
            Vehicle Name,Vehicle Serial Number,VIN,Date,Longitude,Latitude,Speed
            Van,G1,,2027-03-02 07:00:10.000,11,48,20
            Van,G1,,2027-03-02 07:00:40.000,0,0,0
            Van,G1,,2027-03-02 07:01:20.000,11,48.01,20
            """;
    private static final String SAMSARA_JSON = """
            {'data':[{'engineStates':[{'time':'2027-03-02T07:00:00Z','value':'On'}],'gps':[
              {'time':'2027-03-02T07:00:10Z','latitude':48,'longitude':11,'address':{'id':'5','name':'Depot'}},
              {'time':'2027-03-02T07:01:20Z','latitude':48.01,'longitude':11,'headingDegrees':0}],
              'id':'2811','name':'Van'},{'id':'2812','name':'Idle','gps':[]}],
             'pagination':{'endCursor':'x','hasNextPage':false}}""";
    private static final String RECORDER = """
            2027-03-02T07:00:10Z\t*                 \t{'_type':'location','tid':'v1','tst':1803970810,'lat':48,'lon':11,'trip':5}
            2027-03-02T07:00:20Z\tlwt               \t{'_type':'lwt','tst':1803970820}
            2027-03-02T07:00:30Z\twaypoint          \t{'_type':'waypoint','tst':1803970830,'lat':47,'lon':10}
            2027-03-02T07:01:20Z\t*                 \t{'_type':'location','tid':'v1','tst':1803970880,'lat':48.01,'lon':11,'trip':9}
            """;
    private static final String CHICAGO_HEADER = "Trip ID,Taxi ID,Trip Start Timestamp,Trip End Timestamp,Trip Seconds,"
            + "Pickup Centroid Latitude,Pickup Centroid Longitude,Dropoff Centroid Latitude,Dropoff Centroid Longitude\n";

    @TempDir
    Path folder;

    static Stream<String> drives() {
        return Stream.of(
                TRACCAR_CSV, """
                [{'id':1,'attributes':{'time':5},'deviceId':7,'fixTime':'2027-03-02T07:00:10.000+00:00','valid':true,
                  'latitude':48,'longitude':11,'address':null,'network':{'cellTowers':[{'cellId':1}]},'geofenceIds':[3]},
                 {'id':2,'deviceId':7,'deviceTime':'2027-03-02T07:09:00Z','fixTime':'2027-03-02T07:01:20.000+00:00',
                  'valid':true,'latitude':48.01,'longitude':11}]""", """
                [{'deviceId':7,'startLat':48,'startLon':11,'endLat':48.01,'endLon':11,'duration':70000,
                  'startTime':'2027-03-02T07:00:10.000+0000','endTime':'2027-03-02T07:01:20.000+0000'}]""", GEOTAB_CSV, """
                sVehicle Name,sVehicle Serial Number,sVIN,sDate,dLongitude,dLatitude,iSpeed
                Van,G1,,2 March 2027 7:00:10 AM,11,48,20
                Van,G1,,2 March 2027 7:01:20 AM,11,48.01,20""", """
                {'result':{'data':[
                  {'latitude':48,'longitude':11,'speed':9,'dateTime':'2027-03-02T07:00:10.000Z','device':{'id':'b1'},'id':'a1'},
                  {'latitude':48.01,'longitude':11,'speed':9,'dateTime':'2027-03-02T07:01:20.000Z','device':{'id':'b1'},'id':'a2'}],
                 'toVersion':'00000000000000a2'},'jsonrpc':'2.0'}""", SAMSARA_JSON, """
                id,name,time,latitude,longitude,headingDegrees,speedMilesPerHour
                2811,Van,2027-03-02T07:00:10Z,48,11,0,12
                2811,Van,2027-03-02T07:01:20Z,48.01,11,0,12""", RECORDER, """
                {'count':2,'data':[{'_type':'location','tst':1803970810,'lat':48,'lon':11,'inregions':['Depot']},
                 {'_type':'location','tst':1803970880,'lat':48.01,'lon':11}],'status':200}""", """
                tst,_type,lon,lat,tid,isotst,disptst
                1803970810,location,11,48,v1,2027-03-02T07:00:10Z,2027-03-02 07:00:10
                1803970840,transition,11,48.3,v1,2027-03-02T07:00:40Z,2027-03-02 07:00:40
                1803970880,location,11,48.01,v1,2027-03-02T07:01:20Z,2027-03-02 07:01:20""", """
                time,lat,lon,elevation,accuracy,provider,timestamp_ms,time_offset
                2027-03-02T07:00:10.000Z,48,11,5,4,gps,1803970810000,2027-03-02T08:00:10.000+01:00
                2027-03-02T07:01:20.000Z,48.01,11,5,4,gps,1803970880000,2027-03-02T08:01:20.000+01:00""", """
                {'type':'FeatureCollection','features':[
                {'type':'Feature','properties':{'time':'2027-03-02T07:00:10.000Z'},'geometry':{'type':'Point','coordinates':[11,48]}}
                ,{'type':'Feature','properties':{'time':'2027-03-02T07:01:20.000Z'},'geometry':{'type':'Point','coordinates':[11,48.01,5]}}
                ]}""", """
                <gpx><trk><trkseg><trkpt lat='48' lon='11'><time>2027-03-02T07:00:10</time></trkpt>
                <trkpt lat='48.01' lon='11'><time>2027-03-02T07:01:20Z</time></trkpt></trkseg></trk></gpx>""", """
                {'vehicle':{'id':'bus'},'timestamp':1803970810,'position':{'latitude':48,'longitude':11}}
                {'vehicle':{'id':'bus'},'timestamp':18039
                {'vehicle':{'id':'bus'},'timestamp':1803970880,'position':{'latitude':48.01,'longitude':11}}
                {'vehicle':{'id':'bus'},'timesta""");
    }

    @ParameterizedTest
    @MethodSource("drives")
    void everyExportLoadsWithoutAnOption(String text) throws IOException {
        assertThat(ReadLog.of(folder, text).fixes()).isEqualTo(DRIVE);
    }

    @Test
    void fixesWithoutAPositionAreCountedAndOtherMessagesAreNot() throws IOException {
        assertThat(ReadLog.of(folder, TRACCAR_CSV).notes()).contains("1  rows", "line 3, column valid");
        assertThat(ReadLog.of(folder, TRACCAR_CSV, LogOptions.parse("valid:", "", ""))
                        .fixes())
                .hasSize(3);
        assertThat(ReadLog.of(folder, GEOTAB_CSV).notes()).contains("1  rows", "line 3: the position is 0,0");
        assertThat(ReadLog.of(folder, RECORDER).notes()).isEmpty();
        assertThat(ReadLog.of(folder, SAMSARA_JSON).notes()).isEmpty();
    }

    @Test
    void theZoneThatWasAssumedIsToldAndCanBeOverridden() throws IOException {
        assertThat(ReadLog.of(folder, TRACCAR_CSV).notes()).contains("Europe/Rome", "--time-zone");
        assertThat(ReadLog.of(folder, GEOTAB_CSV).notes()).contains("read as UTC");
        ReadLog utc = ReadLog.of(folder, TRACCAR_CSV, LogOptions.parse("", "utc", ""));
        assertThat(utc.fixes().get(0).time()).isEqualTo(START + 3600.0);
        assertThat(utc.notes()).doesNotContain("--time-zone");
        assertThat(ReadLog.of(folder, GEOTAB_CSV, LogOptions.parse("", "+02:00", ""))
                        .fixes()
                        .get(0)
                        .time())
                .isEqualTo(START - 7200.0);
    }

    @Test
    void chicagosTripsHaveTheMonthFirstAndLastTheirSeconds() throws IOException {
        List<Fix> trip = List.of(new Fix(START - 10, 48, 11), new Fix(START - 10 + 1021, 48.01, 11));
        ReadLog csv = ReadLog.of(folder, CHICAGO_HEADER + """
                a,t,03/02/2027 08:00:00 AM,03/02/2027 08:15:00 AM,'1,021',48,11,48.01,11
                b,t,03/02/2027 08:00:00 AM,03/02/2027 08:15:00 AM,,48,11,48.01,11""");
        ReadLog json = ReadLog.of(folder, """
                [{'trip_id':'b','trip_start_timestamp':'2027-03-02T08:00:00.000','trip_seconds':'300'},
                 {'trip_id':'a','trip_start_timestamp':'2027-03-02T08:00:00.000','trip_end_timestamp':'2027-03-02T08:15:00.000',
                  'trip_seconds':'1021','pickup_centroid_latitude':'48','pickup_centroid_longitude':'11',
                  'pickup_centroid_location':{'type':'Point','coordinates':[11,48]},
                  'dropoff_centroid_latitude':'48.01','dropoff_centroid_longitude':'11'}]""");
        for (ReadLog log : List.of(csv, json)) {
            assertThat(log.recordings()).containsExactly(new Recording(Kind.ENDS, trip));
            assertThat(log.leftOut().count(Reason.UNREADABLE)).isEqualTo(1);
        }
        assertThat(csv.notes()).contains("month first, as their publisher has it");
    }

    @Test
    void samsarasPagesJoinByVehicleWhileOwnTracksDevicesMayShareAnId() throws IOException {
        String page = SAMSARA_JSON.replace('\'', '"');
        Files.writeString(folder.resolve("page1.json"), page);
        Files.writeString(folder.resolve("page2.json"), page.replace("T07:0", "T07:1"));
        Files.writeString(folder.resolve("page3.json"), page.replace("2811", "2813"));
        Files.writeString(folder.resolve("jane.rec"), RECORDER.replace('\'', '"'));
        Files.writeString(folder.resolve("john.rec"), RECORDER.replace('\'', '"'));
        assertThat(ReadLog.of(folder, LogOptions.NONE).sizes()).containsExactlyInAnyOrder(4, 2, 2, 2);
    }
}
