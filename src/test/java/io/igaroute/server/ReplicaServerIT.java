package io.igaroute.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.igaroute.LocalBroker;
import io.igaroute.Sketch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real servers, on a broker that wants TLS and a password. */
class ReplicaServerIT {
    private static final String PASSWORD = "zq7-Xv93-wk41";
    private static final String CLOSURE = "[{\"osm_way_id\": 1, \"closed\": true}]";
    private static final Sketch TOWN =
            new Sketch().way("highway=primary", "0,0 1000,0").way("highway=primary", "0,0 0,500 1000,500 1000,0");

    @TempDir
    static Path folder;

    private static LocalBroker broker;
    private static int port;

    @BeforeAll
    static void startBroker() throws Exception {
        Path keys = SelfSignedKeys.write(folder, PASSWORD);
        port = LocalBroker.freePort();
        broker = new LocalBroker(
                folder.resolve("kafka"),
                LocalBroker.freePort(),
                Map.of(
                        "listeners",
                        "SECURE://127.0.0.1:" + port,
                        "ssl.keystore.location",
                        keys.toString(),
                        "ssl.keystore.password",
                        PASSWORD,
                        "sasl.enabled.mechanisms",
                        "PLAIN",
                        "listener.name.secure.plain.sasl.jaas.config",
                        login("user_router=\"" + PASSWORD + "\";")));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    private static String login(String options) {
        return "org.apache.kafka.common.security.plain.PlainLoginModule required " + options;
    }

    private static String[] secure(String password, String... more) {
        String properties = "traffic.kafka.properties.";
        return Stream.concat(
                        Stream.of(
                                "traffic.kafka.bootstrap_servers=127.0.0.1:" + port,
                                properties + "security.protocol=SASL_SSL",
                                properties + "sasl.mechanism=PLAIN",
                                properties + "sasl.jaas.config="
                                        + login("username=\"router\" password=" + password + ";"),
                                properties + "ssl.truststore.location=" + folder.resolve("keys.p12"),
                                properties + "ssl.truststore.password=" + PASSWORD),
                        Stream.of(more))
                .toArray(String[]::new);
    }

    private static JsonNode post(ServerProcess server, int status) throws Exception {
        return new OpenApi(server).send("POST", "/traffic", CLOSURE, status);
    }

    private static double meters(ServerProcess server) throws Exception {
        return server.json("/route?profile=car_iga&point=" + Sketch.at("0,0") + "&point=" + Sketch.at("1000,0"))
                .at("/paths/0/distance")
                .asDouble();
    }

    private static void awaitStatus(ServerProcess server, Predicate<JsonNode> condition) throws Exception {
        for (int tries = 0; !condition.test(server.json("/traffic/status")); tries++) {
            assertThat(tries).as(server.json("/traffic/status").toString()).isLessThan(600);
            Thread.sleep(50);
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aClosureReachesTheOtherAndOutlastsABrokerThatHangs() throws Exception {
        String quoted = '"' + PASSWORD + '"';
        try (ServerProcess one = ServerProcess.on(
                        TOWN,
                        Files.createDirectory(folder.resolve("one")),
                        secure(quoted, "logging.loggers.org\\.apache\\.kafka=DEBUG"));
                ServerProcess two =
                        ServerProcess.on(TOWN, Files.createDirectory(folder.resolve("two")), secure(quoted))) {
            assertThat(post(one, 200).get("version").asLong()).isEqualTo(1);
            awaitStatus(two, status -> status.get("version").asLong() == 1);
            assertThat(meters(two)).isCloseTo(2000, within(5.0));

            broker.signal("STOP");
            try {
                JsonNode unconfirmed = post(two, 503);
                assertThat(unconfirmed.get("outcome").asText()).isEqualTo("unknown");
                assertThat(unconfirmed.get("message").asText()).contains("safe to repeat");
                awaitStatus(two, status -> !status.at("/kafka/connected").asBoolean());
                assertThat(post(two, 503).get("outcome").asText()).isEqualTo("unchanged");
                assertThat(meters(two)).isCloseTo(2000, within(5.0));
                assertThat(two.get("/health").statusCode()).isEqualTo(200);
                JsonNode gauges = two.metrics().get("gauges");
                assertThat(gauges.at("/traffic.kafka.connected/value").asInt(-1))
                        .isZero();
                assertThat(gauges.at("/traffic.kafka.lag_seconds/value").asDouble())
                        .isGreaterThan(3);
            } finally {
                broker.signal("CONT");
            }

            awaitStatus(two, status -> status.at("/kafka/connected").asBoolean());
            long version = post(two, 200).get("version").asLong();
            awaitStatus(one, status -> status.get("version").asLong() >= version);
            new OpenApi(one).get("/traffic/status", 200);
            assertThat(one.json("/traffic")).hasSize(1).isEqualTo(two.json("/traffic"));
            assertThat(one.log()).contains("sasl.jaas.config = [hidden]").doesNotContain("Xv93");
        }
    }

    @ParameterizedTest
    @CsvSource({"'\"wrong-Xv93-wk41\"', Invalid username or password", "a Xv93wk41, Value not specified for key"})
    void aWrongLoginStopsTheStartAndIsNotShown(String password, String message, @TempDir Path own) throws Exception {
        assertThat(ServerProcess.run(own, 1, List.of(secure(password)), "server", TestServer.CONFIG.toString()))
                .contains(message)
                .doesNotContain("Xv93", "\tat ");
    }

    @Test
    void aBrokenConfigurationFileDoesNotShowItsLine(@TempDir Path own) throws Exception {
        Path config = Files.writeString(
                own.resolve("config.yml"),
                "traffic:\n  kafka:\n    properties:\n      sasl.jaas.config: \"M required password=\"" + PASSWORD
                        + "\";\"\n");
        assertThat(ServerProcess.run(own, 1, List.of(), "server", config.toString()))
                .contains("line 4")
                .doesNotContain("Xv93");
    }
}
