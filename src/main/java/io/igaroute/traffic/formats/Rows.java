package io.igaroute.traffic.formats;

import com.fasterxml.jackson.databind.JsonNode;
import io.igaroute.table.ColumnAdvice;
import io.igaroute.table.InputException;
import io.igaroute.table.Row;
import io.igaroute.table.UnmappedColumnsException;
import io.igaroute.traffic.Place;
import io.igaroute.traffic.Reading;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Hands the rows of one CSV or JSON input to the sink as readings, and collects the warnings about its columns. */
final class Rows {
    private static final int MAX_NAMED_COLUMNS = 20;
    private static final int MAX_KEPT_COLUMNS = 100;

    final ReadingColumns columns;
    final Set<String> warnings = new LinkedHashSet<>();
    private final ReadingSink sink;
    private final OccupancyScale occupancies = new OccupancyScale();
    private final Set<String> names = new LinkedHashSet<>();
    private final Set<String> ignored = new LinkedHashSet<>();

    /** Our columns that the option {@code columns} maps to a name that the input has not shown yet. */
    private final Set<String> unseen;

    private long firstLine;
    private boolean hasValues;
    private boolean hasGeometry;

    Rows(ReadingColumns columns, ReadingSink sink) {
        this.columns = columns;
        this.sink = sink;
        unseen = new LinkedHashSet<>(columns.dialect.mapping.mapped().keySet());
    }

    /** Records the name of one of the input's columns. */
    void named(String name) {
        if (names.size() < MAX_KEPT_COLUMNS) names.add(name);
        if (!unseen.isEmpty()) columns.dialect.columns.resolve(name).ifPresent(unseen::remove);
    }

    void ignored(Collection<String> unread) {
        if (ignored.size() < MAX_KEPT_COLUMNS) ignored.addAll(unread);
    }

    /** The geometry is that of a GeoJSON feature, else a missing node. */
    void accept(Row row, RowPosition position, JsonNode geometry) {
        if (firstLine == 0) firstLine = row.line();
        hasGeometry |= geometry.isObject();
        if (row.has(ReadingColumns.OSRM_RATE)) warnings.add("the rate of OSRM's segment speeds is not used");
        Place place = columns.places.read(row, geometry).orElse(null);
        if (place == null) {
            sink.skip(
                    position,
                    geometry.isMissingNode()
                            ? "the row's place is missing, cut off, or neither a point nor a line"
                            : "the feature has no Point or line, and its properties name no place");
            hasValues = true;
            return;
        }
        Reading reading = sink.wantsValues() ? columns.fromRow(row, place) : columns.withoutValues(row, place);
        hasValues |= !reading.isEmpty()
                || (columns.dialect.zeroIsMissing
                        && row.cells().keySet().stream().anyMatch(name -> name.startsWith("speed")));
        columns.droppedTimes.checkRow(reading, row);
        occupancies.checkRow(reading, row);
        sink.accept(reading, position);
    }

    void checkMappedColumns() {
        if (unseen.isEmpty()) return;
        throw new UnmappedColumnsException(
                1, columns.dialect.mapping.notFound(unseen.iterator().next()));
    }

    /**
     * Returns the warnings. Refuses an input in which no row has a value: a single silent counter is normal, but all of
     * them mean a wrong header.
     */
    List<String> finish() {
        boolean showsColumns = firstLine > 0 && !sink.earlierPageHadValues();
        if (showsColumns) checkMappedColumns();
        if (showsColumns && sink.wantsValues() && !hasValues) {
            throw new UnmappedColumnsException(firstLine, "no row holds a value: give " + ReadingColumns.VALUES);
        }
        ignored.addAll(columns.times.ignored());
        ignored.removeAll(columns.closures.columnsRead());
        warnings.addAll(columns.droppedTimes.warnings());
        warnings.addAll(columns.closures.warnings());
        columns.timeText
                .dates()
                .inferred()
                .ifPresent(order -> warnings.add("dates that fit both orders were read with the " + order.description()
                        + ", as the input's other dates have it"));
        occupancies.warning().ifPresent(warnings::add);
        if (!ignored.isEmpty()) {
            warnings.add("ignored columns: " + ColumnAdvice.list(List.copyOf(ignored), MAX_NAMED_COLUMNS));
        }
        return List.copyOf(warnings);
    }

    InputException withAdvice(UnmappedColumnsException refusal) {
        return new InputException(
                refusal.getMessage() + ReadingAdvice.of(List.copyOf(names), columns.dialect, hasGeometry));
    }
}
