package io.igaroute.network.conditional;

import static org.assertj.core.api.Assertions.assertThat;

import io.igaroute.network.ConditionalTags;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TagSurveyTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    access      | no @ 22:00-24:00; no @ 00:00-06:00           | UNDERSTOOD UNDERSTOOD
                    access      | no @ Mo-Fr 07:00-09:00; Sa 08:00-12:00       | UNDERSTOOD
                    access      | no @ (Nov-Mar) AND (22:00-06:00);            | UNDERSTOOD
                    access      | agricultural;forestry @ (Su)                 | UNDERSTOOD
                    access      | no @(Mo-Fr 07:30-09:30; PH off)              | WITHOUT_EXCEPTIONS
                    access      | no @ (Mo-Fr 08:15-09:15 "term times")        | WITHOUT_EXCEPTIONS
                    access      | yes @ (Mo-Fr 08:15-09:15 "if the gate is up")| UNKNOWABLE
                    access      | no @ (Su); yes @ permit_holder               | UNDERSTOOD UNKNOWABLE
                    access      | no @ (7:30-19:00 AND weight>7.5)             | UNKNOWABLE
                    access      | no @ PH                                      | UNKNOWABLE
                    maxspeed    | 80 @ wet                                     | UNKNOWABLE
                    maxspeed    | 20 mph @ (Mo-Fr 07:00-17:00)                 | UNDERSTOOD
                    maxspeed    | slow @ (Mo-Fr 07:00-17:00)                   | UNREADABLE
                    access      | delivery                                     | UNREADABLE
                    access      | nope @ (Mo)                                  | UNREADABLE
                    access      | no @                                         | UNREADABLE
                    access      | no @ (Mo-Fr 07:00-99:00)                     | UNREADABLE
                    access      | no @ (sunset-sunrise)                        | UNREADABLE
                    oneway      | -1 @ (Mo)                                    | UNDERSTOOD
                    restriction | no_left_turn @ (Mo); none @ (Mo 12:00-13:00) | UNDERSTOOD UNDERSTOOD
                    restriction | no @ (Mo)                                    | UNREADABLE
                    """)
    void eachClauseIsReadOnItsOwn(String key, String value, String readings) {
        assertThat(Clause.parse(key + ":conditional", value).stream()
                        .map(clause -> clause.reading().name())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(readings);
    }

    @Test
    void theReportCountsAllValuesAndNamesThoseThatAreNotFollowed() {
        ConditionalTags tags = ConditionalTags.empty();
        List<String> values = List.of("no @ Mo", "no @ (Mo; PH off)", "no @ snow", "no @ snow", "no @ Montag früh\n");
        for (int way = 0; way < values.size(); way++) {
            Map<String, String> given = Map.of("hgv:conditional", values.get(way), "fee:conditional", "yes @ wet");
            tags.ways().add(new ConditionalTags.Way(way, given, List.of()));
        }
        assertThat(new TagSurvey(tags).report().lines())
                .containsExactly(
                        "Conditional tags: 2 of 5 are understood, 1 of them without their exceptions for holidays or in"
                                + " comments. 2 have a condition that cannot be known, and 1 have one that cannot be read;"
                                + " such clauses are left out.",
                        "  cannot be read: hgv:conditional=no @ Montag früh  (way 4)",
                        "  cannot be known: hgv:conditional=no @ snow (way 2 and 1 more)");
    }
}
