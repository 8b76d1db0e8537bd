package io.igaroute.hopper.assignment;

import io.igaroute.hopper.pricing.GraphHost;
import io.igaroute.hopper.settings.SpreadingOptions;
import io.igaroute.network.Polyline;
import io.igaroute.network.Roads;
import io.igaroute.search.Surcharge;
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
        return options.flow() * load * (weight - saved) + (isTurn(before, link) ? options.turnSeconds() : 0) - saved;
    }

    private int whole(int link) {
        return link < roads.linkCount() ? link : host.unsplit(link);
    }

    private boolean isTurn(int before, int link) {
        return before < trip.source
                && trip.graph.isBranch(trip.head(before))
                && Polyline.angle(headings.arriving(whole(before)), headings.leaving(whole(link))) > MIN_TURN_DEGREES;
    }
}
