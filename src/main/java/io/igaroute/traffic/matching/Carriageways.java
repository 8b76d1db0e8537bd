package io.igaroute.traffic.matching;

import com.graphhopper.storage.index.LocationIndex;
import com.graphhopper.util.DistanceCalcEarth;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.Parameters;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.network.Polyline;
import io.igaroute.network.RoadKind;
import io.igaroute.network.Roads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Spatial queries for matching: the links near a point, the opposite carriageway, and the links that share a flow. */
final class Carriageways {
    /** The maximum distance between the two carriageways of a divided road. */
    private static final double MEDIAN_METERS = 50;

    private static final double PARALLEL_DEGREES = 35;
    private static final double STRAIGHT_DEGREES = 60;

    /** A link near a point. The fraction and the heading are those of its nearest point. */
    record Nearby(int link, double metersAway, double fraction, double heading) {}

    private final Roads roads;
    private final LocationIndex index;

    Carriageways(Roads roads, LocationIndex index) {
        this.roads = roads;
        this.index = index;
    }

    /** The drivable links within a radius of a point, nearest first. */
    List<Nearby> near(double lat, double lon, double meters) {
        List<Nearby> found = nearEitherWay(lat, lon, meters);
        found.removeIf(road -> !roads.isDrivable(road.link()));
        return found;
    }

    /** Like {@link #near}, but also returns the forbidden direction of one-way roads. */
    List<Nearby> nearEitherWay(double lat, double lon, double meters) {
        if (!(Math.abs(lat) < 90 && Math.abs(lon) <= 180)) return new ArrayList<>();
        Set<Integer> links = new TreeSet<>();
        index.query(
                DistanceCalcEarth.DIST_EARTH.createBBox(lat, lon, Math.max(meters, 1)),
                edge -> links.add(roads.original(2 * edge)));
        List<Nearby> found = new ArrayList<>();
        for (int link : links) {
            if (roads.kind(link) == RoadKind.OTHER || !(roads.isDrivable(link) || roads.isDrivable(link ^ 1))) continue;
            Polyline line = roads.line(link);
            Polyline.Foot foot = line.project(lat, lon);
            if (foot.metersAway() > meters) continue;
            double heading = line.headingAt(foot.fraction());
            found.add(new Nearby(link, foot.metersAway(), foot.fraction(), heading));
            found.add(new Nearby(link ^ 1, foot.metersAway(), 1 - foot.fraction(), heading + 180));
        }
        found.sort(Comparator.comparingDouble(Nearby::metersAway));
        return found;
    }

    /** The link of the opposite carriageway beside a position on a one-way link, or {@link Roads#NONE}. */
    int opposite(int link, double fraction) {
        Polyline line = roads.line(link);
        GHPoint point = line.pointAt(fraction);
        double reversed = line.headingAt(fraction) + 180;
        return near(point.lat, point.lon, MEDIAN_METERS).stream()
                .filter(other -> Polyline.angle(other.heading(), reversed) < PARALLEL_DEGREES)
                .mapToInt(Nearby::link)
                .filter(other ->
                        roads.isOneWay(other) && roads.wayId(other) != roads.wayId(link) && isSameRoad(link, other))
                .findFirst()
                .orElse(Roads.NONE);
    }

    /**
     * Whether two links may be carriageways of one road. Parallel one-way streets with different names are two roads.
     */
    private boolean isSameRoad(int link, int other) {
        if (roads.kind(link) != roads.kind(other)) return false;
        EdgeIteratorState edge = roads.edge(link);
        EdgeIteratorState otherEdge = roads.edge(other);
        Object ref = edge.getValue(Parameters.Details.STREET_REF);
        return edge.getName().isEmpty()
                || otherEdge.getName().isEmpty()
                || edge.getName().equals(otherEdge.getName())
                || (ref != null && ref.equals(otherEdge.getValue(Parameters.Details.STREET_REF)));
    }

    /**
     * The other links to which a count on this link applies: those upstream and downstream of it, as far as the next
     * junction with a road of the same or a higher class.
     */
    Set<Integer> sameFlow(int link) {
        return alongRoad(link, arriving -> false);
    }

    /**
     * The other links of this link's block: those of the {@link #sameFlow} as far as the next node at which another
     * street joins or leaves. Driveways and paths do not end a block.
     */
    Set<Integer> sameBlock(int link) {
        return alongRoad(
                link,
                arriving -> otherArms(arriving)
                                .filter(arm -> roads.kind(arm).isStreet())
                                .count()
                        > 1);
    }

    /** Walks downstream and upstream, and stops early at the head of a link that {@code isLast} in its direction. */
    private Set<Integer> alongRoad(int link, IntPredicate isLast) {
        Set<Integer> links = new LinkedHashSet<>(List.of(link));
        for (int flip = 0; flip <= 1; flip++) {
            int reached = link ^ flip;
            while (!isLast.test(reached)) {
                reached = onward(reached, flip);
                if (reached == Roads.NONE || !links.add(reached ^ flip)) break;
            }
        }
        links.remove(link);
        return links;
    }

    /**
     * The only link that continues this one, or {@link Roads#NONE}. {@code flip} is 1 to walk upstream, and otherwise
     * 0.
     */
    private int onward(int link, int flip) {
        int rank = roads.kind(link).rank();
        int[] peers =
                otherArms(link).filter(arm -> roads.kind(arm).rank() >= rank).toArray();
        if (peers.length != 1 || roads.kind(peers[0]).rank() != rank || !roads.isDrivable(peers[0] ^ flip)) {
            return Roads.NONE;
        }
        // Where the two carriageways of a road end in one node, the only continuation is a U-turn, which does not
        // count.
        double turn = Polyline.angle(
                roads.line(link).headingAt(1), roads.line(peers[0]).headingAt(0));
        return turn < 180 - STRAIGHT_DEGREES ? peers[0] : Roads.NONE;
    }

    /** The links that leave this link's head along other roads, if cars may drive those in either direction. */
    private IntStream otherArms(int link) {
        return Arrays.stream(roads.linksFrom(roads.head(link)))
                .filter(arm -> arm != (link ^ 1) && (roads.isDrivable(arm) || roads.isDrivable(arm ^ 1)));
    }
}
