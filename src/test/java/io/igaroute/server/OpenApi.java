package io.igaroute.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Validates requests and responses against a server's OpenAPI file. A response may have no key that the file lacks. */
final class OpenApi {
    final JsonNode file;

    /** The operations and statuses validated so far, as in "post /traffic 200". */
    final Set<String> seen = new TreeSet<>();

    private final ServerClient server;

    OpenApi(ServerClient server) throws Exception {
        this.server = server;
        file = new ObjectMapper(new YAMLFactory())
                .readTree(server.get("/openapi.yaml").body());
    }

    JsonNode get(String path, int status) throws Exception {
        return send("GET", path, "", status);
    }

    /**
     * Sends a request and validates the response. If the expected status is 200, it validates the request too.
     *
     * @param body JSON with single quotes in place of double ones, or empty
     */
    JsonNode send(String method, String path, String body, int status, String... headers) throws Exception {
        String json = body.replace('\'', '"');
        String[] allHeaders = Stream.concat(
                        Stream.of(headers),
                        body.isEmpty() ? Stream.empty() : Stream.of("Content-Type", "application/json"))
                .toArray(String[]::new);
        HttpResponse<String> response = server.send(method, path, json.getBytes(UTF_8), allHeaders);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);

        String route = path.split("\\?")[0].replaceFirst("/v1/.*", "/v1/{profile}/{coordinates}");
        JsonNode operation = file.path("paths").path(route).path(method.toLowerCase(Locale.ROOT));
        if (status == 200) {
            assertThat(parameters(operation).keySet())
                    .containsAll(Pattern.compile("[?&]([^=]+)=")
                            .matcher(path)
                            .results()
                            .map(name -> name.group(1))
                            .toList());
            if (!body.isEmpty()) {
                validate(
                        resolve(operation.path("requestBody")).at("/content/application~1json/schema"),
                        new ObjectMapper().readTree(json),
                        false);
            }
        }
        JsonNode described = resolve(operation.path("responses").path("" + status));
        String type =
                response.headers().firstValue("Content-Type").orElseThrow().split(";")[0];
        JsonNode schema = described.path("content").path(type).path("schema");
        assertThat(schema.isObject())
                .as("%s %s answers %d as %s", method, route, status, type)
                .isTrue();
        described
                .path("headers")
                .fieldNames()
                .forEachRemaining(header ->
                        assertThat(response.headers().firstValue(header)).isPresent());
        JsonNode answer = type.equals("application/json")
                ? new ObjectMapper().readTree(response.body())
                : TextNode.valueOf(response.body());
        validate(schema, answer, true);
        seen.add(method.toLowerCase(Locale.ROOT) + " " + route + " " + status);
        return answer;
    }

    /** The schemas of an operation's parameters, by name. */
    Map<String, JsonNode> parameters(JsonNode operation) {
        Map<String, JsonNode> schemas = new HashMap<>();
        for (JsonNode parameter : operation.path("parameters")) {
            schemas.put(
                    resolve(parameter).path("name").asText(), resolve(parameter).path("schema"));
        }
        return schemas;
    }

    private JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? file.at(node.get("$ref").asText().substring(1)) : node;
    }

    private void validate(JsonNode schema, JsonNode value, boolean closed) {
        ObjectNode root = schema.deepCopy();
        root.putObject("components")
                .set("schemas", file.at("/components/schemas").deepCopy());
        if (closed) close(root);
        SchemaValidatorsConfig formats =
                SchemaValidatorsConfig.builder().formatAssertionsEnabled(true).build();
        assertThat(JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                        .getSchema(root, formats)
                        .validate(value))
                .isEmpty();
    }

    private static void close(JsonNode schema) {
        schema.forEach(OpenApi::close);
        if (schema.has("properties") && !schema.has("additionalProperties")) {
            ((ObjectNode) schema).put("additionalProperties", false);
        }
    }
}
