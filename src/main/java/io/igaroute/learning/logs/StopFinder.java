package io.igaroute.learning.logs;

import io.igaroute.clock.LocalWeek;
import io.igaroute.learning.logs.Halt.Sign;
import io.igaroute.learning.logs.Passages.Passage;
import io.igaroute.report.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Tells stops, such as deliveries and breaks, from halts in traffic. It looks at the fixes and the map, and never at
 * predicted times, so that leaving the stops out cannot flatter a prediction.
 */
final class StopFinder {
    /** A longer halt is never traffic. */
    private static final double MAX_SECONDS = 300;
    /** A wait of up to about a cycle is ordinary near a signal, whatever other vehicles do. */
    private static final double CYCLE_SECONDS = 100;
    /** The longest wait to expect where the map has no signal: at one that it lacks, or at a level crossing. */
    private static final double UNEXPLAINED_SECONDS = 120;

    /** The most that traffic costs at one place. Where many vehicles lose more, they stop there on purpose. */
    private static final double MAX_LOST_SECONDS = MAX_SECONDS + CYCLE_SECONDS;

    /** About the mean wait at a signal with the default timing. */
    private static final double SIGNAL_WAIT_SECONDS = 15;

    private static final double SIGNAL_METERS = 120;
    private static final double OFF_ROAD_METERS = 35;

    /** A halt is shared if this share of the others lose at least half as much time there. */
    private static final double SHARED = 0.25;

    /** The bounds of the bands in which short halts are counted. The last is the most that the shortest stop may be. */
    private static final double[] BANDS = {Halts.MIN_SECONDS, 90, 120, 180};
    /**
     * In an hour of driving, city traffic makes about this number divided by {@code s} halts of over {@code s} seconds
     * that neither a signal nor other vehicles explain. Measured on taxis in Porto.
     */
    private static final double TRAFFIC_HALTS = 90;
    /** The two ends of an ordinary trip have as many such halts as this much driving. */
    private static final double HOURS_PER_ENDS = 0.2;

    /** Fewer halts or passages than this may be chance. */
    private static final int MIN_EVIDENCE = 3;

    private static final double SAME_HOUR_SECONDS = 3600;

    private final Surroundings map;
    private final LocalWeek week;

    StopFinder(Surroundings map, LocalWeek week) {
        this.map = map;
        this.week = week;
    }

    /**
     * The stops of each trace, with their final lengths.
     *
     * @param stopSeconds if given, every halt of this length is a stop, and no shorter one
     */
    List<List<Halt>> stops(List<Trace> traces, OptionalDouble stopSeconds) {
        List<List<Halt>> stops = find(traces, stopSeconds);
        return IntStream.range(0, traces.size())
                .parallel()
                .mapToObj(i -> Halts.retimed(traces.get(i), stops.get(i)).stream()
                        .map(stop -> includesWait(stop) ? stop.shortenedBy(SIGNAL_WAIT_SECONDS) : stop)
                        .toList())
                .toList();
    }

    /** Whether the fixes cannot tell the stop from the wait at a signal right beside it. */
    private boolean includesWait(Halt stop) {
        return stop.sign() != Sign.SILENT && map.hasSignalWithin(stop.place(), Halts.RADIUS_METERS);
    }

    private List<List<Halt>> find(List<Trace> traces, OptionalDouble stopSeconds) {
        List<List<Halt>> halts = traces.parallelStream()
                .map(trace -> Halts.of(trace, stopSeconds.orElse(Halts.MIN_SECONDS)).stream()
                        .filter(halt -> halt.sign() != Sign.CREEPING || halt.seconds() > MAX_SECONDS)
                        .toList())
                .toList();
        if (stopSeconds.isPresent()) return halts;
        Passages passages = new Passages(
                halts.stream().flatMap(List::stream).filter(this::isInDoubt).toList(), traces, week);
        double background = background(halts);
        List<List<Halt>> unexplained = IntStream.range(0, traces.size())
                .parallel()
                .mapToObj(i -> halts.get(i).stream()
                        .filter(halt -> !isInDoubt(halt) || !isTraffic(halt, traces.get(i), passages, background))
                        .toList())
                .toList();
        return withoutShortHalts(traces, unexplained);
    }

    /**
     * The chance that a passage anywhere holds a short halt that no signal explains. It is near 0 unless vehicles halt
     * again and again, as parcel vans do, whose stops would otherwise vouch for each other as traffic.
     */
    private double background(List<List<Halt>> halts) {
        Sample spacings = new Sample(halts.parallelStream().flatMapToDouble(ofTrace -> {
            List<Halt> brief = ofTrace.stream()
                    .filter(halt -> halt.seconds() <= MAX_SECONDS
                            && halt.sign() != Sign.QUEUED
                            && !map.hasSignalWithin(halt.place(), SIGNAL_METERS))
                    .toList();
            return IntStream.range(0, brief.size())
                    .mapToDouble(i -> i == 0
                            ? Double.POSITIVE_INFINITY
                            : brief.get(i - 1).place().metersTo(brief.get(i).place()));
        }));
        return spacings.size() == 0 ? 0 : 1 - Math.exp(-2 * Passages.REACH_METERS / spacings.quantile(0.5));
    }

    /** Traffic makes some halts that nothing explains. Those on the way and those at a trace's ends are judged apart. */
    private static List<List<Halt>> withoutShortHalts(List<Trace> traces, List<List<Halt>> unexplained) {
        double hours = 0;
        double hoursOfEnds = 0;
        List<Halt> onTheWay = new ArrayList<>();
        List<Halt> atEnds = new ArrayList<>();
        for (int i = 0; i < traces.size(); i++) {
            Trace trace = traces.get(i);
            if (!trace.showsStops()) continue;
            hours += trace.seconds() / 3600;
            hoursOfEnds += HOURS_PER_ENDS;
            for (Halt halt : unexplained.get(i)) {
                hours -= halt.seconds() / 3600;
                (trace.startsOrEndsWith(halt) ? atEnds : onTheWay).add(halt);
            }
        }
        double shortestOnTheWay = shortestStop(onTheWay, hours);
        double shortestAtEnds = shortestStop(atEnds, hoursOfEnds);
        return IntStream.range(0, traces.size())
                .mapToObj(i -> unexplained.get(i).stream()
                        .filter(halt -> halt.seconds()
                                >= (traces.get(i).startsOrEndsWith(halt) ? shortestAtEnds : shortestOnTheWay))
                        .toList())
                .toList();
    }

    /**
     * The length from which an unexplained halt is more likely a stop than traffic. It is the start of the first band
     * that holds twice as many of them as traffic alone makes: a minute for a parcel service, and three for taxis.
     */
    private static double shortestStop(List<Halt> halts, double hours) {
        for (int band = 0; band + 1 < BANDS.length; band++) {
            double from = BANDS[band];
            double to = BANDS[band + 1];
            long count = halts.stream()
                    .filter(halt -> halt.seconds() >= from && halt.seconds() < to)
                    .count();
            if (count >= MIN_EVIDENCE + 2 * hours * TRAFFIC_HALTS * (1 / from - 1 / to)) return from;
        }
        return BANDS[BANDS.length - 1];
    }

    /** Whether a halt may be traffic: it is short enough, and on a road of the map. */
    private boolean isInDoubt(Halt halt) {
        return halt.seconds() <= MAX_SECONDS
                && map.bounds().contains(halt.place().lat(), halt.place().lon())
                && (halt.sign() == Sign.SILENT || map.hasRoadWithin(halt.place(), OFF_ROAD_METERS));
    }

    /**
     * A regular customer makes many vehicles halt at one place, as a red light does. So where neither a signal nor a
     * queue explains a long halt, the other vehicles must halt there at that hour alone.
     */
    private boolean isTraffic(Halt halt, Trace trace, Passages passages, double background) {
        boolean atSignal = map.hasSignalWithin(halt.place(), SIGNAL_METERS);
        if (atSignal && halt.seconds() <= CYCLE_SECONDS) return true;
        boolean inQueue = halt.sign() == Sign.QUEUED;
        double ownMargin = atSignal || inQueue ? 2 * MAX_SECONDS : Double.POSITIVE_INFINITY;
        List<Passage> others = passages.at(halt).stream()
                .filter(passage -> passage.recording() != trace.recording()
                        || Math.abs(passage.time() - halt.place().time()) > ownMargin)
                .toList();
        if (shared(MAX_LOST_SECONDS, Double.POSITIVE_INFINITY, others) >= SHARED) return false;
        double half = halt.seconds() / 2;
        double secondOfWeek = week.secondOfWeek(halt.place().time());
        Predicate<Passage> sameHour = passage -> isSameHour(passage.secondOfWeek(), secondOfWeek);
        double longest = atSignal || inQueue ? MAX_LOST_SECONDS : UNEXPLAINED_SECONDS;
        if (halt.seconds() <= longest) {
            return Math.max(shared(half, longest, others), shared(half, longest, select(others, sameHour)))
                    >= SHARED + (atSignal || inQueue ? 1 : 2) * background;
        }
        List<Passage> otherHours = select(others, sameHour.negate());
        double atThatHour = shared(half, MAX_SECONDS, select(others, sameHour));
        return atThatHour >= 2 * SHARED + background
                && otherHours.size() >= MIN_EVIDENCE
                && shared(half, MAX_SECONDS, otherHours) < atThatHour / 2;
    }

    private static List<Passage> select(List<Passage> passages, Predicate<Passage> wanted) {
        return passages.stream().filter(wanted).toList();
    }

    /** The share of the passages that lose between these two times; 0 if they are too few. */
    private static double shared(double shortest, double longest, List<Passage> passages) {
        long sharing = passages.stream()
                .filter(passage -> passage.lostSeconds() >= shortest && passage.lostSeconds() <= longest)
                .count();
        return sharing < MIN_EVIDENCE ? 0 : (double) sharing / passages.size();
    }

    private static boolean isSameHour(double one, double other) {
        double apart = Math.abs(one - other) % LocalWeek.DAY;
        return Math.min(apart, LocalWeek.DAY - apart) <= SAME_HOUR_SECONDS
                && LocalWeek.isWeekend(one) == LocalWeek.isWeekend(other);
    }
}
