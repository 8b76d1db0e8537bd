package io.igaroute.traffic.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.igaroute.traffic.Place;
import io.igaroute.traffic.ReadOptions;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that are easily taken for something that they are not. */
class MisreadInputTest {
    private static final String ROW = "{'osm_way_id': 1, 'speed': 9}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            id;meanvehiclespeed;geo_shape                     | speed:meanvehiclespeed
            osm_way_id;flow_speed;daily_occupancy             | speed:flow_speed
            osm_way_id;free_flow_speed;speed_limit;avg_kph    | speed:avg_kph
            way;flow_id;vehicles_length;hourly_occupancy;Flow | osm_way_id:way,volume:Flow,occupancy:hourly_occupancy
            Breite;Laenge;volume                              | lat:Breite,lon:Laenge
            osm_way_id;direction;AADT                         | daily_volume:AADT
            osm_way_id;truck_aadt;ADT_2019                    | daily_volume:ADT_2019
            osm_way_id;annual_volume;24h_volume               | daily_volume:24h_volume
            osm_way_id;bike_volume;ped_volume;vehicle_volume  | volume:vehicle_volume
            osm_way_id;volume_15min;intensidadSat;intensidad  | volume:intensidad
            osm_way_id;posted_speed;speed_85th;avg_speed      | speed:avg_speed
            osm_way_id;reference_speed;min_speed;mean_speed   | speed:mean_speed
            [{'osm_way_id': 4097656, 'close': true}]          | closed:close
            osm_way_id;flow_status                            | VALUE:COLUMN, where VALUE is speed, volume, closed or another value
            """)
    void adviceMapsOnlyWhatIsMissingAndOnlyToItsOwnKind(String header, String advice) {
        String text = header.startsWith("[")
                ? header
                : header + "\n" + header.replaceAll("[^;]+", "both").replaceFirst("both", "1");
        assertThatThrownBy(() -> Parsed.json(text)).hasMessageEndingWith("columns=" + advice);
    }

    /** The reference is PROJ, through pyproj 3.7. */
    @ParameterizedTest
    @CsvSource({
        "27700, 531979, 179607, 51.5, -0.1",
        "32632, 371076, 4839797, 43.7, 7.4",
        "25832, 478545, 5549792, 50.1, 8.7",
        "26918, 584482, 4505936, 40.7, -74",
        "2263, 984250, 194305, 40.7, -74",
        "2154, 648682, 6866894, 48.9, 2.3",
        "28992, 121842, 490352, 52.4, 4.9",
        "2056, 2680120, 1250450, 47.4, 8.5",
        "3857, 946216, 6007610, 47.4, 8.5",
        "5186, 198233, 551164, 37.56, 126.98",
        "7856, 333569, 6247473, -33.9, 151.2",
        "31467, 3478610, 5551573, 50.1, 8.7"
    })
    void gridsLandWithinAFewMetres(String code, int x, int y, double lat, double lon) throws IOException {
        Place.Counter place = (Place.Counter) Parsed.of("x,y,volume\n" + x + "," + y + ",9", ReadOptions.NONE.crs(code))
                .readings
                .get(0)
                .place();
        assertThat(new double[] {place.lat(), place.lon()}).containsExactly(new double[] {lat, lon}, within(4e-5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"5174", "26718", "2385", "6991", "31281", "5880", "5641", "3844", "5513"})
    void aGridThatWouldLandElsewhereIsRefused(String code) {
        assertThatThrownBy(() -> Parsed.of("x,y,volume\n198163.28,450858.38,900", ReadOptions.NONE.crs(code)))
                .hasMessageContainingAll("EPSG:" + code, "datum shift", "Convert the file to WGS 84");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'exceededTransferLimit': true                        | exceededTransferLimit
            'properties': {'exceededTransferLimit': true}        | exceededTransferLimit
            'numberMatched': 2500                                | 1 of 2500
            'totalFeatures': 3                                   | 1 of 3
            'links': [{'rel': 'next', 'href': 'items?offset=1'}] | next page
            'pagination': {'next_url': '/2'}                     | pagination.next_url
            'hasMore': true                                      | hasMore
            '@odata.nextLink': '/2'                              | @odata.nextLink
            """)
    void aFirstPageGetsAWarning(String envelope, String reason) throws IOException {
        Parsed parsed = Parsed.json("{'features': [" + ROW + "], " + envelope + "}");
        assertThat(parsed.readings).hasSize(1);
        assertThat(parsed.warnings).singleElement().asString().contains("only a part", reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Paving. Alternating traffic.                           | 0 | says that traffic alternates
            Right lane closed due to work. One-lane, alternating.  | 0 | says that traffic alternates
            Alternating traffic by day, and full closure at night. | 1 | are applied, although
            Ramp closed. Use an alternate route.                   | 1 |
            No alternating traffic.                                | 1 |
            """)
    void aFullClosureIsCheckedAgainstItsDescription(String description, int closures, String warning)
            throws IOException {
        String line = "'geometry': {'type': 'LineString', 'coordinates': [[11, 48], [11.01, 48]]}";
        String shape =
                "'location': {'shape': {'links': [{'points': [{'lat': 48, 'lng': 11}, {'lat': 48, 'lng': 11.01}]}]}}";
        for (String json : List.of(
                "{" + line
                        + ", 'properties': {'vehicle_impact': 'all-lanes-closed', 'core_details': {'description': '%s'}}}",
                "{" + line + ", 'properties': {'vehicle_impact': 'all-lanes-closed', 'description': '%s'}}",
                "{'incidents': [{" + line + ", 'properties': {'iconCategory': 8, 'events': [{'description': '%s'}]}}]}",
                "{'results': [{" + shape
                        + ", 'incidentDetails': {'roadClosed': true, 'description': {'value': '%s'}}}]}")) {
            Parsed parsed = Parsed.json(json.formatted(description));
            assertThat(parsed.readings).as(json).hasSize(closures);
            assertThat(parsed.warnings).hasSize(warning == null ? 0 : 1).allMatch(text -> text.contains(warning));
        }
    }

    @Test
    void aVendorsLineIsReadLikeAnyOther() throws IOException {
        String event = "{\"geometry\": {\"type\": \"MultiPoint\", \"coordinates\": [[531979, 179607], [532079, %s]]},"
                + " \"properties\": {\"vehicle_impact\": \"all-lanes-closed\", \"lanes\": [{\"type\": \"%s\", \"status\": \"open\"}]}}";
        Parsed parsed = Parsed.of(
                event.formatted(179607, "sidewalk")
                        + event.formatted(true, "sidewalk")
                        + event.formatted(179607, "general"),
                ReadOptions.NONE.crs("27700"));
        assertThat(parsed.readings).singleElement().asString().contains("LINESTRING (-0.");
        assertThat(parsed.skipped)
                .containsExactly("each position must be a list of two numbers (entry 2 of that line)");
        assertThat(parsed.warnings).singleElement().asString().contains("open or alternating lane");
    }

    @Test
    void aWholeAnswerGetsNone() throws IOException {
        assertThat(Parsed.json(
                                "{'numberMatched': 1, 'totalFeatures': 'unknown', 'exceededTransferLimit': false, 'next': null,"
                                        + " 'next_update': 60, 'errors': [], 'links': [{'rel': 'self', 'href': 'x'}], 'features': ["
                                        + ROW + "]}")
                        .warnings)
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'error': {'code': 499, 'message': 'Token Required', 'details': ['Token Required']}}",
                "{'error': true, 'message': 'Token Required'}",
                "{'errors': [{'detail': '<b>Token</b>\\nRequired'}], 'features': []}",
                "{'message': 'Token Required', 'status': 401}"
            })
    void anErrorDocumentIsRefusedWithItsMessage(String json) {
        assertThatThrownBy(() -> Parsed.json(json)).hasMessageEndingWith("holds no entries: Token Required");
    }
}
