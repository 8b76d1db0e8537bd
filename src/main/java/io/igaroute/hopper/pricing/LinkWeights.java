package io.igaroute.hopper.pricing;

import io.igaroute.clock.Period;
import io.igaroute.traffic.learned.UsualTime;
import io.igaroute.traffic.snapshot.LinkTraffic;
import io.igaroute.traffic.snapshot.Snapshot;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The weights and delays of one profile's links under one traffic snapshot. Immutable, apart from a cache of the delays
 * of time-dependent links.
 */
public final class LinkWeights {
    private static final double FLOAT_ROUNDING = 1e-6;

    private final ProfileGraph profileGraph;
    private final Snapshot snapshot;
    private final int horizonSeconds;
    /** The weight of each link while no reading with times is in force, under its most lenient rule. */
    private final double[] weights;
    /** The seconds that traffic adds to each link: infinite on a closed link, and NaN on a time-dependent one. */
    final double[] staticDelays;

    private final int maxTables;
    private final Map<DelayTable.Slot, DelayTable> tables = new ConcurrentHashMap<>();

    private LinkWeights(
            ProfileGraph profileGraph,
            Snapshot snapshot,
            int horizonSeconds,
            int maxTables,
            double[] weights,
            double[] staticDelays) {
        this.profileGraph = profileGraph;
        this.snapshot = snapshot;
        this.horizonSeconds = horizonSeconds;
        this.maxTables = maxTables;
        this.weights = weights;
        this.staticDelays = staticDelays;
    }

    /**
     * Prices all links.
     *
     * @param horizonSeconds the time over which live readings fade
     * @param maxTables how many {@link DelayTable}s are cached
     */
    static LinkWeights of(ProfileGraph profileGraph, Snapshot snapshot, int horizonSeconds, int maxTables) {
        int links = profileGraph.freeWeights().length;
        LinkWeights priced = new LinkWeights(
                profileGraph, snapshot, horizonSeconds, maxTables, new double[links], new double[links]);
        for (int link = 0; link < links; link++) priced.price(link);
        return priced;
    }

    /** The weights under a later snapshot. Only the links that changed are computed again. */
    LinkWeights under(Snapshot next, BitSet changed) {
        LinkWeights priced =
                new LinkWeights(profileGraph, next, horizonSeconds, maxTables, weights.clone(), staticDelays.clone());
        changed.stream().forEach(priced::price);
        if (changed.cardinality() < weights.length / 2) {
            tables.forEach((slot, table) -> priced.tables.put(slot, table.without(changed)));
        }
        return priced;
    }

    private void price(int link) {
        double free = profileGraph.freeWeights()[link];
        double delay = Double.isInfinite(free) ? free : passage(link).delayUnlessClosed(snapshot.traffic(link));
        weights[link] = free + Math.max(0, delay);
        staticDelays[link] = Double.isFinite(free) && isTimeDependent(link) ? Double.NaN : delay;
    }

    /** Whether the link's readings, learned times or conditional tags depend on the time. */
    boolean isTimeDependent(int link) {
        return snapshot.isTimeDependent(link)
                || profileGraph.vehicle().restrictions().isTimed(link);
    }

    private Passage passage(int link) {
        return profileGraph.vehicle().on(snapshot.roads().edge(link), false);
    }

    int horizonSeconds() {
        return horizonSeconds;
    }

    public ProfileGraph profileGraph() {
        return profileGraph;
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    public double[] weights() {
        return weights;
    }

    /** The table of a slot. If there are too many, the one that was last used the longest ago is dropped. */
    DelayTable table(DelayTable.Slot slot) {
        DelayTable table = tables.get(slot);
        if (table == null) {
            table = tables.computeIfAbsent(slot, key -> new DelayTable(key, weights.length));
            while (tables.size() > maxTables) {
                tables.values().stream()
                        .min(Comparator.comparingLong(other -> other.lastUsed))
                        .ifPresent(oldest -> tables.remove(oldest.slot));
            }
        }
        table.lastUsed = System.nanoTime();
        return table;
    }

    /** A lower bound on the delay of a time-dependent link at any time. It is 0 where speeds or timings may lower it. */
    double minDelayOfWeek(int link) {
        UsualTime usual = learnedOnly(link, snapshot.periodAround(0));
        if (usual == null) {
            // The cost model's delay never falls as the volume rises.
            return snapshot.hasOnlyVolumes(link)
                    ? (1 - FLOAT_ROUNDING)
                            * passage(link).delay(LinkTraffic.EMPTY_ROAD).seconds()
                    : 0;
        }
        double quietest = (usual.runningSeconds() + usual.waitingSeconds()) * usual.quietShare();
        return quietest * (1 - FLOAT_ROUNDING) - profileGraph.freeMillis()[link] / 1000.0;
    }

    private @Nullable UsualTime learnedOnly(int link, Period period) {
        return profileGraph.vehicle().kind() == VehicleKind.MOTOR ? snapshot.learnedOnly(link, period) : null;
    }

    /** The link's delay around an instant in epoch seconds, for a trip with this departure in epoch milliseconds. */
    PricedPeriod price(int link, double instant, long departure) {
        // Fast path: most links of a learned map have no reading and are slower than free flow, so need no cost model.
        Period period = snapshot.periodAround(instant);
        UsualTime usual = learnedOnly(link, period);
        double free = profileGraph.freeMillis()[link] / 1000.0;
        if (usual != null
                && usual.runningSeconds() >= free
                && !profileGraph.vehicle().restrictions().isTimed(link)) {
            float delay = (float) (usual.runningSeconds() + usual.waitingSeconds() - free);
            return new PricedPeriod(period.from(), period.until(), delay, delay, false, false);
        }
        return PricedPeriod.of(passage(link), snapshot, instant, departure);
    }
}
