package io.igaroute.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.graphhopper.api.GHMRequest;
import com.graphhopper.api.GHMatrixSyncRequester;
import com.graphhopper.api.GraphHopperMatrixWeb;
import com.graphhopper.api.MatrixResponse;
import com.graphhopper.util.exceptions.ConnectionNotFoundException;
import com.graphhopper.util.exceptions.PointNotFoundException;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Sketch;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Tests /matrix on two streets joined by a one-way road, so that there is no route back. */
class MatrixTest {
    @RegisterExtension
    static final TestServer SERVER = TestServer.on(new Sketch()
            .way("highway=primary;maxspeed=40", "0,0 1000,0")
            .way("highway=primary;oneway=yes", "1000,0 2000,0")
            .way("highway=primary", "2000,0 3000,0"));

    private static MatrixResponse ask(boolean failFast, List<GHPoint> points) {
        GHMRequest request = new GHMRequest();
        request.setProfile("car_iga");
        request.setPoints(points);
        request.setOutArrays(List.of("times", "distances", "weights"));
        request.setFailFast(failFast);
        return new GraphHopperMatrixWeb(new GHMatrixSyncRequester(SERVER.url() + "/matrix")).route(request);
    }

    @Test
    void theOfficialClientGetsAMatrixWhoseBodyItPacks() {
        MatrixResponse matrix = ask(
                true,
                IntStream.range(0, 60)
                        .mapToObj(i -> Sketch.at((100 + 10 * i) + ",1"))
                        .toList());
        assertThat(matrix.getErrors()).isEmpty();
        assertThat(matrix.getDistance(50, 0)).isEqualTo(500);
        assertThat(matrix.getTime(0, 50)).isEqualTo(50_000);
    }

    @Test
    void aMissingRouteIsAnErrorOrAGap() {
        List<GHPoint> points = List.of(Sketch.at("500,0"), Sketch.at("2500,0"), Sketch.at("90000,0"));
        assertThat(ask(true, points.subList(0, 2)).getErrors())
                .singleElement()
                .isInstanceOf(ConnectionNotFoundException.class);
        assertThat(ask(true, points).getErrors()).singleElement().isInstanceOf(PointNotFoundException.class);
        MatrixResponse matrix = ask(false, points);
        assertThat(matrix.getDistance(0, 1)).isEqualTo(2000);
        assertThat(matrix.isConnected(1, 0)).isFalse();
        assertThat(matrix.getDisconnectedPoints()).containsExactly(new MatrixResponse.PointPair(1, 0));
        assertThat(matrix.getInvalidFromPoints()).containsExactly(2);
        assertThat(matrix.getInvalidToPoints()).containsExactly(2);
    }

    @Test
    void aGetIsAnsweredAndWhatIsWrongIsNamed() throws Exception {
        String points = "from_point=" + Sketch.at("100,0") + "&to_point=" + Sketch.at("600,0");
        assertThat(SERVER.send("GET", "/matrix?profile=car_iga&out_array=times&" + points, new byte[0])
                        .body())
                .startsWith("{\"times\":[[50]]");
        for (Map.Entry<String, String> wrong : Map.of(
                        "traffic profile", "{\"profile\": \"car\", \"points\": [[11, 48]]}",
                        "max_matrix_points",
                                "{\"profile\": \"car_iga\", \"points\": [" + "[11, 48],".repeat(2_000) + "[11, 48]]}",
                        "points[0]", "{\"profile\": \"car_iga\", \"points\": [\"48,11\"]}",
                        "not valid JSON", "{\"points\": [")
                .entrySet()) {
            HttpResponse<String> answer =
                    SERVER.send("POST", "/matrix", wrong.getValue().getBytes(UTF_8));
            assertThat(answer.statusCode()).isEqualTo(400);
            assertThat(answer.body()).contains(wrong.getKey());
        }
    }

    @Test
    void approximateIsAFlagOfTheUrlOrTheBody() throws Exception {
        GHPoint from = Sketch.at("100,0");
        GHPoint to = Sketch.at("600,0");
        String query = "/matrix?profile=car_iga&out_array=times&point=" + from + "&point=" + to + "&approximate=";
        String body = "{\"profile\": \"car_iga\", \"out_arrays\": [\"times\"], \"points\": [[" + from.lon + ","
                + from.lat + "], [" + to.lon + "," + to.lat + "]], \"approximate\": %s}";
        for (String flag : List.of("true", "false")) {
            assertThat(SERVER.get(query + flag).body()).startsWith("{\"times\":[[0,50],[50,0]]");
            assertThat(SERVER.send("POST", "/matrix", body.formatted(flag)).body())
                    .startsWith("{\"times\":[[0,50],[50,0]]");
        }
        for (HttpResponse<String> answer : List.of(
                SERVER.get(query + "yes"),
                SERVER.send("POST", "/matrix", body.formatted("1")),
                SERVER.send("POST", "/matrix", body.formatted("[true]")))) {
            assertThat(answer.statusCode()).isEqualTo(400);
            assertThat(answer.body()).contains("approximate must be true or false");
        }
    }

    @Test
    void aSoftCurbsideYieldsToAOneWayRoad() throws Exception {
        String query = "/matrix?profile=car_iga&out_array=distances&from_point=" + Sketch.at("500,0") + "&to_point="
                + Sketch.at("1500,10") + "&to_curbside=right";
        assertThat(SERVER.get(query).statusCode()).isEqualTo(400);
        assertThat(SERVER.json(query + "&curbside_strictness=soft")
                        .at("/distances/0/0")
                        .asInt())
                .isEqualTo(1000);
    }
}
