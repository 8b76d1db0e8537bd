package io.igaroute.experiments.simulation;

import com.graphhopper.util.AngleCalc;
import com.graphhopper.util.DistancePlaneProjection;
import com.graphhopper.util.Helper;
import io.igaroute.table.Numbers;

/** Degrees to six decimals, as the server answers them. So the points of a route equal the nodes of the map. */
record Position(double lat, double lon) {
    Position {
        lat = Helper.round6(lat);
        lon = Helper.round6(lon);
    }

    double metersTo(Position other) {
        return DistancePlaneProjection.DIST_PLANE.calcDist(lat, lon, other.lat, other.lon);
    }

    /** In whole degrees clockwise from north, from 0 to 359. */
    int headingTo(Position other) {
        return (int) Math.round(AngleCalc.ANGLE_CALC.calcAzimuth(lat, lon, other.lat, other.lon)) % 360;
    }

    Position toward(Position other, double fraction) {
        return new Position(lat + fraction * (other.lat - lat), lon + fraction * (other.lon - lon));
    }

    /** As {@code lat,lon}. */
    @Override
    public String toString() {
        return Numbers.plain(lat) + "," + Numbers.plain(lon);
    }
}
