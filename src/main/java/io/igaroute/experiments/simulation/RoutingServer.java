package io.igaroute.experiments.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** This product's server in a JVM of its own, which a simulation uses over HTTP as any client would. */
final class RoutingServer implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern READY = Pattern.compile("Ready: (http://localhost:\\d+)/");
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final int TIMEOUT_MILLIS = 120_000;

    /** A route, with every OSM node that it passes. */
    record Answer(List<Position> points, double seconds, JsonNode hints) {}

    private final Process process;
    private final String url;

    /** @param settings configuration keys, such as {@code traffic.signals.cycle}, and their values */
    RoutingServer(Class<?> application, Path map, Map<String, String> settings, Path folder) throws IOException {
        try (InputStream configuration = requireNonNull(RoutingServer.class.getResourceAsStream("server.yml"))) {
            Files.write(Files.createDirectories(folder).resolve("server.yml"), configuration.readAllBytes());
        }
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                "-Ddw.graphhopper.datareader.file=" + map,
                "-Ddw.graphhopper.graph.location=" + folder.resolve("graph-cache")));
        settings.forEach((key, value) -> command.add("-Ddw." + key + "=" + value));
        command.addAll(List.of(
                application.getName(), "server", folder.resolve("server.yml").toString()));
        Path log = folder.resolve("server.log");
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        url = awaitUrl(log);
    }

    private String awaitUrl(Path log) throws IOException {
        while (true) {
            boolean alive = process.isAlive();
            String text = new String(Files.readAllBytes(log), UTF_8).strip();
            Matcher ready = READY.matcher(text);
            if (ready.find()) return ready.group(1);
            if (!alive) {
                throw new IOException("The server did not start. " + text.substring(text.lastIndexOf('\n') + 1));
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    /** The route between two spots; empty if the server knows none. */
    Optional<Answer> route(Street.Spot from, Street.Spot to, Map<String, String> parameters) throws IOException {
        StringBuilder query =
                new StringBuilder("/route?instructions=false&points_encoded=false&way_point_max_distance=0");
        // A vehicle cannot turn round within a street, however long the jam ahead.
        query.append("&heading_penalty=86400");
        for (Street.Spot spot : List.of(from, to)) {
            query.append("&point=" + spot.position() + "&heading=" + spot.heading());
        }
        parameters.forEach((key, value) -> query.append("&" + encode(key) + "=" + encode(value)));
        JsonNode answer = call("GET", query.toString(), "");
        // GraphHopper's bounds are those of the junctions, so a bend at the edge of the map may lie outside them.
        if (answer.at("/hints/0/details").asText().matches(".*(NotFound|OutOfBounds)Exception")) {
            return Optional.empty();
        }
        JsonNode path = checked(answer).at("/paths/0");
        List<Position> points = new ArrayList<>();
        for (JsonNode point : path.at("/points/coordinates")) {
            points.add(new Position(point.path(1).asDouble(), point.path(0).asDouble()));
        }
        return Optional.of(new Answer(points, path.path("time").asDouble() / 1000, answer.path("hints")));
    }

    /**
     * Replaces the readings, and returns how many rows matched no road. It waits for the server's preprocessing, which
     * takes a moment of a real minute but would take much of a simulated one.
     */
    int replaceTraffic(String csv) throws IOException {
        JsonNode report = checked(call("PUT", "/traffic", csv));
        while (!call("GET", "/traffic/status", "").path("guide_fresh").asBoolean(true)) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        return report.path("unmatched").size();
    }

    /** Drops the readings and the drivers of the last run. */
    void reset() throws IOException {
        checked(call("DELETE", "/traffic/drivers", ""));
        replaceTraffic("");
    }

    private static JsonNode checked(JsonNode answer) throws IOException {
        if (!answer.has("message")) return answer;
        throw new IOException(
                "The server refused a request: " + answer.path("message").asText());
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8);
    }

    private JsonNode call(String method, String path, String body) throws IOException {
        HttpURLConnection http =
                (HttpURLConnection) URI.create(url + path).toURL().openConnection(Proxy.NO_PROXY);
        http.setRequestMethod(method);
        http.setReadTimeout(TIMEOUT_MILLIS);
        http.setRequestProperty("Accept", "application/json");
        if (method.equals("PUT")) {
            http.setDoOutput(true);
            http.setRequestProperty("Content-Type", "text/csv");
            try (OutputStream out = http.getOutputStream()) {
                out.write(body.getBytes(UTF_8));
            }
        }
        try (InputStream in = http.getResponseCode() < 400 ? http.getInputStream() : http.getErrorStream()) {
            return JSON.readTree(in.readAllBytes());
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
