package io.igaroute.traffic.snapshot;

import io.igaroute.network.CostModel;
import io.igaroute.network.LinkPart;
import io.igaroute.network.Roads;
import io.igaroute.network.cost.Detector;
import io.igaroute.network.cost.SignalDelay;
import io.igaroute.network.cost.SignalTiming;
import io.igaroute.network.signals.SignalPlan;
import io.igaroute.network.signals.SignalPlan.Stop;
import io.igaroute.traffic.learned.UsualTime;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The cost model on one map: the seconds that a link's traffic adds to its free-flow time. Immutable. */
public record DelayModel(Roads roads, SignalPlan signals) {
    /** 50 km/h in seconds per metre: the free flow of cars on a graph that has no speeds for them. */
    private static final double TOWN_PACE = 3.6 / 50;

    /** Seconds added to the free-flow time. Congestion is negative where a measured speed is above free flow. */
    public record Delay(double congestionSeconds, double signalSeconds) {
        public double seconds() {
            return congestionSeconds + signalSeconds;
        }
    }

    /** In vehicles per hour: a reading's capacity, or else that of the road's class and lanes. */
    public double capacity(int link, LinkTraffic traffic) {
        return LinkTraffic.or(traffic.capacity(), roads.capacity(link));
    }

    /**
     * The demand in vehicles per hour: what an occupancy shows, or else the volume read. Without either it is the
     * default load of the road's class, or 0 where learned times already include the usual congestion.
     */
    public double volume(int link, LinkTraffic traffic) {
        LinkTraffic.Occupancy occupancy = traffic.occupancy();
        if (occupancy != null) {
            double demand = detected(link, traffic, occupancy).demand();
            // An occupancy without a count of its own does not lower a count from another reading.
            return Double.isNaN(occupancy.vehiclesPerHour())
                    ? Math.max(demand, LinkTraffic.or(traffic.volume(), 0))
                    : demand;
        }
        if (!Double.isNaN(traffic.volume())) return traffic.volume();
        if (traffic.learned() != null) return 0;
        return roads.model().road(roads.kind(link)).defaultLoad() * roads.capacity(link);
    }

    /** The timing of the link's last signal, which is the one that readings retime. */
    public Optional<SignalTiming> timing(int link, LinkTraffic traffic) {
        List<Stop> stops = signals.stops(link);
        return stops.isEmpty()
                ? Optional.empty()
                : Optional.of(traffic.retime(stops.get(stops.size() - 1).timing()));
    }

    /** Volume over capacity, or occupancy over the critical one if that is more, since a jam holds its volume down. */
    public double saturation(int link, LinkTraffic traffic) {
        LinkTraffic.Occupancy occupancy = traffic.occupancy();
        return Math.max(
                volume(link, traffic) / bottleneck(link, traffic),
                occupancy == null ? 0 : occupancy.percent() / Detector.CRITICAL_PERCENT);
    }

    /** The capacity of the signal's approach where the link has one, else that of the road. */
    private double bottleneck(int link, LinkTraffic traffic) {
        return timing(link, traffic)
                .map(timing -> roads.model().signalDelay().capacity(timing, roads.lanes(link)))
                .orElse(capacity(link, traffic));
    }

    private Detector.State detected(int link, LinkTraffic traffic, LinkTraffic.Occupancy occupancy) {
        CostModel model = roads.model();
        double carPace = roads.carSeconds(link) / roads.meters(link);
        double freePace = Double.isFinite(carPace) ? carPace : TOWN_PACE;
        double lanes = roads.lanes(link);
        return Double.isNaN(occupancy.vehiclesPerHour())
                ? model.detector().assumed(occupancy.percent(), bottleneck(link, traffic), lanes, freePace)
                : model.detector()
                        .measured(
                                occupancy.percent(),
                                occupancy.vehiclesPerHour(),
                                lanes,
                                roads.meters(link),
                                freePace,
                                model.signalDelay().periodHours());
    }

    /** The time for the part at the pace that the link's occupancy shows; 0 without one. */
    private double detectedSeconds(LinkPart part, LinkTraffic traffic) {
        LinkTraffic.Occupancy occupancy = traffic.occupancy();
        if (occupancy == null) return 0;
        return (part.to() - part.from())
                * roads.meters(part.link())
                * detected(part.link(), traffic, occupancy).secondsPerMeter();
    }

    /**
     * The delay on a part of a link. A closed stretch is priced as if it were open.
     *
     * @param freeSeconds the vehicle's free-flow time for that part
     * @param minSeconds maps a measured speed in km/h to the shortest time for the part that the vehicle's own limits
     *     allow; it is asked only about speeds above free flow
     */
    public Delay delay(LinkPart part, LinkTraffic traffic, double freeSeconds, DoubleUnaryOperator minSeconds) {
        int link = part.link();
        double volume = volume(link, traffic);
        double congestion = 0;
        double modelledSeconds = freeSeconds;
        double modelledShare = 1;
        for (LinkTraffic.Speed speed : traffic.speeds()) {
            double overlap = Math.min(part.to(), speed.to()) - Math.max(part.from(), speed.from());
            if (overlap <= 0 || speed.kilometersPerHour() == 0) continue;
            double share = overlap / (part.to() - part.from());
            double replaced = freeSeconds * share;
            congestion +=
                    runningSeconds(overlap * roads.meters(link), speed.kilometersPerHour(), replaced, share, minSeconds)
                            - replaced;
            modelledSeconds -= replaced;
            modelledShare -= share;
        }
        modelledSeconds = Math.max(0, modelledSeconds);
        UsualTime learned = traffic.learned();
        if (learned != null && modelledSeconds > 0) {
            double share = modelledSeconds / freeSeconds;
            double speed = 3.6 * roads.meters(link) / (learned.runningSeconds() * usualShare(traffic, learned));
            double running = runningSeconds(
                    share * (part.to() - part.from()) * roads.meters(link), speed, modelledSeconds, share, minSeconds);
            congestion += running - modelledSeconds;
            modelledSeconds = running;
        }
        if (learned != null && signals.stops(link).isEmpty() && !isMeasured(traffic, 1)) {
            congestion += signals.shareOfWait(part) * learned.waitingSeconds() * usualShare(traffic, learned);
        }

        CostModel model = roads.model();
        double added = reportedDelaySeconds(part, traffic)
                + modelledSeconds * model.bpr().delayFactor(volume, capacity(link, traffic));
        double waiting = signalSeconds(part, traffic, volume);
        // The time that an occupancy shows includes every other delay, so it only sets a floor under their sum.
        congestion += Math.max(added, modelledShare * detectedSeconds(part, traffic) - modelledSeconds - waiting);
        return new Delay(Math.min(congestion, model.maxDelaySeconds()), Math.min(waiting, model.maxDelaySeconds()));
    }

    /** Reported delays count only where no speed is measured, since a measured speed includes them. */
    private double reportedDelaySeconds(LinkPart part, LinkTraffic traffic) {
        double seconds = 0;
        for (LinkTraffic.ReportedDelay delay : traffic.delays()) {
            double from = Math.max(part.from(), delay.from());
            double to = Math.min(part.to(), delay.to());
            double share = to - from;
            for (LinkTraffic.Speed speed : traffic.speeds()) {
                share -= Math.max(0, Math.min(to, speed.to()) - Math.max(from, speed.from()));
            }
            seconds += Math.max(0, share) * roads.meters(part.link()) * delay.secondsPerMeter();
        }
        return seconds;
    }

    /** The time for a distance at the cars' speed. Above free flow, the vehicle's own limits still apply. */
    private static double runningSeconds(
            double meters, double kilometersPerHour, double freeSeconds, double share, DoubleUnaryOperator minSeconds) {
        double seconds = meters * 3.6 / kilometersPerHour;
        if (seconds >= freeSeconds) return seconds;
        return Math.max(seconds, Math.min(freeSeconds, share * minSeconds.applyAsDouble(kilometersPerHour)));
    }

    /**
     * The share of the learned time that applies. A volume or an occupancy replaces the usual congestion, and so leaves only the link's
     * time at its quietest.
     */
    private static double usualShare(LinkTraffic traffic, UsualTime learned) {
        return traffic.hasDemand() ? learned.quietShare() : 1;
    }

    private double signalSeconds(LinkPart part, LinkTraffic traffic, double volume) {
        SignalDelay formula = roads.model().signalDelay();
        double waiting = 0;
        double assumed = 0;
        UsualTime learned = traffic.hasDemand() ? null : traffic.learned();
        List<Stop> stops = signals.stops(part.link());
        for (int i = 0; i < stops.size(); i++) {
            Stop stop = stops.get(i);
            if (learned != null) assumed += formula.seconds(stop.timing(), 1, 0);
            if (stop.fraction() <= part.from() || stop.fraction() > part.to() || isMeasured(traffic, stop.fraction())) {
                continue;
            }
            SignalTiming timing = i == stops.size() - 1 ? traffic.retime(stop.timing()) : stop.timing();
            waiting += formula.seconds(timing, roads.lanes(part.link()), volume);
        }
        return learned != null && assumed > 0 ? waiting * learned.waitingSeconds() / assumed : waiting;
    }

    /** Whether a speed is measured at this fraction of the link. Such a speed includes the wait at a signal there. */
    private static boolean isMeasured(LinkTraffic traffic, double fraction) {
        for (LinkTraffic.Speed speed : traffic.speeds()) {
            if (speed.kilometersPerHour() > 0 && speed.from() < fraction && fraction <= speed.to() + 1e-6) {
                return true;
            }
        }
        return false;
    }
}
