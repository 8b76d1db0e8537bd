package io.igaroute.learning.logs;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.igaroute.learning.logs.TraceId.Scope;
import io.igaroute.table.AmbiguousInputException;
import io.igaroute.table.InputException;
import io.igaroute.table.JsonInput;
import io.igaroute.table.Row;
import io.igaroute.table.TextInput;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Streams a log in JSON, JSON Lines or GeoJSON, or an OwnTracks Recorder's file. Each object that has the columns of a
 * fix or a trip is a row, however deep its list lies. Fixes without an id take that of the object around their list.
 */
final class JsonLog {
    /** A line of the Recorder has a time and a kind of record before its JSON. */
    private static final Pattern RECORDER_LINE = Pattern.compile("\\d{4}-[\\d:T-]+Z\t[^\t\n]*\t\\{");

    /** Stricter than the first character alone, since the title of a CSV file may stand in brackets. */
    private static final Pattern START =
            Pattern.compile("(?s)(\\s|//[^\\n]*+|/\\*.*?\\*/)*+(\\{|\\[\\s*+([\\[\\]{/]|$))");

    /** The lists in which Samsara nests fixes below a vehicle, whose key is a bare {@code id}. */
    private static final Set<String> VEHICLE_LISTS = Set.of("gps", "locations");

    private static final int MAX_KEYS = 1_000;
    private static final int MAX_SHAPES = 1_000;

    /** One object's single values. A nested object's keys follow its own after a dot, as in {@code device.id}. */
    private static final class Entry {
        final List<String> keys = new ArrayList<>();
        final List<String> values = new ArrayList<>();

        /** The object's lists that held rows. */
        final List<Siblings> lists = new ArrayList<>(0);

        boolean hasList;
        boolean isVehicle;

        void add(String key, String value) {
            if (keys.size() == MAX_KEYS) return;
            keys.add(key);
            values.add(value);
        }
    }

    /** The objects of one list, or of the file itself. Those that are no rows count as unreadable if others are rows. */
    private static final class Siblings {
        final TraceId id;
        boolean hasRows;
        long incomplete;
        String firstCause = "";

        Siblings(TraceId id) {
            this.id = id;
        }
    }

    private final LogFile file;
    private final Siblings top = new Siblings(TraceId.FILE);

    /** The reader for each sequence of keys, since choosing columns takes far longer than reading a row. */
    private final Map<List<String>, LogRows> shapes = new HashMap<>();

    private @Nullable LogRows lastShape;

    /** The object that came nearest to being a row, and its line, for the refusal of a file that has none. */
    private @Nullable LogColumns nearest;

    private long nearestLine;

    /** Those of the latest row. */
    private @Nullable LogColumns rowColumns;

    /** Our columns that some object has had. */
    private final Set<String> seen = new HashSet<>();

    private long lists;
    private long linesAbove;

    private JsonLog(LogFile file) {
        this.file = file;
    }

    static boolean accepts(String preview) {
        return START.matcher(preview).lookingAt()
                || RECORDER_LINE.matcher(preview).lookingAt();
    }

    static void read(LogFile file, TextInput input) throws IOException {
        JsonLog log = new JsonLog(file);
        if (hasOneObjectPerLine(input.preview())) {
            log.readLines(input.reader());
        } else {
            log.readDocuments(JsonInput.FACTORY.createParser(input.reader()));
        }
        log.countIncomplete(log.top);
        if (log.rowColumns == null && log.nearest != null) throw LogAdvice.refusal(log.nearestLine, log.nearest);
        if (log.rowColumns != null
                && !log.seen.containsAll(file.options().columns().mapped().keySet())) {
            throw LogAdvice.refusal(1, log.rowColumns);
        }
    }

    private static boolean hasOneObjectPerLine(String preview) {
        List<String> lines = preview.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .limit(2)
                .toList();
        return !JsonInput.isJson(preview)
                || (lines.size() == 2
                        && lines.get(0).endsWith("}")
                        && lines.stream().allMatch(line -> line.startsWith("{")));
    }

    /** Each line stands alone, so that one which a logger left unfinished loses no other. */
    private void readLines(BufferedReader reader) throws IOException {
        for (String line; (line = reader.readLine()) != null; linesAbove++) {
            if (Row.clean(line).isEmpty() || line.startsWith("//")) continue;
            try {
                readDocuments(JsonInput.FACTORY.createParser(line.substring(Math.max(0, line.indexOf('{')))));
            } catch (AmbiguousInputException e) {
                throw e;
            } catch (InputException e) {
                file.unreadable("line " + (linesAbove + 1) + ": this is not valid JSON");
            }
        }
    }

    private void readDocuments(JsonParser parser) throws IOException {
        try (parser) {
            JsonInput.forEachDocument(parser, () -> {
                if (parser.isExpectedStartArrayToken()) {
                    readList(parser, top);
                } else if (parser.isExpectedStartObjectToken()) {
                    readObject(parser, top);
                } else {
                    throw new InputException(line(parser), "a single value stands where an object or a list belongs");
                }
            });
        }
    }

    private void readList(JsonParser parser, Siblings siblings) throws IOException {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (parser.isExpectedStartObjectToken()) {
                readObject(parser, siblings);
            } else if (parser.isExpectedStartArrayToken()) {
                readList(parser, siblings);
            }
        }
    }

    private void readObject(JsonParser parser, Siblings siblings) throws IOException {
        long line = line(parser);
        Entry entry = new Entry();
        readProperties(parser, "", entry);
        LogRows rows = shapeOf(entry.keys);
        LogColumns columns = rows.columns;
        Row row = row(line, entry, columns);
        if (!entry.lists.isEmpty()) {
            nameLists(entry, rows, row);
        } else if (columns.missing.isEmpty() && hasMappedColumns(columns, siblings)) {
            rowColumns = columns;
            siblings.hasRows = true;
            file.sink().columns(columns);
            rows.read(row, siblings.id);
        } else if (!LogRows.isOtherMessage(row) && (!entry.hasList || columns.chosen.size() > 1)) {
            addIncomplete(line, columns, siblings);
        }
    }

    /** An id that {@code --columns} names may belong to the object around the list. */
    private boolean hasMappedColumns(LogColumns columns, Siblings siblings) {
        for (String ours : columns.mapping.mapped().keySet()) {
            boolean mayBeAround = !siblings.id.equals(TraceId.FILE) && (ours.equals("vehicle") || ours.equals("trip"));
            if (!columns.has(ours) && !mayBeAround) return false;
        }
        return true;
    }

    private void readProperties(JsonParser parser, String path, Entry entry) throws IOException {
        for (String key; (key = parser.nextFieldName()) != null; ) {
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT) {
                readProperties(parser, path + key + ".", entry);
            } else if (token != JsonToken.START_ARRAY) {
                entry.add(path.isEmpty() ? key : path + key, JsonInput.cell(parser));
            } else if (Row.clean(key).equalsIgnoreCase("coordinates")) {
                readPoint(parser, path, entry);
            } else {
                Siblings list = new Siblings(TraceId.unnamed(++lists));
                readList(parser, list);
                countIncomplete(list);
                entry.hasList = true;
                entry.isVehicle |= list.hasRows && VEHICLE_LISTS.contains(key);
                if (list.hasRows) entry.lists.add(list);
            }
        }
    }

    /** Reads the position of a GeoJSON Point. A line is skipped, since GeoJSON gives its points no times. */
    private static void readPoint(JsonParser parser, String path, Entry entry) throws IOException {
        for (int i = 0; parser.nextToken() != JsonToken.END_ARRAY; i++) {
            if (parser.currentToken().isStructStart()) {
                parser.skipChildren();
            } else if (i < 2) {
                entry.add(path + (i == 0 ? "lon" : "lat"), JsonInput.cell(parser));
            }
        }
    }

    private LogRows shapeOf(List<String> keys) {
        if (lastShape == null || !lastShape.columns.theirs.equals(keys)) {
            if (shapes.size() > MAX_SHAPES) shapes.clear();
            lastShape = shapes.computeIfAbsent(
                    keys,
                    unused -> new LogRows(
                            file, new LogColumns(keys, file.options().columns())));
            seen.addAll(lastShape.columns.chosen.keySet());
        }
        return lastShape;
    }

    private static Row row(long line, Entry entry, LogColumns columns) {
        Map<String, String> cells = new HashMap<>();
        columns.chosen.forEach((ours, key) -> cells.put(ours, entry.values.get(entry.keys.indexOf(key))));
        cells.values().removeIf(String::isEmpty);
        return new Row(line, cells, false);
    }

    /** Gives the object's id, if it has one, to those fixes in its lists that have none. */
    private void nameLists(Entry entry, LogRows rows, Row row) {
        TraceId id;
        if (row.has("trip") || row.has("vehicle")) {
            id = rows.id(row);
        } else if (entry.isVehicle && entry.keys.contains("id")) {
            id = new TraceId(Scope.VEHICLE, entry.values.get(entry.keys.indexOf("id")), "");
        } else {
            return;
        }
        for (Siblings list : entry.lists) file.sink().rename(list.id, id);
    }

    private void addIncomplete(long line, LogColumns columns, Siblings siblings) {
        if (nearest == null || columns.missing.size() < nearest.missing.size()) {
            nearest = columns;
            nearestLine = line;
        }
        if (siblings.incomplete++ == 0) {
            String ours = LogAdvice.unseen(columns)
                    .orElseGet(() -> columns.missing.get(0).split(" ", 2)[0]);
            siblings.firstCause = "line " + line + ": the object has no " + ours;
        }
    }

    private void countIncomplete(Siblings siblings) {
        for (long i = 0; siblings.hasRows && i < siblings.incomplete; i++) file.unreadable(siblings.firstCause);
    }

    private long line(JsonParser parser) {
        return linesAbove + JsonInput.line(parser);
    }
}
