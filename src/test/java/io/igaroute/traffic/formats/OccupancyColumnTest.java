package io.igaroute.traffic.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.igaroute.traffic.ReadOptions;
import io.igaroute.traffic.Reading;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OccupancyColumnTest {
    /** Made-up rows under some of the column names that the City of Paris uses. */
    private static final String PARIS = """
            Identifiant arc;Débit horaire;Taux d'occupation;Etat trafic;geo_shape
            1;900.0;12.345;Fluide;LINE
            2;;40.5;Saturé;LINE
            3;700.0;;Inconnu;LINE
            4;;;Inconnu;LINE
            """.replace(
                    "LINE", "\"{\"\"coordinates\"\": [[2.3, 48.8], [2.4, 48.9]], \"\"type\"\": \"\"LineString\"\"}\"");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lat,lon,Occupancy\n48,11,12.5",
                "lat,lon,occupancy\n48,11,12.5%",
                "lat;lon;occupancy\n48;11;12,500\u202F%",
                "lat;lon;occupancy\n48;11;%12,5",
                "[{'lat': 48, 'lon': 11, 'occupancy': 12.5}]",
                "[{'lat': 48, 'lon': 11, 'occupancy': '12.5 %'}]",
                "{'type': 'Feature', 'geometry': {'type': 'Point', 'coordinates': [11, 48]}, 'properties': {'occupancy': 12.5}}"
            })
    void everyFormatHasIt(String text) throws IOException {
        Parsed parsed = Parsed.json(text);
        assertThat(parsed.readings).containsExactly(Reading.at(48, 11).occupancy(12.5));
        assertThat(parsed.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            101% | occupancy must be from 0 to 100, but is 101
            %    | '%' is not a number
            %5%  | '%5%' is not a number
            high | 'high' is not a number
            """)
    void aBadCellIsNamed(String cell, String cause) {
        assertThatThrownBy(() -> Parsed.of("osm_way_id,occupancy\n1," + cell))
                .hasMessageContainingAll("line 2", "column", "occupancy", cause);
    }

    @Test
    void aColumnThatMeansSomethingElseCanBeIgnored() throws IOException {
        for (Parsed parsed : List.of(
                Parsed.of("osm_way_id,volume,occupancy\n1,900,high", ReadOptions.NONE.columns("occupancy:")),
                Parsed.json("[{'osm_way_id': 1, 'volume': 900, 'occupancy': {'lane 1': 3}}]"))) {
            assertThat(parsed.readings).containsExactly(Reading.onWay(1).volume(900));
            assertThat(parsed.warnings).containsExactly("ignored columns: 'occupancy'");
        }
    }

    @Test
    void theAdviceForParisReadsRowsThatLackEitherValue() throws IOException {
        String columns = "volume:Débit horaire,occupancy:Taux d'occupation";
        assertThatThrownBy(() -> Parsed.of(PARIS)).hasMessageEndingWith("columns=" + columns);
        Reading line = Reading.along(48.8, 2.3, 48.9, 2.4);
        assertThat(Parsed.of(PARIS, ReadOptions.NONE.columns(columns)).readings)
                .containsExactly(line.volume(900).occupancy(12.345), line.occupancy(40.5), line.volume(700), line);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            osm_way_id;Occupancy (%)                      | occupancy:Occupancy (%)
            osm_way_id;ocupacion;intensidad               | volume:intensidad,occupancy:ocupacion
            way;volume;occ_pct                            | osm_way_id:way,occupancy:occ_pct
            way;occupancy;Flow                            | osm_way_id:way,volume:Flow
            osm_way_id;Flow;vehicle_occupancy;occ_quality | volume:Flow
            osm_way_id;AADT;avg_occupancy                 | daily_volume:AADT
            """)
    void adviceFindsADetectorsOccupancyAndNoOtherKind(String header, String advice) {
        assertThatThrownBy(() -> Parsed.of(header + "\n" + header.replaceAll("[^;]+", "1")))
                .hasMessageEndingWith("columns=" + advice);
    }

    @ParameterizedTest
    @CsvSource({
        "20, 0.35, 1, true",
        "20, 0.35, 1.1, false",
        "5, 0.35, 1, false",
        "20, 0, 0, false",
        "20, 0.3%, 1%, false"
    })
    void manyOccupanciesOfAtMostOneLookLikeFractions(int rows, String cell, String last, boolean warns)
            throws IOException {
        Parsed parsed = Parsed.of("osm_way_id,occupancy\n" + ("1," + cell + "\n").repeat(rows) + "2," + last);
        assertThat(parsed.warnings).hasSize(warns ? 1 : 0).allMatch(warning -> warning.contains("look like fractions"));
    }
}
