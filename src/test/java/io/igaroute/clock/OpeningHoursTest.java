package io.igaroute.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OpeningHoursTest {
    private static final ZoneId ROME = ZoneId.of("Europe/Rome");
    private static final LocalWeek WEEK = new LocalWeek(ROME);

    private static double instant(String local) {
        return LocalDateTime.parse(local).atZone(ROME).toEpochSecond();
    }

    /** 2027-03-02 is a Tuesday. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    Mo-Fr 07:00-09:00                     | 2027-03-02T07:00 | 2027-03-02T09:00
                    Mo-Fr 07:00-09:00                     | 2027-03-05T08:59 | 2027-03-06T08:00
                    10:30:00-12:30:00                     | 2027-03-02T10:30 | 2027-03-02T12:30
                    Fr 22:00-06:00                        | 2027-03-06T05:59 | 2027-03-05T05:59
                    Mo-Su 22:00-06:00; Sa off             | 2027-03-06T05:00 | 2027-03-07T05:00
                    Sa-Mo                                 | 2027-03-01T23:59 | 2027-03-02T00:00
                    Mo-Fr 07:00-19:00; We 07:00-12:00     | 2027-03-02T15:00 | 2027-03-03T15:00
                    Mo-Fr 07:00-09:00, We 14:00-16:00     | 2027-03-03T08:00 | 2027-03-02T15:00
                    Mo-Fr 08:15-09:15; Mo-Fr 14:45-15:45  | 2027-03-02T08:30 | 2027-03-02T12:00
                    Mo-Fr 08:30-09:30; 14:45-15:45        | 2027-03-02T09:00 | 2027-03-06T09:00
                    Mo-Fr 07:00-19:00; 12:00-14:00 off    | 2027-03-02T11:00 | 2027-03-02T13:00
                    Mo-Fr 07:30-09:30; PH off             | 2027-01-01T08:00 | 2027-01-02T08:00
                    Su,PH                                 | 2027-03-07T08:00 | 2027-01-01T08:00
                    Mo; SH Tu                             | 2027-03-01T08:00 | 2027-03-02T08:00
                    Nov-Mar                               | 2027-03-31T23:59 | 2027-04-01T00:00
                    Oct 15-Mar 01 Sa 10:00-12:00          | 2026-10-17T11:00 | 2026-10-10T11:00
                    Dec 24-26                             | 2030-12-26T12:00 | 2030-12-27T12:00
                    Dec 31 22:00-02:00                    | 2028-01-01T01:00 | 2027-12-31T01:00
                    2016 Apr 25 - 2016 Sep 26             | 2016-09-26T23:00 | 2017-05-01T12:00
                    2026 Nov 01-Mar 01                    | 2027-02-01T12:00 | 2026-02-01T12:00
                    2027 Jan 05,Jan 09                    | 2027-01-09T12:00 | 2028-01-09T12:00
                    2026 Oct 01+                          | 2040-01-01T12:00 | 2026-09-30T12:00
                    2026-2028                             | 2028-12-31T12:00 | 2029-01-01T12:00
                    week 10-12                            | 2027-03-08T12:00 | 2027-03-07T12:00
                    Sa[1]                                 | 2027-03-06T12:00 | 2027-03-13T12:00
                    Su[-1]                                | 2027-03-28T12:00 | 2027-03-21T12:00
                    """)
    void holdsAtOneTimeAndNotAtAnother(String text, String holds, String fails) {
        OpeningHours hours = OpeningHours.parse(text);
        assertThat(hours.holds(new Period(instant(holds), WEEK))).isTrue();
        assertThat(hours.holds(new Period(instant(fails), WEEK))).isFalse();
        assertThat(hours.end()).isGreaterThan(instant(holds));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "wet",
                "sunset-sunrise",
                "08:00",
                "08:00+",
                "easter",
                "2027 Mar 05-2027 Mar 01",
                "25:00-26:00",
                "Su off",
                "\"ask\"",
                "Mo-Fr 08:00-09:00 unknown",
                "Mo || Tu",
                "Sa[1] +1 day",
                "\u0000"
            })
    void whatHasNoFixedHoursIsRefused(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> OpeningHours.parse(text));
    }

    @Test
    void datesEndAndSeasonsDoNot() {
        assertThat(OpeningHours.parse("2020 Jul 20 - 2020 Dec 18").end()).isLessThan(instant("2020-12-25T00:00"));
        assertThat(OpeningHours.parse("Jul 20 - Dec 18").end()).isGreaterThan(instant("3000-01-01T00:00"));
    }

    /** The days are those around both changes of the clocks. */
    @ParameterizedTest
    @ValueSource(strings = {"2027-03-27T00:00", "2027-10-30T00:00"})
    void theAnswerStaysTheSameThroughoutItsPeriod(String start) {
        OpeningHours hours = OpeningHours.parse("Sa 22:00-02:30; Su 02:45-03:10,23:00-01:00");
        Random random = new Random(1);
        for (int i = 0; i < 2_000; i++) {
            double instant = instant(start) + random.nextDouble(3 * LocalWeek.DAY);
            Period period = new Period(instant, WEEK);
            boolean holds = hours.holds(period);
            assertThat(instant).isBetween(period.from(), period.until());
            for (double other : new double[] {period.from(), period.until() - 1e-3}) {
                assertThat(hours.holds(new Period(other, WEEK))).isEqualTo(holds);
            }
        }
    }
}
