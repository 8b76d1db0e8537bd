package io.igaroute.server.http;

import static io.igaroute.table.InputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.graphhopper.isochrone.algorithm.ShortestPathTree.IsoLabel;
import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.routing.ev.DecimalEncodedValue;
import com.graphhopper.routing.ev.EncodedValue;
import com.graphhopper.routing.ev.EncodedValueLookup;
import com.graphhopper.routing.ev.EnumEncodedValue;
import com.graphhopper.routing.ev.IntEncodedValue;
import com.graphhopper.storage.Graph;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.Helper;
import com.graphhopper.util.Parameters;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;

/** Writes a tree's labels in the columns of GraphHopper's /spt, whose own writer takes no other tree. */
final class TreeCsv {
    private static final String DEFAULT_COLUMNS = "longitude,latitude,time,distance";

    private final Graph graph;
    private final EncodedValueLookup values;
    private final boolean reverseFlow;
    private final List<String> names;
    private final List<Function<IsoLabel, Object>> columns;

    /** Throws an {@link IllegalArgumentException} if a column is unknown. */
    TreeCsv(String asked, Graph graph, EncodedValueLookup values, boolean reverseFlow) {
        this.graph = graph;
        this.values = values;
        this.reverseFlow = reverseFlow;
        names = List.of((Helper.isEmpty(asked) ? DEFAULT_COLUMNS : asked)
                .replaceFirst(",+$", "")
                .split(",", -1));
        columns = names.stream().map(this::column).toList();
    }

    private Function<IsoLabel, Object> column(String name) {
        return switch (name) {
            case "node_id" -> label -> label.node;
            case "edge_id" -> label -> label.edge;
            case "time" -> label -> label.time;
            case "distance" -> label -> Math.round(label.distance);
            case "longitude" -> label -> Helper.round6(graph.getNodeAccess().getLon(label.node));
            case "latitude" -> label -> Helper.round6(graph.getNodeAccess().getLat(label.node));
            case "prev_node_id" -> ofParent("node_id", "-1");
            case "prev_edge_id" -> ofParent("edge_id", "0");
            case "prev_time" -> ofParent("time", "0");
            case "prev_distance" -> ofParent("distance", "0");
            case "prev_longitude" -> ofParent("longitude", "null");
            case "prev_latitude" -> ofParent("latitude", "null");
            case Parameters.Details.STREET_NAME -> ofEdge(edge -> edge.getName().replace(",", ""));
            default -> ofEdge(encodedValue(name));
        };
    }

    private Function<IsoLabel, Object> ofParent(String name, String atRoot) {
        Function<IsoLabel, Object> column = column(name);
        return label -> label.parent == null ? atRoot : column.apply(label.parent);
    }

    /** A value of the edge that leads to a label, in the direction in which it is driven. */
    private Function<IsoLabel, Object> ofEdge(Function<EdgeIteratorState, Object> value) {
        return label -> label.parent == null
                ? ""
                : value.apply(graph.getEdgeIteratorState(label.edge, reverseFlow ? label.parent.node : label.node));
    }

    private Function<EdgeIteratorState, Object> encodedValue(String name) {
        EncodedValue value = values.hasEncodedValue(name) ? values.getEncodedValue(name, EncodedValue.class) : null;
        if (value instanceof DecimalEncodedValue decimal) return edge -> edge.get(decimal);
        if (value instanceof EnumEncodedValue<?> choice) return edge -> edge.get(choice);
        if (value instanceof BooleanEncodedValue flag) return edge -> edge.get(flag);
        if (value instanceof IntEncodedValue whole) return edge -> edge.get(whole);
        throw new IllegalArgumentException("Unknown property " + quote(name) + " in columns");
    }

    void write(List<IsoLabel> labels, OutputStream output) throws IOException {
        Writer csv = new BufferedWriter(new OutputStreamWriter(output, UTF_8));
        csv.append(String.join(",", names)).append('\n');
        for (IsoLabel label : labels) {
            for (int i = 0; i < columns.size(); i++) {
                csv.append(String.valueOf(columns.get(i).apply(label))).append(i < columns.size() - 1 ? ',' : '\n');
            }
        }
        csv.flush();
    }
}
