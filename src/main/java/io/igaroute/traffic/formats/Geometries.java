package io.igaroute.traffic.formats;

import static io.igaroute.table.InputException.quote;

import com.carrotsearch.hppc.DoubleArrayList;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.graphhopper.jackson.ResponsePathDeserializerHelper;
import com.graphhopper.util.PointList;
import io.igaroute.table.InputException;
import io.igaroute.table.JsonInput;
import io.igaroute.traffic.LineShape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/**
 * Parses points and lines into parts, each of which holds latitudes and longitudes in turn. A point is a single part
 * with one point.
 */
final class Geometries {
    private static final Pattern WKT =
            Pattern.compile("(?is)(?:SRID=\\d+;)?((?:POINT|(?:MULTI)?LINESTRING)[ZM ]*(?:\\(.*|EMPTY))");
    private static final Pattern PAIRS = Pattern.compile("[-+\\d.,;|\\s]++");
    private static final Pattern PAIR =
            Pattern.compile("([-+]?\\d{1,3}(?:\\.\\d{1,20})?),([-+]?\\d{1,3}(?:\\.\\d{1,20})?)");
    private static final Pattern RUN_TOGETHER = Pattern.compile("\\.\\d++\\.");
    private static final Pattern ENCODED = Pattern.compile("[?-~]{4,}+");

    /** The lengths at which databases truncate text, give or take a character of padding. */
    private static final Set<Integer> CUT_LENGTHS = Set.of(254, 255, 256);

    private final CoordinateSystem grid;

    Geometries(CoordinateSystem grid) {
        this.grid = grid;
    }

    /** No parts for other types than Point, LineString and MultiLineString. */
    List<double[]> fromGeoJson(JsonNode geometry) {
        return fromGeoJson(geometry, false);
    }

    /**
     * The line of a vendor's entry. WZDx writes a stretch whose course is unknown as a MultiPoint in the order of
     * travel. In other files a MultiPoint may be any set of sites, and so is no place.
     */
    LineShape lineFromGeoJson(JsonNode geometry) {
        List<double[]> parts = fromGeoJson(geometry, true);
        if (parts.stream().allMatch(part -> part.length < 4)) {
            throw new IllegalArgumentException(
                    "it has no line as its geometry, so its stretch and direction are unknown");
        }
        return LineShape.of(parts);
    }

    private List<double[]> fromGeoJson(JsonNode geometry, boolean multiPointIsLine) {
        JsonNode coordinates = geometry.path("coordinates");
        List<double[]> parts = new ArrayList<>(1);
        switch (geometry.path("type").asText().toLowerCase(Locale.ROOT)) {
            case "point" ->
                parts.add(positions(JsonNodeFactory.instance.arrayNode().add(coordinates)));
            case "linestring" -> parts.add(positions(coordinates));
            case "multilinestring" -> coordinates.forEach(part -> parts.add(positions(part)));
            case "multipoint" -> {
                if (multiPointIsLine) parts.add(positions(coordinates));
            }
            default -> {}
        }
        return parts;
    }

    private double[] positions(JsonNode list) {
        double[] xys = new double[2 * list.size()];
        for (int i = 0; i < xys.length; i++) {
            xys[i] = list.path(i / 2).path(i % 2).asDouble(Double.NaN);
            if (Double.isNaN(xys[i]) || list.path(i / 2).path(i % 2).isBoolean()) {
                throw new IllegalArgumentException("each position must be a list of two numbers");
            }
        }
        return grid.geometryToLatLons(xys);
    }

    /**
     * Parses WKT, GeoJSON, an encoded polyline, or {@code lat,lon} pairs. No parts if too little is left of a truncated
     * line.
     */
    List<double[]> fromCell(String text) {
        Matcher wkt = WKT.matcher(text);
        if (wkt.matches()) return fromWkt(wkt.group(1));
        if (ENCODED.matcher(text).matches()) return fromEncoded(text);
        if (PAIRS.matcher(text).matches() && text.contains(",")) return fromPairs(text);
        if (!text.startsWith("{")) {
            throw new IllegalArgumentException(quote(text)
                    + " is not a line: give WKT, GeoJSON, an encoded polyline, or lat,lon pairs between spaces");
        }
        try (JsonParser parser = JsonInput.FACTORY.createParser(text)) {
            parser.nextToken();
            JsonNode json = SmallJson.read(parser);
            return fromGeoJson(json.has("geometry") ? json.path("geometry") : json);
        } catch (IOException | InputException e) {
            throw new IllegalArgumentException(quote(text) + " is not valid GeoJSON, or has far too many points", e);
        }
    }

    private List<double[]> fromWkt(String text) {
        Geometry geometry;
        try {
            geometry = new WKTReader().read(text);
        } catch (ParseException | IllegalArgumentException e) {
            throw new IllegalArgumentException(quote(text) + " is not valid WKT", e);
        }
        return IntStream.range(0, geometry.isEmpty() ? 0 : geometry.getNumGeometries())
                .mapToObj(part -> grid.geometryToLatLons(
                        Arrays.stream(geometry.getGeometryN(part).getCoordinates())
                                .flatMapToDouble(point -> DoubleStream.of(point.x, point.y))
                                .toArray()))
                .toList();
    }

    /**
     * Decodes a polyline with five decimals, or with six if five would put it out of range. No parts if it is
     * truncated.
     */
    private static List<double[]> fromEncoded(String text) {
        // Each number ends in a character below the underscore.
        long numbers = text.chars().filter(c -> c < '_').count();
        if (numbers % 2 != 0 || text.charAt(text.length() - 1) >= '_') return List.of();
        PointList line = ResponsePathDeserializerHelper.decodePolyline(text, (int) numbers / 2, false, 1e5);
        double scale = Math.abs(line.getLat(0)) > 90 || Math.abs(line.getLon(0)) > 180 ? 10 : 1;
        double[] points = new double[2 * line.size()];
        Arrays.setAll(
                points, i -> Math.round(1e6 / scale * (i % 2 == 0 ? line.getLat(i / 2) : line.getLon(i / 2))) / 1e6);
        boolean valid = line.size() > 1
                && IntStream.range(0, points.length).allMatch(i -> Math.abs(points[i]) <= (i % 2 == 0 ? 90 : 180));
        return valid ? List.of(points) : List.of();
    }

    /** Leaves out a pair that is truncated or has run into the next, since the others still describe the road. */
    private static List<double[]> fromPairs(String text) {
        String[] pairs = text.replaceAll("(?<=,) +| (?=,)", "").split("[\\s;|]+", -1);
        boolean cut = CUT_LENGTHS.contains(text.length());
        DoubleArrayList points = new DoubleArrayList();
        for (int i = 0; i < pairs.length - (cut ? 1 : 0); i++) {
            Matcher pair = PAIR.matcher(pairs[i]);
            if (pair.matches()) {
                points.add(Double.parseDouble(pair.group(1)), Double.parseDouble(pair.group(2)));
            } else if ((i < pairs.length - 1 || pairs[i].indexOf(',') != pairs[i].lastIndexOf(','))
                    && !RUN_TOGETHER.matcher(pairs[i]).find()) {
                throw new IllegalArgumentException(quote(pairs[i]) + " is not a lat,lon pair");
            }
        }
        if (points.isEmpty()) throw new IllegalArgumentException(quote(text) + " is not lat,lon pairs between spaces");
        return pairs.length > 1 && points.size() < 4 ? List.of() : List.of(points.toArray());
    }
}
