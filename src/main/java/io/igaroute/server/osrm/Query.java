package io.igaroute.server.osrm;

import static io.igaroute.server.osrm.OsrmException.Code.INVALID_OPTIONS;
import static io.igaroute.server.osrm.OsrmException.Code.INVALID_VALUE;
import static io.igaroute.server.osrm.OsrmException.Code.NOT_IMPLEMENTED;
import static io.igaroute.table.InputException.quote;

import com.graphhopper.json.Statement;
import com.graphhopper.routing.ev.Toll;
import com.graphhopper.util.CustomModel;
import com.graphhopper.util.PMap;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.settings.TripTimes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the requests of all services share, checked and resolved: the profile, the coordinates and OSRM's general
 * options.
 *
 * @param departure as {@code departure_time} takes it
 * @param exclusions a custom model that closes the classes of road named in {@code exclude}
 * @param traffic the traffic at the departure, for snapping. The search takes its own
 */
record Query(
        String profile,
        String departure,
        List<Coordinate> coordinates,
        List<String> snapPreventions,
        Optional<CustomModel> exclusions,
        boolean generateHints,
        boolean skipWaypoints,
        RequestTraffic traffic) {

    /** The classes of OSRM's car profile, as conditions of a custom model. */
    private static final Map<String, String> CLASSES = Map.of(
            "motorway", "road_class == MOTORWAY",
            "ferry", "road_environment == FERRY",
            "toll", "toll == ALL");

    static Query check(OsrmUrl url, IgaHopper hopper, List<String> defaultSnapPreventions) {
        Options options = url.options();
        String profile = profile(url.profile(), hopper);
        List<Coordinate> coordinates = coordinates(url);
        if (coordinates.stream().anyMatch(Coordinate::hasApproach)) {
            if (!hopper.getProfile(profile).hasTurnCosts()) {
                throw NOT_IMPLEMENTED.because("approaches need a profile with turn costs");
            }
            if (coordinates.stream().anyMatch(Coordinate::hasBearing)) {
                throw NOT_IMPLEMENTED.because("approaches and bearings cannot be used together");
            }
        }
        Optional<CustomModel> exclusions = options.text("exclude").map(classes -> exclusions(classes, hopper));
        PMap hints = new PMap().putObject(TripTimes.DEPARTURE, url.departure());
        exclusions.ifPresent(model -> hints.putObject(CustomModel.KEY, model));
        RequestTraffic traffic;
        try {
            traffic = RequestTraffic.of(hopper, profile, hints);
        } catch (IllegalArgumentException e) {
            throw INVALID_VALUE.because(e.getMessage());
        }
        return new Query(
                profile,
                url.departure(),
                coordinates,
                options.choice("snapping", "default", "any").equals("any") ? List.of() : defaultSnapPreventions,
                exclusions,
                options.flag("generate_hints", true),
                options.flag("skip_waypoints", false),
                traffic);
    }

    private static String profile(String name, IgaHopper hopper) {
        List<String> profiles = hopper.getTrafficProfiles();
        if (profiles.contains(name)) return name;
        if (name.equals("driving") && hopper.getProfile(name) == null) return profiles.get(0);
        throw INVALID_VALUE.because(quote(name) + " is not a traffic profile. Choose from " + profiles);
    }

    private static List<Coordinate> coordinates(OsrmUrl url) {
        List<GHPoint> points = Coordinates.parse(url.coordinates());
        for (int i = 0; i < points.size(); i++) {
            if (Math.abs(points.get(i).lat) > 90 || Math.abs(points.get(i).lon) > 180) {
                // OSRM's services differ in this code.
                throw (url.service().equals("route") ? INVALID_VALUE : INVALID_OPTIONS)
                        .because("Coordinate " + i + " is not a longitude and a latitude");
            }
        }
        Options options = url.options();
        // A hint only spares OSRM the snapping, and it too ignores one that is not its own.
        options.perCoordinate("hints", points.size());
        List<String> radiuses = options.perCoordinate("radiuses", points.size());
        List<String> bearings = options.perCoordinate("bearings", points.size());
        List<String> approaches = options.perCoordinate("approaches", points.size());
        return IntStream.range(0, points.size())
                .mapToObj(i -> Coordinate.parse(i, points.get(i), radiuses.get(i), bearings.get(i), approaches.get(i)))
                .toList();
    }

    /** The classes are sorted, since GraphHopper compiles each model that it has not seen. */
    private static CustomModel exclusions(String classes, IgaHopper hopper) {
        CustomModel model = new CustomModel();
        for (String name :
                List.of(classes.split(",", -1)).stream().distinct().sorted().toList()) {
            String condition = CLASSES.get(name);
            if (condition == null) {
                throw INVALID_VALUE.because("exclude takes motorway, toll and ferry, but not " + quote(name));
            }
            if (name.equals(Toll.KEY) && !hopper.getEncodingManager().hasEncodedValue(Toll.KEY)) {
                throw INVALID_VALUE.because("exclude=toll needs toll in the server's graph.encoded_values");
            }
            model.addToPriority(Statement.If(condition, Statement.Op.MULTIPLY, "0"));
        }
        return model;
    }

    boolean hasBearings() {
        return coordinates.stream().anyMatch(Coordinate::hasBearing);
    }
}
