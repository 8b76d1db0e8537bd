package io.igaroute.hopper.snapping;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.graphhopper.routing.util.EdgeFilter;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.DistancePlaneProjection;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.network.Polyline;
import io.igaroute.network.Roads;
import io.igaroute.traffic.snapshot.Stretch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Snaps one point under the closures of one instant. The edge filters that it is given must ignore closures. A point on
 * the open part of a link stays there. A point within a closure moves to the end of that closure or to another open
 * road, whichever is nearer. It never moves to the oncoming carriageway, and moves to a road that closures cut off from
 * the network only if nothing else is left.
 */
public final class ClosureSnapping implements Snapper {
    private static final double ONCOMING_DEGREES = 135;
    private static final int MAX_CLOSED_LINKS = 50;
    private static final int MIN_REACHABLE_LINKS = 200;

    /** What the vehicle must be able to do at a point. */
    public enum Role {
        LEAVE,
        ARRIVE,
        BOTH
    }

    private record End(int link, double fraction) {}

    private final Snapper index;
    private final RequestTraffic traffic;
    private final double elapsed;
    private final Roads roads;
    private final Role role;

    /** @param elapsed the seconds after the departure at which the closures are looked up */
    public ClosureSnapping(Snapper index, RequestTraffic traffic, double elapsed, Role role) {
        this.index = index;
        this.traffic = traffic;
        this.elapsed = elapsed;
        this.role = role;
        roads = traffic.vehicle().model().roads();
    }

    @Override
    public Snap findClosest(double lat, double lon, EdgeFilter filter) {
        Snap nearest = index.findClosest(lat, lon, filter);
        if (!nearest.isValid() || isOpenNear(nearest.getClosestEdge().getEdgeKey(), lat, lon)) return nearest;

        int[] closed = directions(nearest.getClosestEdge().getEdgeKey());
        Snap best =
                otherRoad(lat, lon, edge -> filter.accept(edge) && isAlternative(edge.getEdgeKey(), closed, lat, lon));
        if (role == Role.BOTH && closed.length == 1) return best;
        Snap cutOff = new Snap(lat, lon);
        boolean upstream = role != Role.LEAVE;
        for (int link : closed) {
            End end = endOfClosure(link, fraction(link, lat, lon), upstream).orElse(null);
            if (end == null) continue;
            Snap snap = snapTo(end);
            if (!snap.isValid()) continue;
            snap.setQueryDistance(DistancePlaneProjection.DIST_PLANE.calcDist(
                    lat, lon, snap.getSnappedPoint().lat, snap.getSnappedPoint().lon));
            if (!beats(snap, best)) continue;
            if (isWellConnected(new int[] {end.link}, upstream)) {
                best = snap;
            } else if (beats(snap, cutOff)) {
                cutOff = snap;
            }
        }
        return best.isValid() ? best : cutOff;
    }

    private static boolean beats(Snap valid, Snap known) {
        return !known.isValid() || valid.getQueryDistance() < known.getQueryDistance();
    }

    /** The link and its opposite, as far as the profile may use them without closures. */
    private int[] directions(int link) {
        return IntStream.of(link, link ^ 1).filter(this::isAllowed).toArray();
    }

    private boolean isAllowed(int link) {
        return Double.isFinite(traffic.vehicle().base().calcEdgeWeight(roads.edge(link), false));
    }

    /** The closed stretches of a link. One that conditional bans cut off counts as closed too. */
    private List<Stretch> closures(int link) {
        boolean cutOff = (role != Role.ARRIVE && traffic.isCutOff(link, false, elapsed))
                || (role != Role.LEAVE && traffic.isCutOff(link, true, elapsed));
        return cutOff ? List.of(Stretch.WHOLE_LINK) : traffic.closures(link, elapsed);
    }

    private double fraction(int link, double lat, double lon) {
        return roads.line(link).project(lat, lon).fraction();
    }

    boolean isOpenNear(int edgeKey, double lat, double lon) {
        if (closures(edgeKey).isEmpty() && closures(edgeKey ^ 1).isEmpty()) return true;
        return Arrays.stream(directions(edgeKey))
                .anyMatch(link -> closureAt(link, fraction(link, lat, lon)).isEmpty());
    }

    private Optional<Stretch> closureAt(int link, double fraction) {
        return closures(link).stream()
                .filter(closure -> (closure.from() == 0 || fraction > closure.from())
                        && (closure.to() == 1 || fraction < closure.to()))
                .findFirst();
    }

    private boolean isAlternative(int edgeKey, int[] closed, double lat, double lon) {
        int[] directions = directions(edgeKey);
        if (directions.length != 1) return isOpenNear(edgeKey, lat, lon);
        int link = directions[0];
        return closures(link).isEmpty()
                && (closed.length != 1
                        || Polyline.angle(heading(link, lat, lon), heading(closed[0], lat, lon)) <= ONCOMING_DEGREES);
    }

    /** The nearest accepted road that the closures have not cut off. */
    private Snap otherRoad(double lat, double lon, EdgeFilter accepted) {
        IntHashSet cutOff = new IntHashSet();
        while (cutOff.size() < MAX_CLOSED_LINKS) {
            Snap snap = index.findClosest(lat, lon, edge -> !cutOff.contains(edge.getEdge()) && accepted.accept(edge));
            if (!snap.isValid()) break;
            int[] links = directions(snap.getClosestEdge().getEdgeKey());
            if ((role == Role.ARRIVE || isWellConnected(links, false))
                    && (role == Role.LEAVE || isWellConnected(links, true))) {
                return snap;
            }
            cutOff.add(snap.getClosestEdge().getEdge());
        }
        return new Snap(lat, lon);
    }

    /** Whether many links can be reached from these over open roads; or upstream, whether many can reach them. */
    private boolean isWellConnected(int[] links, boolean upstream) {
        int flip = upstream ? 1 : 0;
        int enough = Math.min(MIN_REACHABLE_LINKS, roads.linkCount() / 4);
        IntArrayList reached = IntArrayList.from(
                Arrays.stream(links).map(link -> roads.original(link) ^ flip).toArray());
        for (int i = 0; i < reached.size() && reached.size() < enough; i++) {
            for (int next : roads.linksFrom(roads.head(reached.get(i)))) {
                if (!reached.contains(next)
                        && isAllowed(next ^ flip)
                        && closures(next ^ flip).isEmpty()) {
                    reached.add(next);
                }
            }
        }
        return reached.size() >= enough;
    }

    private double heading(int link, double lat, double lon) {
        return roads.line(link).headingAt(fraction(link, lat, lon));
    }

    /** Whether an open road continues from the link's end; or upstream, leads into its start. */
    private boolean hasOpenContinuation(int link, boolean upstream) {
        int flip = upstream ? 1 : 0;
        int walked = roads.original(link) ^ flip;
        return Arrays.stream(roads.linksFrom(roads.head(walked)))
                .anyMatch(next -> next != (walked ^ 1)
                        && isAllowed(next ^ flip)
                        && closureAt(next ^ flip, flip).isEmpty());
    }

    /** Follows the road downstream, or upstream, from a fraction of a link to where its closure ends. */
    private Optional<End> endOfClosure(int start, double fraction, boolean upstream) {
        int flip = upstream ? 1 : 0;
        int link = roads.original(start);
        for (int i = 0; i < MAX_CLOSED_LINKS && link != Roads.NONE; i++) {
            Stretch closure = closureAt(link, i == 0 ? fraction : flip).orElse(null);
            if (closure == null) break;
            double end = upstream ? closure.from() : closure.to();
            if (end != 1 - flip || hasOpenContinuation(link, upstream)) return Optional.of(new End(link, end));
            int next = roads.straightOn(link ^ flip, onward -> isAllowed(onward ^ flip));
            link = next == Roads.NONE ? next : next ^ flip;
        }
        return Optional.empty();
    }

    private Snap snapTo(End end) {
        GHPoint point = roads.line(end.link).pointAt(end.fraction);
        return index.findClosest(point.lat, point.lon, edge -> edge.getEdge() == end.link >> 1);
    }
}
