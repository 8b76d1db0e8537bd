package io.igaroute.hopper.pricing;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import com.graphhopper.routing.Path;
import com.graphhopper.util.EdgeIteratorState;
import io.igaroute.traffic.snapshot.DelayModel.Delay;
import org.jspecify.annotations.Nullable;

/** The traffic as a vehicle finds it along one path: each link at the time when the vehicle enters it. Not thread-safe. */
public final class Drive {
    /**
     * One link of the path.
     *
     * @param elapsed the seconds from the departure until the vehicle enters it
     * @param delay the seconds that traffic adds, as if the link were open
     * @param penalty the time-dependent weight of the turn into it, unless that is banned
     */
    private record Step(double elapsed, double delay, double penalty, long millis, boolean closed) {}

    /** Weighs each edge that has no step. */
    private final TrafficWeighting atDeparture;

    private final int[] links;
    private final Step[] steps;

    /** The steps by their links. Only instructions and details need that. */
    private @Nullable IntObjectHashMap<Step> stepsByLink;

    private final IntArrayList closedLinks = new IntArrayList();
    private long millis;
    private double addedWeight;

    private Drive(TrafficWeighting atDeparture, int[] links) {
        this.links = links;
        steps = new Step[links.length];
        this.atDeparture = atDeparture;
    }

    /** A drive on static traffic, where every edge is as this weighting has it. */
    public static Drive atDeparture(TrafficWeighting weighting) {
        return new Drive(weighting, new int[0]);
    }

    static Drive along(Path path, TimeDependentTraffic traffic, double start) {
        Drive drive = new Drive(traffic.weightingAt(0), RoutePath.linksOf(path));
        LegDelays delays = traffic.delaysFrom(start, path.getGraph());
        double seconds = 0;
        for (int i = 0; i < drive.links.length; i++) {
            int link = drive.links[i];
            double delay = delays.delay(link, seconds);
            double penalty = i == 0 ? 0 : delays.turnPenalty(drive.links[i - 1], link, seconds);
            boolean closed = Double.isInfinite(delay + penalty);
            if (closed) {
                penalty = 0;
                drive.closedLinks.add(link);
                delay = delays.delay(link, seconds, false, Traversal.Closures.IGNORE);
            }
            double left = seconds + delays.freeSeconds(link) + delay;
            // Rounding the running total, and not each link, keeps a later departure from arriving earlier (FIFO).
            long stepMillis = Math.round(1000 * left) - drive.millis;
            drive.steps[i] = new Step(start + seconds, delay, penalty, stepMillis, closed);
            drive.millis += stepMillis;
            drive.addedWeight += Math.max(0, delay) + penalty;
            seconds = left;
        }
        return drive;
    }

    public RequestTraffic traffic() {
        return atDeparture.traffic();
    }

    /** The links of the path that are closed when the vehicle gets there, or that it enters by a banned turn. */
    public int[] closedLinks() {
        return closedLinks.toArray();
    }

    /** The duration of the drive on time-dependent traffic; 0 on static traffic, where the time does not matter. */
    public long millis() {
        return millis;
    }

    /** What the delays add to the path's free-flow weight. */
    double addedWeight() {
        return addedWeight;
    }

    /** A weighting that gives each edge of the path the weight and time that the vehicle finds there. */
    public TrafficWeighting weighting() {
        return steps.length == 0
                ? atDeparture
                : new TrafficWeighting(
                        traffic(), TrafficWeighting.NO_TABLE, new StepDelays(), TrafficWeighting.STATIC_TURNS);
    }

    /** The seconds from the departure until the vehicle enters an edge of the path. */
    public double enteredAt(EdgeIteratorState edge) {
        Step step = step(edge, false);
        return step == null ? 0 : step.elapsed();
    }

    /**
     * Splits an edge's delay: the signal wait is that of the moment when the edge is entered, and the rest is
     * congestion.
     */
    public Delay delayByCause(EdgeIteratorState edge) {
        Delay atEntry = traffic().delayByCause(edge, enteredAt(edge));
        Step step = step(edge, false);
        if (step == null) return atEntry;
        double freeSeconds = traffic().vehicle().base().calcEdgeMillis(edge, false) / 1000.0;
        double waiting = Math.min(atEntry.signalSeconds(), step.delay() + freeSeconds);
        return new Delay(step.delay() - waiting, waiting);
    }

    private @Nullable Step step(EdgeIteratorState edge, boolean reverse) {
        if (stepsByLink == null) stepsByLink = IntObjectHashMap.from(links, steps);
        return reverse ? null : stepsByLink.get(edge.getEdgeKey());
    }

    private final class StepDelays implements TrafficWeighting.Delays {
        @Override
        public double seconds(EdgeIteratorState edge, boolean reverse) {
            Step step = step(edge, reverse);
            return step == null ? atDeparture.delays().seconds(edge, reverse) : step.delay();
        }

        @Override
        public double penalty(EdgeIteratorState edge, boolean reverse) {
            Step step = step(edge, reverse);
            return step == null ? 0 : step.penalty();
        }

        @Override
        public long millis(EdgeIteratorState edge, boolean reverse, long freeMillis) {
            Step step = step(edge, reverse);
            if (step == null) return atDeparture.delays().millis(edge, reverse, freeMillis);
            return step.closed() ? Long.MAX_VALUE : step.millis();
        }
    }
}
