package io.igaroute.hopper.assignment;

import io.igaroute.hopper.pricing.GraphHost;
import io.igaroute.hopper.settings.SpreadingOptions;
import io.igaroute.network.Polyline;
import io.igaroute.network.Roads;
import io.igaroute.search.Surcharge;
import io.igaroute.search.graph.Adjacency;
import io.igaroute.search.graph.LinkGraph;
import io.igaroute.search.graph.TimeDependentDelays;
import io.igaroute.search.graph.Trip;
import java.util.function.IntToDoubleFunction;

/**
 * The surcharge for one leg of a guided driver: what the readings do not show yet, or do not show at all. It only picks
 * among routes within the detour limit, and is in no time that an answer gives. Not thread-safe.
 *
 * @param flows the anticipated vehicles per hour on each original link
 */
public record ExpectedDelays(
        SpreadingOptions options,
        Roads roads,
        EndHeadings headings,
        IntToDoubleFunction flows,
        Trip trip,
        GraphHost host,
        TimeDependentDelays delays)
        implements Surcharge {
    /** The anticipated flow on a lane that doubles its weight, in vehicles per hour: about half a signalled lane's capacity. */
    private static final double LANE_FLOW = 450;

    /** A delay of up to this many seconds is a red light, and no queue that blocks its junctions. */
    private static final double ORDINARY_DELAY = 20;

    private static final double MAX_SPILLING_DELAY = 200;
    private static final double MIN_TURN_DEGREES = 45;

    /** The surcharge for a driver who is the only one. */
    public Surcharge withoutFlows() {
        return new ExpectedDelays(options, roads, headings, link -> 0, trip, host, delays);
    }

    @Override
    public double on(int before, int link, double weight, double elapsed) {
        if (link >= trip.source) return 0;
        int whole = whole(link);
        // A weight never falls below the profile's, however fast the measured speed. This gives that time back.
        double saved = Math.min(weight, Math.max(0, -delays.delay(link, elapsed)));
        double load = flows.applyAsDouble(roads.original(whole)) / (LANE_FLOW * roads.lanes(whole));
        return options.flow() * load * (weight - saved)
                + options.spillback() * worstQueueAhead(link, elapsed)
                + (isTurn(before, link) ? options.turnSeconds() : 0)
                - saved;
    }

    private int whole(int link) {
        return link < roads.linkCount() ? link : host.unsplit(link);
    }

    /** The longest delay on another link of the junction ahead, whose queue may soon block that junction. */
    private double worstQueueAhead(int link, double elapsed) {
        LinkGraph graph = trip.graph;
        int node = trip.head(link);
        if (node >= graph.nodeCount() || options.spillback() == 0) return 0;
        double worst = Math.max(worst(graph.outgoing, node, link, elapsed), worst(graph.incoming, node, link, elapsed));
        return Math.min(MAX_SPILLING_DELAY, Math.max(0, worst - ORDINARY_DELAY));
    }

    /** A closed link has no queue. */
    private double worst(Adjacency links, int node, int except, double elapsed) {
        double worst = 0;
        int own = roads.original(whole(except));
        for (int i = links.begin(node); i < links.end(node); i++) {
            double delay = delays.delay(links.link(i), elapsed);
            if (delay > worst && Double.isFinite(delay) && roads.original(links.link(i)) != own) worst = delay;
        }
        return worst;
    }

    private boolean isTurn(int before, int link) {
        return before < trip.source
                && trip.graph.isBranch(trip.head(before))
                && Polyline.angle(headings.arriving(whole(before)), headings.leaving(whole(link))) > MIN_TURN_DEGREES;
    }
}
