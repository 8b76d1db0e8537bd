package io.igaroute.learning.logs;

import com.carrotsearch.hppc.FloatArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongObjectHashMap;
import io.igaroute.clock.LocalWeek;
import io.igaroute.network.Polyline;
import io.igaroute.util.LocalProjection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * How much time the log's vehicles lose at the places where some of them halted. Halts that are near each other share
 * a site, and a site keeps a bounded sample of its passages, so the work grows no faster than the log.
 */
final class Passages {
    /** The time that a vehicle loses is measured within this distance of a site, which holds a signal's queue. */
    static final double REACH_METERS = 100;

    private static final double FREE_METERS_PER_SECOND = 10;
    private static final double SITE_METERS = 50;
    /** The straight line between two fixes cuts corners, and may miss the road by this share of its length. */
    private static final double CORNER_SHARE = 0.1;

    private static final double MAX_ANGLE = 50;
    private static final double CELL_METERS = 250;
    private static final double MAX_STEP_METERS = 2_500;
    private static final int MAX_KEPT = 300;

    /**
     * One vehicle's pass through a site.
     *
     * @param time when it passed, in epoch seconds to within a few minutes
     */
    record Passage(int recording, double time, double secondOfWeek, double lostSeconds) {}

    private static final class Site {
        final Fix place;
        final double heading;
        final IntArrayList recordings = new IntArrayList(0);
        final IntArrayList minutes = new IntArrayList(0);
        final FloatArrayList lostSeconds = new FloatArrayList(0);
        int seen;
        /** The trace that passed last, and the index of the fix by which it had left. */
        int lastTrace = -1;

        int lastFix;

        Site(Halt halt) {
            place = halt.place();
            heading = halt.heading();
        }
    }

    private final LongObjectHashMap<List<Site>> cells = new LongObjectHashMap<>();
    private final SplittableRandom random = new SplittableRandom(1);
    private final LocalProjection plane;
    private final LocalWeek week;

    /** Measures all traces' passages at the places of the halts. */
    Passages(List<Halt> halts, List<Trace> traces, LocalWeek week) {
        this.week = week;
        plane = LocalProjection.trueAt(
                halts.isEmpty() ? 0 : halts.get(0).place().lat());
        for (Halt halt : halts) {
            if (!sitesOf(halt).isEmpty()) continue;
            long cell = cell(column(halt.place(), 0), row(halt.place(), 0));
            if (!cells.containsKey(cell)) cells.put(cell, new ArrayList<>());
            cells.get(cell).add(new Site(halt));
        }
        for (int number = 0; number < traces.size() && !halts.isEmpty(); number++) {
            if (traces.get(number).showsStops()) measure(number, traces.get(number));
        }
    }

    /** The passages in the direction of one of the halts that were given, which may include its own. */
    List<Passage> at(Halt halt) {
        Site site = sitesOf(halt).stream()
                .min(Comparator.comparingDouble(near -> near.place.metersTo(halt.place())))
                .orElseThrow();
        return IntStream.range(0, site.recordings.size())
                .mapToObj(i -> {
                    double time = 60.0 * site.minutes.get(i);
                    return new Passage(site.recordings.get(i), time, week.secondOfWeek(time), site.lostSeconds.get(i));
                })
                .toList();
    }

    private List<Site> sitesOf(Halt halt) {
        List<Site> sites = near(halt.place(), halt.place(), SITE_METERS);
        sites.removeIf(site -> site.place.metersTo(halt.place()) > SITE_METERS
                || Polyline.angle(site.heading, halt.heading()) > MAX_ANGLE);
        return sites;
    }

    /** The sites in the cells that come within the margin of the box around two fixes. */
    private List<Site> near(Fix one, Fix other, double margin) {
        List<Site> sites = new ArrayList<>();
        long lastColumn = Math.max(column(one, margin), column(other, margin));
        long lastRow = Math.max(row(one, margin), row(other, margin));
        for (long column = Math.min(column(one, -margin), column(other, -margin)); column <= lastColumn; column++) {
            for (long row = Math.min(row(one, -margin), row(other, -margin)); row <= lastRow; row++) {
                sites.addAll(Objects.requireNonNullElse(cells.get(cell(column, row)), List.of()));
            }
        }
        return sites;
    }

    private long column(Fix fix, double margin) {
        return (long) Math.floor((plane.x(fix.lon()) + margin) / CELL_METERS);
    }

    private long row(Fix fix, double margin) {
        return (long) Math.floor((plane.y(fix.lat()) + margin) / CELL_METERS);
    }

    private static long cell(long column, long row) {
        return column * 1_000_000 + row;
    }

    private void measure(int number, Trace trace) {
        List<Fix> fixes = trace.fixes();
        for (int i = 0; i + 1 < fixes.size(); i++) {
            Fix from = fixes.get(i);
            Fix to = fixes.get(i + 1);
            double meters = from.metersTo(to);
            if (meters == 0 || !(meters < MAX_STEP_METERS)) continue;
            double margin = SITE_METERS + CORNER_SHARE * meters;
            for (Site site : near(from, to, margin)) {
                if (site.lastTrace == number && i < site.lastFix) continue;
                Step step = step(site, from, to);
                if (step.metersFromSite() <= margin) pass(site, number, trace, i);
            }
        }
    }

    /** Records the passage that includes the step from this fix on, unless it comes from another direction. */
    private void pass(Site site, int number, Trace trace, int index) {
        List<Fix> fixes = trace.fixes();
        int first = index;
        int last = index + 1;
        while (first > 0 && fixes.get(first).metersTo(site.place) < REACH_METERS) first--;
        while (last + 1 < fixes.size() && fixes.get(last).metersTo(site.place) < REACH_METERS) last++;
        site.lastTrace = number;
        site.lastFix = last;
        if (Polyline.angle(step(site, fixes.get(first), fixes.get(first + 1)).heading(), site.heading) > MAX_ANGLE) {
            return;
        }
        int slot = site.seen++ < MAX_KEPT ? site.recordings.size() : random.nextInt(site.seen);
        if (slot >= MAX_KEPT) return;
        double seconds = 0;
        for (int i = first; i < last; i++) {
            seconds += step(site, fixes.get(i), fixes.get(i + 1)).shareWithinReach()
                    * (fixes.get(i + 1).time() - fixes.get(i).time());
        }
        if (slot == site.recordings.size()) {
            site.recordings.add(0);
            site.minutes.add(0);
            site.lostSeconds.add(0);
        }
        site.recordings.set(slot, trace.recording());
        site.minutes.set(slot, (int) (fixes.get(index).time() / 60));
        site.lostSeconds.set(slot, (float) (seconds - 2 * REACH_METERS / FREE_METERS_PER_SECOND));
    }

    private Step step(Site site, Fix from, Fix to) {
        return new Step(
                plane.x(from.lon()) - plane.x(site.place.lon()),
                plane.y(from.lat()) - plane.y(site.place.lat()),
                plane.x(to.lon()) - plane.x(from.lon()),
                plane.y(to.lat()) - plane.y(from.lat()));
    }

    /** The straight line between two fixes: its start in metres east and north of a site, and its extent. */
    private record Step(double x, double y, double east, double north) {
        private double squaredMeters() {
            return Math.max(1e-6, east * east + north * north);
        }

        /** The position on the endless line that is nearest to the site: 0 at the start, and 1 at the end. */
        private double foot() {
            return -(x * east + y * north) / squaredMeters();
        }

        private double squaredMetersAt(double position) {
            double atX = x + position * east;
            double atY = y + position * north;
            return atX * atX + atY * atY;
        }

        double metersFromSite() {
            return Math.sqrt(squaredMetersAt(Math.max(0, Math.min(1, foot()))));
        }

        double shareWithinReach() {
            double half =
                    Math.sqrt(Math.max(0, REACH_METERS * REACH_METERS - squaredMetersAt(foot())) / squaredMeters());
            return Math.max(0, Math.min(1, foot() + half) - Math.max(0, foot() - half));
        }

        double heading() {
            return (Math.toDegrees(Math.atan2(east, north)) + 360) % 360;
        }
    }
}
