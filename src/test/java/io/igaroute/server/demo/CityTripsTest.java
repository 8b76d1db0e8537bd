package io.igaroute.server.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.graphhopper.util.PMap;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import io.igaroute.Sketch;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.network.Roads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CityTripsTest {
    /** Adds a square grid of streets, 100 m apart, whose south-west corner is {@code west} metres east of the centre. */
    private static void addGrid(Sketch map, int west, int blocks) {
        for (int i = 0; i <= blocks; i++) {
            for (int j = 0; j < blocks; j++) {
                map.way("highway=residential", place(west, i, j) + " " + place(west, i, j + 1));
                map.way("highway=residential", place(west, j, i) + " " + place(west, j + 1, i));
            }
        }
    }

    private static String place(int west, int column, int row) {
        return (west + 100 * column) + "," + 100 * row;
    }

    private static List<GHPoint> ends(Roads roads, IntPredicate learned) {
        return CityTrips.random(roads, learned, 24).stream()
                .flatMap(pair -> Stream.of(pair.from(), pair.to()))
                .toList();
    }

    @Test
    void tripsLieWhereTheStreetsAreDenseOrElseWhereTheyAreLearned(@TempDir Path folder) throws IOException {
        Sketch map = new Sketch().way("highway=primary", "-4200,0 0,0 4000,0");
        addGrid(map, -4500, 3);
        addGrid(map, 4000, 5);
        IgaHopper hopper = Fixtures.loaded(map.hopper(folder));
        try {
            Roads roads =
                    RequestTraffic.of(hopper, "car_iga", new PMap()).snapshot().roads();
            double townWest = Sketch.at("3900,0").lon;
            double villageEast = Sketch.at("-4100,0").lon;
            assertThat(ends(roads, link -> false)).hasSize(48).allMatch(end -> end.lon > townWest);
            assertThat(ends(roads, link -> roads.line(link).pointAt(0.5).lon < villageEast))
                    .hasSize(48)
                    .allMatch(end -> end.lon < villageEast);
        } finally {
            hopper.close();
        }
    }
}
