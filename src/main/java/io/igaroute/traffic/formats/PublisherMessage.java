package io.igaroute.traffic.formats;

import com.fasterxml.jackson.core.JsonParser;
import io.igaroute.table.InputException;
import io.igaroute.table.JsonInput;
import io.igaroute.table.Row;
import io.igaroute.table.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Extracts the reason from a publisher's error document, as one short line of plain text. */
public final class PublisherMessage {
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_SCANNED = 16_000;
    private static final int MAX_LENGTH = 300;
    private static final Pattern MESSAGE_PATH = Pattern.compile(
            "(.*[._])?(errors?|messages?|errormessage|msg|description|details?|title|reason|cause|text|faultstring)(\\.\\d+)?");
    private static final Pattern MARKUP =
            Pattern.compile("(?is)<(script|style)\\b.*?(</\\1>|$)|<!\\[CDATA\\[|]]>|<[a-z/!?][^>]*+(>|$)|&#?\\w++;");

    /**
     * An echoed address or token may be a secret that the configuration does not mark as one, such as a key in a path.
     */
    private static final Pattern MAY_BE_SECRET =
            Pattern.compile("\\w++://\\S++|(?<![^\\s'\"(])/\\S++|(?<=\\w=)\\S++|(?=[\\w+-]*\\d)[\\w+-]{16,}+");

    private PublisherMessage() {}

    /** From a body of JSON, HTML, XML or text, gzipped or not. Empty if it gives no reason or cannot be read. */
    public static String read(InputStream body) {
        try (TextInput input = new TextInput(body, MAX_BYTES)) {
            if (!JsonInput.isJson(input.preview())) return plain(input.preview());
            JsonLeaves leaves = new JsonLeaves();
            try (JsonParser parser = JsonInput.FACTORY.createParser(input.reader())) {
                if (parser.nextToken() != null) leaves.add("", parser);
            }
            return of(leaves.byPath());
        } catch (IOException | InputException e) {
            return "";
        }
    }

    /** From the {@link JsonLeaves} of a document. */
    static String of(Map<String, String> leaves) {
        return plain(leaves.entrySet().stream()
                .filter(leaf ->
                        MESSAGE_PATH.matcher(Row.columnName(leaf.getKey())).matches())
                .map(Map.Entry::getValue)
                .filter(text -> !text.matches("true|false"))
                .distinct()
                .collect(Collectors.joining("; ")));
    }

    private static String plain(String text) {
        String words = MARKUP.matcher(text.substring(0, Math.min(text.length(), MAX_SCANNED)))
                .replaceAll(" ")
                .replaceAll("[\\p{C}\\p{Z}<>\\uFFFD]+", " ")
                .strip();
        String safe = MAY_BE_SECRET.matcher(words).replaceAll("***");
        if (safe.length() <= MAX_LENGTH) return safe;
        // Cutting between words leaves no stub of a key that would be too short to be recognized and hidden.
        return safe.substring(0, Math.max(0, safe.lastIndexOf(' ', MAX_LENGTH))) + " ...";
    }
}
