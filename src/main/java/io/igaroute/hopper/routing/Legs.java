package io.igaroute.hopper.routing;

import com.graphhopper.routing.Path;
import com.graphhopper.routing.weighting.Weighting;
import io.igaroute.hopper.pricing.Drive;
import io.igaroute.hopper.pricing.LegDelays;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.pricing.RoutePath;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;

/** The legs of one route that have been searched so far, each with the traffic that the vehicle meets on it. */
final class Legs {
    private final RequestTraffic traffic;

    /** The paths of each leg, best first. Only a request of one leg has alternatives. */
    private final List<List<Path>> paths = new ArrayList<>();

    private final IdentityHashMap<Path, Drive> drives = new IdentityHashMap<>();
    private long elapsedMillis;
    private boolean failed;

    Legs(RequestTraffic traffic) {
        this.traffic = traffic;
    }

    /** The first legs of these, for a search that resumes after them. */
    Legs first(int count) {
        Legs first = new Legs(traffic);
        paths.subList(0, count).forEach(first::add);
        return first;
    }

    int count() {
        return paths.size();
    }

    /** The seconds from the departure until the next leg starts. */
    double elapsed() {
        return elapsedMillis / 1000.0;
    }

    /** Gives a candidate path for the next leg the time and weight that it has in the traffic from the leg's start. */
    Drive retime(Path path, Weighting searchedOn) {
        Drive drive = traffic.retime(path, elapsed(), searchedOn);
        drives.put(path, drive);
        return drive;
    }

    /** Adds the next leg, or ends the route with a leg that has no paths. */
    void add(List<Path> found) {
        failed = found.isEmpty();
        if (failed) return;
        paths.add(found);
        elapsedMillis += found.get(0).getTime();
    }

    /** Whether the leg after those that are counted had no route. */
    boolean hasFailed() {
        return failed;
    }

    /** The seconds from the departure until the leg with this index starts. */
    double startOf(int leg) {
        return first(leg).elapsed();
    }

    /** The traffic along a path of these legs. */
    Drive drive(Path path) {
        Drive drive = drives.get(path);
        return drive == null ? Drive.atDeparture(traffic.weightingAt(0)) : drive;
    }

    /** The legs of the response's path with this index. */
    List<Path> of(int alternative) {
        return paths.stream().map(leg -> leg.get(alternative)).toList();
    }

    /**
     * When the vehicle has to leave on the best path to arrive at a given time. Both times are seconds since 1970.
     *
     * @see LegDelays#latestStart
     */
    double latestStart(double arrival, boolean beforeClosures) {
        List<Path> best = of(0);
        int[] links = best.stream()
                .flatMapToInt(path -> IntStream.of(RoutePath.linksOf(path)))
                .toArray();
        LegDelays delays = traffic.delaysFrom(0, best.get(0).getGraph());
        return traffic.instant(delays.latestStart(links, arrival - traffic.instant(0), beforeClosures));
    }
}
