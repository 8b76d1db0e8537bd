package io.igaroute.traffic.formats;

import com.fasterxml.jackson.databind.node.MissingNode;
import io.igaroute.clock.DateRule;
import io.igaroute.clock.DateSurvey;
import io.igaroute.clock.TimeText;
import io.igaroute.table.Columns;
import io.igaroute.table.CsvTable;
import io.igaroute.table.JsonInput;
import io.igaroute.table.TextInput;
import io.igaroute.table.UnmappedColumnsException;
import io.igaroute.table.UnreadFormats;
import io.igaroute.traffic.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * Parses traffic files, request bodies and the answers of feeds. It detects the format from the content.
 *
 * @param maxBytes the limit on one input, unpacked
 */
public record ReadingParser(long maxBytes, TimeText times) {

    /**
     * Typical weeks may exceed the limit by this factor: their rows are very long, but take little memory once packed.
     */
    private static final int TYPICAL_WEEK_ALLOWANCE = 16;

    public List<String> parse(InputStream in, ReadingSink sink) throws IOException {
        return parse(in, ReadOptions.NONE, sink);
    }

    /** Hands each reading to the sink, and returns the warnings. The input is taken as all that there is. */
    public List<String> parse(InputStream in, ReadOptions options, ReadingSink sink) throws IOException {
        return parsePage(in, options, sink).warningsIfAlone();
    }

    /** Hands each reading to the sink, for a caller that may go on to fetch further pages. */
    public Page parsePage(InputStream in, ReadOptions options, ReadingSink sink) throws IOException {
        try (TextInput input = new TextInput(
                in,
                maxBytes,
                start -> TypicalWeekRows.isTypicalWeeks(start) || start.contains(ReadingColumns.TYPICAL_SPEEDS)
                        ? TYPICAL_WEEK_ALLOWANCE
                        : 1)) {
            DateRule dates =
                    new DateRule("date_order=", Dialect.dateOrder(options).orElse(null), () -> DateSurvey.of(input));
            ReadingColumns columns = new ReadingColumns(new TimeText(times.zone(), dates), options);
            if (input.isBlank()) {
                sink.blank();
                return withoutEnvelope(input, List.of("the input is empty, and so holds no readings"));
            }
            UnreadFormats.refuse(input.preview());
            if (!TypicalWeekRows.isTypicalWeeks(input.preview())) return readRows(input, columns, sink);
            new TypicalWeekRows(columns, sink).readAll(input.reader());
            return withoutEnvelope(input, List.of());
        }
    }

    private static Page withoutEnvelope(TextInput input, List<String> warnings) {
        return new Page(warnings, Paging.NONE, 0, 0, input.unpackedBytes());
    }

    private static Page readRows(TextInput input, ReadingColumns columns, ReadingSink sink) throws IOException {
        Rows rows = new Rows(columns, sink);
        try {
            if (JsonInput.isJson(input.preview())) return JsonRows.readAll(input, rows, sink);
            readCsv(input, rows, sink.wantsValues() ? columns.dialect.columns : columns.dialect.columns.knownByOne());
            return withoutEnvelope(input, rows.finish());
        } catch (UnmappedColumnsException e) {
            throw rows.withAdvice(e);
        }
    }

    private static void readCsv(TextInput input, Rows rows, Columns known) throws IOException {
        CsvTable table;
        try {
            table = new CsvTable(input, known);
        } catch (UnmappedColumnsException e) {
            CsvTable.likelyHeader(input).forEach(rows::named);
            throw e;
        }
        if (!table.hasHeader()) rows.warnings.add("no header: read as OSRM's segment speeds, from_node,to_node,speed");
        table.forEachRow(
                header -> {
                    header.stream().filter(name -> !name.isEmpty()).forEach(rows::named);
                    rows.checkMappedColumns();
                    return known;
                },
                row -> rows.accept(row, RowPosition.ofLine(row.line()), MissingNode.getInstance()));
        rows.ignored(table.ignoredColumns());
    }
}
