package io.igaroute.learning.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.util.shapes.BBox;
import io.igaroute.clock.TimeText;
import io.igaroute.util.LocalProjection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Synthetic vans drive north on a road of 4 km, at 10 m/s. It has one signal, after 2 km. */
class StopsTest {
    private static final LocalProjection PLANE = LocalProjection.centeredAt(48, 11);
    private static final long TUESDAY = Instant.parse("2027-03-02T06:00:00Z").getEpochSecond();
    private static final int SIGNAL = 2000;
    private static final int END = 4000;
    private static final int VANS = 120;
    private static final int SECONDS_APART = 360;

    private static final Surroundings ROAD = new Surroundings() {
        @Override
        public BBox bounds() {
            return BBox.fromPoints(47, 10, 49, 12);
        }

        @Override
        public boolean hasSignalWithin(Fix place, double meters) {
            return Math.abs(PLANE.y(place.lat()) - SIGNAL) <= meters;
        }

        @Override
        public boolean hasRoadWithin(Fix place, double meters) {
            return Math.abs(PLANE.x(place.lon())) <= meters;
        }
    };

    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private String id = "trip";
    private int fixSeconds = 15;
    private OptionalDouble stopSeconds = OptionalDouble.empty();

    /** Writes a van's fixes as it moves, second by second. */
    private final class Van {
        private final StringBuilder rows;
        private final int number;
        private final long start;
        private long time;
        private double north;

        Van(StringBuilder rows, int number) {
            this.rows = rows;
            this.number = number;
            start = TUESDAY + (long) number * SECONDS_APART;
            time = start;
            send(0);
        }

        private void send(double east) {
            rows.append(String.format(
                    Locale.ROOT,
                    "%d,%d,%.6f,%.6f\n",
                    number,
                    time,
                    PLANE.lat(north + 8 * random.nextGaussian()),
                    PLANE.lon(east + 8 * random.nextGaussian())));
        }

        private void tick(double east) {
            if ((++time - start) % fixSeconds == 0) send(east);
        }

        Van to(double place) {
            return to(place, 10);
        }

        Van to(double place, double metersPerSecond) {
            while (Math.abs(place - north) >= metersPerSecond) {
                north += Math.copySign(metersPerSecond, place - north);
                tick(0);
            }
            return this;
        }

        Van stand(int seconds) {
            return standAside(seconds, 0);
        }

        Van standAside(int seconds, double east) {
            for (int i = 0; i < seconds; i++) tick(east);
            return this;
        }

        Van silent(int seconds) {
            time += seconds;
            return this;
        }

        void end() {
            if ((time - start) % fixSeconds != 0) send(0);
        }
    }

    private TripLog log(BiConsumer<Van, Integer> drive) throws IOException {
        StringBuilder rows = new StringBuilder(id + ",time,lat,lon\n");
        for (int number = 0; number < VANS; number++) {
            Van van = new Van(rows, number);
            drive.accept(van, number);
            van.to(END).end();
        }
        Path file = Files.writeString(folder.resolve("log.csv"), rows);
        return new TripLog(new LogFiles(List.of(file), new TimeText(null)), ROAD, ZoneOffset.UTC, stopSeconds);
    }

    private int stops(BiConsumer<Van, Integer> drive) throws IOException {
        return log(drive).stops().seconds().size();
    }

    private int anywhere() {
        return 700 + random.nextInt(END - 1400);
    }

    private static double meanSeconds(TripLog log) {
        return log.trips().stream().mapToDouble(MeasuredTrip::seconds).average().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "1, 200, sending",
        "15, 130, sending",
        "60, 130, sending",
        "60, 600, sending",
        "15, 130, silent",
        "60, 270, silent",
        "30, 900, silent",
        "15, 420, stray",
        "60, 420, stray"
    })
    void aDeliveryLeavesTheTripsTime(int interval, int seconds, String tracker) throws IOException {
        fixSeconds = interval;
        TripLog log = log((van, number) -> {
            van.to(anywhere());
            switch (tracker) {
                case "silent" -> van.silent(seconds);
                case "stray" -> van.stand(seconds / 2).standAside(interval, 80).stand(seconds / 2 - interval);
                default -> van.stand(seconds);
            }
        });
        assertThat(log.stops().seconds().size()).isBetween(VANS - 2, VANS);
        assertThat(log.stops().seconds().quantile(0.5)).isCloseTo(seconds, within(5.0));
        assertThat(log.trips()).hasSize(VANS);
        assertThat(meanSeconds(log)).isCloseTo(400, within(8.0));
    }

    @Test
    void aParcelServicesShortStopsAreFoundButAFewSuchHaltsAreTraffic() throws IOException {
        assertThat(stops((van, number) -> van.to(300 + random.nextInt(1400)).stand(70)))
                .isGreaterThan(VANS * 9 / 10);
        assertThat(stops((van, number) -> van.to(anywhere()).stand(number % 20 == 0 ? 70 : 0)))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 30})
    void stopsThatFollowCloselyDoNotBlurEachOthersTimes(int interval) throws IOException {
        fixSeconds = interval;
        TripLog log = log((van, number) -> {
            for (int place = 300 + random.nextInt(500); place < END - 600; place += 500) {
                van.to(place + random.nextInt(150)).stand(310 + random.nextInt(200));
            }
        });
        assertThat(meanSeconds(log)).isCloseTo(400, within(20.0));
    }

    @Test
    void parcelStopsOnEveryBlockDoNotVouchForEachOtherAsTraffic() throws IOException {
        TripLog log = log((van, number) -> {
            for (int place = 300 + random.nextInt(400); place < END - 300; place += 350 + random.nextInt(350)) {
                if (Math.abs(place - SIGNAL) > 150) van.to(place).stand(65 + random.nextInt(55));
            }
        });
        assertThat(meanSeconds(log)).isCloseTo(400, within(20.0));
    }

    @Test
    void aLightThatTheMapLacksIsStillTraffic() throws IOException {
        assertThat(stops((van, number) -> van.to(1000).stand(random.nextInt(100))))
                .isZero();
    }

    @Test
    void driftAndFarStraysDoNotBreakAStopIntoSeveral() throws IOException {
        TripLog log = log((van, number) -> {
            van.to(1000).stand(200).standAside(15, 400).stand(205).to(3000).stand(900);
            for (int part = 0; part < 8; part++) van.standAside(300, part % 2 == 0 ? 70 : 0);
        });
        assertThat(log.stops().seconds().size()).isEqualTo(VANS);
        assertThat(log.stops().seconds().mean()).isCloseTo(420, within(5.0));
        assertThat(log.stops().parkings()).isEqualTo(VANS);
    }

    @Test
    void aLogThatIsTooSparseForItsStopsSaysSo() throws IOException {
        fixSeconds = 60;
        assertThat(log((van, number) -> van.to(anywhere()).stand(90)).leftOut().toString())
                .contains("under 120 s often go unseen");
        assertThat(log((van, number) -> van.to(anywhere()).stand(400)).leftOut().toString())
                .isEmpty();
    }

    @Test
    void idlingAtTheEndOfEveryTripIsNoTraffic() throws IOException {
        assertThat(meanSeconds(log((van, number) -> van.to(END).stand(130 + number / 3))))
                .isCloseTo(400, within(8.0));
    }

    @Test
    void aShortHaltNearASignalIsAStopOnlyOffTheRoad() throws IOException {
        assertThat(stops((van, number) -> van.to(SIGNAL).standAside(80, 60))).isEqualTo(VANS);
        assertThat(stops((van, number) -> van.to(SIGNAL).stand(80))).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 60})
    void aLongRedLightIsTrafficButADeliveryAtAShortOneIsNot(int interval) throws IOException {
        fixSeconds = interval;
        assertThat(stops((van, number) -> van.to(SIGNAL - random.nextInt(40)).stand(random.nextInt(220))))
                .isLessThanOrEqualTo(VANS / 40);
        assertThat(stops((van, number) -> van.to(SIGNAL).stand(number % 10 == 0 ? 220 : random.nextInt(40))))
                .isEqualTo(VANS / 10);
    }

    @ParameterizedTest
    @CsvSource({"15, creeping", "60, creeping", "15, stop and go", "60, stop and go", "15, standstill", "60, standstill"
    })
    void aJamInTheRushHourIsTraffic(int interval, String jam) throws IOException {
        fixSeconds = interval;
        TripLog log = log((van, number) -> {
            if (number < 10 || number >= 35) return;
            van.to(800 + random.nextInt(30));
            switch (jam) {
                case "creeping" -> van.to(1200, 0.6);
                case "stop and go" ->
                    van.stand(150).to(900, 3).stand(200).to(1000, 3).stand(100);
                default -> van.stand(200);
            }
        });
        assertThat(log.stops().seconds().size() + log.stops().parkings()).isLessThanOrEqualTo(2);
    }

    @Test
    void aCustomerWhomEveryVanServesAllDayIsNoTraffic() throws IOException {
        TripLog log = log((van, number) -> van.to(1000).stand(150 + random.nextInt(120)));
        assertThat(log.stops().seconds().size()).isEqualTo(VANS);
        assertThat(stops((van, number) -> van.to(SIGNAL).stand(150 + random.nextInt(450))))
                .isEqualTo(VANS);
    }

    @Test
    void aGivenLengthDecidesAlone() throws IOException {
        stopSeconds = OptionalDouble.of(45);
        assertThat(stops((van, number) -> van.to(SIGNAL).stand(70))).isEqualTo(VANS);
        stopSeconds = OptionalDouble.of(500);
        TripLog log = log((van, number) -> van.to(anywhere()).stand(number % 2 == 0 ? 400 : 600));
        assertThat(log.stops().seconds().size()).isEqualTo(VANS / 2);
        assertThat(meanSeconds(log)).isCloseTo(600, within(8.0));
    }

    @Test
    void aTourUnderOneTripIdIsCutIntoItsLegs() throws IOException {
        TripLog log = log((van, number) -> van.to(3500).stand(400).to(500).stand(400));
        assertThat(log.trips())
                .hasSize(3 * VANS)
                .allMatch(trip -> trip.isLeg() && trip.stops().isEmpty());
        assertThat(meanSeconds(log)).isCloseTo((350 + 300 + 350) / 3.0, within(5.0));
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 60, 180})
    void aVehiclesDayIsCutAtItsStopsAndABreakIsNoServiceTime(int interval) throws IOException {
        id = "vehicle";
        fixSeconds = interval;
        TripLog log = log((van, number) -> van.to(8000).stand(600).to(16_000).stand(3000));
        assertThat(log.stops().seconds().size()).isEqualTo(VANS);
        assertThat(log.stops().seconds().mean()).isCloseTo(600, within(15.0));
        assertThat(log.stops().parkings()).isEqualTo(VANS);
        assertThat(log.trips()).hasSize(3 * VANS);
    }
}
