package io.igaroute.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.igaroute.Sketch;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How OSRM's URLs are read and refused. They go over a socket, since Java's client would not send all of them. */
class OsrmRequestsTest {
    private static final String TRIP = "7.42,43.73;7.43,43.745";

    @RegisterExtension
    static final TestServer SERVER = TestServer.onMonaco();

    private static String send(SocketFactory sockets, TestServer server, String target) throws Exception {
        try (Socket socket =
                sockets.createSocket("localhost", URI.create(server.url()).getPort())) {
            socket.setSoTimeout((int) ServerClient.TIMEOUT.toMillis());
            socket.getOutputStream()
                    .write(("GET " + target + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n")
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static JsonNode json(TestServer server, String target, int status) throws Exception {
        String response = send(SocketFactory.getDefault(), server, target.replace("TRIP", TRIP));
        assertThat(response)
                .startsWith("HTTP/1.1 " + status)
                .contains("Content-Type: application/json", "Access-Control-Allow-Origin: *");
        return new ObjectMapper().readTree(response.substring(response.indexOf("\r\n\r\n")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            /route/v1/car_iga/TRIP;7.43,43.745.json?
            /route/v1/driving/7.42%2C43.73%3B7.43%2c43.745%3b743e-2,+43.745
            /route/v1/driving/polyline(o_|iG_fhl@w|Ao}@??)
            /route/v1/driving/polyline(o_|iG_fhl@w|Ao}@??).json?overview=false&overview=simplified
            /route/v1/driving/polyline%28o_%7CiG_fhl%40w%7CAo%7D%40%3F%3F%29?hints=%3B%3B
            /route/v1/driving/polyline6(_dalrA_e{cMoh\\_pR??)
            """)
    void theSameTripMayBeWrittenInManyWays(String target) throws Exception {
        assertThat(json(SERVER, target, 200)).isEqualTo(json(SERVER, "/route/v1/driving/TRIP;7.43,43.745", 200));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /route/v1/driving                               | InvalidUrl     | must have the form
            /route/v1/driving/%zz                           | InvalidUrl     | malformed
            /route/v1/driving/TRIP?steps=%zz                | InvalidUrl     | hexadecimal
            /tour/v1/driving/TRIP                           | InvalidService | 'tour'
            /route/v2/driving/TRIP                          | InvalidVersion | 'v2'
            /match/v1/driving/TRIP                          | NotImplemented | match
            /trip/v1/driving/TRIP                           | NotImplemented | trip
            /tile/v1/driving/tile(1,2,12).mvt               | NotImplemented | tile
            /route/v1/driving/TRIP.flatbuffers              | NotImplemented | json
            /route/v1/car/TRIP                              | InvalidValue   | Choose from [car_iga]
            /table/v1/driving@soon/TRIP                     | InvalidValue   | 'soon' is not a time
            /route/v1/driving/TRIP;                         | InvalidQuery   | LON,LAT
            /route/v1/driving/TRIP;NaN,43                   | InvalidQuery   | 'NaN'
            /route/v1/driving/polyline(o_aiG)               | InvalidQuery   | polyline
            /route/v1/driving/polyline(~~~~~~~~~~~~??)      | InvalidQuery   | polyline
            /route/v1/driving/TRIP;7,91                     | InvalidValue   | Coordinate 2
            /table/v1/driving/TRIP;181,43                   | InvalidOptions | Coordinate 2
            /route/v1/driving/7.42,43.73                    | InvalidOptions | two coordinates
            /route/v1/driving/TRIP?sources=0                | InvalidQuery   | Unknown option 'sources'
            /table/v1/driving/TRIP?steps=true               | InvalidQuery   | Unknown option 'steps'
            /nearest/v1/driving/7.42,43.73?steps=true       | InvalidQuery   | Unknown option 'steps'
            /route/v1/driving/TRIP?steps=yes                | InvalidQuery   | steps
            /route/v1/driving/TRIP?geometries=wkt           | InvalidQuery   | geometries
            /route/v1/driving/TRIP?annotations=nodes        | NotImplemented | nodes
            /route/v1/driving/TRIP?alternatives=5           | TooBig         | at most 4
            /route/v1/driving/TRIP?hints=;;                 | InvalidOptions | hints has 3
            /route/v1/driving/TRIP?radiuses=-1;             | InvalidOptions | negative
            /route/v1/driving/TRIP?radiuses=;1              | NoSegment      | coordinate 1
            /route/v1/driving/TRIP?bearings=90;             | InvalidQuery   | VALUE,RANGE
            /route/v1/driving/TRIP?bearings=361,5;          | InvalidOptions | 360
            /route/v1/driving/TRIP?bearings=9,9;&approaches=;curb | NotImplemented | together
            /route/v1/driving/TRIP?approaches=left;         | InvalidQuery   | curb
            /route/v1/driving/TRIP?exclude=tunnel           | InvalidValue   | 'tunnel'
            /route/v1/driving/TRIP?exclude=toll             | InvalidValue   | graph.encoded_values
            /route/v1/driving/TRIP?waypoints=0              | InvalidValue   | the last
            /route/v1/driving/TRIP?waypoints=0;0;1          | InvalidValue   | increasing
            /route/v1/driving/TRIP?waypoints=0;2            | InvalidOptions | index 2
            /table/v1/driving/TRIP?sources=2                | InvalidOptions | index 2
            /table/v1/driving/TRIP?destinations=            | InvalidQuery   | destinations
            /table/v1/driving/TRIP?annotations=speed        | InvalidQuery   | 'speed'
            /table/v1/driving/TRIP?fallback_speed=0         | InvalidOptions | fallback_speed
            /table/v1/driving/TRIP?scale_factor=-1          | InvalidOptions | scale_factor
            /table/v1/driving/TRIP?bearings=0,20;           | NotImplemented | bearings
            /table/v1/driving/TRIP?exclude=ferry            | NotImplemented | exclude
            /nearest/v1/driving/TRIP                        | InvalidOptions | exactly one
            /nearest/v1/driving/7.42,43.73?number=0         | InvalidOptions | at least 1
            /nearest/v1/driving/7.42,43.73?number=101       | TooBig         | at most 100
            /nearest/v1/driving/170,-80                     | NoSegment      | coordinate 0
            """)
    void aBadRequestGetsItsCode(String target, String code, String message) throws Exception {
        JsonNode error = json(SERVER, target, 400);
        assertThat(error.get("code").asText()).isEqualTo(code);
        assertThat(error.get("message").asText()).contains(message);
    }

    @Test
    void aSearchThatFailsSaysWhy() throws Exception {
        try (TestServer server = TestServer.on(
                        OsrmMap.SKETCH, "iga.max_matrix_ms=1", "graphhopper.routing.non_ch.max_waypoint_distance=3000")
                .start()) {
            assertThat(List.of(
                            json(server, OsrmMap.path("route", "100,0 100,2000"), 400),
                            json(server, OsrmMap.path("route", "100,0 100,-3500"), 400),
                            json(server, OsrmMap.path("table", "100,0 1200,0 ".repeat(500)), 400)))
                    .map(error -> error.get("code").asText())
                    .containsExactly("NoRoute", "TooBig", "NoTable");
        }
    }

    @Test
    void aBrowserMayAskFirstButNobodyMayPost() throws Exception {
        HttpResponse<String> preflight = SERVER.send("OPTIONS", "/route/v1/driving/" + TRIP, "");
        assertThat(preflight.statusCode()).isEqualTo(200);
        assertThat(preflight.headers().firstValue("Access-Control-Allow-Origin"))
                .contains("*");
        assertThat(TestServer.json(SERVER.send("POST", "/route/v1/driving/" + TRIP, ""), 405)
                        .get("code")
                        .asText())
                .isEqualTo("InvalidUrl");
    }

    @Test
    void theMetricsCountTheRequests() throws Exception {
        List<String> counts = List.of(
                "/timers/iga.route.exact/count",
                "/timers/io.dropwizard.jetty.MutableServletContextHandler.requests/count");
        JsonNode before = SERVER.metrics();
        json(SERVER, "/route/v1/driving/TRIP", 200);
        // Jetty counts a request only after its response, so another makes sure of the first.
        json(SERVER, "/route/v1/driving/TRIP", 200);
        JsonNode after = SERVER.metrics();
        for (String count : counts) {
            assertThat(after.at(count).asLong())
                    .as(count)
                    .isGreaterThan(before.at(count).asLong());
        }
    }

    /** The costly routes take turns on the only slot that a table could use, each for longer than a table waits. */
    @Test
    void aTableThatGetsNoSearchSlotIsToldToRetry() throws Exception {
        String costly = "/route?profile=car_iga&iga.preset=paper&iga.population=500&iga.generations=1000"
                + "&point=43.73,7.42&point=43.745,7.43".repeat(20);
        try (TestServer server = TestServer.onMonaco("iga.max_searches=1", "iga.max_time_ms=2000")
                .start()) {
            CompletableFuture<HttpResponse<String>> refusal = new CompletableFuture<>();
            ExecutorService clients = Executors.newSingleThreadExecutor();
            var load = clients.submit(() -> {
                while (!refusal.isDone()) server.get(costly);
                return null;
            });
            clients.shutdown();
            while (!refusal.isDone() && !load.isDone()) {
                HttpResponse<String> response = server.get("/table/v1/driving/" + TRIP);
                if (response.statusCode() != 200) refusal.complete(response);
            }
            load.get(1, TimeUnit.MINUTES);
            assertThat(TestServer.json(refusal.get(), 503).get("code").asText()).isEqualTo("ServerBusy");
            assertThat(refusal.get().headers().firstValue("Retry-After")).contains("2");
        }
    }

    @Test
    void aLargerHeaderLimitAndARootPathAreKept() throws Exception {
        String target = "/route/v1/driving/TRIP?hints=;" + "A".repeat(270_000);
        assertThat(json(SERVER, target, 414).get("code").asText()).isEqualTo("TooBig");
        try (TestServer server = TestServer.onMonaco(
                        "server.application_connectors[0].max_request_header_size=1MiB", "server.root_path=/api/*")
                .start()) {
            assertThat(json(server, "/api" + target, 200).get("code").asText()).isEqualTo("Ok");
        }
    }

    @Test
    void httpsTakesLongUrlsToo(@TempDir Path folder) throws Exception {
        Path keys = SelfSignedKeys.write(folder, "secret");
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(KeyStore.getInstance(keys.toFile(), "secret".toCharArray()));
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        String connector = "server.application_connectors[0].";
        try (TestServer server = TestServer.on(
                        new Sketch().way("highway=primary", "0,0 1000,0"),
                        connector + "type=https",
                        connector + "key_store_path=" + keys,
                        connector + "key_store_password=secret",
                        connector + "disable_sni_host_check=true")
                .start()) {
            String target = OsrmMap.path("table", "100,0 ".repeat(2_000)) + "?sources=0";
            assertThat(send(tls.getSocketFactory(), server, target)).startsWith("HTTP/1.1 200");
        }
    }
}
