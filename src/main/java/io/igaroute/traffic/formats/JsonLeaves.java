package io.igaroute.traffic.formats;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import io.igaroute.table.JsonInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The scalar values of JSON properties as text, by their paths, such as {@code links.0.href}. Nulls and empty strings
 * are left out. Its size is bounded, whatever the document holds.
 */
final class JsonLeaves {
    private static final int MAX_PER_PROPERTY = 500;
    private static final int MAX_LEAVES = 5_000;
    private static final int MAX_TEXT_LENGTH = 8_000;

    private final Map<String, String> leaves = new LinkedHashMap<>();

    Map<String, String> byPath() {
        return leaves;
    }

    /** Consumes the value at the parser's current token. An empty name stands for a whole document. */
    void add(String name, JsonParser parser) throws IOException {
        add(name, parser, Math.min(MAX_LEAVES, leaves.size() + MAX_PER_PROPERTY));
    }

    void add(String name, JsonNode value) {
        try (JsonParser parser = value.traverse()) {
            parser.nextToken();
            add(name, parser);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void add(String path, JsonParser parser, int limit) throws IOException {
        if (leaves.size() >= limit) {
            parser.skipChildren();
        } else if (parser.isExpectedStartObjectToken()) {
            for (String key; (key = parser.nextFieldName()) != null; ) {
                parser.nextToken();
                add(path.isEmpty() ? key : path + "." + key, parser, limit);
            }
        } else if (parser.isExpectedStartArrayToken()) {
            for (int i = 0; parser.nextToken() != JsonToken.END_ARRAY; i++) add(path + "." + i, parser, limit);
        } else {
            String text = JsonInput.cell(parser);
            if (!text.isEmpty()) leaves.put(path, text.substring(0, Math.min(text.length(), MAX_TEXT_LENGTH)));
        }
    }
}
