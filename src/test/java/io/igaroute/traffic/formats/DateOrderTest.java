package io.igaroute.traffic.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.igaroute.table.InputException;
import io.igaroute.traffic.ReadOptions;
import java.io.IOException;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DateOrderTest {
    /** One closure for each of the dates, which stand between bars. */
    private static Parsed closures(String dates, String order) throws IOException {
        return Parsed.of(
                "osm_way_id,closed,valid_from\n1,true," + dates.replace("|", "\n1,true,"),
                ReadOptions.NONE.dateOrder(order));
    }

    private static LocalDate firstDate(Parsed parsed) {
        return LocalDate.ofInstant(parsed.validity().from(), Parsed.ZONE);
    }

    @ParameterizedTest
    @CsvSource({
        "03/04/2027, dmy, 2027-04-03",
        "03/04/2027, MDY, 2027-03-04",
        "3/4/27 8:00, mdy, 2027-03-04",
        "03.04.2027, mdy, 2027-03-04",
        "04-Mar-27, dmy, 2027-03-04",
        "2027-03-04, dmy, 2027-03-04",
        "03/04/2027|25/04/2027, '', 2027-04-03",
        "03-04-2027 08:00|4-25-2027 08:00, '', 2027-03-04",
        "03.04.2027|4/25/2027, '', 2027-04-03",
        "14/03/2027|3/14/2027, '', 2027-03-14"
    })
    void theOrderIsTheNamedOneOrTheOneThatFitsTheInput(String dates, String order, LocalDate first) throws IOException {
        assertThat(firstDate(closures(dates, order))).isEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource({
        "03/04/2027|05/04/2027, '', or give date_order=dmy or date_order=mdy",
        "25/04/27, '', or give date_order=dmy or date_order=mdy",
        "03/04/2027|25/04/2027|04/25/2027, '', some other dates have the day first and some the month",
        "03/04/2027|04/25/2027, dmy, 'line 3, column valid_from: ''04/25/2027'' does not have the day first'",
        "03/04/2027, ymd, date_order must be dmy or mdy"
    })
    void anOrderThatIsUnclearOrWrongRefusesTheInput(String dates, String order, String cause) {
        assertThatThrownBy(() -> closures(dates, order))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void jsonShowsItsOrderTooAndTheReportSaysWhichWasTaken() throws IOException {
        Parsed parsed =
                Parsed.json("{'osm_way_id':1,'closed':true,'start_date':'03\\/04\\/2027','end_date':'03\\/20\\/2027'}");
        assertThat(firstDate(parsed)).isEqualTo("2027-03-04");
        assertThat(parsed.warnings).singleElement().asString().contains("month first");
    }

    @Test
    void aDateWithinASentenceShowsNothing() {
        assertThatThrownBy(() -> Parsed.of("osm_way_id,closed,valid_from,note\n1,true,03/04/2027,told on 25/02/2027"))
                .hasMessageContaining("ambiguous");
    }
}
