package io.igaroute.traffic.formats;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.igaroute.table.InputException;
import io.igaroute.table.JsonInput;
import io.igaroute.table.Row;
import io.igaroute.table.TextInput;
import io.igaroute.traffic.vendors.Wzdx;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Streams the entries of JSON, JSON Lines or GeoJSON as rows. Only one entry at a time is held in memory. */
final class JsonRows {
    private static final int MAX_IGNORED = 100;

    /** The columns that may hold a JSON list, each with the separator that joins its items into a cell. */
    private static final Map<String, String> LISTS =
            Map.of(ReadingColumns.TYPICAL_SPEEDS, " ", "days", ",", "hours", ",");

    private static final int MAX_CELL_LENGTH = 1 << 20;
    private static final Set<String> ERROR_KEYS =
            Set.of("error", "errors", "error_message", "errormessage", "detailederror", "fault");

    /** A document with no other keys than these is a gateway's notice, such as {@code {"message": "Forbidden"}}. */
    private static final Set<String> NOTICE_KEYS = Set.of(
            "message",
            "msg",
            "detail",
            "title",
            "description",
            "reason",
            "status",
            "statuscode",
            "code",
            "success",
            "instance");

    private static final Set<String> GEOJSON_KEYS = Set.of("type", "id", "bbox");

    private final JsonParser parser;
    private final Rows rows;
    private final JsonEntries entries;
    private final VendorItems vendors;
    private final Map<String, Optional<String>> knownKeys = new HashMap<>();
    private Paging paging = Paging.NONE;

    /** The properties of one JSON object, sorted by what becomes of them. */
    private static final class Properties {
        /** The text of the known columns. */
        final Map<String, String> cells = new HashMap<>();

        /** The keys that the report lists as ignored. */
        final Set<String> unknownKeys = new LinkedHashSet<>();

        final JsonLeaves unknownValues = new JsonLeaves();

        /** The geometry of a GeoJSON feature, and those of its properties that WZDx uses. */
        final ObjectNode feature = JsonNodeFactory.instance.objectNode();

        /** Whether the object holds a list of entries, and so is no entry itself. */
        boolean isEnvelope;

        boolean hasError;

        void addUnknownKey(String key) {
            if (unknownKeys.size() < MAX_IGNORED) unknownKeys.add(key);
        }
    }

    private JsonRows(JsonParser parser, Rows rows, ReadingSink sink) {
        this.parser = parser;
        this.rows = rows;
        entries = new JsonEntries();
        vendors = new VendorItems(rows.columns, sink, entries);
    }

    static Page readAll(TextInput input, Rows rows, ReadingSink sink) throws IOException {
        try (JsonParser parser = JsonInput.FACTORY.createParser(input.reader())) {
            JsonRows json = new JsonRows(parser, rows, sink);
            JsonInput.forEachDocument(parser, json::readDocument);
            rows.warnings.addAll(json.vendors.finish());
            return new Page(
                    rows.finish(),
                    json.paging,
                    json.entries.count(),
                    json.entries.fingerprint(),
                    input.unpackedBytes());
        }
    }

    private void readDocument() throws IOException {
        if (parser.isExpectedStartArrayToken()) readArray();
        else readObject(true);
    }

    private void readArray() throws IOException {
        while (parser.nextToken() != JsonToken.END_ARRAY) readObject(false);
    }

    /** Reads a reading, a GeoJSON feature, or an envelope around a list of either or around a vendor's entries. */
    private void readObject(boolean isDocument) throws IOException {
        long line = line();
        if (!parser.isExpectedStartObjectToken()) throw new InputException(line, "each reading must be a JSON object");
        Properties object = new Properties();
        for (String key; (key = parser.nextFieldName()) != null; ) readProperty(key, object);
        Map<String, String> cells = object.cells;
        Map<String, String> unknown = object.unknownValues.byPath();
        ObjectNode feature = object.feature;
        boolean isEnvelope =
                object.isEnvelope && Stream.of("osm_way_id", "from_node", "lat").noneMatch(cells::containsKey);
        if ((isEnvelope || (isDocument && cells.isEmpty() && feature.isEmpty())) && entries.count() == 0) {
            refuseErrorDocument(object, line);
        }
        if (isEnvelope) {
            if (paging.equals(Paging.NONE)) paging = Paging.of(unknown);
            return;
        }
        if (Wzdx.isRoadEvent(feature.path("properties"))
                && cells.keySet().stream().noneMatch(ReadingColumns::isValue)) {
            Map<String, String> properties = new LinkedHashMap<>(unknown);
            properties.putAll(cells);
            vendors.accept(line, feature, Wzdx::readFeature, () -> properties);
            return;
        }
        rows.ignored(object.unknownKeys);
        object.unknownKeys.forEach(rows::named);
        JsonNode geometry =
                feature.isEmpty() || feature.has("geometry") ? feature.path("geometry") : NullNode.getInstance();
        readPoint(geometry, cells);
        RowPosition position = entries.next(line, Objects.hash(cells, unknown, geometry));
        JsonEntries.readAt(position, () -> rows.accept(new Row(line, cells, false, () -> unknown), position, geometry));
    }

    private static void refuseErrorDocument(Properties object, long line) {
        String message = PublisherMessage.of(object.unknownValues.byPath());
        boolean isNotice = !object.isEnvelope
                && !message.isEmpty()
                && object.unknownKeys.stream().allMatch(key -> NOTICE_KEYS.contains(key.toLowerCase(Locale.ROOT)));
        if (object.hasError || isNotice) {
            throw new InputException(
                    line,
                    "the document reports an error, and holds no entries" + (message.isEmpty() ? "" : ": " + message));
        }
    }

    private void readProperty(String key, Properties object) throws IOException {
        JsonToken token = parser.nextToken();
        String name = Row.clean(key).toLowerCase(Locale.ROOT);
        boolean mayBeEnvelope = TimeColumns.MAYBE_TIMES.containsAll(object.cells.keySet());
        if (token == JsonToken.START_ARRAY && (name.equals("features") || name.equals("readings"))) {
            object.isEnvelope = true;
            readArray();
        } else if (token == JsonToken.START_OBJECT && name.equals("properties")) {
            readFeatureProperties(object);
        } else if (name.equals("geometry") && token != JsonToken.VALUE_STRING) {
            object.feature.set("geometry", SmallJson.read(parser));
        } else if (mayBeEnvelope && vendors.read(key, parser)) {
            object.isEnvelope = true;
        } else {
            // Where there is no jam and no alert, Waze leaves both lists out.
            object.isEnvelope |= mayBeEnvelope && key.equals("startTimeMillis");
            int known = object.unknownValues.byPath().size();
            readCell(key, object);
            if (GEOJSON_KEYS.contains(name)) object.unknownKeys.remove(key);
            object.hasError |= ERROR_KEYS.contains(name)
                    && (token == JsonToken.START_OBJECT
                            || ((token == JsonToken.VALUE_STRING
                                            || token == JsonToken.START_ARRAY
                                            || token == JsonToken.VALUE_TRUE)
                                    && object.unknownValues.byPath().size() > known));
        }
    }

    private void readFeatureProperties(Properties object) throws IOException {
        ObjectNode roadEvent = object.feature.putObject("properties");
        for (String key; (key = parser.nextFieldName()) != null; ) {
            parser.nextToken();
            if (Wzdx.PROPERTIES.contains(key)
                    && rows.columns.dialect.mapping.mapped().isEmpty()) {
                JsonNode value = SmallJson.read(parser);
                roadEvent.set(key, value);
                object.addUnknownKey(key);
                object.unknownValues.add(key, value);
            } else {
                readCell(key, object);
            }
        }
    }

    private void readCell(String key, Properties object) throws IOException {
        if (knownKeys.size() > MAX_IGNORED) knownKeys.clear();
        String column = knownKeys.computeIfAbsent(key, this::resolve).orElse(null);
        if (column != null && PlaceColumns.LINES.contains(column) && parser.isExpectedStartObjectToken()) {
            object.cells.put(column, SmallJson.read(parser).toString());
        } else if (column == null || (parser.currentToken().isStructStart() && mayBeAnything(column))) {
            object.addUnknownKey(key);
            object.unknownValues.add(key, parser);
        } else if (parser.isExpectedStartArrayToken() && LISTS.containsKey(column)) {
            readList(column, object.cells);
        } else if (parser.currentToken().isStructStart()) {
            throw new InputException(line(), column, "it must be a single value, not a list or an object");
        } else if (parser.getTextLength() > MAX_CELL_LENGTH) {
            throw new InputException(line(), column, "the value is far too long");
        } else {
            String text = JsonInput.cell(parser);
            if (!text.isEmpty() && object.cells.put(column, text) != null) {
                throw new InputException(line(), column, "it is given twice");
            }
        }
    }

    private Optional<String> resolve(String key) {
        Optional<String> column = rows.columns.dialect.columns.resolve(key);
        if (column.isPresent()) rows.named(key);
        return column;
    }

    /** Whether other documents use this name for lists or objects, which are then ignored rather than refused. */
    private static boolean mayBeAnything(String column) {
        return Stream.of(
                        TimeColumns.MAYBE_TIMES,
                        PlaceColumns.LINES,
                        PlaceColumns.ROADS,
                        List.of("x", "y", "delay", "occupancy"))
                .anyMatch(names -> names.contains(column));
    }

    private void readList(String column, Map<String, String> cells) throws IOException {
        StringJoiner items = new StringJoiner(LISTS.get(column));
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (parser.currentToken().isStructStart() || items.length() > MAX_CELL_LENGTH) {
                throw new InputException(line(), column, "it must be a short list of single values");
            }
            items.add(parser.getText());
        }
        if (items.length() > 0) cells.put(column, items.toString());
    }

    /** Copies a Point in degrees into the cells, where it overrides any lat and lon and is checked like them. */
    private static void readPoint(JsonNode geometry, Map<String, String> cells) {
        JsonNode position = geometry.has("Coordinates") ? geometry.path("Coordinates") : geometry.path("coordinates");
        if (Math.abs(position.path(0).asDouble()) > 1_000) return;
        for (int i = 0; i < 2; i++) {
            if (position.path(i).isValueNode()) {
                cells.put(i == 0 ? "lon" : "lat", Row.clean(position.path(i).asText()));
            }
        }
    }

    private long line() {
        return JsonInput.line(parser);
    }
}
