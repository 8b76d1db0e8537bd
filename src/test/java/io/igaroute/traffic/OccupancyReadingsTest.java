package io.igaroute.traffic;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.graphhopper.util.PMap;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.TestClock;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.network.Polyline;
import io.igaroute.table.InputException;
import io.igaroute.traffic.formats.ReadingWriter;
import io.igaroute.traffic.snapshot.LinkTraffic;
import io.igaroute.traffic.snapshot.LinkTraffic.Occupancy;
import io.igaroute.traffic.snapshot.Snapshot;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Which links get an occupancy, with which volume, and for how long.
 *
 * <pre>
 *        |3        :2        :2        |3        |4      2 are driveways, 3 side streets, and 4 is a main road
 *   0 --100 ----- 200 ----- 300 ----- 400 ----- 500 -- 600     way 1
 *
 *   ==== Ring, a divided road with a driveway at x = 200 and a side street at x = 400 on its westward side ====
 * </pre>
 */
class OccupancyReadingsTest {
    private static final int EAST = 90;
    private static final int WEST = 270;
    private static final Occupancy JAM = new Occupancy(40, 600);

    private final TestClock clock = new TestClock("2027-03-01T08:00Z");

    @TempDir
    Path folder;

    private IgaHopper hopper;
    private Traffic traffic;

    @BeforeEach
    void load() throws IOException {
        Files.writeString(folder.resolve("baseline"), "[]");
        restart();
    }

    @AfterEach
    void close() {
        hopper.close();
    }

    private void restart(Feed... feeds) throws IOException {
        if (hopper != null) hopper.close();
        hopper = Fixtures.loaded(new Sketch()
                .way("highway=secondary", "0,0 100,0 200,0 300,0 400,0 500,0 600,0")
                .way("highway=service", "200,0 200,80 300,80 300,0")
                .way("highway=residential", "100,0 100,150 400,150 400,0")
                .way("highway=secondary", "500,0 500,150")
                .way("highway=primary;oneway=yes;name=Ring", "0,-510 600,-510")
                .way("highway=primary;oneway=yes;name=Ring", "600,-490 400,-490 200,-490 0,-490")
                .way("highway=service", "200,-490 200,-400")
                .way("highway=residential", "400,-490 400,-400")
                .hopper(folder)
                .setClock(clock)
                .set("traffic.time_zone", "UTC")
                .setTrafficFile(folder.resolve("baseline"))
                .setTrafficStore(folder.resolve("traffic.db"))
                .setTrafficFeeds(feeds));
        traffic = hopper.getTraffic();
    }

    private static Reading eastward(String place) {
        return Reading.at(Sketch.at(place).lat, Sketch.at(place).lon, EAST);
    }

    private Snapshot.Conditions conditions(String place, int heading, Duration ahead) {
        Snapshot snapshot = RequestTraffic.of(hopper, "car_iga", new PMap()).snapshot();
        GHPoint point = Sketch.at(place);
        int link = hopper.getLocationIndex()
                .findClosest(point.lat, point.lon, edge -> true)
                .getClosestEdge()
                .getEdgeKey();
        if (Polyline.angle(snapshot.roads().line(link).headingAt(0.5), heading) > 90) link ^= 1;
        Instant departure = clock.instant().plus(ahead);
        return snapshot.conditions(link, snapshot.periodAround(departure.getEpochSecond()), departure.toEpochMilli());
    }

    private LinkTraffic on(String place, int heading) {
        return conditions(place, heading, Duration.ZERO).present();
    }

    /** The occupancy on each of the six links of way 1, from west to east. */
    private Stream<Occupancy> alongWay1(int heading) {
        return Stream.of(50, 150, 250, 350, 450, 550)
                .map(x -> on(x + ",0", heading).occupancy());
    }

    @Test
    void aCountersOccupancyHoldsOnItsBlockThoughItsVolumeReachesFurther() {
        traffic.merge(List.of(eastward("250,0").volume(600).occupancy(40)));
        assertThat(alongWay1(EAST)).containsExactly(null, JAM, JAM, JAM, null, null);
        assertThat(alongWay1(WEST)).containsOnlyNulls();
        assertThat(on("50,0", EAST).volume()).isEqualTo(600);
        assertThat(on("450,0", EAST).volume()).isEqualTo(600);
        assertThat(on("250,80", EAST).occupancy()).isNull();
        assertThat(on("250,0", EAST).signalsOnly().occupancy()).isNull();
    }

    @Test
    void aLinksOwnDetectorWinsOverALaterOneOnItsBlock() throws IOException {
        Occupancy free = new Occupancy(5, 500);
        traffic.merge(List.of(eastward("150,0").volume(600).occupancy(40).ttl(Duration.ofMinutes(5))));
        traffic.merge(List.of(eastward("350,0").volume(500).occupancy(5)));
        assertThat(alongWay1(EAST)).containsExactly(null, JAM, free, free, null, null);
        restart();
        assertThat(alongWay1(EAST)).containsExactly(null, JAM, free, free, null, null);
        assertThat(conditions("150,0", EAST, Duration.ofMinutes(6)).present().occupancy())
                .isEqualTo(free);
    }

    @Test
    void anOccupancyAloneOrWithADailyVolumeHasNoFlow() {
        Occupancy alone = new Occupancy(40, NaN);
        for (Reading counter : List.of(Town.at("150,0"), Town.at("150,0").dailyVolume(9000))) {
            traffic.replace(List.of(counter.occupancy(40)));
            assertThat(alongWay1(EAST)).containsExactly(null, alone, alone, alone, null, null);
            assertThat(alongWay1(WEST)).containsExactly(null, alone, alone, alone, null, null);
        }
    }

    @Test
    void aTwoWayCountIsSplitAndReachesTheBlockOfTheOtherCarriageway() {
        traffic.merge(List.of(Town.at("300,-510").twoWayVolume(1200).occupancy(40)));
        assertThat(on("300,-510", EAST).occupancy()).isEqualTo(JAM);
        assertThat(on("300,-490", WEST).occupancy()).isEqualTo(JAM);
        assertThat(on("100,-490", WEST).occupancy()).isEqualTo(JAM);
        assertThat(on("500,-490", WEST).occupancy()).isNull();
        assertThat(on("500,-490", WEST).volume()).isEqualTo(600);
    }

    @Test
    void onOtherPlacesItHoldsWhereTheVolumeDoes() {
        traffic.merge(List.of(
                Reading.onWay(1, Place.Direction.BACKWARD).volume(600).occupancy(40),
                Reading.along(48, Sketch.at("220,0").lon, 48, Sketch.at("380,0").lon)
                        .volume(600)
                        .occupancy(40),
                Reading.between(9, 10).volume(600).occupancy(40),
                Reading.onWay(5).twoWayVolume(1200).occupancy(40)));
        assertThat(alongWay1(WEST)).containsOnly(JAM);
        assertThat(alongWay1(EAST)).containsExactly(null, null, JAM, JAM, JAM, null);
        assertThat(on("500,-490", WEST).occupancy()).isEqualTo(JAM);
    }

    @Test
    void aCountThatMovesToALargerRoadTakesItsOccupancyAlong() throws IOException {
        traffic.merge(List.of(Town.at("403,8").volume(600).occupancy(40)));
        traffic.merge(List.of(Town.at("403,8").volume(700)));
        restart();
        assertThat(on("450,0", EAST).occupancy()).isEqualTo(JAM);
        assertThat(on("250,150", EAST).occupancy()).isNull();
    }

    @Test
    void aLaterVolumeLeavesThePairWholeAlsoAfterARestartOrAnExport() throws IOException {
        traffic.merge(List.of(eastward("250,0").volume(600).occupancy(40)));
        for (int volume = 100; volume <= 300; volume += 100) {
            traffic.merge(
                    List.of(eastward("450,0").volume(50), eastward("250,0").volume(volume)));
        }
        assertThat(traffic.readings()).hasSize(3);
        LinkTraffic before = on("250,0", EAST);
        assertThat(before.occupancy()).isEqualTo(JAM);
        assertThat(before.volume()).isEqualTo(300);
        restart();
        assertThat(on("250,0", EAST)).isEqualTo(before);

        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        ReadingWriter.writeCsv(traffic.readings(), csv);
        ReadingWriter.writeJson(traffic.readings(), json);
        for (ByteArrayOutputStream export : List.of(csv, json)) {
            traffic.replace(new ByteArrayInputStream(export.toByteArray()));
            assertThat(on("250,0", EAST)).isEqualTo(before);
        }
    }

    @Test
    void twoRowsOfOneWriteAreAPairButThoseOfTwoWritesAreNot() {
        Reading volume = eastward("250,0").volume(600);
        Reading occupancy = eastward("250,0").occupancy(40);
        for (List<Reading> rows : List.of(List.of(volume, occupancy), List.of(occupancy, volume))) {
            traffic.replace(rows);
            assertThat(alongWay1(EAST)).containsExactly(null, JAM, JAM, JAM, null, null);
            assertThat(traffic.readings()).containsExactly(volume.occupancy(40));
        }
        traffic.merge(List.of(occupancy.occupancy(5)));
        assertThat(on("250,0", EAST).occupancy()).isEqualTo(new Occupancy(5, NaN));
        assertThat(on("250,0", EAST).volume()).isEqualTo(600);

        for (Reading other :
                List.of(eastward("260,0").volume(600), volume.hours("07:00-09:00"), volume.ttl(Duration.ofHours(1)))) {
            traffic.replace(List.of(other, occupancy));
            assertThat(on("250,0", EAST).occupancy()).isEqualTo(new Occupancy(40, NaN));
        }
    }

    @Test
    void aLiveOccupancyLiesOverTheUsualOneWhicheverCameFirst() throws IOException {
        traffic.merge(List.of(Reading.onWay(1).volume(600).occupancy(40)));
        traffic.merge(Town.text("osm_way_id,hour,occupancy|1,8,6|1,9,3"));
        Snapshot.Conditions now = conditions("250,0", EAST, Duration.ZERO);
        assertThat(now.present().occupancy()).isEqualTo(JAM);
        assertThat(now.usual().occupancy()).isEqualTo(new Occupancy(6, NaN));
        assertThat(conditions("250,0", EAST, Duration.ofHours(1)).usual().occupancy())
                .isEqualTo(new Occupancy(3, NaN));
    }

    @Test
    void aFeedsOccupancyExpiresWithItsVolumeAndUncoversTheBaselines() throws IOException {
        Files.writeString(folder.resolve("baseline"), "osm_way_id,volume,occupancy\n1,200,4\n");
        Path file = Files.writeString(folder.resolve("feed.csv"), "osm_way_id,q,k,capacity\n1,600,40,900\n");
        restart(Feed.fromFile("loops", file)
                .options(ReadOptions.NONE.columns("volume:q,occupancy:k"))
                .maxAge(Duration.ofMinutes(15)));
        assertThat(on("250,0", EAST).occupancy()).isEqualTo(JAM);
        LinkTraffic later = conditions("250,0", EAST, Duration.ofMinutes(16)).present();
        assertThat(later.occupancy()).isEqualTo(new Occupancy(4, 200));
        assertThat(later.capacity()).isEqualTo(900);
    }

    @Test
    void aTableWithSeveralHoursOfOneDetectorGetsAWarning() {
        Reading counter = eastward("250,0");
        assertThat(traffic.replace(List.of(counter.occupancy(5), counter.occupancy(40)))
                        .warnings())
                .containsExactly("1 count(s) give way to a later row for the same place and times");
        assertThat(traffic.replace(List.of(counter.volume(600), counter.occupancy(40)))
                        .warnings())
                .isEmpty();
    }

    @Test
    void aWithdrawalRemovesIt() throws IOException {
        traffic.merge(Town.text("[{\"osm_way_id\": 1, \"volume\": 600, \"occupancy\": 40}]"));
        traffic.withdraw(Town.text("osm_way_id,direction,occupancy|1,backward,"));
        assertThat(alongWay1(EAST)).containsOnly(JAM);
        assertThat(alongWay1(WEST)).containsOnlyNulls();
    }

    @Test
    void oneOutOfRangeRefusesTheWholeWrite() {
        for (String cell : List.of("100.5", "-1")) {
            assertThatThrownBy(() -> traffic.merge(Town.text("osm_way_id,occupancy|2,100|1," + cell)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("line 3", "occupancy must be from 0 to 100, but is " + cell);
        }
        assertThat(traffic.readings()).isEmpty();
    }
}
