package io.igaroute.hopper.pricing;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.graphhopper.storage.Graph;
import io.igaroute.clock.Period;
import io.igaroute.hopper.pricing.Traversal.Closures;
import io.igaroute.network.conditional.Restrictions;
import io.igaroute.search.graph.TimeDependentDelays;
import java.util.ArrayList;
import java.util.List;

/**
 * The time-dependent delays of one leg on its query graph. Times are seconds since the leg's start. Not thread-safe.
 */
public final class LegDelays implements TimeDependentDelays {
    private static final int MAX_PERIODS = 32;

    private final RequestTraffic traffic;
    private final Graph graph;
    private final LinkWeights shared;
    private final LinkDelays delays;
    private final int[] freeMillis;
    /**
     * Links below this index are read from the profile's arrays. The others are virtual links of the query, or all
     * links if the request has a custom model.
     */
    private final int sharedLinks;

    private final IntObjectHashMap<Passage> passages = new IntObjectHashMap<>();
    /** The periods that have been priced, for each link that is not shared. */
    private final IntObjectHashMap<List<PricedPeriod>> periods = new IntObjectHashMap<>();

    private final Traversal traversal;
    private final double start;
    private final LiveFade fade;
    private final Restrictions restrictions;
    private final int baseLinks;
    /** The index of the slot in which the leg starts, and the seconds of it that have passed by then. */
    private final long firstSlot;

    private final double intoFirstSlot;

    LegDelays(RequestTraffic traffic, double startElapsed, Graph graph) {
        this.traffic = traffic;
        this.graph = graph;
        shared = traffic.linkWeights();
        delays = traffic.linkDelays();
        freeMillis = shared.profileGraph().freeMillis();
        sharedLinks = traffic.hasOwnWeights() ? 0 : shared.weights().length;
        fade = traffic.fade();
        restrictions = traffic.vehicle().restrictions();
        baseLinks = shared.weights().length;
        traversal = new Traversal(this::periodAt, fade);
        start = traffic.instant(startElapsed);
        firstSlot = (long) Math.floor(start / LinkDelays.SLOT_SECONDS);
        intoFirstSlot = start - (double) firstSlot * LinkDelays.SLOT_SECONDS;
    }

    private Passage passage(int link) {
        Passage passage = passages.get(link);
        if (passage == null) {
            passage = traffic.vehicle().on(graph.getEdgeIteratorStateForKey(link), false);
            passages.put(link, passage);
        }
        return passage;
    }

    private PricedPeriod periodAt(int link, double instant) {
        if (link < sharedLinks) return delays.periodAt(link, instant);
        List<PricedPeriod> known = periods.get(link);
        if (known == null || known.size() == MAX_PERIODS) {
            known = new ArrayList<>(1);
            periods.put(link, known);
        }
        for (int i = 0; i < known.size(); i++) {
            if (instant >= known.get(i).from() && instant < known.get(i).until()) return known.get(i);
        }
        PricedPeriod period = PricedPeriod.of(passage(link), shared.snapshot(), instant, traffic.departureMillis());
        known.add(period);
        return period;
    }

    @Override
    public double freeSeconds(int link) {
        return link < sharedLinks ? freeMillis[link] / 1000.0 : passage(link).freeSeconds();
    }

    @Override
    public double delay(int link, double enteredAt) {
        return delay(link, enteredAt, false, Closures.BLOCK);
    }

    @Override
    public double steadyDelay(int link, double from, double until) {
        double constant = link < sharedLinks ? delays.constant(link) : Double.NaN;
        return Double.isNaN(constant) ? traversal.steadyDelay(link, start + from, start + until) : constant;
    }

    @Override
    public double delayLeavingAt(int link, double leftAt) {
        return delay(link, leftAt, true, Closures.BLOCK);
    }

    @Override
    public double turnPenalty(int in, int out, double at) {
        return hasTimedEntry(out) ? turnPenalty(in, out, shared.snapshot().periodAround(start + at)) : 0;
    }

    @Override
    public double steadyTurnPenalty(int in, int out, double from, double until) {
        if (!hasTimedEntry(out)) return 0;
        double steady = turnPenalty(in, out, from);
        for (double instant = start + from; instant < start + until; ) {
            Period period = shared.snapshot().periodAround(instant);
            if (turnPenalty(in, out, period) != steady) return Double.NaN;
            instant = period.until();
        }
        return steady;
    }

    private boolean hasTimedEntry(int link) {
        return restrictions.hasTimedEntry(
                link < baseLinks ? link : passage(link).part().link());
    }

    /** A part that a query splits off a link may take the turns of every copy of that link, as in GraphHopper. */
    private double turnPenalty(int in, int out, Period period) {
        double least = Double.POSITIVE_INFINITY;
        for (int from : standsFor(in)) {
            for (int to : standsFor(out)) least = Math.min(least, restrictions.turnPenalty(from, to, period));
        }
        return least;
    }

    private int[] standsFor(int link) {
        return link < baseLinks
                ? new int[] {link}
                : shared.snapshot().roads().withCopies(passage(link).part().link());
    }

    double delay(int link, double elapsed, boolean backward, Closures closures) {
        if (link < sharedLinks) {
            double delay = delays.constant(link);
            if (Double.isNaN(delay)) delay = withinSlot(link, intoFirstSlot + elapsed, backward);
            if (delay < Double.POSITIVE_INFINITY || (delay > 0 && closures == Closures.BLOCK)) return delay;
        }
        return traversal.delay(link, freeSeconds(link), start + elapsed, backward, closures);
    }

    /**
     * The delay from the table, if it stays the same for as long as the vehicle is on the link; else NaN.
     *
     * @param time the seconds from the start of the first slot
     */
    private double withinSlot(int link, double time, boolean backward) {
        if (time < 0) return Double.NaN;
        int slot = (int) (time * (1.0 / LinkDelays.SLOT_SECONDS));
        long entry = delays.entry(link, firstSlot + slot);
        double delay = DelayTable.usual(entry);
        double intoSlot = time - (double) slot * LinkDelays.SLOT_SECONDS;
        double room = backward ? intoSlot : LinkDelays.SLOT_SECONDS - intoSlot;
        if (delay != DelayTable.live(entry)) {
            double instant = start - intoFirstSlot + time;
            double inside = instant + (backward ? -1 : 1) * Traversal.INSIDE_SECONDS;
            delay += fade.shareAt(inside) * (DelayTable.live(entry) - DelayTable.usual(entry));
            room = Math.min(room, backward ? instant - fade.stepStart(inside) : fade.stepEnd(inside) - instant);
        }
        return freeMillis[link] * 1e-3 + delay + Traversal.INSIDE_SECONDS < room ? delay : Double.NaN;
    }

    /**
     * When a vehicle has to enter the first of these links to leave the last at {@code end}; negative infinity if it
     * cannot.
     *
     * @param beforeClosures whether it must pass a link before a closure of it begins, instead of ignoring the closure
     */
    public double latestStart(int[] links, double end, boolean beforeClosures) {
        double elapsed = end;
        for (int i = links.length - 1; i >= 0 && Double.isFinite(elapsed); i--) {
            elapsed -= freeSeconds(links[i])
                    + delay(links[i], elapsed, true, beforeClosures ? Closures.PRECEDE : Closures.IGNORE);
        }
        return elapsed;
    }
}
