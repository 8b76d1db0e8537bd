package io.igaroute.hopper.pricing;

import com.carrotsearch.hppc.IntArrayList;
import io.igaroute.clock.LocalWeek;
import io.igaroute.network.conditional.Restrictions;
import io.igaroute.search.graph.Adjacency;
import java.util.BitSet;
import java.util.stream.IntStream;

/** How the links of one time-dependent matrix behave from its departure up to a horizon. Thread-safe. */
public final class MatrixWeights {
    private final RequestTraffic traffic;
    private final LinkWeights weights;
    private final double horizon;

    /** @param horizon the seconds from the departure within which the routes are expected to end */
    public MatrixWeights(RequestTraffic traffic, double horizon) {
        this.traffic = traffic;
        this.horizon = horizon;
        weights = traffic.linkWeights();
    }

    /** The first few of the usable links whose delay, or the weight of a turn into which, depends on the time. */
    public static int[] timeDependentLinks(RequestTraffic traffic, int limit) {
        double[] free = traffic.linkWeights().profileGraph().freeWeights();
        IntArrayList links = new IntArrayList();
        for (int link = 0; link < free.length && links.size() < limit && traffic.isTimeDependent(); link++) {
            if (!traffic.isConstant(link) && Double.isFinite(free[link])) links.add(link);
        }
        return links.toArray();
    }

    /** The least weight of each link until the horizon. */
    float[] least() {
        return MinWeights.exactly(traffic, horizon).toArray();
    }

    /** Whether more than so many links change their delay before the horizon. */
    public boolean moreVaryThan(int count) {
        return IntStream.range(0, weights.weights().length)
                .filter(link -> Double.isNaN(steadyDelay(link)))
                .skip(count)
                .findAny()
                .isPresent();
    }

    /** A link's travel time; NaN if it changes before the horizon, or if a turn into it has a penalty by then. */
    double seconds(int link) {
        return weights.profileGraph().freeMillis()[link] / 1000.0 + steadyDelay(link);
    }

    private double steadyDelay(int link) {
        if (traffic.vehicle().restrictions().hasTimedEntry(link) && hasPenalty(link)) return Double.NaN;
        double constant = traffic.linkDelays().constant(link);
        return Double.isNaN(constant)
                ? new Traversal(traffic.linkDelays()::periodAt, traffic.fade())
                        .steadyDelay(link, traffic.instant(0), traffic.instant(horizon))
                : constant;
    }

    private boolean hasPenalty(int link) {
        Adjacency before = weights.profileGraph().graph().turns(true);
        LegDelays delays = traffic.delaysFrom(0, traffic.snapshot().roads().graph());
        return IntStream.range(before.begin(link), before.end(link))
                .anyMatch(turn -> delays.steadyTurnPenalty(before.link(turn), link, 0, horizon) != 0);
    }

    /** The links with times that are ever closed, or into which a turn ever has a penalty. */
    public static BitSet closable(RequestTraffic traffic) {
        BitSet links = new BitSet();
        Restrictions restrictions = traffic.vehicle().restrictions();
        for (int link : timeDependentLinks(traffic, Integer.MAX_VALUE)) {
            if (traffic.snapshot().mayClose(link) || restrictions.mayClose(link) || restrictions.hasTimedEntry(link)) {
                links.set(link);
            }
        }
        return links;
    }

    /** Whether a closure begins or ends before the horizon. */
    public boolean closuresChange() {
        return closable(traffic).stream().anyMatch(link -> isEver(link, true, horizon) && isEver(link, false, horizon));
    }

    /** Whether a link that is closed until the horizon opens within a week. */
    public boolean reopensLater() {
        return closable(traffic).stream()
                .anyMatch(link -> !isEver(link, false, horizon) && isEver(link, false, LocalWeek.SECONDS));
    }

    private boolean isEver(int link, boolean closed, double seconds) {
        for (double instant = traffic.instant(0); instant < traffic.instant(seconds); ) {
            PricedPeriod period = weights.price(link, instant, traffic.departureMillis());
            double until = Math.min(period.until(), traffic.instant(seconds));
            LiveFade fade = traffic.fade();
            double share = closed ? fade.minShare(instant, until) : fade.maxShare(instant, until);
            if (period.isClosed(share) == closed) return true;
            instant = period.until();
        }
        return false;
    }
}
