package io.igaroute.hopper.routing;

import static java.util.Objects.requireNonNull;

import com.graphhopper.GHRequest;
import com.graphhopper.config.Profile;
import com.graphhopper.routing.WeightingFactory;
import com.graphhopper.util.PMap;
import com.graphhopper.util.Parameters;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.hopper.admission.SearchSlots;
import io.igaroute.hopper.assignment.Assignments.Assignment;
import io.igaroute.hopper.pricing.RequestModels;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.pricing.TrafficWeighting;
import io.igaroute.hopper.pricing.VehicleKind;
import io.igaroute.hopper.settings.IgaOptions;
import io.igaroute.hopper.settings.Settings;
import io.igaroute.hopper.settings.StopDurations;
import io.igaroute.hopper.settings.VehicleId;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * A route request on a traffic profile, checked and resolved. Immutable.
 *
 * @param request is only read from here on; GraphHopper's router checks its own parameters in it
 * @param traffic the version of the traffic that the whole request sees, for one departure
 * @param currentRoute the route that the driver is on, from {@code iga.current_route} or else as this server
 *     remembers it
 * @param driver present if a motor vehicle will follow the answer
 * @param maxMillis the time that the whole request may take
 */
record RouteContext(
        GHRequest request,
        String algorithm,
        IgaOptions options,
        RequestTraffic traffic,
        StopDurations stops,
        RequestHeuristics heuristics,
        Optional<CurrentRoute> currentRoute,
        Optional<GuidedDriver> driver,
        boolean hasInstructions,
        long maxMillis) {
    private static final int MAX_LIGHT_POINTS = 4;
    private static final int MAX_LIGHT_INDIVIDUALS = 700;

    /** The links of a route token; empty if the token is of another graph. */
    record CurrentRoute(Optional<int[]> links) {}

    /** Throws an {@link IllegalArgumentException} that names what is wrong with the request. */
    static RouteContext check(GHRequest request, RoutingServices services, RouterParts parts) {
        Settings settings = services.settings;
        String algorithm = Algorithms.check(request.getAlgorithm());
        IgaOptions options = checkOptions(request, settings.optionsFor(request.getHints()), algorithm);
        checkPoints(request.getPoints(), settings.maxPoints());
        Profile profile = requireNonNull(parts.profiles().get(request.getProfile()));
        RequestTraffic traffic = presentTraffic(request, profile, parts.weightings());
        Optional<GuidedDriver> driver = VehicleId.of(request.getHints())
                .filter(id -> traffic.vehicle().kind() == VehicleKind.MOTOR)
                .map(id -> new GuidedDriver(id, services.assignments.find(id), services));
        Optional<String> token = options.currentRoute()
                .or(() -> driver.filter(any -> algorithm.equals(Algorithms.IGA))
                        .flatMap(GuidedDriver::last)
                        .map(Assignment::token));

        return new RouteContext(
                request,
                algorithm,
                options,
                traffic,
                StopDurations.of(request.getHints(), request.getPoints().size()),
                RequestHeuristics.of(request, profile, traffic, parts.encoding()),
                token.map(services.tokens::read).map(CurrentRoute::new),
                driver,
                request.getHints()
                        .getBool(Parameters.Routing.INSTRUCTIONS, parts.config().isInstructionsEnabled()),
                settings.maxMillisFor(request.getHints(), parts.config()));
    }

    private static IgaOptions checkOptions(GHRequest request, IgaOptions asked, String algorithm) {
        boolean isIga = algorithm.equals(Algorithms.IGA);
        if (!isIga && asked.currentRoute().isPresent()) {
            throw new IllegalArgumentException(IgaOptions.CURRENT_ROUTE + " needs algorithm=iga");
        }
        boolean allowsAlternatives = isIga
                && request.getPoints().size() == 2
                && request.getCurbsides().isEmpty()
                && !request.getHints().getBool(Parameters.Routing.PASS_THROUGH, false);
        if (allowsAlternatives) return asked;
        if (asked.alternatives().routes() > 1 && request.getHints().has(IgaOptions.ALTERNATIVES)) {
            throw new IllegalArgumentException(
                    IgaOptions.ALTERNATIVES + " needs algorithm=iga and two points, without curbsides or pass_through");
        }
        return asked.withoutAlternatives();
    }

    private static void checkPoints(List<GHPoint> points, int maxPoints) {
        if (points.isEmpty()) throw new IllegalArgumentException("You have to pass at least one point");
        if (points.size() > maxPoints) {
            throw new IllegalArgumentException(
                    "The request has " + points.size() + " points, and iga.max_points allows " + maxPoints);
        }
        for (int i = 0; i < points.size(); i++) {
            if (points.get(i) == null) throw new IllegalArgumentException("Point " + i + " is null");
        }
    }

    private static RequestTraffic presentTraffic(GHRequest request, Profile profile, WeightingFactory weightings) {
        PMap hints = RequestModels.hintsWithModel(request);
        return ((TrafficWeighting) weightings.createWeighting(profile, hints, false)).traffic();
    }

    /** The same request, on the same version of the traffic, for another departure. */
    RouteContext leavingAt(Instant departure) {
        return new RouteContext(
                request,
                algorithm,
                options,
                traffic.leavingAt(departure),
                stops,
                heuristics,
                currentRoute,
                driver,
                hasInstructions,
                maxMillis);
    }

    Instant departure() {
        return traffic.times().departure();
    }

    List<GHPoint> points() {
        return request.getPoints();
    }

    boolean isIga() {
        return algorithm.equals(Algorithms.IGA);
    }

    /** Whether links and turns weigh what the profile says, so that searches can read its arrays. */
    boolean hasProfileWeights() {
        return !traffic.hasOwnWeights() && !request.getHints().has(Parameters.Routing.U_TURN_COSTS);
    }

    /**
     * Whether a curbside that cannot be served is dropped. GraphHopper still reads the older {@code force_curbside}.
     */
    boolean hasSoftCurbsides() {
        PMap hints = request.getHints();
        return hints.has(Parameters.Routing.CURBSIDE_STRICTNESS)
                ? hints.getString(Parameters.Routing.CURBSIDE_STRICTNESS, "").equals("soft")
                : !hints.getBool("force_curbside", true);
    }

    /** Which search slots the request may take. */
    SearchSlots.Cost cost() {
        if (isIga() && options.isStudy()) return SearchSlots.Cost.STUDY;
        int legs = points().size() - 1;
        boolean heavy =
                points().size() > MAX_LIGHT_POINTS || (isIga() && legs * options.individuals() > MAX_LIGHT_INDIVIDUALS);
        return heavy ? SearchSlots.Cost.HEAVY : SearchSlots.Cost.LIGHT;
    }
}
