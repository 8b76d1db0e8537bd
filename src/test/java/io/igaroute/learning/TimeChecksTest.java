package io.igaroute.learning;

import static org.assertj.core.api.Assertions.assertThat;

import io.igaroute.learning.logs.Fix;
import io.igaroute.learning.logs.MeasuredTrip;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimeChecksTest {
    @Test
    void aLogThatIsSlowAtNightLooksLikeAnotherZone() {
        List<Outcome> outcomes = IntStream.range(0, 2400)
                .mapToObj(i -> new Outcome(
                        new MeasuredTrip(List.of(
                                new Fix(3600 * i, 0, 0), new Fix(3600 * i + (i % 24 / 3 == 1 ? 60 : 90), 0, 0))),
                        1,
                        60))
                .toList();
        assertThat(TimeChecks.of(outcomes, ZoneOffset.UTC).wrong()).isFalse();
        assertThat(TimeChecks.of(outcomes, ZoneOffset.ofHours(-5)).text()).contains("wrong zone");
    }
}
