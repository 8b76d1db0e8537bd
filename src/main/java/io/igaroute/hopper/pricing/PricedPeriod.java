package io.igaroute.hopper.pricing;

import io.igaroute.clock.Period;
import io.igaroute.traffic.snapshot.Snapshot;

/**
 * The delay of one link during a period in which its readings and its rule do not change. Delays are seconds, and ignore closures. A
 * {@code liveShare} is the weight of the live readings, from 0 to 1, as {@link LiveFade} gives it.
 *
 * @param from the period's start, in epoch seconds
 * @param until its end, exclusive
 * @param liveDelay the delay with the live readings
 * @param usualDelay the delay once the live readings have faded
 */
record PricedPeriod(
        double from, double until, float liveDelay, float usualDelay, boolean liveClosed, boolean usualClosed) {
    static PricedPeriod of(Passage lenient, Snapshot snapshot, double instant, long departure) {
        Period period = snapshot.periodAround(instant);
        Passage passage = lenient.during(period);
        Snapshot.Conditions conditions = snapshot.conditions(passage.part().link(), period, departure);
        double present = passage.delay(conditions.present()).seconds();
        boolean closed = passage.isClosed(conditions.present());
        return conditions.fades()
                ? new PricedPeriod(
                        period.from(),
                        period.until(),
                        (float) present,
                        (float) passage.delay(conditions.usual()).seconds(),
                        closed,
                        passage.isClosed(conditions.usual()))
                : new PricedPeriod(period.from(), period.until(), (float) present, (float) present, closed, closed);
    }

    boolean fades() {
        return liveDelay != usualDelay || liveClosed != usualClosed;
    }

    /** A live closure does not fade. A usual closure that live readings lift returns once they have wholly faded. */
    boolean isClosed(double liveShare) {
        return liveClosed || (usualClosed && liveShare == 0);
    }

    double delay(double liveShare) {
        return usualDelay + liveShare * (liveDelay - usualDelay);
    }

    /** The least delay for any live share in this range; infinite if the link is closed for all of them. */
    double minDelay(double minShare, double maxShare) {
        return isClosed(maxShare) ? Double.POSITIVE_INFINITY : Math.min(delay(minShare), delay(maxShare));
    }
}
