package io.igaroute.learning;

import static org.assertj.core.api.Assertions.assertThat;

import io.igaroute.learning.logs.Fix;
import io.igaroute.learning.logs.MeasuredTrip;
import io.igaroute.learning.logs.Stops;
import io.igaroute.report.Sample;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
    /** Trips in Monaco that take from 800 to 1,200 s, evenly spread, and that each predictor gives one fixed time. */
    static List<Outcome> outcomes(int trips, double stock, double model, double learned) {
        return IntStream.range(0, trips)
                .mapToObj(i -> List.of(new Fix(0, 43.73, 7.415), new Fix(800 + 400 * (i + 0.5) / trips, 43.745, 7.43)))
                .map(ends -> new Outcome(new MeasuredTrip(ends), stock, model, learned, 1, false))
                .toList();
    }

    /** The learned times get a range of this share on each side. NaN stands for no learned file. */
    static Accuracy accuracy(List<Outcome> outcomes, double halfWidth) {
        return new Accuracy(
                outcomes.stream()
                        .map(outcome -> outcome.withLearned(
                                outcome.learned(),
                                1,
                                List.of(
                                        Math.round(1000 * outcome.learned() * (1 - halfWidth)),
                                        Math.round(1000 * outcome.learned() * (1 + halfWidth)))))
                        .toList(),
                !Double.isNaN(halfWidth),
                new Stops(new Sample(DoubleStream.of(120, 300, 420)), 0, outcomes.size(), 0));
    }

    private static String text(List<Outcome> outcomes, double halfWidth) {
        Verdict verdict = new Verdict(accuracy(outcomes, halfWidth));
        return verdict.headline() + " " + verdict.findings() + " " + verdict.nextStep();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            500 |  500 |  600 | 1000 | 0.16 | are better than stock   | about the 80% that it should | Serve the file
            500 |  500 |  600 | 1000 | 0.16 | 50.0% for stock         | no bias to speak of          | Serve the file
            500 |  500 |  600 |  850 | 0.30 | but biased              | 15.0% too short              | Learn again
            500 |  500 |  600 | 1150 | 0.26 | but biased              | 15.0% too long               | Learn again
            500 |  500 |  600 | 1000 | 0.10 | holds 50% of the trips  | promises too much            | Learn again
            500 |  500 |  600 | 1000 | 0.30 | holds 100% of the trips | wider than it need be        | Learn again
             50 |  500 |  600 | 1000 | 0.145| holds 72% of the trips  | may be chance                | Serve the file
            500 | 1000 |  600 | 1000 | 0.16 | are no better than      | 40.0% for the model          | Do not serve
            500 | 1000 | 1000 |  600 | 0.16 | are worse than stock    | 40.0% too short              | Do not serve
            500 |  500 | 1000 | 1000 | 0.16 | but not the model's     | no bias to speak of          | Do not serve
             20 |  500 |  600 | 1000 | 0.16 | too few trips           | largely chance               | Evaluate a few hundred
            """)
    void saysWhatTheFiguresShow(
            int trips,
            double stock,
            double model,
            double learned,
            double halfWidth,
            String first,
            String second,
            String nextStep) {
        assertThat(text(outcomes(trips, stock, model, learned), halfWidth)).contains(first, second, nextStep);
    }

    @Test
    void withoutALearnedFileTheModelIsJudged() {
        assertThat(text(outcomes(500, 500, 600, Double.NaN), Double.NaN))
                .startsWith("No learned file")
                .contains("the model times are typically off by 40.0%", "too short", "Run learn")
                .doesNotContain("range");
    }
}
