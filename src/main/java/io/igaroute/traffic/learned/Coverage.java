package io.igaroute.traffic.learned;

import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.util.LocalProjection;
import java.util.Set;
import java.util.stream.LongStream;

/**
 * The area that the trips of a learned model passed, on the square grid that also identifies the model's areas. Learned files
 * store the ids of cells, so the grid must not change.
 *
 * @param latitude the standard parallel of the grid's projection, at which the cells are square
 * @param cells the ids of the cells of {@link #CELL_METERS} through which enough trips passed
 */
public record Coverage(double latitude, Set<Long> cells) {
    public static final int CELL_METERS = 1_000;

    private static final double FULL_METERS = 1_500;
    private static final double NONE_METERS = 3_000;
    private static final int RADIUS_CELLS = 3;
    static final int STEPS = 10;

    /** The id of the cell that contains the point, on the grid whose cells are {@code meters} wide. */
    public long cell(GHPoint point, int meters) {
        LocalProjection plane = projection();
        return cell((long) Math.floor(plane.x(point.lon) / meters), (long) Math.floor(plane.y(point.lat) / meters));
    }

    private static long cell(long column, long row) {
        return column * 1_000_000 + row;
    }

    /** A cell and its eight neighbours. */
    static LongStream around(long cell) {
        return LongStream.range(0, 9).map(i -> cell + cell(i / 3 - 1, i % 3 - 1));
    }

    private LocalProjection projection() {
        return new LocalProjection(-90, -180, latitude);
    }

    /**
     * How near a point is to the trips, in steps of 0.1. It is 1 within 1.5 km of the centre of a
     * covered cell, and fades to 0 at 3 km.
     */
    double nearness(GHPoint point) {
        LocalProjection plane = projection();
        double x = plane.x(point.lon) / CELL_METERS;
        double y = plane.y(point.lat) / CELL_METERS;
        if (cells.contains(cell((long) x, (long) y))) return 1;
        double nearest = NONE_METERS;
        for (long column = (long) x - RADIUS_CELLS; column <= x + RADIUS_CELLS; column++) {
            for (long row = (long) y - RADIUS_CELLS; row <= y + RADIUS_CELLS; row++) {
                if (cells.contains(cell(column, row))) {
                    nearest = Math.min(nearest, CELL_METERS * Math.hypot(column + 0.5 - x, row + 0.5 - y));
                }
            }
        }
        return Math.rint(STEPS * Math.min(1, (NONE_METERS - nearest) / (NONE_METERS - FULL_METERS))) / STEPS;
    }
}
