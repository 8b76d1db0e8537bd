package io.igaroute.hopper.routing;

import com.graphhopper.routing.Path;
import com.graphhopper.routing.weighting.Weighting;
import io.igaroute.hopper.pricing.Drive;
import io.igaroute.hopper.pricing.LegDelays;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.pricing.RoutePath;
import io.igaroute.hopper.settings.StopDurations;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * The legs of one route that have been searched so far, each with the traffic that the vehicle meets on it.
 *
 * <p>A plain route is one trip, and all its legs share one {@link RequestTraffic}. In a tour with stops each leg is a
 * trip of its own, as if it were asked for when the stop before it ends. Its departure decides anew which readings have
 * expired, and whether the traffic is static.
 */
final class Legs {
    private final RequestTraffic atDeparture;
    private final StopDurations stops;

    /** The paths of each leg, best first. Only a request of one leg has alternatives. */
    private final List<List<Path>> paths = new ArrayList<>();

    /** The start of each of those legs, and of the next. */
    private final List<Start> starts = new ArrayList<>();

    private final IdentityHashMap<Path, Drive> drives = new IdentityHashMap<>();
    private boolean failed;

    /**
     * When a leg starts.
     *
     * @param millis since the request's departure, stops included
     * @param traffic of the trip that the leg is part of
     * @param elapsed the seconds since that trip's departure
     */
    record Start(long millis, RequestTraffic traffic, double elapsed) {
        Instant tripDeparture() {
            return traffic.times().departure();
        }
    }

    Legs(RequestTraffic atDeparture, StopDurations stops) {
        this.atDeparture = atDeparture;
        this.stops = stops;
        arriveAt(0);
    }

    private void arriveAt(long arrivalMillis) {
        long millis = arrivalMillis + stops.millisAt(count());
        Instant leaving = atDeparture.times().departure().plusMillis(millis);
        starts.add(
                stops.isTour()
                        ? new Start(millis, atDeparture.leavingAt(leaving), 0)
                        : new Start(millis, atDeparture, millis / 1000.0));
    }

    /** The first legs of these, for a search that resumes after them. */
    Legs first(int count) {
        Legs first = new Legs(atDeparture, stops);
        paths.subList(0, count).forEach(first::add);
        return first;
    }

    int count() {
        return paths.size();
    }

    /** The start of the leg with this index, up to the next one. */
    Start start(int leg) {
        return starts.get(leg);
    }

    /** The traffic of the next leg. */
    RequestTraffic traffic() {
        return start(count()).traffic();
    }

    /** The seconds from the departure of {@link #traffic} until the next leg starts. */
    double elapsed() {
        return start(count()).elapsed();
    }

    /** The milliseconds from the request's departure until the vehicle reaches a point, by its index. */
    long arrivalMillis(int point) {
        return start(point).millis() - stops.millisAt(point);
    }

    /** Gives a candidate path for the next leg the time and weight that it has in the traffic from the leg's start. */
    Drive retime(Path path, Weighting searchedOn) {
        Drive drive = traffic().retime(path, elapsed(), searchedOn);
        drives.put(path, drive);
        return drive;
    }

    /** Adds the next leg, or ends the route with a leg that has no paths. */
    void add(List<Path> found) {
        failed = found.isEmpty();
        if (failed) return;
        long arrivalMillis = start(count()).millis() + found.get(0).getTime();
        paths.add(found);
        arriveAt(arrivalMillis);
    }

    /** Whether the leg after those that are counted had no route. */
    boolean hasFailed() {
        return failed;
    }

    /** The traffic along a path of these legs. */
    Drive drive(Path path) {
        Drive drive = drives.get(path);
        return drive == null ? Drive.atDeparture(atDeparture.weightingAt(0)) : drive;
    }

    /** The legs of the response's path with this index. */
    List<Path> of(int alternative) {
        return paths.stream().map(leg -> leg.get(alternative)).toList();
    }

    /** Whether these legs and the next are on static traffic, and would be with the other departure too. */
    boolean areStaticAlsoFor(Instant departure) {
        Duration shift = Duration.between(atDeparture.times().departure(), departure);
        return starts.stream()
                .noneMatch(start -> start.traffic().isTimeDependent()
                        || atDeparture
                                .leavingAt(start.tripDeparture().plus(shift))
                                .isTimeDependent());
    }

    /**
     * The departure with which the best path and its stops arrive at a given time. Both times are seconds since 1970.
     *
     * @see LegDelays#latestStart
     */
    double latestStart(double arrival, boolean beforeClosures) {
        double instant = arrival;
        for (int leg = count() - 1; leg >= 0; leg--) {
            Path path = paths.get(leg).get(0);
            RequestTraffic traffic = start(leg).traffic();
            LegDelays delays = traffic.delaysFrom(0, path.getGraph());
            double elapsed = delays.latestStart(RoutePath.linksOf(path), instant - traffic.instant(0), beforeClosures);
            instant = traffic.instant(elapsed) - stops.millisAt(leg) / 1000.0;
        }
        return instant;
    }
}
