package io.igaroute.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.stream.Stream;

/** Streams a user's JSON: one document or several in a row, with comments and trailing commas, and of bounded depth. */
public final class JsonInput {
    private static final int MAX_DEPTH = 32;

    public static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxNameLength(1_000)
                    .build())
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            // NaN is let through so that it is refused by line and column, like any other bad value.
            .enable(
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .build();

    /** Consumes the document that starts at the parser's current token. */
    public interface DocumentReader {
        void read() throws IOException;
    }

    private JsonInput() {}

    public static boolean isJson(String preview) {
        return Stream.of("[", "{", "//", "/*").anyMatch(preview.stripLeading()::startsWith);
    }

    /** Calls the reader for each document, and turns a syntax error into an {@link InputException}. */
    public static void forEachDocument(JsonParser parser, DocumentReader reader) throws IOException {
        try {
            while (parser.nextToken() != null) reader.read();
        } catch (StreamConstraintsException e) {
            throw new InputException(
                    line(parser),
                    "the JSON is nested more than " + MAX_DEPTH + " deep, or holds a value that is far too long");
        } catch (JsonProcessingException e) {
            String cause =
                    e.getOriginalMessage().replaceAll("(?s)( \\(start marker| \\(for|: (enable|expected close)).*", "");
            throw new InputException(
                    parser.currentLocation().getLineNr(),
                    String.valueOf(parser.currentLocation().getColumnNr()),
                    "this is not valid JSON: " + cause.replaceAll("\\p{Cc}", "?"));
        }
    }

    /** The single value at the parser's current token as a cell of a {@link Row}; empty for {@code null}. */
    public static String cell(JsonParser parser) throws IOException {
        return parser.currentToken() == JsonToken.VALUE_NULL ? "" : Row.clean(parser.getText());
    }

    /** The line on which the current token starts. */
    public static long line(JsonParser parser) {
        return parser.currentTokenLocation().getLineNr();
    }
}
