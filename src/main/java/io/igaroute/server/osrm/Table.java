package io.igaroute.server.osrm;

import com.fasterxml.jackson.core.JsonGenerator;
import com.graphhopper.util.DistanceCalcEarth;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.matrix.Matrix;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;

/** Writes a matrix as OSRM's table, in the whole seconds and metres of {@code /matrix}. */
record Table(Query query, Format format, List<Waypoint> sources, List<Waypoint> destinations, Matrix matrix)
        implements Answer {

    /**
     * The options that shape the cells.
     *
     * @param fallbackSpeed in metres per second, for a straight line in place of a route that does not exist
     * @param fallbackSnapped whether that line joins the snapped coordinates, rather than the given ones
     */
    record Format(List<String> annotations, OptionalDouble fallbackSpeed, boolean fallbackSnapped, double scaleFactor) {
        static Format of(Options options) {
            List<String> annotations = options.someOf("annotations", "duration", "distance");
            return new Format(
                    annotations.isEmpty() ? List.of("duration") : annotations,
                    options.positive("fallback_speed"),
                    options.choice("fallback_coordinate", "input", "snapped").equals("snapped"),
                    options.positive("scale_factor").orElse(1));
        }
    }

    private interface Cell {
        double value(int from, int to);
    }

    @Override
    public void writeFields(JsonGenerator json) throws IOException {
        if (format.annotations.contains("duration")) writeCells("durations", this::seconds, json);
        if (format.annotations.contains("distance")) writeCells("distances", this::meters, json);
        if (format.fallbackSpeed.isPresent()) writeFallbackCells(json);
        if (query.skipWaypoints()) return;
        writeWaypoints("sources", sources, json);
        writeWaypoints("destinations", destinations, json);
    }

    private double seconds(int from, int to) {
        return format.scaleFactor
                * (matrix.hasRoute(from, to)
                        ? matrix.seconds(from, to)
                        : meters(from, to) / format.fallbackSpeed.orElseThrow());
    }

    private double meters(int from, int to) {
        if (matrix.hasRoute(from, to)) return matrix.meters(from, to);
        GHPoint start = fallbackPoint(sources.get(from));
        GHPoint end = fallbackPoint(destinations.get(to));
        return DistanceCalcEarth.DIST_EARTH.calcDist(start.lat, start.lon, end.lat, end.lon);
    }

    private GHPoint fallbackPoint(Waypoint waypoint) {
        return format.fallbackSnapped
                ? waypoint.location()
                : waypoint.coordinate().point();
    }

    private void writeCells(String name, Cell cell, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart(name);
        for (int from = 0; from < sources.size(); from++) {
            json.writeStartArray();
            for (int to = 0; to < destinations.size(); to++) {
                if (matrix.hasRoute(from, to) || format.fallbackSpeed.isPresent()) {
                    json.writeNumber(Math.round(cell.value(from, to)));
                } else {
                    json.writeNull();
                }
            }
            json.writeEndArray();
        }
        json.writeEndArray();
    }

    private void writeFallbackCells(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("fallback_speed_cells");
        for (int from = 0; from < sources.size(); from++) {
            for (int to = 0; to < destinations.size(); to++) {
                if (!matrix.hasRoute(from, to)) json.writeArray(new int[] {from, to}, 0, 2);
            }
        }
        json.writeEndArray();
    }

    private void writeWaypoints(String name, List<Waypoint> waypoints, JsonGenerator json) throws IOException {
        json.writeObjectField(
                name,
                waypoints.stream()
                        .map(waypoint -> waypoint.toJson(query.generateHints()))
                        .toList());
    }
}
