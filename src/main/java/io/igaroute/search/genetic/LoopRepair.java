package io.igaroute.search.genetic;

import io.igaroute.search.ScratchMap;
import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.Route;
import io.igaroute.search.graph.Trip;
import java.util.Arrays;

/**
 * Cuts loops out of a route (section 3.5 of the paper). A loop back to a link is always cut. A loop back to a node is
 * kept if it is what makes a turn legal, or cheaper.
 */
final class LoopRepair {
    private LoopRepair() {}

    static Route repair(Trip trip, Route route, ScratchMap scratch) {
        ScratchMap positions = scratch.positionsOf(route);
        int[] kept = new int[route.size()];
        int length = 0;
        for (int i = 0; i < route.size(); i = furthestNext(trip, route, positions, i)) kept[length++] = route.genes[i];
        return length == route.size() ? route : new Route(trip, Arrays.copyOf(kept, length));
    }

    private static int furthestNext(Trip trip, Route route, ScratchMap positions, int position) {
        int link = route.genes[position];
        int furthest = position + 1;
        Adjacency turns = trip.turns(link, false);
        for (int i = turns.begin(link), end = turns.end(link); i < end; i++) {
            int next = turns.link(i);
            int target = positions.get(next);
            if (target <= furthest) continue;
            boolean repeats = next == route.genes[position + 1];
            double elapsed = route.entersAt(position + 1);
            double weight =
                    trip.turnPenalty(link, next, elapsed, false) + trip.weight(next, trip.delay(next, elapsed, false));
            if (repeats || turns.turnWeight(i) + weight <= route.between(position, target)) {
                furthest = target;
            }
        }
        return furthest;
    }
}
