package io.igaroute.hopper.pricing;

import io.igaroute.clock.LocalWeek;

/**
 * Computes the time-dependent travel time of one link. Where the traffic changes on the way, the rest of the link is
 * driven at the new speed (Ichoua, Gendreau and Potvin 2003), so that entering later never means leaving earlier.
 */
final class Traversal {
    /** Periods are looked up this far inside them, since an instant on a boundary may round to either side. */
    static final double INSIDE_SECONDS = 1e-5;

    interface Periods {
        PricedPeriod at(int link, double instant);
    }

    /** How a closure affects the vehicle. */
    enum Closures {
        BLOCK,
        IGNORE,
        /** For backward traversals only: the vehicle has to be off the link before the closure begins. */
        PRECEDE
    }

    private final Periods periods;
    private final LiveFade fade;

    Traversal(Periods periods, LiveFade fade) {
        this.periods = periods;
        this.fade = fade;
    }

    /** The delay if it is the same throughout an interval of epoch seconds, and else NaN. It is infinite if closed. */
    double steadyDelay(int link, double from, double until) {
        double steady = Double.NaN;
        for (double instant = from + INSIDE_SECONDS; instant < until - INSIDE_SECONDS; ) {
            PricedPeriod period = periods.at(link, instant);
            double share = period.fades() ? fade.maxShare(instant, Math.min(until, period.until())) : 0;
            if (share > 0 && !period.liveClosed()) return Double.NaN;
            double delay = period.isClosed(0) ? Double.POSITIVE_INFINITY : period.usualDelay();
            if (delay != steady && !Double.isNaN(steady)) return Double.NaN;
            steady = delay;
            instant = period.until();
        }
        return steady;
    }

    /**
     * The seconds over free flow for a vehicle that enters the link at the instant, in epoch seconds, or with
     * {@code backward} leaves it then. Infinite if a closure blocks it.
     */
    double delay(int link, double freeSeconds, double instant, boolean backward, Closures closures) {
        double sign = backward ? -1 : 1;
        double spent = 0;
        for (double left = 1; Double.isFinite(spent); ) {
            double inside = instant + sign * (spent + INSIDE_SECONDS);
            PricedPeriod period = periods.at(link, inside);
            double end = backward ? period.from() : period.until();
            double share = 1;
            if (period.fades()) {
                share = fade.shareAt(inside);
                end = backward ? Math.max(end, fade.stepStart(inside)) : Math.min(end, fade.stepEnd(inside));
            }
            double lasts = Math.max(INSIDE_SECONDS, sign * (end - instant) - spent);
            double seconds = Math.max(0, freeSeconds + period.delay(share));
            if (closures != Closures.IGNORE && period.isClosed(share)) {
                if (closures == Closures.BLOCK) break;
                left = 1;
            } else if (left * seconds <= lasts) {
                return spent + left * seconds - freeSeconds;
            } else {
                left -= lasts / seconds;
            }
            spent += lasts;
            if (spent > LocalWeek.SECONDS && closures == Closures.PRECEDE) break;
        }
        return Double.POSITIVE_INFINITY;
    }
}
