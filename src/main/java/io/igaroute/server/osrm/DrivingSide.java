package io.igaroute.server.osrm;

import com.graphhopper.routing.ev.Country;
import com.graphhopper.routing.ev.State;
import com.graphhopper.routing.util.AreaIndex;
import com.graphhopper.routing.util.CustomArea;
import com.graphhopper.util.GHUtility;
import com.graphhopper.util.shapes.GHPoint;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells where traffic keeps left, from the borders in GraphHopper's jar. They are read at the first use. */
final class DrivingSide {
    private static final AreaIndex<CustomArea> KEEPING_LEFT = keepingLeft();

    private DrivingSide() {}

    static boolean isLeft(GHPoint point) {
        return !KEEPING_LEFT.query(point.lat, point.lon).isEmpty();
    }

    private static AreaIndex<CustomArea> keepingLeft() {
        Set<String> countries = Arrays.stream(Country.values())
                .filter(country -> !country.isRightHandTraffic())
                .map(Country::getAlpha2)
                .collect(Collectors.toSet());
        // An area's code is that of a country, such as GB, or of a state, such as AU-NSW.
        return new AreaIndex<>(GHUtility.readCountries().stream()
                .filter(area ->
                        countries.contains(String.valueOf(area.getProperties().get(State.ISO_3166_2))
                                .substring(0, 2)))
                .toList());
    }
}
