package io.igaroute.hopper.routing;

import com.graphhopper.util.PMap;
import io.igaroute.hopper.pricing.GraphHost;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.search.SearchBudget;
import io.igaroute.search.Workspace;
import io.igaroute.search.graph.Route;
import io.igaroute.search.graph.Trip;
import io.igaroute.search.guidance.Detours;
import java.util.List;

/** One of the plugin's algorithms, as it searches the legs of one request. */
interface LegSearch {
    /**
     * One leg, and what a search of it works with.
     *
     * @param traffic the request's, or in a tour with stops that for the leg's own departure
     * @param elapsed the seconds from that traffic's departure to the leg's start
     * @param host the query graph, which turns the trip's links into GraphHopper's edges
     */
    record Leg(
            RequestTraffic traffic,
            double elapsed,
            Trip trip,
            GraphHost host,
            Workspace workspace,
            SearchBudget budget) {}

    /** The leg's routes, best first; empty if there is none. */
    List<Route> search(Leg leg);

    /** How much of the request's remaining time the leg with this index may take. */
    default long millisFor(int leg, long millisLeft) {
        return millisLeft;
    }

    /** How far a guided driver's route is from the best known, after the last leg. */
    default Detours detours() {
        return Detours.NONE;
    }

    /** Adds the algorithm's hints to the response, after the last leg. */
    default void report(PMap hints) {}
}
