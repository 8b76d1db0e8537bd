package io.igaroute.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.graphhopper.GraphHopperConfig;
import com.graphhopper.jackson.Jackson;
import io.dropwizard.jersey.jackson.JacksonFeature;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.server.demo.MapResource;
import io.igaroute.server.osrm.OsrmFilter;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseFilter;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.servlet.FilterHolder;
import org.eclipse.jetty.servlet.ServletContextHandler;
import org.eclipse.jetty.servlet.ServletHolder;
import org.glassfish.jersey.server.ResourceConfig;
import org.glassfish.jersey.servlet.ServletContainer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.slf4j.bridge.SLF4JBridgeHandler;

/**
 * Clients on real sockets that hang up, half-close, pipeline or wait. Nothing depends on timing: the server holds each
 * request until the test has acted, and then checks the connection before every piece of work.
 */
class HangUpTest {
    private static final String TRIP = "point=" + Sketch.at("100,0") + "&point=" + Sketch.at("600,0");
    private static final String MATRIX = "/matrix?profile=car_iga&out_array=distances" + ("&" + TRIP).repeat(10);
    private static final String FIRST_ROW = "{\"distances\":[[0,500,0,500,";

    private static final Semaphore ARRIVED = new Semaphore(0);
    private static final Semaphore RELEASED = new Semaphore(0);

    /** The status of each response, which the server records even if no client reads it. */
    private static final BlockingQueue<Integer> STATUSES = new LinkedBlockingQueue<>();

    private static HttpHopper hopper;
    private static Server server;
    private Socket client;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        // Sends Jersey's warnings through the tests' log filter.
        SLF4JBridgeHandler.removeHandlersForRootLogger();
        SLF4JBridgeHandler.install();
        Path map = new Sketch().way("highway=primary", "0,0 1000,0").write(folder);
        hopper = Fixtures.configure(
                new HttpHopper(Duration.ZERO, new WriteGuard(Optional.empty())),
                map.toString(),
                folder.resolve("graph"));
        hopper.setTrafficProfiles("car_iga")
                .setMinNetworkSize(0)
                .getLMPreparationHandler()
                .setLMProfiles(List.of());
        hopper.importOrLoad();
        ResourceConfig jersey = new ResourceConfig()
                .register(new MatrixResource(hopper, new GraphHopperConfig()))
                .register(new CompareResource(hopper, new GraphHopperConfig()))
                .register(new MapResource(hopper))
                .register(new HangUpResponses())
                .register(new JacksonFeature(Jackson.newObjectMapper()))
                .register((ContainerRequestFilter) request -> {
                    ARRIVED.release();
                    RELEASED.acquireUninterruptibly();
                })
                .register((ContainerResponseFilter) (request, response) -> STATUSES.add(response.getStatus()));
        server = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        ServletContextHandler context = new ServletContextHandler(server, "/");
        context.addServlet(new ServletHolder(new ServletContainer(jersey)), "/*");
        OsrmFilter osrm = new OsrmFilter(hopper, new GraphHopperConfig());
        Filter held = (request, response, chain) -> {
            ARRIVED.release();
            RELEASED.acquireUninterruptibly();
            osrm.doFilter(request, response, chain);
            STATUSES.add(((HttpServletResponse) response).getStatus());
        };
        context.addFilter(new FilterHolder(held), "/table/*", EnumSet.of(DispatcherType.REQUEST));
        server.start();
    }

    @AfterAll
    static void stop() throws Exception {
        RELEASED.release(100);
        server.stop();
        hopper.close();
    }

    @BeforeEach
    void connect() throws IOException {
        STATUSES.clear();
        client = new Socket(
                InetAddress.getLoopbackAddress(), ((ServerConnector) server.getConnectors()[0]).getLocalPort());
        client.setSoTimeout(60_000);
        client.setTcpNoDelay(true);
    }

    @AfterEach
    void disconnect() throws IOException {
        client.close();
    }

    private static String get(String path, String version, String connection) {
        return "GET " + path + " HTTP/" + version + "\r\nHost: localhost\r\nConnection: " + connection + "\r\n\r\n";
    }

    private static String post(String connection) {
        String body = "{\"fail_fast\": true}";
        return get(MATRIX, "1.1", connection + "\r\nContent-Length: " + body.length())
                        .replace("GET", "POST")
                + body;
    }

    static List<String> longRequests() {
        return List.of(
                get(MATRIX, "1.1", "keep-alive"),
                post("keep-alive"),
                get("/table/v1/driving/11.001,48;11.008,48", "1.1", "close"),
                get("/compare?" + TRIP, "1.1", "close"),
                get("/traffic/map/day?date=2027-03-02&" + TRIP, "1.1", "keep-alive"));
    }

    private void write(String text) throws IOException {
        client.getOutputStream().write(text.getBytes(UTF_8));
    }

    private static void awaitArrival() throws InterruptedException {
        assertThat(ARRIVED.tryAcquire(60, SECONDS)).isTrue();
    }

    /** Lets the server work on the request that it holds, and returns the status of its response. */
    private static Integer release() throws InterruptedException {
        RELEASED.release();
        return STATUSES.poll(60, SECONDS);
    }

    private String readAll() throws IOException {
        return new String(client.getInputStream().readAllBytes(), UTF_8);
    }

    private static String withoutInterimResponses(String responses) {
        return responses.replaceAll("HTTP/1.1 100 Continue\r\n\r\n(?=HTTP/)", "");
    }

    @ParameterizedTest
    @MethodSource("longRequests")
    void theWorkStopsForAClientThatHasHungUp(String request) throws Exception {
        write(request);
        awaitArrival();
        client.close();
        assertThat(release()).isEqualTo(499);
    }

    @ParameterizedTest
    @MethodSource("longRequests")
    void aClientThatClosesOnlyItsOutputGetsItsAnswer(String request) throws Exception {
        write(request);
        awaitArrival();
        client.shutdownOutput();
        assertThat(release()).isEqualTo(200);
        assertThat(withoutInterimResponses(readAll())).startsWith("HTTP/1.1 200 OK");
    }

    @Test
    void theWorkStopsForAClientThatResetsTheConnection() throws Exception {
        write(post("keep-alive"));
        awaitArrival();
        client.setSoLinger(true, 0);
        client.close();
        assertThat(release()).isEqualTo(499);
    }

    @Test
    void aWaitingClientGetsNoInterimResponseAndKeepsItsConnection() throws Exception {
        for (String request : List.of(post("keep-alive"), get(MATRIX, "1.0", "close"))) {
            write(request);
            awaitArrival();
            assertThat(release()).isEqualTo(200);
        }
        assertThat(readAll()).doesNotContain("100 Continue").containsSubsequence(FIRST_ROW, FIRST_ROW);
    }

    @Test
    void aRequestThatIsPipelinedDuringTheWorkIsAnsweredAfterIt() throws Exception {
        write(get(MATRIX, "1.1", "keep-alive"));
        awaitArrival();
        write(post("close"));
        assertThat(release()).isEqualTo(200);
        awaitArrival();
        assertThat(release()).isEqualTo(200);
        assertThat(withoutInterimResponses(readAll()))
                .startsWith("HTTP/1.1 200 OK")
                .containsSubsequence(FIRST_ROW, "HTTP/1.1 200 OK", FIRST_ROW);
    }

    @Test
    void aPipelinedRequestDoesNotHideAHangUp() throws Exception {
        write(post("keep-alive"));
        awaitArrival();
        write("GET /matrix");
        client.close();
        assertThat(release()).isEqualTo(499);
    }

    @Test
    void aBodyThatNobodyReadsDrawsNoInterimResponse() throws Exception {
        write(get(MATRIX, "1.1", "close\r\nContent-Length: 2") + "{");
        awaitArrival();
        write("}");
        assertThat(release()).isEqualTo(200);
        assertThat(readAll()).startsWith("HTTP/1.1 200 OK");
    }

    @Test
    void inHttp10ClosingTheOutputIsAHangUp() throws Exception {
        write(get(MATRIX, "1.0", "close"));
        awaitArrival();
        client.shutdownOutput();
        assertThat(release()).isEqualTo(400);
        assertThat(readAll()).startsWith("HTTP/1.1 400").contains("Keep it open");
    }
}
