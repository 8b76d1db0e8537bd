package io.igaroute.search.guidance;

/**
 * How far a driver's route is from the best known.
 *
 * @param seconds by which it is slower now
 * @param granted the seconds or weight, whichever is more, by which it was above the best when the driver was put on it
 * @param changes how often the driver has been moved to another route on this trip
 */
public record Detours(double seconds, double granted, int changes) {
    public static final Detours NONE = new Detours(0, 0, 0);

    public Detours plus(Detours nextLeg) {
        return new Detours(
                seconds + nextLeg.seconds, Math.max(granted, nextLeg.granted), Math.max(changes, nextLeg.changes));
    }
}
