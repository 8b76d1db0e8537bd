package io.igaroute.learning.logs;

import com.carrotsearch.hppc.DoubleArrayList;
import com.graphhopper.util.shapes.BBox;
import io.igaroute.clock.LocalWeek;
import io.igaroute.learning.logs.LeftOut.Reason;
import io.igaroute.report.Sample;
import io.igaroute.table.Numbers;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads trip files, takes out the stops, keeps the trips that are fit for learning, and counts the others. */
public final class TripLog {
    private static final double MIN_METERS = 300;
    private static final double MIN_SECONDS = 60;
    private static final double MAX_SECONDS = 6 * 3600;
    private static final double SPARSE_SECONDS = 40;
    private static final double MAX_DETOUR = 2;
    /** A winding trace is this much longer with a fix every 15 s than with one a minute, whose lines cut its corners. */
    private static final double CUT_CORNERS = 0.12;
    /** The range of plausible speeds, measured along the straight line between a trip's ends. */
    private static final double MIN_METERS_PER_SECOND = 0.4;

    private static final double MAX_METERS_PER_SECOND = 40;

    private static final Comparator<Fix> IN_ORDER =
            Comparator.comparingDouble(Fix::time).thenComparingDouble(Fix::lat).thenComparingDouble(Fix::lon);

    private final List<MeasuredTrip> trips = new ArrayList<>();
    private final LeftOut leftOut = new LeftOut();
    private final Set<List<Fix>> seen = new HashSet<>();
    private final DoubleArrayList speeds = new DoubleArrayList();
    private final BBox map;
    private final Stops stops;
    private int total;
    private int swapped;

    /** Reads a log without a map. A trip with an end outside the bounds is left out. */
    public TripLog(LogFiles files, BBox bounds) {
        this(files, Surroundings.within(bounds), ZoneOffset.UTC, OptionalDouble.empty());
    }

    /**
     * Reads a log.
     *
     * @param zone that of the map
     * @param stopSeconds from how long on a halt is no traffic; if empty, {@link StopFinder} decides for each
     */
    public TripLog(LogFiles files, Surroundings surroundings, ZoneId zone, OptionalDouble stopSeconds) {
        map = surroundings.bounds();
        List<Trace> traces = read(files);
        int blind = trips.size();
        List<List<Halt>> found = new StopFinder(surroundings, new LocalWeek(zone)).stops(traces, stopSeconds);
        Sample intervals = new Sample(traces.stream().filter(Trace::showsStops).mapToDouble(Trace::interval));
        double interval = intervals.quantile(0.5);
        for (int i = traces.size() - 1; i >= 0; i--) {
            Trace trace = traces.remove(i);
            List<MeasuredTrip> cut = TripCutter.trips(trace, found.get(i));
            int before = trips.size();
            cut.forEach(this::add);
            if (!trace.showsStops()) blind += trips.size() - before;
            if (cut.isEmpty()) {
                total++;
                leftOut.add(trace.fixes().size() < 2 ? Reason.LONE_FIX : Reason.PARKED);
            }
        }
        Map<Boolean, List<Halt>> byParking = found.stream()
                .flatMap(List::stream)
                .collect(Collectors.partitioningBy(stop -> stop.seconds() > Stops.PARKING_SECONDS));
        stops = new Stops(
                Sample.of(byParking.getOrDefault(false, List.of()), Halt::seconds),
                byParking.getOrDefault(true, List.of()).size(),
                intervals.size(),
                blind);
        if (interval > SPARSE_SECONDS
                && (stops.seconds().quantile(0.5) < 3 * interval || 3 * leftOut.count(Reason.ROUND_TRIP) > total)) {
            leftOut.note(
                    "With a fix every " + Math.round(interval) + " s, stops of under " + Math.round(2 * interval)
                            + " s often go unseen. They then count as traffic, or join legs into detours. If the fleet makes such stops, log more often, or try --stop-seconds 55.");
        }
        seen.clear();
        trips.sort(Comparator.comparing(MeasuredTrip::start, IN_ORDER).thenComparing(MeasuredTrip::end, IN_ORDER));
    }

    /** Adds the trips that are given by their ends, and returns the traces in an order that no order of rows changes. */
    private List<Trace> read(LogFiles files) {
        List<Trace> traces = new ArrayList<>();
        files.read(
                recording -> {
                    if (recording.kind() == Recording.Kind.ENDS) add(new MeasuredTrip(recording.fixes()));
                    else traces.addAll(Trace.of(traces.size(), recording, leftOut));
                },
                leftOut);
        traces.sort(Comparator.comparing(trace -> trace.fixes().get(0), IN_ORDER));
        return traces;
    }

    private void add(MeasuredTrip trip) {
        total++;
        reasonToSkip(trip).ifPresentOrElse(leftOut::add, () -> trips.add(trip));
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
            double seconds = fixes.get(i).time() - fixes.get(i - 1).time();
            driven += fixes.get(i - 1).metersTo(fixes.get(i))
                    * (1 + CUT_CORNERS * Math.max(0, Math.min(60, seconds) - 15) / 45);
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

    public Stops stops() {
        return stops;
    }

    public LeftOut leftOut() {
        return leftOut;
    }

    /** A sentence for the user if the whole log looks wrong: empty, or with swapped coordinates or times in the wrong unit. */
    public Optional<String> suspicion() {
        if (total == 0) return Optional.of("The log holds no readable row of a fix or a trip.");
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
