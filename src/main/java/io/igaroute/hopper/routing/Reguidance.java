package io.igaroute.hopper.routing;

import com.graphhopper.util.Helper;
import com.graphhopper.util.PMap;
import io.igaroute.search.graph.Route;
import io.igaroute.search.graph.Trip;
import io.igaroute.search.guidance.Itinerary;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Compares the route that a driver is on with new ones, leg by leg, and reports the outcome in the hints. */
final class Reguidance {
    /** If the legs have different outcomes, the hints name the one that is declared last. */
    private enum Outcome {
        KEPT,
        FASTER,
        OTHER_DESTINATION,
        CLOSED,
        LEFT_ROUTE,
        OTHER_GRAPH
    }

    private final @Nullable Itinerary itinerary;

    private Outcome outcome = Outcome.KEPT;
    private double saving;
    /** The position in the itinerary that the legs so far have reached. */
    private int position;

    /**
     * @param roads the original links of the driver's route; empty for a token of another graph
     *
     */
    Reguidance(Optional<int[]> roads) {
        itinerary = roads.map(Itinerary::new).orElse(null);
    }

    /** A search of one leg, which returns its routes with the one to follow first. */
    interface Search {
        /** Searches with what remains of the driver's route, which is null if the leg cannot follow it. */
        List<Route> given(@Nullable Route current);
    }

    /** Finds the driver on the route, before the first of these legs is searched. */
    void locate(List<Trip> legs, IntUnaryOperator originalOf) {
        if (itinerary != null) position = itinerary.positionOf(legs, originalOf);
    }

    List<Route> reguide(Search search, Trip trip, IntUnaryOperator originalOf) {
        Itinerary.Remainder remainder = itinerary == null ? null : itinerary.remainder(trip, originalOf, position);
        Route current = remainder == null ? null : remainder.route().orElse(null);
        List<Route> routes = search.given(current);
        // A leg without a route may be searched again with another curbside, and only that search counts.
        if (routes.isEmpty()) return routes;
        if (remainder != null) position = remainder.end();
        note(remainder == null ? Outcome.OTHER_GRAPH : outcomeOf(remainder));
        if (current != null) {
            if (!routes.get(0).equals(current)) note(Outcome.FASTER);
            saving += Math.max(0, current.weight() - routes.get(0).weight());
        }
        return routes;
    }

    private static Outcome outcomeOf(Itinerary.Remainder remainder) {
        return switch (remainder.fit()) {
            case FOLLOWS -> Outcome.KEPT;
            case STARTS_ELSEWHERE -> Outcome.LEFT_ROUTE;
            case BLOCKED -> Outcome.CLOSED;
            case ENDS_ELSEWHERE -> Outcome.OTHER_DESTINATION;
        };
    }

    private void note(Outcome other) {
        if (other.compareTo(outcome) > 0) outcome = other;
    }

    void report(PMap hints) {
        hints.putObject("iga.route_changed", outcome != Outcome.KEPT);
        hints.putObject("iga.reguidance", outcome.name().toLowerCase(Locale.ROOT));
        if (outcome.compareTo(Outcome.FASTER) <= 0) hints.putObject("iga.saving", Helper.round(saving, 3));
    }
}
