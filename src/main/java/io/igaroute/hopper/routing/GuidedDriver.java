package io.igaroute.hopper.routing;

import com.carrotsearch.hppc.IntArrayList;
import com.graphhopper.routing.Path;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.EdgeIteratorState;
import io.igaroute.hopper.assignment.Assignments.Assignment;
import io.igaroute.hopper.assignment.ExpectedDelays;
import io.igaroute.hopper.pricing.GraphHost;
import io.igaroute.hopper.settings.SpreadingOptions;
import io.igaroute.search.graph.Route;
import io.igaroute.search.graph.TimeDependentDelays;
import io.igaroute.search.guidance.Spreading;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A driver who will follow the answer, as a request's {@code vehicle_id} says.
 *
 * @param last what this server last told the driver, if it remembers that
 */
record GuidedDriver(String id, Optional<Assignment> last, RoutingServices services) {
    /**
     * A driver counts on the links that are reached within this time of a departure, from the first point or from a
     * stop. Readings will have come before the rest.
     */
    private static final long HORIZON_MILLIS = 240_000;

    /** The rules for one leg. Those that keep a driver on a route hold only for the route that was last given. */
    Spreading spreading(RouteContext context, LegSearch.Leg leg) {
        SpreadingOptions options = context.options().spreading();
        TimeDependentDelays delays =
                leg.traffic().delaysFrom(leg.elapsed(), leg.host().graph());
        Optional<Assignment> followed = followed(context);
        boolean sameReadings = followed.filter(
                        told -> told.version() == context.traffic().snapshot().version())
                .isPresent();
        ExpectedDelays expected = new ExpectedDelays(
                options,
                services.roads,
                services.headings,
                services.assignments.flowsOfOthers(id, leg.traffic().times().departure()),
                leg.trip(),
                leg.host(),
                delays);
        return new Spreading(
                expected,
                expected.withoutFlows(),
                route -> seconds(route, delays),
                options.maxDetour(),
                followed.map(Assignment::grantedDetour).orElse(0.0),
                followed.map(Assignment::changes).orElse(0),
                sameReadings ? Double.POSITIVE_INFINITY : options.minSaving());
    }

    private Optional<Assignment> followed(RouteContext context) {
        return last.filter(
                told -> told.maxDetour() <= context.options().spreading().maxDetour()
                        && context.options().currentRoute().orElse(told.token()).equals(told.token()));
    }

    private static double seconds(Route route, TimeDependentDelays delays) {
        double seconds = 0;
        for (int link : route.links()) seconds += delays.freeSeconds(link) + delays.delay(link, seconds);
        return seconds;
    }

    /** Remembers the first path of a result as the driver's route. */
    void assign(RouteResult result) {
        IntArrayList links = new IntArrayList();
        Map<Instant, IntArrayList> counted = new HashMap<>();
        List<Path> legs = result.legs().of(0);
        for (int i = 0; i < legs.size(); i++) {
            Path leg = legs.get(i);
            Legs.Start start = result.legs().start(i);
            long millis = Math.round(1000 * start.elapsed());
            Instant departure = result.context().departure().plusMillis(start.millis() - millis);
            IntArrayList soon = counted.computeIfAbsent(departure, unused -> new IntArrayList());
            Weighting inTraffic = result.legs().drive(leg).weighting();
            GraphHost host = new GraphHost(leg.getGraph(), inTraffic);
            for (EdgeIteratorState edge : leg.calcEdges()) {
                int link = services.roads.original(host.unsplit(edge.getEdgeKey()));
                if (links.isEmpty() || links.get(links.size() - 1) != link) links.add(link);
                if (millis >= HORIZON_MILLIS) continue;
                soon.add(link);
                millis += Math.min(HORIZON_MILLIS, inTraffic.calcEdgeMillis(edge, false));
            }
        }
        RouteContext context = result.context();
        Assignment assignment = new Assignment(
                services.tokens.write(links.toArray()),
                context.traffic().snapshot().version(),
                context.options().spreading().maxDetour(),
                result.detours().granted(),
                result.detours().changes());
        services.assignments.put(id, assignment, counted);
    }
}
