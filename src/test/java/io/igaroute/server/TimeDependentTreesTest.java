package io.igaroute.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Sketch;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests /isochrone and /spt on a grid of 200 m blocks at 10 m/s. On Tuesdays it slows to 12 km/h at 08:00, and on
 * Wednesdays its streets from west to east are closed from 08:00 to 09:00.
 */
class TimeDependentTreesTest {
    private static final int BLOCKS = 12;
    private static final String CENTRE = Sketch.at("0,0").toString();
    private static final String TREE = "?profile=car_iga&point=" + CENTRE;

    @RegisterExtension
    static final TestServer SERVER = TestServer.on(grid(), "traffic.time_zone=UTC");

    private static Sketch grid() {
        Sketch sketch = new Sketch();
        for (String place : List.of("%2$d,%1$d", "%1$d,%2$d")) {
            IntStream.rangeClosed(-BLOCKS, BLOCKS)
                    .forEach(street -> sketch.way(
                            "highway=secondary;maxspeed=40;name=Street, " + street,
                            IntStream.rangeClosed(-BLOCKS, BLOCKS)
                                    .mapToObj(corner -> place.formatted(200 * street, 200 * corner))
                                    .collect(Collectors.joining(" "))));
        }
        return sketch;
    }

    @BeforeAll
    static void postTheWeek() throws Exception {
        StringBuilder rows = new StringBuilder("osm_way_id,days,hours,speed,closed\n");
        int streets = 2 * BLOCKS + 1;
        for (int way = 1; way <= 2 * streets; way++) {
            rows.append(way + ",Tu,08:00-10:00,12,\n");
            if (way <= streets) rows.append(way + ",We,08:00-09:00,,true\n");
        }
        TestServer.json(SERVER.send("PUT", "/traffic", rows.toString()), 200);
    }

    private static JsonNode route(Object from, Object to, String time) throws Exception {
        return SERVER.json("/route?profile=car_iga&algorithm=exact&point=" + from + "&point=" + to + "&" + time)
                .at("/paths/0");
    }

    /** The corners of a ring that lie on a street. The others lie in the middle of a block, where no route ends. */
    private static List<GHPoint> onStreets(JsonNode ring) {
        GHPoint centre = Sketch.at("0,0");
        GHPoint block = Sketch.at("200,200");
        return StreamSupport.stream(ring.spliterator(), false)
                .map(corner ->
                        new GHPoint(corner.get(1).asDouble(), corner.get(0).asDouble()))
                .filter(point -> DoubleStream.of(
                                (point.lat - centre.lat) / (block.lat - centre.lat),
                                (point.lon - centre.lon) / (block.lon - centre.lon))
                        .anyMatch(blocks -> Math.abs(blocks - Math.rint(blocks)) < 0.01))
                .toList();
    }

    /** The edge is 1,300 m away. The traffic of the departure alone would put it at 2,100 m. */
    @ParameterizedTest
    @CsvSource({
        "time_limit=210&departure_time=2127-03-04T07:58:30, false, time, 210000",
        "time_limit=210&departure_time=2127-03-04T07:58:30, true, time, 210000",
        "time_limit=210&arrival_time=2127-03-04T08:02, true, time, 210000",
        "weight_limit=210&departure_time=2127-03-04T07:58:30, false, weight, 210",
        "distance_limit=1300&departure_time=2127-03-04T07:58:30, false, distance, 1300"
    })
    void theEdgeAgreesWithRoutesAsTheRushHourBegins(String parameters, boolean reverse, String measure, double limit)
            throws Exception {
        JsonNode ring = SERVER.json(
                        "/isochrone" + TREE + "&type=geojson&buckets=2&reverse_flow=" + reverse + "&" + parameters)
                .at("/features/1/geometry/coordinates/0");
        assertThat(onStreets(ring)).hasSizeGreaterThan(20).allSatisfy(edge -> {
            JsonNode path =
                    route(reverse ? edge : CENTRE, reverse ? CENTRE : edge, "departure_time=2127-03-04T07:58:30");
            assertThat(path.get(measure).asDouble()).isCloseTo(limit, withinPercentage(0.5));
        });
    }

    /** The seconds that /spt gives a corner, or -1 if it is not in the tree. */
    private static long seconds(String parameters, String place) throws Exception {
        GHPoint point = Sketch.at(place);
        return SERVER.get("/spt" + TREE + "&" + parameters)
                .body()
                .lines()
                .skip(1)
                .map(row -> row.split(","))
                .filter(row -> Math.abs(Double.parseDouble(row[0]) - point.lon) < 1e-5
                        && Math.abs(Double.parseDouble(row[1]) - point.lat) < 1e-5)
                .mapToLong(row -> Math.round(Long.parseLong(row[2]) / 1000.0))
                .findFirst()
                .orElse(-1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # The rush hour begins after 900 m.
            departure_time=2127-03-04T07:58:30                                      | 1200,0 | 180
            reverse_flow=true&arrival_time=2127-03-04T08:01:30                      | 1200,0 | 180
            reverse_flow=true&arrival_time=2127-03-04T08:01:30&distance_limit=1500  | 1200,0 | 180
            reverse_flow=true&departure_time=2127-03-04T07:58:00&time_limit=210     | 1200,0 | 180
            # Without a time limit that a trip could have, the departure's traffic holds.
            reverse_flow=true&departure_time=2127-03-04T07:58:30&distance_limit=1500| 1200,0 | 120
            reverse_flow=true&departure_time=2127-03-04T08:00&time_limit=999999     | 1200,0 | 360
            # The closure begins after 900 m.
            departure_time=2127-03-05T07:58:30                                      | 800,0  | 80
            departure_time=2127-03-05T07:58:30                                      | 1000,0 | -1
            # The closure ends after 500 m to the north, and nobody waits for it.
            departure_time=2127-03-05T08:59:10                                      | 200,600| 80
            departure_time=2127-03-05T08:59:10                                      | 200,0  | 140
            # A vehicle that passes before the closure begins arrives 100 s early.
            reverse_flow=true&arrival_time=2127-03-05T08:01:40                      | 400,0  | 140
            reverse_flow=true&arrival_time=2127-03-05T08:30                         | 400,0  | -1
            """)
    void aTreeMeetsEachChangeOnItsWay(String parameters, String place, long expected) throws Exception {
        assertThat(seconds(parameters, place)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time_limit=100",
                "distance_limit=700&reverse_flow=true&columns=node_id,prev_node_id,edge_id,prev_edge_id,time,prev_time,distance,"
                        + "prev_distance,longitude,prev_longitude,latitude,prev_latitude",
                "time_limit=60&columns=street_name,road_class,car_access,car_average_speed,max_speed,iga_segment"
            })
    void withoutTrafficTheRowsAreThoseOfGraphHopper(String parameters) throws Exception {
        String query = "/spt?departure_time=2127-03-03T12:00&point=" + Sketch.at("50,0") + "&" + parameters;
        HttpResponse<String> ours = SERVER.get(query + "&profile=car_iga");
        HttpResponse<String> stock = SERVER.get(query + "&profile=car");
        assertThat(ours.body()).hasSizeGreaterThan(1_000).isEqualTo(stock.body());
        assertThat(ours.headers().firstValue("Content-Type"))
                .isEqualTo(stock.headers().firstValue("Content-Type"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time_limit=100&buckets=3",
                "distance_limit=900&full_geometry=true",
                "weight_limit=90&reverse_flow=true"
            })
    void withoutTrafficThePolygonsAreThoseOfGraphHopper(String parameters) throws Exception {
        String query = "/isochrone?departure_time=2127-03-03T12:00&point=" + Sketch.at("50,0") + "&" + parameters;
        assertThat(SERVER.json(query + "&profile=car_iga").get("polygons"))
                .isNotEmpty()
                .isEqualTo(SERVER.json(query + "&profile=car").get("polygons"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /spt?profile=car_iga&arrival_time=2127-03-04T08:00                       | only with reverse_flow=true
            /isochrone?profile=car_iga&arrival_time=2127-03-04T08:00                 | only with reverse_flow=true
            /spt?profile=car&reverse_flow=true&arrival_time=2127-03-04T08:00         | only on a traffic profile
            /spt?profile=car_iga&columns=time,colour                                 | Unknown property
            /isochrone?profile=car_iga&buckets=99                                    | buckets
            /spt?profile=car_iga&timeout_ms=0                                        | ran out of its 0 ms
            /isochrone?profile=car_iga&timeout_ms=0                                  | ran out of its 0 ms
            /spt?profile=car_iga&vehicle=car                                         | vehicle
            /spt?time_limit=60                                                       | profile
            """)
    void aWrongRequestIsRefused(String path, String message) throws Exception {
        assertThat(TestServer.json(SERVER.get(path + "&point=" + CENTRE), 400)
                        .get("message")
                        .asText())
                .contains(message);
    }
}
