package io.igaroute.server.demo;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import com.graphhopper.jackson.ResponsePathSerializer;
import com.graphhopper.storage.index.LocationIndex;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.FetchMode;
import com.graphhopper.util.Helper;
import com.graphhopper.util.PMap;
import com.graphhopper.util.PointList;
import com.graphhopper.util.RamerDouglasPeucker;
import com.graphhopper.util.shapes.BBox;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.network.RoadKind;
import io.igaroute.network.Roads;
import io.igaroute.network.conditional.LinkRule;
import io.igaroute.network.conditional.Restrictions;
import io.igaroute.network.cost.SignalTiming;
import io.igaroute.traffic.learned.LearnedTimes;
import io.igaroute.traffic.snapshot.DelayModel;
import io.igaroute.traffic.snapshot.LinkTraffic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The roads and their traffic at one moment. The records are serialized as the JSON of /traffic/map. */
final class RoadView {
    private static final int MAX_ROADS = 12_000;
    private static final int MAX_SIGNALS = 1_500;
    private static final List<String> LEVELS = List.of("free", "busy", "heavy", "jammed");

    /** The saturation from which each of the levels applies. */
    private static final double[] SATURATION_FROM = {0, 0.7, 1, 1.4};

    /** The ratio of travel time to free-flow time from which each of the levels applies. */
    private static final double[] SLOWDOWN_FROM = {0, 1.2, 1.7, 3};

    /** What a link's congestion level follows from. */
    private enum Basis {
        /** The saturation, from a volume, an occupancy or the default load. */
        VOLUME,
        /** The travel time at a measured speed, over the free-flow time. */
        SPEED,
        /** The learned or estimated time, over that of the link's quietest hour. */
        LEARNED;

        static Basis of(LinkTraffic traffic) {
            if (!traffic.speeds().isEmpty()) return SPEED;
            boolean counted = !Double.isNaN(traffic.volume()) || traffic.occupancy() != null;
            return traffic.learned() == null || counted ? VOLUME : LEARNED;
        }

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private record Look(String level, String basis, boolean unlearned) {}

    /**
     * The roads of one congestion level and class rank, as encoded polylines.
     *
     * @param basis what the level follows from: a {@link Basis} in lower case
     * @param unlearned whether a learned file is served that covers neither direction of these roads
     */
    record Group(String level, String basis, int rank, boolean unlearned, List<String> lines) {}

    /**
     * The roads in a box. Each signal is its latitude, its longitude, and 1 for a junction or 0 for a crossing.
     *
     * @param learned whether a learned file is served
     */
    record Area(long version, boolean learned, List<Group> roads, List<List<Double>> signals) {}

    /**
     * One direction of a road. Capacity and volume are in vehicles per hour; cycle and green are in seconds, or null
     * without a signal. The occupancy is in percent, or null without a reading of it.
     *
     * @param basis what the level follows from: a {@link Basis} in lower case
     * @param measuredSpeed in km/h, over the stretches that have one; null if none has
     * @param speedLimit in km/h, while a conditional tag gives one; else null
     * @param localOnly whether conditional tags keep through traffic out at this moment
     * @param unlearned whether a learned file is served that does not cover this direction
     * @param learned null unless a learned file covers this direction
     */
    record Side(
            String direction,
            double heading,
            double lanes,
            double capacity,
            double volume,
            boolean estimated,
            @Nullable Double occupancy,
            String level,
            @Nullable Double cycle,
            @Nullable Double green,
            String basis,
            @Nullable Double measuredSpeed,
            @Nullable Double speedLimit,
            boolean localOnly,
            boolean unlearned,
            @Nullable LearnedDay learned) {}

    record Road(long osmWayId, String name, String kind, List<Side> sides, List<Restrictions.Tag> hours) {}

    private final LocationIndex index;
    private final RequestTraffic inForce;
    private final DelayModel model;
    private final Roads roads;
    private final @Nullable LearnedTimes learned;

    RoadView(IgaHopper hopper, String profile, PMap times) {
        index = hopper.getLocationIndex();
        inForce = RequestTraffic.of(hopper, profile, times);
        model = inForce.vehicle().model();
        roads = model.roads();
        learned = inForce.snapshot().learned().orElse(null);
    }

    /** The roads and signals in a box. If it holds more than {@code MAX_ROADS}, the minor classes are left out. */
    Area area(BBox box, double metersPerPixel) {
        BitSet edges = new BitSet();
        index.query(box, edge -> edges.set(roads.original(2 * edge) >> 1));
        List<IntArrayList> byRank = Stream.generate(IntArrayList::new)
                .limit(RoadKind.values().length)
                .toList();
        edges.stream()
                .map(edge -> 2 * edge)
                .filter(this::isRoad)
                .forEach(link -> byRank.get(roads.kind(link).rank()).add(link));
        List<Group> groups = new ArrayList<>();
        int left = MAX_ROADS;
        for (int rank = byRank.size() - 1; rank >= 0; rank--) {
            int[] links = byRank.get(rank).toArray();
            if (links.length > left && left < MAX_ROADS) break;
            Map<Look, List<String>> byLook = new LinkedHashMap<>();
            Arrays.stream(links)
                    .limit(left)
                    .forEach(link -> byLook.computeIfAbsent(look(link), look -> new ArrayList<>())
                            .add(line(link, metersPerPixel)));
            for (Map.Entry<Look, List<String>> alike : byLook.entrySet()) {
                Look look = alike.getKey();
                groups.add(new Group(look.level(), look.basis(), rank, look.unlearned(), alike.getValue()));
            }
            left = Math.max(0, left - links.length);
        }
        List<List<Double>> signals = model.signals().sites().stream()
                .filter(site -> box.contains(site.lat(), site.lon()))
                .map(site ->
                        List.of(Helper.round6(site.lat()), Helper.round6(site.lon()), site.isJunction() ? 1.0 : 0.0))
                .toList();
        return new Area(
                inForce.snapshot().version(),
                learned != null,
                groups,
                signals.size() > MAX_SIGNALS ? List.of() : signals);
    }

    private boolean isRoad(int link) {
        return roads.isDrivable(link) || roads.isDrivable(link ^ 1);
    }

    private String line(int link, double metersPerPixel) {
        PointList points = roads.edge(link).fetchWayGeometry(FetchMode.ALL);
        new RamerDouglasPeucker().setMaxDistance(metersPerPixel / 2).simplify(points);
        return ResponsePathSerializer.encodePolyline(points, false, 1e5);
    }

    /** How a road is drawn: at the level of its worse direction, and as learned if either direction is. */
    private Look look(int link) {
        int worse = directions(link)
                .reduce((one, other) -> level(other) > level(one) ? other : one)
                .orElseThrow();
        return new Look(
                name(level(worse)),
                Basis.of(inForce.onLink(worse, 0)).label(),
                directions(link).allMatch(this::isUnlearned));
    }

    private IntStream directions(int link) {
        return IntStream.of(link, link ^ 1).filter(roads::isDrivable);
    }

    private boolean isUnlearned(int link) {
        return learned != null && !learned.covers(link);
    }

    private static String name(int level) {
        return level == LEVELS.size() ? "closed" : LEVELS.get(level);
    }

    /** The link's congestion level, as an index into {@code LEVELS}, or its size if the link is closed. */
    private int level(int link) {
        LinkTraffic traffic = inForce.onLink(link, 0);
        if (traffic.isClosed() || !inForce.closures(link, 0).isEmpty()) return LEVELS.size();
        return switch (Basis.of(traffic)) {
            case VOLUME -> step(SATURATION_FROM, model.saturation(link, traffic));
            case SPEED -> step(SLOWDOWN_FROM, slowdown(link));
            case LEARNED ->
                step(SLOWDOWN_FROM, 1 / requireNonNull(traffic.learned()).quietShare());
        };
    }

    private double slowdown(int link) {
        double seconds = inForce.weightingAt(0).calcEdgeMillis(roads.edge(link), false) / 1000.0;
        return seconds / (seconds - inForce.delayByCause(roads.edge(link), 0).seconds());
    }

    private static int step(double[] thresholds, double value) {
        return (int) Arrays.stream(thresholds)
                .skip(1)
                .filter(threshold -> value >= threshold)
                .count();
    }

    /** The nearest road, open or closed. */
    Optional<Road> roadAt(GHPoint point, double withinMeters) {
        Snap snap = index.findClosest(point.lat, point.lon, edge -> isRoad(edge.getEdgeKey()));
        if (!snap.isValid() || snap.getQueryDistance() > withinMeters) return Optional.empty();
        int forward = snap.getClosestEdge().getEdgeKey() & ~1;
        List<Side> sides = directions(forward).mapToObj(this::side).toList();
        return Optional.of(new Road(
                roads.wayId(forward),
                roads.edge(forward).getName(),
                roads.kind(forward).label(),
                sides,
                inForce.vehicle().restrictions().tagsOf(roads.wayId(forward))));
    }

    private Side side(int link) {
        LinkTraffic traffic = inForce.onLink(link, 0);
        Optional<LinkRule> rule = inForce.rule(link, 0);
        Optional<SignalTiming> timing = model.timing(link, traffic);
        return new Side(
                (link & 1) == 0 ? "forward" : "backward",
                Math.round(roads.line(link).headingAt(0.5)),
                roads.lanes(link),
                model.capacity(link, traffic),
                model.volume(link, traffic),
                inForce.snapshot().isEstimated(link),
                traffic.occupancy() == null ? null : traffic.occupancy().percent(),
                name(level(link)),
                timing.map(SignalTiming::cycleSeconds).orElse(null),
                timing.map(signal -> signal.cycleSeconds() * signal.greenShare())
                        .orElse(null),
                Basis.of(traffic).label(),
                measuredSpeed(traffic),
                rule.map(LinkRule::speedLimit).filter(Double::isFinite).orElse(null),
                rule.filter(now -> now.access() == LinkRule.Access.LOCAL).isPresent(),
                isUnlearned(link),
                learned != null && learned.covers(link) ? LearnedDay.of(link, learned, inForce) : null);
    }

    /** The length of the measured stretches over the time that they take. */
    private static @Nullable Double measuredSpeed(LinkTraffic traffic) {
        double length = 0;
        double time = 0;
        for (LinkTraffic.Speed speed : traffic.speeds()) {
            length += speed.to() - speed.from();
            time += (speed.to() - speed.from()) / speed.kilometersPerHour();
        }
        return length > 0 ? Helper.round(length / time, 1) : null;
    }
}
