package io.igaroute.server.osrm;

import static io.igaroute.server.osrm.OsrmException.Code.NOT_IMPLEMENTED;
import static io.igaroute.server.osrm.OsrmException.Code.NO_TABLE;
import static io.igaroute.server.osrm.OsrmException.Code.TOO_BIG;

import io.igaroute.hopper.IgaHopper;
import io.igaroute.hopper.snapping.ClosureSnapping.Role;
import io.igaroute.hopper.snapping.ClosureWindow;
import io.igaroute.hopper.snapping.RoughTimes;
import io.igaroute.hopper.snapping.Snapper;
import io.igaroute.hopper.snapping.StopSnapper;
import io.igaroute.matrix.Matrix;
import io.igaroute.matrix.MatrixRequest;
import java.util.List;
import java.util.function.UnaryOperator;

/** {@code /table/v1}: the matrix of {@code /matrix}, between some or all of the coordinates. */
final class TableService {
    private TableService() {}

    static Answer answer(IgaHopper hopper, Query query, Options options) {
        List<Coordinate> from = selection("sources", query, options);
        List<Coordinate> to = selection("destinations", query, options);
        Table.Format format = Table.Format.of(options);
        options.refuseOthers();
        if (query.hasBearings()) throw NOT_IMPLEMENTED.because("A table does not support bearings");
        if (query.exclusions().isPresent()) {
            throw NOT_IMPLEMENTED.because("A table does not support exclude. Use a profile that avoids those roads");
        }
        if (Math.max(from.size(), to.size()) > hopper.getMaxMatrixPoints()) {
            throw TOO_BIG.because("A table takes up to " + hopper.getMaxMatrixPoints()
                    + " sources and as many destinations (iga.max_matrix_points), but this has " + from.size()
                    + " and " + to.size());
        }

        // A matrix does not say where its stops are served. These are the places that it tries first.
        RoadFinder roads = new RoadFinder(hopper, query);
        ClosureWindow arrivals = new ClosureWindow(
                query.traffic(),
                RoughTimes.slowestAmong(query.coordinates().stream().map(Coordinate::point)));
        List<Waypoint> sources = snap(from, roads, index -> StopSnapper.forOrigin(index, query.traffic(), Role.LEAVE));
        List<Waypoint> destinations = snap(to, roads, index -> StopSnapper.forLaterStop(index, arrivals, Role.ARRIVE));
        return new Table(query, format, sources, destinations, matrix(hopper, query, from, to));
    }

    private static List<Coordinate> selection(String name, Query query, Options options) {
        List<Coordinate> all = query.coordinates();
        return options.text(name)
                .filter(text -> !text.equals("all"))
                .map(text -> Options.indexes(name, text, all.size()).stream()
                        .map(all::get)
                        .toList())
                .orElse(all);
    }

    private static List<Waypoint> snap(
            List<Coordinate> coordinates, RoadFinder roads, UnaryOperator<Snapper> closures) {
        return coordinates.stream()
                .map(coordinate -> roads.stop(coordinate, closures))
                .toList();
    }

    private static Matrix matrix(IgaHopper hopper, Query query, List<Coordinate> from, List<Coordinate> to) {
        MatrixRequest request = new MatrixRequest(query.profile())
                .setOrigins(stops(from))
                .setDestinations(stops(to))
                .setSnapPreventions(query.snapPreventions())
                .setSoftCurbsides(true)
                .setDepartureTime(query.departure());
        try {
            return hopper.matrix(request);
        } catch (IllegalArgumentException outOfTime) {
            throw NO_TABLE.because(outOfTime.getMessage());
        }
    }

    private static List<MatrixRequest.Stop> stops(List<Coordinate> coordinates) {
        return coordinates.stream()
                .map(coordinate -> new MatrixRequest.Stop(
                        coordinate.point(), "", coordinate.hasApproach() ? coordinate.curbside() : ""))
                .toList();
    }
}
