package io.igaroute.traffic.learned;

import io.igaroute.clock.LocalWeek;
import io.igaroute.clock.Period;
import io.igaroute.network.LinkPart;
import io.igaroute.network.Roads;
import io.igaroute.network.signals.SignalPlan;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A learned model applied to the links of one map. Times are constant within each quarter of an hour. Immutable. */
public final class LearnedTimes {
    private static final int SLOT_SECONDS = 900;
    private static final int SLOTS = LocalWeek.SECONDS / SLOT_SECONDS;
    private static final DayKnots[] KNOTS = IntStream.range(0, SLOTS)
            .mapToObj(slot -> DayKnots.at((slot + 0.5) * SLOT_SECONDS))
            .toArray(DayKnots[]::new);

    /** The factor on travel times over the week. Links with the same peak terms and influence share one curve. */
    private final class WeeklyCurve {
        private final double influence;
        private final double[] peaks;
        private final double minFactor;

        WeeklyCurve(double influence, double[] peaks) {
            this.influence = influence;
            this.peaks = peaks;
            double min = Double.POSITIVE_INFINITY;
            for (int slot = 0; slot < SLOTS; slot++) min = Math.min(min, week[slot] + KNOTS[slot].value(peaks, 0));
            minFactor = Math.exp(influence * min);
        }

        double factor(int slot) {
            return Math.exp(influence * (week[slot] + KNOTS[slot].value(peaks, 0)));
        }
    }

    private final TimeRange range;
    private final double[] week = new double[SLOTS];
    private final float[] runningSeconds;
    private final float[] waitingSeconds;
    /** Each link's curve, or null if the link keeps the times of the cost model. */
    private final @Nullable WeeklyCurve[] curves;

    /** The influence of each link's curve, or 0. Every route reads it, and a curve is one more step away in memory. */
    private final float[] influences;

    private final BitSet covered = new BitSet();
    private final int coveredLinks;
    private final int timedLinks;
    /** The learned times of the covered links over their base times, in the mean of the week. */
    private final double slowdown;

    public LearnedTimes(LearnedModel model, Roads roads, SignalPlan signals) {
        this(model, roads.linkCount(), termsOf(model, roads, signals));
    }

    private static IntFunction<@Nullable LinkTerms> termsOf(LearnedModel model, Roads roads, SignalPlan signals) {
        Influence influence =
                new Influence(roads, model.coverage(), kind -> model.terms().containsKey(LinkTerms.classTerm(kind)));
        return link -> roads.isDrivable(link) ? LinkTerms.of(roads.original(link), roads, signals, influence) : null;
    }

    /**
     * Applies the model to the links from 0 to {@code links - 1}. {@code termsOf} gives null where cars cannot drive.
     */
    public LearnedTimes(LearnedModel model, int links, IntFunction<@Nullable LinkTerms> termsOf) {
        range = model.range();
        double baseSeconds = 0;
        double learnedSeconds = 0;
        Arrays.setAll(week, slot -> model.weekAt((slot + 0.5) * SLOT_SECONDS));
        runningSeconds = new float[links];
        waitingSeconds = new float[links];
        curves = new WeeklyCurve[links];
        influences = new float[links];
        Map<List<?>, WeeklyCurve> shared = new HashMap<>();
        for (int link = 0; link < links; link++) {
            LinkTerms terms = termsOf.apply(link);
            if (terms == null || terms.influence() == 0) continue;
            runningSeconds[link] =
                    (float) (terms.runningSeconds() * Math.exp(terms.influence() * model.sum(terms.running(), 1)[0]));
            waitingSeconds[link] =
                    (float) (terms.waitingSeconds() * Math.exp(terms.influence() * model.sum(terms.waiting(), 1)[0]));
            influences[link] = (float) terms.influence();
            List<Term> peaks =
                    terms.peaks().stream().filter(model.terms()::containsKey).toList();
            curves[link] = shared.computeIfAbsent(
                    List.of(terms.influence(), peaks),
                    key -> new WeeklyCurve(terms.influence(), model.sum(peaks, DayKnots.COUNT)));
            if (!terms.isLearnedBy(model)) continue;
            covered.set(link);
            baseSeconds += terms.runningSeconds() + terms.waitingSeconds();
            learnedSeconds += runningSeconds[link] + waitingSeconds[link];
        }
        coveredLinks = covered.cardinality();
        timedLinks = (int) Arrays.stream(curves).filter(Objects::nonNull).count();
        double weekly = Math.exp(Arrays.stream(week).average().orElse(0));
        slowdown = baseSeconds > 0 ? Math.max(1, weekly * learnedSeconds / baseSeconds) : 1;
    }

    public TimeRange range() {
        return range;
    }

    /** Whether trips taught the model this road or its immediate surroundings. */
    public boolean covers(int link) {
        return covered.get(link);
    }

    public int coveredLinks() {
        return coveredLinks;
    }

    /** Whether the link has times from the model: its own if it is covered, and else those of its road class. */
    public boolean hasTimes(int link) {
        return curves[link] != null;
    }

    public int timedLinks() {
        return timedLinks;
    }

    /** How far the trips support the time of a path. */
    public Support support(List<LinkPart> path, Roads roads) {
        Tally tally = new Tally();
        for (LinkPart part : path) tally.add(part.link(), (part.to() - part.from()) * roads.meters(part.link()));
        return tally.support();
    }

    /** Sums the {@link #support} of a path, link by link. */
    public final class Tally {
        private double all;
        private double learned;
        private double withheld;

        public void add(int link, double drivenMeters) {
            double meters = 1e-6 + drivenMeters;
            all += meters;
            if (covers(link)) learned += meters;
            withheld += meters * (1 - influences[link]);
        }

        public Support support() {
            return all == 0
                    ? new Support(0, 1, 1)
                    : new Support(all, learned / all, Math.pow(slowdown, withheld / all));
        }
    }

    /**
     * The link's times at the period's instant, or null unless it {@link #hasTimes}. Narrows the period to the
     * quarter of an hour for which they hold.
     */
    public @Nullable UsualTime at(int link, Period period) {
        if (!hasTimes(link)) return null;
        int slot = period.secondOfWeek() / SLOT_SECONDS;
        period.keepWithinWeek(slot * SLOT_SECONDS, (slot + 1) * SLOT_SECONDS);
        return at(link, slot * SLOT_SECONDS);
    }

    public @Nullable UsualTime at(int link, double secondOfWeek) {
        WeeklyCurve curve = curves[link];
        if (curve == null) return null;
        double factor = curve.factor((int) (secondOfWeek / SLOT_SECONDS) % SLOTS);
        return new UsualTime(factor * runningSeconds[link], factor * waitingSeconds[link], curve.minFactor / factor);
    }
}
