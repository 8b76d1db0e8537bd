package io.igaroute.hopper.pricing;

/**
 * Blends live readings into the usual traffic. Their share is 1 at {@code now}, and falls linearly, in small steps, to
 * 0 at {@code horizonSeconds} before or after it. Instants are epoch seconds.
 */
record LiveFade(double now, double horizonSeconds) {
    private static final int STEPS = 120;

    double shareAt(double instant) {
        double step = stepAt(instant);
        return Math.max(0, 1 - (step < 0 ? -step - 1 : step) / STEPS);
    }

    /** The lowest share between two instants. */
    double minShare(double from, double until) {
        return Math.min(shareAt(from), shareAt(until));
    }

    /** The highest share between two instants. */
    double maxShare(double from, double until) {
        return shareAt(Math.max(from, Math.min(until, now)));
    }

    /** The instant at which the share last changed, up to this one. */
    double stepStart(double instant) {
        double step = stepAt(instant);
        return step < -STEPS ? Double.NEGATIVE_INFINITY : now + Math.min(STEPS, step) * horizonSeconds / STEPS;
    }

    double stepEnd(double instant) {
        double step = stepAt(instant);
        return step >= STEPS ? Double.POSITIVE_INFINITY : now + Math.max(-STEPS, step + 1) * horizonSeconds / STEPS;
    }

    private double stepAt(double instant) {
        return Math.floor((instant - now) * STEPS / horizonSeconds);
    }
}
