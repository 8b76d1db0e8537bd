package io.igaroute.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The real application on free ports of this machine, configured by the shipped file. Its traffic is the frozen rush hour, so that no test depends on the day. */
final class TestServer implements AutoCloseable {
    private final HttpClient client = HttpClient.newHttpClient();
    private final Process process;
    private final Path log;
    private final String url;

    TestServer(Path folder, String... overrides) throws Exception {
        this(folder, Path.of("config.yml"), overrides);
    }

    TestServer(Path folder, Path config, String... overrides) throws Exception {
        log = Files.createTempFile(folder, "server", ".log");
        process = launch(folder, log, List.of(overrides), "server", config.toString());
        Matcher ready = Pattern.compile("Ready: (http://localhost:\\d+)/").matcher("");
        for (int tries = 0; !ready.reset(log()).find(); tries++) {
            if (!process.isAlive() || tries > 2400) {
                close();
                throw new AssertionError("The server did not start: " + log());
            }
            Thread.sleep(50);
        }
        url = ready.group(1);
    }

    /** On a drawn map, without the sample's traffic. */
    static TestServer on(Sketch sketch, Path folder, String... overrides) throws Exception {
        Stream<String> drawn = Stream.of(
                "graphhopper.datareader.file=" + sketch.write(folder),
                "graphhopper.prepare.min_network_size=0",
                "graphhopper.prepare.lm.min_network_size=0",
                "traffic.file=");
        return new TestServer(folder, Stream.concat(drawn, Stream.of(overrides)).toArray(String[]::new));
    }

    private static Process launch(Path folder, Path log, List<String> overrides, String... arguments)
            throws IOException {
        List<String> settings = new ArrayList<>(List.of(
                "graphhopper.graph.location=" + folder.resolve("graph"),
                "traffic.store=" + folder.resolve("traffic.db"),
                "traffic.file=" + Fixtures.RUSH_HOUR,
                "server.application_connectors[0].port=0",
                "server.admin_connectors[0].port=0"));
        settings.addAll(overrides);
        List<String> command = new ArrayList<>(List.of("-Xmx512m"));
        settings.forEach(setting -> command.add("-Ddw." + setting));
        command.add(IgaApplication.class.getName());
        command.addAll(List.of(arguments));
        return Fixtures.java(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    /** Runs a command to its end, and returns what it printed. */
    static String run(Path folder, int exitCode, List<String> overrides, String... arguments) throws Exception {
        Path log = Files.createTempFile(folder, "command", ".log");
        Process process = launch(folder, log, overrides, arguments);
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isEqualTo(exitCode);
            return Files.readString(log);
        } finally {
            process.destroyForcibly();
        }
    }

    String url() {
        return url;
    }

    String log() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    HttpResponse<String> send(String method, String path, byte[] body, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .version(HttpClient.Version.HTTP_1_1)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        if (headers.length > 0) request.headers(headers);
        return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    HttpResponse<String> get(String path, String... headers) throws Exception {
        return send("GET", path, new byte[0], headers);
    }

    JsonNode metrics() throws Exception {
        String admin = log().replaceFirst("(?s).*health checks: (\\S+).*", "$1");
        return json(
                client.send(
                        HttpRequest.newBuilder(URI.create(admin + "metrics")).build(),
                        HttpResponse.BodyHandlers.ofString()),
                200);
    }

    JsonNode json(String path) throws Exception {
        return json(get(path), 200);
    }

    static JsonNode json(HttpResponse<String> response, int status) throws IOException {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        return new ObjectMapper().readTree(response.body());
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
