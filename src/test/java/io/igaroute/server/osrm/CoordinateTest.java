package io.igaroute.server.osrm;

import static org.assertj.core.api.Assertions.assertThat;

import com.graphhopper.util.shapes.GHPoint;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoordinateTest {
    @ParameterizedTest
    @CsvSource({
        "London, 51.51, -0.12, left, right",
        "Sydney, -33.87, 151.2, left, right",
        "Milan, 45.46, 9.19, right, left",
        "Portland, 45.52, -122.68, right, left"
    })
    void theCurbIsOnTheSideOnWhichTheCountryDrives(String city, double lat, double lon, String curb, String opposite) {
        GHPoint point = new GHPoint(lat, lon);
        assertThat(Coordinate.parse(0, point, "", "", "curb").curbside())
                .as(city)
                .isEqualTo(curb);
        assertThat(Coordinate.parse(0, point, "", "", "opposite").curbside())
                .as(city)
                .isEqualTo(opposite);
    }
}
