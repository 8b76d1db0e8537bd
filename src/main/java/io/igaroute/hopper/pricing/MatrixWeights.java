package io.igaroute.hopper.pricing;

import io.igaroute.clock.LocalWeek;
import io.igaroute.network.Roads;
import java.util.BitSet;
import java.util.stream.IntStream;

/** How the links of one matrix behave from its departure up to a horizon. Thread-safe. */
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

    /** The least weight of each link until the horizon, which on static traffic is its only one. */
    public float[] least() {
        return MinWeights.exactly(traffic, horizon).toArray();
    }

    /** Whether more than so many links change their delay before the horizon. */
    public boolean moreVaryThan(int count) {
        return traffic.isTimeDependent()
                && IntStream.range(0, weights.weights().length)
                        .filter(link -> Double.isNaN(steadyDelay(link)))
                        .skip(count)
                        .findAny()
                        .isPresent();
    }

    /** A link's travel time; NaN if it changes before the horizon. */
    public double seconds(int link) {
        Roads roads = weights.snapshot().roads();
        return traffic.isTimeDependent()
                ? weights.profileGraph().freeMillis()[link] / 1000.0 + steadyDelay(link)
                : traffic.weightingAt(0).calcEdgeMillis(roads.edge(link), false) / 1000.0;
    }

    private double steadyDelay(int link) {
        double constant = traffic.linkDelays().constant(link);
        return Double.isNaN(constant)
                ? new Traversal(traffic.linkDelays()::periodAt, traffic.fade())
                        .steadyDelay(link, traffic.instant(0), traffic.instant(horizon))
                : constant;
    }

    /** The links with times that are ever closed. */
    public static BitSet closable(RequestTraffic traffic) {
        BitSet links = new BitSet();
        for (int link = 0; link < traffic.linkWeights().weights().length && traffic.isTimeDependent(); link++) {
            if (Double.isNaN(traffic.linkDelays().constant(link))
                    && traffic.snapshot().mayClose(link)) links.set(link);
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
