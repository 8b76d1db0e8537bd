package io.igaroute.learning.logs;

import io.igaroute.table.ColumnMapping;
import io.igaroute.table.Columns;
import io.igaroute.table.CsvTable;
import io.igaroute.table.TextInput;
import io.igaroute.table.UnmappedColumnsException;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a CSV file that has either one row for each fix, or one row for each trip with its two ends. */
final class CsvLog {
    private final LogFile file;
    private final CsvTable table;
    private @Nullable LogRows rows;

    private CsvLog(LogFile file, CsvTable table) {
        this.file = file;
        this.table = table;
    }

    static void read(LogFile file, TextInput input) throws IOException {
        CsvLog log = new CsvLog(file, table(input, file.options().columns()));
        log.table.forEachRow(
                log::choose, row -> Objects.requireNonNull(log.rows).read(row, TraceId.FILE));
    }

    private static CsvTable table(TextInput input, ColumnMapping mapping) {
        try {
            return new CsvTable(input, LogColumns.ofPositions(mapping));
        } catch (UnmappedColumnsException noHeader) {
            LogColumns likely = new LogColumns(CsvTable.likelyHeader(input), mapping);
            if (likely.theirs.isEmpty()) throw noHeader;
            if (!likely.missing.isEmpty()) throw LogAdvice.refusal(1, likely);
            // The names are nested ones, such as gps.latitude, as a flattened JSON document has them.
            return new CsvTable(input, likely.forTable());
        }
    }

    private Columns choose(List<String> header) {
        LogColumns columns = new LogColumns(
                header.stream().filter(name -> !name.isEmpty()).toList(),
                file.options().columns());
        if (!columns.missing.isEmpty() || LogAdvice.unseen(columns).isPresent()) {
            throw LogAdvice.refusal(table.headerLine(), columns);
        }
        if (columns.product == Product.TRACCAR) columns.find("address").ifPresent(table::allowDelimitersIn);
        file.sink().columns(columns);
        rows = new LogRows(file, columns);
        return columns.forTable();
    }
}
