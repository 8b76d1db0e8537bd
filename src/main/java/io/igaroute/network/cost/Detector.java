package io.igaroute.network.cost;

/**
 * Estimates the queue and the demand on a road from a detector's occupancy. A count alone cannot show them, since it is
 * what gets through, and falls as a jam grows. Flows are in vehicles per hour on all lanes, and an occupancy is the
 * mean of the lanes, in percent.
 *
 * @param effectiveMeters how far a vehicle travels while it covers the detector: its own length plus the detector's
 */
public record Detector(double effectiveMeters) {
    public static final Detector STANDARD = new Detector(6);

    /** About the occupancy at which a road carries its capacity. Above it, traffic is queueing. */
    public static final double CRITICAL_PERCENT = 20;

    /** A standstill counts as 1 km/h, since queues do clear. */
    private static final double MAX_SECONDS_PER_METER = 3.6;

    /** A count of 0 stands for this flow, which is one vehicle in five minutes. */
    private static final double MIN_FLOW = 12;

    /** An occupancy up to this gives no pace, since rounding or one slow vehicle explains it. */
    private static final double NOISE_PERCENT = 2;

    /** From this occupancy on, the pace counts in full. */
    private static final double TRUSTED_PERCENT = 10;

    /** The share of its capacity that a busy road is taken to carry if only its occupancy is known. */
    private static final double BUSY_SHARE = 0.9;

    /**
     * What a detector shows.
     *
     * @param demand the flow that wants to pass
     * @param secondsPerMeter the pace of the traffic around the detector
     */
    public record State(double demand, double secondsPerMeter) {}

    /**
     * The state at a measured flow. The pace is density over flow, by Little's law. The demand is the flow plus the
     * vehicles that are queued on the road, as if they were to leave within the analysis period.
     *
     * @param freePace in seconds per metre
     */
    public State measured(
            double percent, double flow, double lanes, double meters, double freePace, double periodHours) {
        double pace = pace(percent, flow, lanes);
        double queued = Math.max(0, meters * (vehiclesPerMeter(percent, lanes) - flow / 3600 * freePace));
        return new State(flow + queued / periodHours, pace);
    }

    /**
     * The state without a count, from a fundamental diagram: traffic moves freely until it nearly fills the capacity,
     * and from the critical occupancy on its flow falls, to 0 at 100%.
     */
    public State assumed(double percent, double capacity, double lanes, double freePace) {
        double demand = Math.min(3600 * vehiclesPerMeter(percent, lanes) / freePace, BUSY_SHARE * capacity);
        double flow = demand * Math.min(1, (100 - percent) / (100 - CRITICAL_PERCENT));
        return new State(demand, pace(percent, flow, lanes));
    }

    private double vehiclesPerMeter(double percent, double lanes) {
        return lanes * percent / 100 / effectiveMeters;
    }

    private double pace(double percent, double flow, double lanes) {
        double trust = Math.max(0, Math.min(1, (percent - NOISE_PERCENT) / (TRUSTED_PERCENT - NOISE_PERCENT)));
        return trust
                * Math.min(MAX_SECONDS_PER_METER, 3600 * vehiclesPerMeter(percent, lanes) / Math.max(MIN_FLOW, flow));
    }
}
