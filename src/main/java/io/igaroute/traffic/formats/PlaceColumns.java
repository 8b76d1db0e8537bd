package io.igaroute.traffic.formats;

import static io.igaroute.table.InputException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import com.graphhopper.util.AngleCalc;
import io.igaroute.table.Row;
import io.igaroute.table.UnmappedColumnsException;
import io.igaroute.traffic.Compass;
import io.igaroute.traffic.LineShape;
import io.igaroute.traffic.Place;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Reads the places of one input's rows. */
final class PlaceColumns {
    /** The columns that may hold a line or a point, in order of preference. */
    static final List<String> LINES =
            List.of("line", "geometry", "wkt", "geom", "the_geom", "geo_shape", "polyline", "encoded_polyline");

    static final List<String> ROADS = List.of("road", "road_name");
    /** The heading of a count that adds up both directions, as the UK's Department for Transport writes it. */
    private static final Pattern COMBINED = Pattern.compile("(?i)c|combined|(two|2)[- ]?way");

    private static final int MAX_ROAD_NAME_LENGTH = 200;

    private final Dialect dialect;
    final Geometries geometries;

    PlaceColumns(Dialect dialect) {
        this.dialect = dialect;
        geometries = new Geometries(dialect.grid);
    }

    /**
     * The row's place. Of several kinds in one row, the one that {@code columns} maps counts, or else the most exact.
     * Empty if the row has only a geometry that is neither a point nor a line.
     *
     * @param geometry that of a GeoJSON feature, else a missing node
     */
    Optional<Place> read(Row row, JsonNode geometry) {
        if (dialect.mapping.mapped().containsKey("line")) {
            return row.has("line") ? fromCell(row, "line") : Optional.empty();
        }
        if (dialect.mapping.mapped().containsKey("x") && (row.has("x") || row.has("y"))) {
            return Optional.of(inGrid(row));
        }
        if (row.has("from_node") || row.has("to_node")) {
            return Optional.of(new Place.NodePair(row.id("from_node"), row.id("to_node")));
        }
        if (row.has("osm_way_id")) return Optional.of(new Place.Way(row.id("osm_way_id"), direction(row)));
        if (row.has("lat") || row.has("lon")) {
            return Optional.of(counter(row, row.latitude("lat", "lon"), row.decimal("lon", -180, 180)));
        }
        if (geometry.isObject()) {
            return refusing(row, "geometry", () -> fromParts(row, geometries.fromGeoJson(geometry)));
        }
        Optional<String> line = LINES.stream().filter(row::has).findFirst();
        if (line.isPresent()) return fromCell(row, line.get());
        if (row.has("x") || row.has("y")) return Optional.of(inGrid(row));
        if (!geometry.isMissingNode() || dialect.mapping.mapped().containsKey("x")) return Optional.empty();
        throw new UnmappedColumnsException(
                row.line(),
                "the row names no place: give osm_way_id; from_node and to_node; lat and lon; x and y; or line");
    }

    /** Runs the reader, and reports its {@link IllegalArgumentException} as an error in this row and column. */
    private static <T> T refusing(Row row, String column, Supplier<T> reader) {
        return new Row(row.line(), Map.of(column, ""), false).read(column, unused -> reader.get());
    }

    private Optional<Place> fromCell(Row row, String column) {
        return row.read(column, text -> fromParts(row, geometries.fromCell(text)));
    }

    private Optional<Place> fromParts(Row row, List<double[]> parts) {
        if (parts.size() == 1 && parts.get(0).length == 2) {
            return Optional.of(counter(row, parts.get(0)[0], parts.get(0)[1]));
        }
        List<double[]> lines = parts.stream().filter(part -> part.length > 2).toList();
        return lines.isEmpty() ? Optional.empty() : Optional.of(line(row, LineShape.of(lines)));
    }

    /** The line in the row's direction. A compass heading that opposes the order of its points reverses it. */
    static Place line(Row row, LineShape shape) {
        OptionalDouble compass = Compass.degrees(heading(row));
        if (compass.isPresent()) {
            return new Place.Line(runsAgainst(shape, compass.getAsDouble()) ? shape.reversed() : shape, false);
        }
        if (isCombined(row)) return new Place.Line(shape, true);
        Place.Direction direction = row.has("direction") ? direction(row) : Place.Direction.FORWARD;
        return new Place.Line(
                direction == Place.Direction.BACKWARD ? shape.reversed() : shape, direction == Place.Direction.BOTH);
    }

    private static boolean runsAgainst(LineShape shape, double heading) {
        double[] part = shape.parts().get(0);
        double own = AngleCalc.ANGLE_CALC.calcAzimuth(part[0], part[1], part[part.length - 2], part[part.length - 1]);
        return Math.cos(Math.toRadians(own - heading)) < -0.5;
    }

    private Place inGrid(Row row) {
        double[] xy = {row.coordinate("x"), row.coordinate("y")};
        return refusing(row, "x", () -> {
            double[] point = dialect.grid.toLatLons(xy);
            return counter(row, point[0], point[1]);
        });
    }

    private static Place.Direction direction(Row row) {
        if (!row.has("direction")) return Place.Direction.BOTH;
        String text = row.text("direction");
        for (Place.Direction direction : Place.Direction.values()) {
            if (direction.name().equalsIgnoreCase(text)) return direction;
        }
        throw row.refuse("direction", quote(text) + " is not forward, backward or both");
    }

    private static String heading(Row row) {
        return row.cells().getOrDefault("heading", row.cells().getOrDefault("direction", ""));
    }

    /** Whether the row's volume is that of both directions together. */
    static boolean isCombined(Row row) {
        return COMBINED.matcher(heading(row)).matches();
    }

    private static Place counter(Row row, double lat, double lon) {
        String road = ROADS.stream()
                .filter(row::has)
                .findFirst()
                .map(row::text)
                .filter(name -> name.length() <= MAX_ROAD_NAME_LENGTH)
                .orElse("");
        String heading = heading(row);
        if (heading.isEmpty() || heading.equalsIgnoreCase("both") || isCombined(row)) {
            return new Place.Counter(lat, lon, Double.NaN, false, road);
        }
        OptionalDouble compass = Compass.degrees(heading);
        if (compass.isPresent()) return new Place.Counter(lat, lon, compass.getAsDouble(), true, road);
        if (row.has("heading")) return new Place.Counter(lat, lon, row.decimal("heading", 0, 360), false, road);
        throw row.refuse(
                "direction",
                "it only applies to osm_way_id and lines; give a counter's direction as a heading in degrees or a compass point");
    }
}
