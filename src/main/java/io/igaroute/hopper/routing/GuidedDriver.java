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
import java.util.Arrays;
import java.util.Optional;

/**
 * A driver who will follow the answer, as a request's {@code vehicle_id} says.
 *
 * @param last what this server last told the driver, if it remembers that
 */
record GuidedDriver(String id, Optional<Assignment> last, RoutingServices services) {
    /** A driver counts on the links that are reached within this time. Readings will have come before the rest. */
    private static final long HORIZON_MILLIS = 240_000;

    /** The rules for one leg. Those that keep a driver on a route hold only for the route that was last given. */
    Spreading spreading(RouteContext context, LegSearch.Leg leg) {
        SpreadingOptions options = context.options().spreading();
        TimeDependentDelays delays =
                context.traffic().delaysFrom(leg.elapsed(), leg.host().graph());
        Optional<Assignment> followed = followed(context);
        boolean sameReadings = followed.filter(
                        told -> told.version() == context.traffic().snapshot().version())
                .isPresent();
        ExpectedDelays expected = new ExpectedDelays(
                options,
                services.roads,
                services.headings,
                services.assignments.flowsOfOthers(id, context.departure()),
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
        int counted = 0;
        long millis = 0;
        for (Path leg : result.legs().of(0)) {
            Weighting inTraffic = result.legs().drive(leg).weighting();
            GraphHost host = new GraphHost(leg.getGraph(), inTraffic);
            for (EdgeIteratorState edge : leg.calcEdges()) {
                int link = services.roads.original(host.unsplit(edge.getEdgeKey()));
                if (links.isEmpty() || links.get(links.size() - 1) != link) links.add(link);
                if (millis >= HORIZON_MILLIS) continue;
                counted = links.size();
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
        services.assignments.put(id, assignment, context.departure(), Arrays.copyOf(links.buffer, counted));
    }
}
