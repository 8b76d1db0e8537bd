package io.igaroute.server.demo;

import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.experiments.compare.Pair;
import io.igaroute.network.RoadKind;
import io.igaroute.network.Roads;
import io.igaroute.util.LocalProjection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random trips in the map's city: the disc that holds the most streets, or the most learned ones if there are any. */
final class CityTrips {
    private static final int CELL_METERS = 500;
    private static final int RADIUS_CELLS = 4;
    /** Of a map with more streets, an even sample of this size is enough to find the city. */
    private static final int MAX_STREETS = 100_000;

    private record Cell(int column, int row) {
        Stream<Cell> disc() {
            return offsets()
                    .boxed()
                    .flatMap(right -> offsets()
                            .filter(up -> right * right + up * up <= RADIUS_CELLS * RADIUS_CELLS)
                            .mapToObj(up -> new Cell(column + right, row + up)));
        }

        private static IntStream offsets() {
            return IntStream.rangeClosed(-RADIUS_CELLS, RADIUS_CELLS);
        }
    }

    private CityTrips() {}

    /** The same trips on every call, or none if the map has fewer than two streets. Some may have no route. */
    static List<Pair> random(Roads roads, IntPredicate learned, int count) {
        List<GHPoint> city = densest(streets(roads, learned));
        if (city.size() < 2) return List.of();
        SplittableRandom random = new SplittableRandom(1);
        return Stream.generate(
                        () -> random.ints(0, city.size()).distinct().limit(2).toArray())
                .limit(count)
                .map(ends -> new Pair(city.get(ends[0]), city.get(ends[1])))
                .toList();
    }

    /** The middle of each street on which a trip may end, which leaves out driveways and motorways. */
    private static List<GHPoint> streets(Roads roads, IntPredicate learned) {
        int[] all = IntStream.range(0, roads.linkCount())
                .filter(link -> roads.isDrivable(link) && ((link & 1) == 0 || roads.isOneWay(link)))
                .filter(link -> roads.kind(link).isStreet() && roads.kind(link).rank() <= RoadKind.PRIMARY.rank())
                .toArray();
        int[] covered = IntStream.of(all).filter(learned).toArray();
        int[] links = covered.length < 2 ? all : covered;
        return IntStream.iterate(0, i -> i < links.length, i -> i + 1 + links.length / MAX_STREETS)
                .mapToObj(i -> roads.line(links[i]).pointAt(0.5))
                .toList();
    }

    private static List<GHPoint> densest(List<GHPoint> points) {
        if (points.isEmpty()) return points;
        LocalProjection plane = LocalProjection.centeredAt(points.get(0).lat, points.get(0).lon);
        Map<Cell, List<GHPoint>> byCell = points.stream()
                .collect(Collectors.groupingBy(
                        point -> new Cell((int) Math.floor(plane.x(point.lon) / CELL_METERS), (int)
                                Math.floor(plane.y(point.lat) / CELL_METERS)),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return byCell.keySet().stream()
                .map(centre -> centre.disc()
                        .map(cell -> byCell.getOrDefault(cell, List.of()))
                        .toList())
                .max(Comparator.comparingInt(
                        disc -> disc.stream().mapToInt(List::size).sum()))
                .orElseThrow()
                .stream()
                .flatMap(List::stream)
                .toList();
    }
}
