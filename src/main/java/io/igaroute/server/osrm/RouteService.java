package io.igaroute.server.osrm;

import static io.igaroute.server.osrm.OsrmException.Code.INVALID_OPTIONS;
import static io.igaroute.server.osrm.OsrmException.Code.INVALID_VALUE;
import static io.igaroute.server.osrm.OsrmException.Code.NO_ROUTE;
import static io.igaroute.server.osrm.OsrmException.Code.TOO_BIG;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.Parameters;
import com.graphhopper.util.exceptions.ConnectionNotFoundException;
import com.graphhopper.util.exceptions.DetailedIllegalArgumentException;
import com.graphhopper.util.exceptions.PointNotFoundException;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.hopper.settings.IgaOptions;
import io.igaroute.hopper.settings.TripTimes;
import io.igaroute.server.osrm.RoadFinder.Pose;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * {@code /route/v1}. It runs the exact search, so that a trip takes as long as its cell of a table; or the IGA if
 * alternatives are wanted.
 */
final class RouteService {
    private static final int MAX_ALTERNATIVES = 4;

    /** GraphHopper only penalizes the wrong direction at a stop, which OSRM forbids. The penalty is in no duration. */
    private static final int HEADING_PENALTY_SECONDS = 3_600;

    private final IgaHopper hopper;
    private final Query query;
    private final int alternatives;
    private final boolean continueStraight;
    private final RouteFormat format;

    /** The indexes of the coordinates at which legs begin and end. The route passes the others silently. */
    private final List<Integer> legEnds;

    private RouteService(IgaHopper hopper, Query query, Options options) {
        this.hopper = hopper;
        this.query = query;
        int count = query.coordinates().size();
        if (count < 2) throw INVALID_OPTIONS.because("A route needs at least two coordinates");
        if (count > hopper.getMaxPoints()) {
            throw TOO_BIG.because("A route takes up to " + hopper.getMaxPoints()
                    + " coordinates (iga.max_points), but this has " + count);
        }
        alternatives = alternatives(options.text("alternatives").orElse("false"));
        continueStraight =
                options.choice("continue_straight", "default", "true", "false").equals("true");
        format = RouteFormat.of(options);
        legEnds = options.text("waypoints")
                .map(text -> legEnds(text, count))
                .orElseGet(() -> IntStream.range(0, count).boxed().toList());
        options.refuseOthers();
    }

    static Answer answer(IgaHopper hopper, Query query, Options options) {
        return new RouteService(hopper, query, options).route();
    }

    private static int alternatives(String text) {
        int number = switch (text) {
            case "true" -> 1;
            case "false" -> 0;
            default -> Options.whole("alternatives", text);
        };
        if (number > MAX_ALTERNATIVES) throw TOO_BIG.because("alternatives must be at most " + MAX_ALTERNATIVES);
        return number;
    }

    private static List<Integer> legEnds(String text, int coordinates) {
        List<Integer> ends = Options.indexes("waypoints", text, coordinates);
        if (ends.get(0) != 0 || ends.get(ends.size() - 1) != coordinates - 1) {
            throw INVALID_VALUE.because("waypoints must begin with the first coordinate and end with the last");
        }
        if (!ends.equals(ends.stream().distinct().sorted().toList())) {
            throw INVALID_VALUE.because("waypoints must be in increasing order");
        }
        return ends;
    }

    private Answer route() {
        RoadFinder roads = new RoadFinder(hopper, query);
        // Closures are left to the search, which alone knows when each stop is reached.
        List<Waypoint> nearest = query.coordinates().stream()
                .map(coordinate -> roads.stop(coordinate, UnaryOperator.identity()))
                .toList();
        GHResponse response = hopper.route(request(nearest, roads));
        if (response.hasErrors()) throw refusal(response.getErrors().get(0));
        List<RouteLine> lines = response.getAll().stream()
                .map(path -> new RouteLine(path, query.traffic().snapshot().roads()))
                .toList();
        List<Waypoint> served =
                nearest.stream().map(stop -> served(stop, lines.get(0))).toList();
        List<Waypoint> ends = legEnds.stream().map(served::get).toList();
        RouteWriter writer = new RouteWriter(format, new Steps(hopper, query, format), ends);
        List<ObjectNode> routes = lines.stream().map(writer::describe).toList();
        return json -> {
            json.writeObjectField("routes", routes);
            if (query.skipWaypoints()) return;
            json.writeObjectField(
                    "waypoints",
                    ends.stream().map(end -> end.toJson(query.generateHints())).toList());
        };
    }

    private GHRequest request(List<Waypoint> stops, RoadFinder roads) {
        List<Pose> poses = stops.stream().map(roads::pose).toList();
        GHRequest request = new GHRequest(poses.stream().map(Pose::point).toList())
                .setProfile(query.profile())
                .setAlgorithm(IgaHopper.EXACT)
                .setSnapPreventions(query.snapPreventions())
                .setPathDetails(RouteLine.DETAILS)
                .putHint(TripTimes.DEPARTURE, query.departure())
                .putHint(Parameters.Routing.INSTRUCTIONS, format.steps())
                .putHint(Parameters.Routing.CALC_POINTS, true)
                .putHint(Parameters.Routing.WAY_POINT_MAX_DISTANCE, 0)
                .putHint(Parameters.Routing.HEADING_PENALTY, HEADING_PENALTY_SECONDS)
                .putHint(Parameters.Routing.PASS_THROUGH, continueStraight && stops.size() > 2);
        query.exclusions().ifPresent(request::setCustomModel);
        if (query.hasBearings()) {
            request.setHeadings(poses.stream().map(Pose::heading).toList());
        }
        if (query.coordinates().stream().anyMatch(Coordinate::hasApproach)) {
            // As in OSRM, a one-way street serves both its sides.
            request.setCurbsides(query.coordinates().stream()
                            .map(Coordinate::curbside)
                            .toList())
                    .putHint(Parameters.Routing.CURBSIDE_STRICTNESS, "soft");
        } else if (alternatives > 0 && stops.size() == 2) {
            request.setAlgorithm(IgaHopper.IGA).putHint(IgaOptions.ALTERNATIVES, alternatives + 1);
        }
        return request;
    }

    /** Where the route serves a stop, which a closure may have moved from its nearest road. */
    private static Waypoint served(Waypoint nearest, RouteLine line) {
        int vertex = line.vertexOfStop(nearest.coordinate().index());
        boolean stayed = Math.abs(nearest.coordinate().metersTo(line.point(vertex)) - nearest.meters()) < 0.1;
        EdgeIteratorState road = stayed ? nearest.road() : line.roadAt(vertex).orElse(nearest.road());
        return new Waypoint(nearest.coordinate(), line.point(vertex), road);
    }

    private static RuntimeException refusal(Throwable error) {
        if (error instanceof PointNotFoundException missing) return OsrmException.noSegment(missing.getPointIndex());
        // Its subclass, for a search that ran out of time, does not mean that there is no route.
        if (error.getClass() == ConnectionNotFoundException.class) {
            return NO_ROUTE.because("No open route joins the coordinates");
        }
        // GraphHopper's other errors with details are its limits on distance and on visited nodes.
        return (error instanceof DetailedIllegalArgumentException ? TOO_BIG : INVALID_VALUE)
                .because(error.getMessage());
    }
}
