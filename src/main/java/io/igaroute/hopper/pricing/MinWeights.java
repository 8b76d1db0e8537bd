package io.igaroute.hopper.pricing;

import io.igaroute.traffic.snapshot.Snapshot;
import java.util.PrimitiveIterator;

/** The least weight of each link within a {@link Window}, rounded down to a float. */
final class MinWeights {
    private final LinkWeights weights;
    private final Window window;
    private final boolean isStatic;
    private final LinkDelays delays;
    private final LiveFade fade;

    /** How much later than the window's {@code now} a request may be made. */
    private final int laterSeconds;

    /** The weights for all requests that share the window. */
    MinWeights(LinkWeights weights, Window window) {
        this(weights, window, Window.NOW_STEP_SECONDS);
    }

    /** The weights for one request. A link that is steady for so many seconds gets its true weight. */
    static MinWeights exactly(RequestTraffic traffic, double seconds) {
        return new MinWeights(traffic.linkWeights(), Window.exactly(traffic, seconds), 0);
    }

    private MinWeights(LinkWeights weights, Window window, int laterSeconds) {
        this.laterSeconds = laterSeconds;
        this.weights = weights;
        this.window = window;
        isStatic = window.equals(Window.STATIC);
        delays = new LinkDelays(weights, window.lastDeparture());
        fade = new LiveFade(window.now(), weights.horizonSeconds());
        if (window.isBounded()) delays.expect(window.from(), window.until());
    }

    float[] toArray() {
        float[] all = new float[weights.weights().length];
        for (int link = 0; link < all.length; link++) all[link] = of(link);
        return all;
    }

    float of(int link) {
        return roundedDown(
                isStatic
                        ? weights.weights()[link]
                        : weights.profileGraph().freeWeights()[link] + Math.max(0, minDelay(link)));
    }

    private static float roundedDown(double weight) {
        float rounded = (float) weight;
        return rounded > weight ? Math.nextDown(rounded) : rounded;
    }

    private double minDelay(int link) {
        double constant = delays.constant(link);
        if (!Double.isNaN(constant)) return constant;
        Snapshot snapshot = weights.snapshot();
        if (!window.isBounded() && weights.isTimeDependent(link)) return weights.minDelayOfWeek(link);
        double min = minDelay(link, delays::periodAt);
        if (window.firstDeparture() == window.lastDeparture()) return min;
        PrimitiveIterator.OfLong expiries = snapshot.expiriesWithin(
                        link, window.firstDeparture(), window.lastDeparture())
                .iterator();
        while (expiries.hasNext()) {
            long departure = expiries.nextLong() - 1;
            min = Math.min(min, minDelay(link, (same, instant) -> weights.price(link, instant, departure)));
        }
        return min;
    }

    private double minDelay(int link, Traversal.Periods periods) {
        if (!window.isBounded()) return periods.at(link, 0).minDelay(0, 1);
        double min = Double.POSITIVE_INFINITY;
        for (double from = window.from(); from < window.until(); ) {
            PricedPeriod period = periods.at(link, from);
            double until = Math.min(period.until(), window.until());
            double delay = period.minDelay(0, 0);
            if (period.fades() && !Double.isNaN(window.now())) {
                // A later request sees the shares that an earlier instant has for the earliest one.
                double earliest = from - laterSeconds;
                delay = period.minDelay(fade.minShare(earliest, until), fade.maxShare(earliest, until));
            }
            min = Math.min(min, delay);
            from = until;
        }
        return min;
    }
}
