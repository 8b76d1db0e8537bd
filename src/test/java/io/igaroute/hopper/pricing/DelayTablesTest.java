package io.igaroute.hopper.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import com.graphhopper.util.PMap;
import io.igaroute.Fixtures;
import io.igaroute.hopper.pricing.Traversal.Closures;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DelayTablesTest {
    private static ChangingCity city;

    @BeforeAll
    static void load(@TempDir Path folder) {
        city = new ChangingCity(Fixtures.MONACO, "Europe/Monaco", Fixtures.WEEK.toString(), List.of("car_iga"), folder);
    }

    @AfterAll
    static void close() {
        city.close();
    }

    private static RequestTraffic leavingAt(Instant departure) {
        return RequestTraffic.of(city.hopper, "car_iga", new PMap().putObject("departure_time", departure));
    }

    /** The traffic from before a write is read again after it, since the two versions share pages. */
    @Test
    void cachedDelaysEqualThoseThatArePricedAfresh() throws InterruptedException {
        Random random = new Random(1);
        for (int write = 0; write < 8; write++) {
            Instant now = city.clock.instant();
            RequestTraffic before = leavingAt(now);
            city.hopper
                    .getTraffic()
                    .merge(Stream.generate(
                                    () -> ChangingCity.reading(Fixtures.randomPoint(city.hopper, random), now, random))
                            .limit(40)
                            .toList());
            city.advance(random.nextInt(200));
            assertSameDelays(before, random);
            for (int i = 0; i < 3; i++) {
                assertSameDelays(leavingAt(now.plusMillis(random.nextInt(-600_000, 3_600_000))), random);
            }
        }
    }

    private static void assertSameDelays(RequestTraffic traffic, Random random) {
        LinkWeights weights = traffic.linkWeights();
        LegDelays cached = traffic.delaysFrom(0, city.hopper.getBaseGraph());
        Traversal afresh = new Traversal(
                (link, instant) -> weights.price(link, instant, traffic.departureMillis()), traffic.fade());
        for (int link = 0; link < weights.weights().length; link++) {
            if (Double.isInfinite(weights.profileGraph().freeWeights()[link])) continue;
            double elapsed = random.nextDouble(1_800);
            // Half of the vehicles are on the link when a slot ends.
            if (random.nextBoolean()) elapsed += 300 - traffic.instant(elapsed) % 300 + random.nextDouble(-3, 3);
            boolean backward = random.nextInt(4) == 0;
            Closures closures = random.nextInt(4) == 0 ? Closures.IGNORE : Closures.BLOCK;
            double delay = cached.delay(link, elapsed, backward, closures);
            double expected =
                    afresh.delay(link, cached.freeSeconds(link), traffic.instant(elapsed), backward, closures);
            if (delay != expected) {
                assertThat(Math.abs(delay - expected))
                        .as("link %d after %s s", link, elapsed)
                        .isLessThan(1e-3);
            }
        }
    }

    @Test
    void scatteredDeparturesPushOutOldTables() {
        LinkWeights weights = leavingAt(city.clock.instant()).linkWeights();
        DelayTable.Slot slot = new DelayTable.Slot(0, LinkDelays.SLOT_SECONDS, Long.MIN_VALUE);
        DelayTable first = weights.table(slot);
        assertThat(weights.table(slot)).isSameAs(first);
        IntStream.range(1, 300)
                .forEach(index -> weights.table(new DelayTable.Slot(index, slot.seconds(), slot.departure())));
        assertThat(weights.table(slot)).isNotSameAs(first);
    }
}
