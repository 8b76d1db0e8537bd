package io.igaroute.learning.logs;

import com.carrotsearch.hppc.DoubleArrayList;
import com.graphhopper.util.shapes.BBox;
import io.igaroute.learning.logs.LeftOut.Reason;
import io.igaroute.table.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads trip files, keeps the trips that are fit for learning, and counts the others. */
public final class TripLog {
    private static final double MIN_METERS = 300;
    private static final double MIN_SECONDS = 60;
    private static final double MAX_SECONDS = 6 * 3600;
    private static final double MAX_DETOUR = 2;
    /** The range of plausible speeds, measured along the straight line between a trip's ends. */
    private static final double MIN_METERS_PER_SECOND = 0.4;

    private static final double MAX_METERS_PER_SECOND = 40;
    /** Traces are thinned to at most one fix in this interval, so that GPS noise does not add up to distance. */
    private static final double THIN_SECONDS = 10;

    private final List<MeasuredTrip> trips = new ArrayList<>();
    private final LeftOut leftOut = new LeftOut();
    private final Set<List<Fix>> seen = new HashSet<>();
    private final DoubleArrayList speeds = new DoubleArrayList();
    private final BBox map;
    private int total;
    private int swapped;

    /**
     * Reads the files. A folder stands for all GPX and CSV files below it. A trip with an end outside {@code map} is left
     * out.
     */
    public TripLog(LogFiles files, BBox map) {
        this.map = map;
        files.read(
                recording -> {
                    if (recording.kind() == Recording.Kind.ENDS) add(new MeasuredTrip(recording.fixes()));
                    else if (recording.kind() == Recording.Kind.TRIP)
                        add(new MeasuredTrip(Cleaning.withoutStrays(recording.fixes(), leftOut)));
                    else Cleaning.split(Cleaning.withoutStrays(recording.fixes(), leftOut), this::add, leftOut);
                },
                leftOut);
        trips.sort(
                Comparator.comparingDouble((MeasuredTrip trip) -> trip.start().time())
                        .thenComparingDouble(trip -> trip.start().lat())
                        .thenComparingDouble(MeasuredTrip::seconds));
    }

    private void add(MeasuredTrip whole) {
        total++;
        MeasuredTrip trip = thinned(whole);
        reasonToSkip(trip).ifPresentOrElse(leftOut::add, () -> trips.add(trip));
    }

    private static MeasuredTrip thinned(MeasuredTrip trip) {
        List<Fix> kept = new ArrayList<>(List.of(trip.start()));
        for (Fix fix : trip.fixes()) {
            if (fix.time() - kept.get(kept.size() - 1).time() >= THIN_SECONDS
                    && fix.time() < trip.end().time()) {
                kept.add(fix);
            }
        }
        kept.add(trip.end());
        return new MeasuredTrip(List.copyOf(kept));
    }

    private Optional<Reason> reasonToSkip(MeasuredTrip trip) {
        if (map.contains(trip.start().lon(), trip.start().lat())) swapped++;
        if (!map.contains(trip.start().lat(), trip.start().lon())
                || !map.contains(trip.end().lat(), trip.end().lon())) {
            return Optional.of(Reason.OFF_THE_MAP);
        }
        if (trip.seconds() <= 0) {
            return Optional.of(trip.start().equals(trip.end()) ? Reason.TOO_SHORT : Reason.OUT_OF_ORDER);
        }
        if (!seen.add(List.of(trip.start(), trip.end()))) return Optional.of(Reason.DUPLICATE);
        double straight = trip.straightMeters();
        if (straight >= MIN_METERS) speeds.add(straight / trip.seconds());
        Optional<Reason> ofTrace = trip.hasTrace() ? reasonToSkipTrace(trip) : Optional.empty();
        if (ofTrace.isPresent()) return ofTrace;
        if (straight < MIN_METERS || trip.seconds() < MIN_SECONDS) return Optional.of(Reason.TOO_SHORT);
        double speed = straight / trip.seconds();
        boolean plausible =
                speed >= MIN_METERS_PER_SECOND && speed <= MAX_METERS_PER_SECOND && trip.seconds() <= MAX_SECONDS;
        return plausible ? Optional.empty() : Optional.of(Reason.IMPLAUSIBLE);
    }

    private static Optional<Reason> reasonToSkipTrace(MeasuredTrip trip) {
        List<Fix> fixes = trip.fixes();
        double driven = 0;
        for (int i = 1; i < fixes.size(); i++) {
            if (fixes.get(i - 1).jumpsTo(fixes.get(i))) return Optional.of(Reason.JUMP);
            if (Cleaning.endOfStop(fixes, i - 1) >= i) return Optional.of(Reason.PARKED);
            driven += fixes.get(i - 1).metersTo(fixes.get(i));
        }
        return driven > MAX_DETOUR * Math.max(MIN_METERS, trip.straightMeters())
                ? Optional.of(Reason.ROUND_TRIP)
                : Optional.empty();
    }

    /** The usable trips, in the order of departure. */
    public List<MeasuredTrip> trips() {
        return trips;
    }

    /** The number of trips that were read, including those that were left out. */
    public int total() {
        return total;
    }

    public LeftOut leftOut() {
        return leftOut;
    }

    /** A sentence for the user if the whole log looks wrong, with swapped coordinates or times in the wrong unit. */
    public Optional<String> suspicion() {
        if (2 * swapped > total && 2 * trips.size() < total) return Optional.of("Latitude and longitude look swapped.");
        if (speeds.isEmpty()) return Optional.empty();
        double[] sorted = speeds.toArray();
        Arrays.sort(sorted);
        double median = sorted[sorted.length / 2];
        if (median >= 2 * MIN_METERS_PER_SECOND && median <= MAX_METERS_PER_SECOND) return Optional.empty();
        return Optional.of(
                "The median trip covers its straight line at " + Numbers.plain(Math.round(360 * median) / 100.0)
                        + " km/h, so the times look like the wrong unit. A duration is in seconds, and a time is ISO 8601 or epoch seconds or milliseconds.");
    }
}
