package io.igaroute.learning.logs;

/**
 * A place at which a vehicle stood, for whatever reason.
 *
 * @param before the index in its trace of the last fix before it, or 0 if the trace starts with it
 * @param first the index of its own first fix; {@code before} if the tracker was silent
 * @param last the index of its own last fix; {@code before} if the tracker was silent
 * @param after the index of the first fix after it, or of the last fix if the trace ends with it
 * @param place where the vehicle stood, and the time halfway through
 * @param seconds the time that the vehicle lost between the fixes before and after it
 * @param heading the direction from which it arrived, in degrees clockwise from north
 */
record Halt(int before, int first, int last, int after, Fix place, double seconds, double heading, Sign sign) {
    Halt shortenedBy(double waitSeconds) {
        return new Halt(before, first, last, after, place, Math.max(0, seconds - waitSeconds), heading, sign);
    }

    Fix arrival() {
        return new Fix(place.time() - seconds / 2, place.lat(), place.lon());
    }

    Fix departure() {
        return new Fix(place.time() + seconds / 2, place.lat(), place.lon());
    }

    /** What the vehicle's own fixes say about a halt. */
    enum Sign {
        /** The vehicle moved up while it halted. */
        CREEPING,
        /** It stood still, and crawled just before or after. */
        QUEUED,
        /** It stood still, and drove freely before and after. */
        STILL,
        /** The tracker was silent, so the place is a guess between two fixes. */
        SILENT
    }
}
