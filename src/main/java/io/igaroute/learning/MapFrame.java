package io.igaroute.learning;

import com.graphhopper.util.shapes.BBox;
import io.igaroute.util.LocalProjection;

/**
 * The part of the earth that a drawn map shows, and its coordinates in the drawing: whole units from the top left
 * corner, with north up.
 *
 * @param plane a projection whose origin is the top left corner
 */
record MapFrame(LocalProjection plane, double widthMeters, double heightMeters) {
    /** The width of every drawing. A narrower frame is widened, so that text has the same size on all maps. */
    static final int WIDTH = 1_000;

    private static final double MAX_HEIGHT_PER_WIDTH = 1.25;

    /** A frame that holds the box with a margin all round. */
    static MapFrame around(BBox box, double marginMeters) {
        LocalProjection corner = LocalProjection.centeredAt(box.maxLat, box.minLon);
        double boxWidth = corner.x(box.maxLon);
        double height = 2 * marginMeters - corner.y(box.minLat);
        double width = Math.max(boxWidth + 2 * marginMeters, height / MAX_HEIGHT_PER_WIDTH);
        return new MapFrame(
                new LocalProjection(corner.lat(marginMeters), corner.lon((boxWidth - width) / 2), box.maxLat),
                width,
                height);
    }

    BBox box() {
        return new BBox(plane.lon(0), plane.lon(widthMeters), plane.lat(-heightMeters), plane.lat(0));
    }

    int height() {
        return units(heightMeters);
    }

    int units(double meters) {
        return (int) Math.round(meters * WIDTH / widthMeters);
    }

    int x(double lon) {
        return units(plane.x(lon));
    }

    int y(double lat) {
        return units(-plane.y(lat));
    }

    /** A scale bar in SVG, from the origin to the right. It is a round distance of at most a quarter of the width. */
    String scaleBar() {
        long power = (long) Math.pow(10, Math.floor(Math.log10(widthMeters / 4)));
        double room = widthMeters / 4 / power;
        long meters = power * (room >= 5 ? 5 : room >= 2 ? 2 : 1);
        return "<path class='scale' d='M0 0v12h" + units((double) meters) + "v-12'/><text x='"
                + (units((double) meters) + 12) + "' y='16'>" + (meters < 1000 ? meters + " m" : meters / 1000 + " km")
                + "</text>";
    }
}
