package io.igaroute.table;

import static io.igaroute.table.InputException.quote;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Streams the rows of a CSV file. */
public final class CsvTable {
    private static final int MAX_CELL_LENGTH = 1 << 20;
    private static final int MAX_CELLS = 1_000;
    private static final int MAX_HEADERLESS_CELLS = 100;
    private static final Set<String> NO_VALUE = Set.of("", "NA", "N/A", "n/a", "NULL", "null", "\\N");
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z/0]+[!?]|#+)");

    private final Columns columns;
    private final CsvLayout layout;
    private final TextInput input;

    /** The known column at each position of the header, or an empty string for one that is ignored. */
    private final List<String> names = new ArrayList<>();

    private final List<String> ignored = new ArrayList<>();
    private List<String> header = List.of();

    /** The column whose text may hold the delimiter without quotes, or an empty string. */
    private String unquoted = "";

    public CsvTable(TextInput input, Columns columns) {
        this.input = input;
        this.columns = columns;
        layout = CsvLayout.detect(input.preview(), columns);
        if (!layout.hasHeader()) names.addAll(columns.headerless());
    }

    /** Reads a file that was named on the command line. Every failure names the file. */
    public static void read(Path file, long maxBytes, Columns columns, Consumer<Row> rows) {
        try (InputStream in = Files.newInputStream(file);
                TextInput input = new TextInput(in, maxBytes)) {
            new CsvTable(input, columns).forEachRow(rows);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage());
        } catch (IOException e) {
            throw new InputException(file + ": the file does not exist or cannot be read");
        }
    }

    /** The cells of the line that looks most like a header, for a message about unknown columns. */
    public static List<String> likelyHeader(TextInput input) {
        return CsvLayout.likelyHeader(input.preview());
    }

    public boolean hasHeader() {
        return layout.hasHeader();
    }

    /** The header's line, counted from 1. */
    public long headerLine() {
        return layout.linesAbove() + 1L;
    }

    /** Takes the cells by which a row is longer than the header as parts of this column, which a writer fails to quote. */
    public void allowDelimitersIn(String headerCell) {
        unquoted = headerCell;
    }

    /** The header's unknown columns. Valid once the header has been read. */
    public List<String> ignoredColumns() {
        return ignored;
    }

    public void forEachRow(Consumer<Row> rows) throws IOException {
        forEachRow(header -> columns, rows);
    }

    /** The function sees the header, if there is one, and gives the columns that are read below it. */
    public void forEachRow(Function<List<String>, Columns> columnsOfHeader, Consumer<Row> rows) throws IOException {
        for (int i = 0; i < layout.linesAbove(); i++) input.reader().readLine();
        CsvReader<CsvRecord> records = CsvReader.builder()
                .fieldSeparator(layout.delimiter())
                .commentStrategy(CommentStrategy.NONE)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(layout.delimiter() != '\t')
                .maxBufferSize(2 * MAX_CELL_LENGTH)
                .build(
                        CsvRecordHandler.of(limits -> limits.maxFields(MAX_CELLS)
                                .maxFieldSize(MAX_CELL_LENGTH)
                                .maxRecordSize(2 * MAX_CELL_LENGTH)),
                        input.reader());
        long line = layout.linesAbove();
        try {
            for (CsvRecord record : records) {
                line = layout.linesAbove() + record.getStartingLineNumber();
                List<String> cells = new ArrayList<>(record.getFieldCount());
                for (int i = 0; i < record.getFieldCount(); i++) cells.add(Row.clean(record.getField(i)));
                if (names.isEmpty()) {
                    readHeader(line, cells, columnsOfHeader.apply(cells));
                } else if (!isFiller(cells)) {
                    rows.accept(toRow(line, cells));
                }
            }
        } catch (CsvParseException e) {
            throw new InputException(line + 1, "this is not CSV: a quote is out of place, or the row is far too long");
        }
    }

    /** Whether the row is blank, a comment, or a repeated header, as where files were concatenated. */
    private boolean isFiller(List<String> cells) {
        String first = cells.get(0);
        if ((first.isEmpty() && String.join("", cells).isEmpty()) || cells.equals(header)) return true;
        if (!first.startsWith("#") || SPREADSHEET_ERROR.matcher(first).matches()) return false;
        return !names.get(0).isEmpty() || cells.size() < names.size();
    }

    private void readHeader(long line, List<String> cells, Columns known) {
        header = cells;
        for (String cell : cells) {
            String name = known.resolve(cell).orElse("");
            if (name.isEmpty() && !cell.isEmpty()) ignored.add(cell);
            if (!name.isEmpty() && names.contains(name)) {
                throw new InputException(line, name, "the header names it twice");
            }
            names.add(name);
        }
    }

    private Row toRow(long line, List<String> cells) {
        if (!layout.hasHeader() && cells.size() > MAX_HEADERLESS_CELLS) {
            throw new InputException(
                    line, "the row has " + cells.size() + " cells, unlike the format of the first row");
        }
        if (cells.size() > names.size() && !unquoted.isEmpty()) {
            int rest = header.indexOf(unquoted) + 1;
            cells.subList(rest, rest + cells.size() - names.size()).clear();
        }
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i);
            if (NO_VALUE.contains(cell)) continue;
            if (cell.indexOf('\n') >= 0 && swallowsRows(cell)) {
                throw new InputException(line, "a quote is not closed, so the rows below it became part of one cell");
            }
            if (i >= names.size() && layout.hasHeader()) {
                throw new InputException(
                        line,
                        "the row has more cells than the header, at " + quote(cell)
                                + ". A number such as 1,200 or 12,5 must be written as 1200 or 12.5");
            }
            if (i < names.size() && !names.get(i).isEmpty()) values.put(names.get(i), cell);
        }
        return new Row(line, values, layout.delimiter() != ',', () -> unknownCells(cells));
    }

    private Map<String, String> unknownCells(List<String> cells) {
        Map<String, String> unknown = new LinkedHashMap<>();
        for (int i = 0; i < Math.min(cells.size(), header.size()); i++) {
            if (names.get(i).isEmpty() && !NO_VALUE.contains(cells.get(i))) {
                unknown.putIfAbsent(header.get(i), cells.get(i));
            }
        }
        return unknown;
    }

    /** Whether a multi-line cell holds what look like rows of this table, which means that a quote was left open. */
    private boolean swallowsRows(String cell) {
        int delimiters = (layout.hasHeader() ? names.size() : 3) - 1;
        return cell.lines()
                .skip(1)
                .anyMatch(text ->
                        text.chars().filter(c -> c == layout.delimiter()).count() >= delimiters);
    }
}
