package io.igaroute.server.osrm;

import static io.igaroute.server.osrm.OsrmException.Code.INVALID_QUERY;

import com.graphhopper.util.shapes.GHPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses {@code LON,LAT;LON,LAT}, {@code polyline(...)} and {@code polyline6(...)}. */
final class Coordinates {
    private static final String NAME = "the coordinates";
    private static final Pattern POLYLINE = Pattern.compile("polyline(6?)\\(([?-~]++)\\)");

    private static final int CHUNK_BITS = 5;
    private static final int MORE_CHUNKS = 1 << CHUNK_BITS;

    private Coordinates() {}

    static List<GHPoint> parse(String text) {
        Matcher polyline = POLYLINE.matcher(text);
        if (polyline.matches()) {
            return decode(polyline.group(2), polyline.group(1).isEmpty() ? 1e5 : 1e6);
        }
        List<GHPoint> points = new ArrayList<>();
        for (String pair : text.split(";", -1)) {
            String[] lonAndLat = pair.split(",", -1);
            if (lonAndLat.length != 2) throw Options.malformed(NAME, pair, "LON,LAT");
            points.add(new GHPoint(Options.decimal(NAME, lonAndLat[1]), Options.decimal(NAME, lonAndLat[0])));
        }
        return points;
    }

    /** A polyline holds each latitude and longitude as its difference from the one before. */
    private static List<GHPoint> decode(String polyline, double unitsPerDegree) {
        List<GHPoint> points = new ArrayList<>();
        long[] latAndLon = new long[2];
        int axis = 0;
        long zigzag = 0;
        int shift = 0;
        for (int i = 0; i < polyline.length(); i++) {
            int chunk = polyline.charAt(i) - '?';
            zigzag |= (long) (chunk % MORE_CHUNKS) << shift;
            shift += CHUNK_BITS;
            if (chunk >= MORE_CHUNKS) {
                if (shift > Integer.SIZE) break;
                continue;
            }
            latAndLon[axis] += (zigzag >> 1) ^ -(zigzag & 1);
            if (axis == 1) points.add(new GHPoint(latAndLon[0] / unitsPerDegree, latAndLon[1] / unitsPerDegree));
            axis = 1 - axis;
            zigzag = 0;
            shift = 0;
        }
        if (axis != 0 || shift != 0) {
            throw INVALID_QUERY.because("The polyline is malformed at coordinate " + points.size());
        }
        return points;
    }
}
