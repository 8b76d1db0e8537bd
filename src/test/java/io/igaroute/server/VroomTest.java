package io.igaroute.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.graphhopper.util.shapes.GHPoint;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sends VROOM's requests byte for byte, and reads the answers as it does: up to the end of the stream, undecoded. */
class VroomTest {
    private static final String TABLE = "annotations=duration,distance";
    private static final String ROUTE = "alternatives=false&steps=false&overview=full&continue_straight=false";
    private static final String AT_EIGHT = "car_iga@2027-03-02T08%3A00";

    @RegisterExtension
    static final TestServer SERVER = TestServer.onMonaco("traffic.file=osm-samples/monaco-week.csv");

    private record Reply(int status, String text) {
        String body() {
            return text.substring(text.indexOf('{'), text.lastIndexOf('}') + 1);
        }

        JsonNode json() throws IOException {
            return new ObjectMapper().readTree(body());
        }
    }

    private static List<GHPoint> points(int count) {
        Random random = new Random(count);
        return Stream.generate(() -> new GHPoint(
                        (43_730_000 + random.nextInt(15_000)) / 1e6, (7_415_000 + random.nextInt(15_000)) / 1e6))
                .limit(count)
                .toList();
    }

    private static Reply ask(String service, String profile, List<GHPoint> points) throws IOException {
        String request = "GET /" + service + "/v1/" + profile + "/"
                + points.stream()
                        .map(point -> String.format(Locale.ROOT, "%f,%f", point.lon, point.lat))
                        .collect(Collectors.joining(";"))
                + "?" + (service.equals("table") ? TABLE : ROUTE)
                + "&radiuses=" + String.join(";", Collections.nCopies(points.size(), "35000"))
                + " HTTP/1.1\r\nHost: localhost\r\nAccept: */*\r\nConnection: close\r\n\r\n";
        try (Socket socket = new Socket("localhost", URI.create(SERVER.url()).getPort())) {
            socket.setSoTimeout((int) ServerClient.TIMEOUT.toMillis());
            socket.getOutputStream().write(request.getBytes(UTF_8));
            String text = new String(socket.getInputStream().readAllBytes(), UTF_8);
            return new Reply(Integer.parseInt(text.substring(9, 12)), text);
        }
    }

    private static JsonNode matrix(List<GHPoint> points, String departure) throws Exception {
        return SERVER.json("/matrix?profile=car_iga&out_array=times&out_array=distances&departure_time=" + departure
                + points.stream().map(point -> "&point=" + point).collect(Collectors.joining()));
    }

    @Test
    void aTableHasTheCellsOfTheMatrixForItsDeparture() throws Exception {
        List<GHPoint> points = points(40);
        JsonNode table = ask("table", AT_EIGHT, points).json();
        JsonNode matrix = matrix(points, "2027-03-02T08:00");
        assertThat(table.get("code").asText()).isEqualTo("Ok");
        assertThat(table.get("durations")).hasSize(40).isEqualTo(matrix.get("times"));
        assertThat(table.get("distances")).isEqualTo(matrix.get("distances"));
        assertThat(table.get("durations"))
                .isNotEqualTo(matrix(points, "2027-03-02T03:00").get("times"));
    }

    @ParameterizedTest
    @CsvSource({
        "driving@2027-03-02T08:00",
        "car_iga%402027-03-02T07:00Z",
        "car_iga@2027-03-02T09:00+02:00",
        "car_iga@2027-03-02T09%3A00%2B02%3A00",
        "car_iga@1803970800",
        "car_iga@2.3.2027%2008:00",
        "car_iga@2027%2F3%2F2%208:00%20am",
        "car_iga@2027/3/2%208:00"
    })
    void theProfileCarriesADepartureInAnyForm(String profile) throws Exception {
        assertThat(ask("table", profile, points(3)).json().get("durations"))
                .isEqualTo(matrix(points(3), "2027-03-02T08:00").get("times"));
    }

    @Test
    void aTourHasALegForEachStepEvenIfTwoJobsShareAPlace() throws Exception {
        List<GHPoint> stops = points(3);
        List<GHPoint> tour = List.of(stops.get(0), stops.get(1), stops.get(1), stops.get(2), stops.get(0));
        JsonNode route = ask("route", AT_EIGHT, tour).json().at("/routes/0");
        JsonNode table = ask("table", AT_EIGHT, stops).json();
        assertThat(route.get("legs")).hasSize(4);
        assertThat(route.at("/legs/0/duration").asDouble())
                .isCloseTo(table.at("/durations/0/1").asDouble(), within(0.6));
        assertThat(route.at("/legs/0/distance").asDouble())
                .isCloseTo(table.at("/distances/0/1").asDouble(), within(0.6));
        assertThat(route.at("/legs/1/duration").asDouble(-1)).isZero();

        JsonNode stock = SERVER.json(
                        "/route?profile=car_iga&algorithm=exact&way_point_max_distance=0&departure_time=2027-03-02T08:00"
                                + tour.stream().map(point -> "&point=" + point).collect(Collectors.joining()))
                .at("/paths/0");
        assertThat(route.get("geometry")).isEqualTo(stock.get("points"));
        assertThat(route.get("duration").asDouble()).isCloseTo(stock.get("time").asLong() / 1000.0, within(0.06));
    }

    @ParameterizedTest
    @CsvSource({"table", "route"})
    void aPointOffTheMapIsNamedByItsIndex(String service) throws Exception {
        List<GHPoint> points = new ArrayList<>(points(12));
        points.set(11, new GHPoint(48, 11));
        Reply reply = ask(service, "car_iga", points);
        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.body())
                .isEqualTo(
                        "{\"code\":\"NoSegment\",\"message\":\"Could not find a matching segment for coordinate 11\"}");
    }

    @Test
    void theLargestTableComesWithoutChunks() throws Exception {
        Reply reply = ask("table", "car_iga@2027-03-02T02%3A00", points(2_000));
        assertThat(reply.status()).isEqualTo(200);
        assertThat(reply.text().substring(0, reply.text().indexOf('{')))
                .doesNotContainIgnoringCase("chunked")
                .doesNotContainIgnoringCase("gzip");
        ObjectMapper json = new ObjectMapper();
        record Cells(String code, int[][] durations, int[][] distances, JsonNode sources, JsonNode destinations) {}
        Cells cells = json.readValue(reply.body(), Cells.class);
        assertThat(cells.durations()).hasDimensions(2_000, 2_000);
        assertThat(cells.distances()).hasDimensions(2_000, 2_000);
        assertThat(cells.durations()[1_999][0]).isPositive();
        assertThat(cells.destinations()).hasSize(2_000);
    }

    @ParameterizedTest
    @CsvSource({
        "table, 2001, 400, iga.max_matrix_points",
        "route, 1001, 400, iga.max_points",
        "table, 10600, 414, longer than the server takes"
    })
    void aLargerRequestIsRefused(String service, int count, int status, String message) throws Exception {
        Reply reply = ask(service, "car_iga", points(count));
        assertThat(reply.status()).isEqualTo(status);
        assertThat(reply.json().get("code").asText()).isEqualTo("TooBig");
        assertThat(reply.json().get("message").asText()).contains(message);
        assertThat(reply.text()).contains("Access-Control-Allow-Origin: *");
    }

    /** VROOM cuts its {@code -a} and {@code -p} at the first colon, so the recipe's profile must have none. */
    @Test
    void theManualsProblemGetsItsTable() throws Exception {
        String page = Files.readString(Path.of("docs/osrm.md"));
        Matcher profile = Pattern.compile("(?m)^profile='([^':]+)'").matcher(page);
        assertThat(profile.find()).isTrue();
        List<GHPoint> points = Pattern.compile("\"(?:start|location)\": \\[([\\d.]+), ([\\d.]+)]")
                .matcher(page)
                .results()
                .map(pair -> new GHPoint(Double.parseDouble(pair.group(2)), Double.parseDouble(pair.group(1))))
                .toList();
        assertThat(ask("table", profile.group(1), points).json().get("durations"))
                .hasSize(4)
                .isEqualTo(matrix(points, "2027-03-02T08:00").get("times"));
    }
}
