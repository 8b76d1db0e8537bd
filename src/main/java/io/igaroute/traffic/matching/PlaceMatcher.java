package io.igaroute.traffic.matching;

import static io.igaroute.table.InputException.quote;

import com.graphhopper.storage.index.LocationIndex;
import com.graphhopper.util.shapes.BBox;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.network.OsmIndex;
import io.igaroute.network.OsmIndex.Stretch;
import io.igaroute.network.Polyline;
import io.igaroute.network.RoadKind;
import io.igaroute.network.Roads;
import io.igaroute.network.signals.SignalPlan;
import io.igaroute.table.Numbers;
import io.igaroute.traffic.Place;
import io.igaroute.traffic.Reading;
import io.igaroute.traffic.Value;
import io.igaroute.traffic.matching.Carriageways.Nearby;
import io.igaroute.traffic.matching.MatchedStretch.Scope;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Matches a reading's place, which is a way, a node pair, a line or a point, to links. Thread-safe. */
public final class PlaceMatcher {
    private static final double HEADING_DEGREES = 60;
    private static final double COMPASS_DEGREES = 88;
    /** The search radius of a counter is this many times as large for a road that it names. */
    private static final double NAMED_RADIUS_FACTOR = 3;
    /** The typical share of a day's volume that passes in the peak hour. */
    private static final double PEAK_SHARE = 0.09;
    /** The typical error in the recorded position of a counter. */
    private static final double POSITION_ERROR_METERS = 10;
    /** The highest plausible volume-to-capacity ratio of a side street. */
    private static final double MAX_SIDE_STREET_LOAD = 0.5;

    private final Roads roads;
    private final OsmIndex osm;
    private final Carriageways carriageways;
    private final JunctionCentres centres;
    private final LineMatcher lines;
    private final RecentLines recentLines = new RecentLines();
    private final double counterMeters;

    public PlaceMatcher(Roads roads, SignalPlan signals, LocationIndex index, double counterMeters) {
        centres = new JunctionCentres(roads, signals);
        this.roads = roads;
        this.counterMeters = counterMeters;
        osm = new OsmIndex(roads);
        carriageways = new Carriageways(roads, index);
        lines = new LineMatcher(roads, carriageways);
    }

    public Roads roads() {
        return roads;
    }

    public Match match(Reading reading) {
        if (reading.place() instanceof Place.Way way) return matchWay(way, reading);
        if (reading.place() instanceof Place.NodePair pair) return matchPair(pair, reading);
        if (reading.place() instanceof Place.Line line) return matchLine(line, reading);
        Place.Counter counter = (Place.Counter) reading.place();
        return withJunctionTiming(counter, reading, matchCounter(counter, reading));
    }

    /**
     * If the reading has a signal timing and lies at a junction's centre, applies the timing to that junction's
     * approaches instead of the nearest link.
     */
    private Match withJunctionTiming(Place.Counter counter, Reading reading, Match nearest) {
        List<Integer> approaches =
                reading.has(Value.CYCLE) || reading.has(Value.GREEN) ? centres.approaches(counter) : List.of();
        if (approaches.isEmpty()) return nearest;
        List<MatchedStretch> targets = new ArrayList<>();
        for (MatchedStretch near : nearest.targets()) {
            targets.add(
                    near.scope() == Scope.ALL
                            ? new MatchedStretch(near.link(), 0, 1, near.twoWayShare(), Scope.ALL_BUT_TIMING)
                            : near);
        }
        approaches.forEach(link -> targets.add(new MatchedStretch(link, 0, 1, 0, Scope.TIMING)));
        return new Match(List.copyOf(targets), nearest.targets().isEmpty() ? "" : nearest.remark());
    }

    private Match matchWay(Place.Way way, Reading reading) {
        int[] links = osm.linksOfWay(way.osmWayId());
        if (links.length == 0) return Match.none("way " + way.osmWayId() + " is not a road in this map");
        List<Stretch> stretches = new ArrayList<>();
        for (int link : links) {
            if (way.direction() != Place.Direction.BACKWARD) stretches.add(new Stretch(link, 0, 1));
            if (way.direction() != Place.Direction.FORWARD) stretches.add(new Stretch(link ^ 1, 0, 1));
        }
        if (stretches.stream().allMatch(this::isWrongWay)) {
            return Match.none("way " + way.osmWayId() + " is one-way, and cannot be driven "
                    + way.direction().label());
        }
        return Match.of(targets(stretches, reading, way.direction() == Place.Direction.BOTH));
    }

    private Match matchPair(Place.NodePair pair, Reading reading) {
        List<Stretch> stretches = osm.between(pair.fromNode(), pair.toNode());
        if (stretches.isEmpty()) {
            for (long node : new long[] {pair.fromNode(), pair.toNode()}) {
                if (!osm.hasNode(node)) return Match.none("node " + node + " is not on a road in this map");
            }
            return Match.none(
                    "nodes " + pair.fromNode() + " and " + pair.toNode() + " do not follow each other on any way");
        }
        if (stretches.stream().allMatch(this::isWrongWay)) {
            return Match.none("the road is one-way from node " + pair.toNode() + " to node " + pair.fromNode());
        }
        return Match.of(targets(stretches, reading, false));
    }

    /** Returns the reading with its line reversed if that fits the roads clearly better, and otherwise unchanged. */
    public Reading withBestDirection(Reading reading) {
        if (!(reading.place() instanceof Place.Line line)) return reading;
        Place.Line reversed = new Place.Line(line.shape().reversed(), line.bothDirections());
        LineMatcher.Fit given = recentLines.get(line, this::fit);
        LineMatcher.Fit other = recentLines.get(reversed, this::fit);
        boolean nearer =
                other.meters() > 0.9 * given.meters() && given.offset() > other.offset() + POSITION_ERROR_METERS / 2;
        return nearer || other.meters() > 1.2 * given.meters() ? reading.movedTo(reversed) : reading;
    }

    private Match matchLine(Place.Line line, Reading reading) {
        LineMatcher.Fit fit = recentLines.get(line, this::fit);
        return new Match(targets(fit.stretches(), reading, false), fit.remark());
    }

    /**
     * Matches a line. One for both directions of a divided road may lie on either carriageway or between them, so it is
     * matched in the direction that fits better, and the opposite direction is derived from that.
     */
    private LineMatcher.Fit fit(Place.Line line) {
        LineMatcher.Fit forward = lines.match(line.shape());
        if (!line.bothDirections()) return forward;
        LineMatcher.Fit backward = lines.match(line.shape().reversed());
        LineMatcher.Fit better = backward.meters() > forward.meters() ? backward : forward;
        List<Stretch> both = new ArrayList<>(better.stretches());
        for (Stretch stretch : better.stretches()) {
            if (roads.isDrivable(stretch.link() ^ 1)) {
                both.add(new Stretch(stretch.link() ^ 1, 1 - stretch.to(), 1 - stretch.from()));
            }
        }
        if (better.stretches().stream().anyMatch(stretch -> roads.isOneWay(stretch.link()))) {
            both.addAll(otherCarriageway(better.stretches()));
        }
        return new LineMatcher.Fit(List.copyOf(both), better.meters(), better.offset(), better.remark());
    }

    private List<Stretch> otherCarriageway(List<Stretch> stretches) {
        Map<Integer, Stretch> others = new LinkedHashMap<>();
        for (Stretch stretch : stretches) {
            if (!roads.isOneWay(stretch.link())) continue;
            Polyline line = roads.line(stretch.link());
            int probes = 1
                    + (int) ((stretch.to() - stretch.from())
                            * roads.meters(stretch.link())
                            / (2 * POSITION_ERROR_METERS));
            for (int i = 0; i < probes; i++) {
                int other = carriageways.opposite(
                        stretch.link(), stretch.from() + (i + 0.5) / probes * (stretch.to() - stretch.from()));
                if (other == Roads.NONE) continue;
                others.merge(
                        other,
                        new Stretch(
                                other,
                                foot(other, line.pointAt(stretch.to())),
                                foot(other, line.pointAt(stretch.from()))),
                        (a, b) -> new Stretch(other, Math.min(a.from(), b.from()), Math.max(a.to(), b.to())));
            }
        }
        return others.values().stream()
                .filter(other -> other.to() > other.from())
                .toList();
    }

    private float foot(int link, GHPoint point) {
        return (float) roads.line(link).project(point.lat, point.lon).fraction();
    }

    private boolean isWrongWay(Stretch stretch) {
        return roads.isOneWay(stretch.link() ^ 1);
    }

    private List<MatchedStretch> targets(List<Stretch> stretches, Reading reading, boolean bothDirections) {
        List<MatchedStretch> targets = new ArrayList<>();
        for (Stretch stretch : stretches) {
            int link = stretch.link();
            boolean alone = reading.hasAny(Value::isTwoWay) && roads.isOneWay(link);
            int opposite = alone ? carriageways.opposite(link, 0.5) : Roads.NONE;
            targets.add(new MatchedStretch(
                    link, stretch.from(), stretch.to(), alone && opposite == Roads.NONE ? 1 : 0.5f, Scope.ALL));
            if (opposite != Roads.NONE && bothDirections) {
                targets.add(countOn(opposite, 0.5f, true));
                carriageways.sameFlow(opposite).forEach(other -> targets.add(countOn(other, 0.5f, true)));
            }
        }
        return reading.place() instanceof Place.Line
                ? List.copyOf(targets)
                : targets.stream().distinct().toList();
    }

    private Match matchCounter(Place.Counter counter, Reading reading) {
        BBox bounds = roads.graph().getBounds();
        List<Nearby> named = counter.road().isEmpty()
                ? List.of()
                : carriageways.near(counter.lat(), counter.lon(), NAMED_RADIUS_FACTOR * counterMeters).stream()
                        .filter(road -> RoadNames.isCalled(roads.edge(road.link()), counter.road()))
                        .toList();
        List<Nearby> nearby = new ArrayList<>(
                named.isEmpty() ? carriageways.near(counter.lat(), counter.lon(), counterMeters) : named);
        String within = "no drivable road within " + Numbers.plain(counterMeters) + " m";
        if (nearby.isEmpty()) {
            if (bounds.contains(counter.lat(), counter.lon())) return Match.none(within);
            boolean swapped = bounds.contains(counter.lon(), counter.lat());
            return Match.none("the point is outside the map" + (swapped ? "; lat and lon look swapped" : ""));
        }
        boolean directed = !Double.isNaN(counter.heading());
        double tolerance = counter.compass() ? COMPASS_DEGREES : HEADING_DEGREES;
        if (directed) nearby.removeIf(road -> Polyline.angle(road.heading(), counter.heading()) > tolerance);
        if (nearby.isEmpty()) {
            return Match.none((named.isEmpty() ? within : "no part of " + quote(counter.road()) + " nearby")
                    + " runs toward heading " + Numbers.plain(counter.heading()));
        }
        if (counter.compass()) {
            nearby.sort(Comparator.comparingDouble(road -> road.metersAway()
                    + 2 * POSITION_ERROR_METERS * Polyline.angle(road.heading(), counter.heading()) / tolerance));
        }
        Nearby road = named.isEmpty() ? countedRoad(nearby, reading) : nearby.get(0);
        int link = road.link();
        if (named.isEmpty() && RoadNames.isAnotherStreet(roads.edge(link), counter.road())) {
            return Match.none("no road nearby is called " + quote(counter.road()) + "; the nearest is "
                    + quote(roads.edge(link).getName()));
        }
        boolean oneWay = roads.isOneWay(link);
        int opposite =
                oneWay && reading.hasAny(Value::isTwoWay) ? carriageways.opposite(link, road.fraction()) : Roads.NONE;
        float share = oneWay && opposite == Roads.NONE ? 1 : 0.5f;
        List<MatchedStretch> targets = new ArrayList<>();
        for (int side : directed || oneWay ? new int[] {link} : new int[] {link, link ^ 1}) {
            targets.add(new MatchedStretch(side, 0, 1, share, Scope.ALL));
            spread(side, reading, share, targets);
        }
        if (opposite != Roads.NONE && !directed) {
            targets.add(countOn(opposite, share, true));
            spread(opposite, reading, share, targets);
        }
        if (named.isEmpty() && !counter.road().isEmpty()) {
            return new Match(
                    List.copyOf(targets),
                    "no road nearby is called " + quote(counter.road()) + ", so the count went to way "
                            + roads.wayId(link) + ", " + quote(roads.edge(link).getName()));
        }
        if (road.equals(nearby.get(0))) return Match.of(targets);
        return new Match(
                List.copyOf(targets),
                "the count went to way " + roads.wayId(link) + ", since it is too high for the side street "
                        + "that is slightly nearer, way "
                        + roads.wayId(nearby.get(0).link()));
    }

    /**
     * The road that a counter most likely counted. That is the nearest, unless it is a side street too small for the
     * count and a larger road is about as near: counters are often recorded at the mouth of a side street.
     */
    private Nearby countedRoad(List<Nearby> nearby, Reading reading) {
        Nearby nearest = nearby.get(0);
        RoadKind kind = roads.kind(nearest.link());
        double volume = Value.ALL.stream()
                .filter(value -> value.isVolume() && reading.has(value))
                .mapToDouble(value ->
                        reading.number(value) * (value.isTwoWay() ? 0.5 : 1) * (value.isDaily() ? PEAK_SHARE : 1))
                .findFirst()
                .orElse(0);
        if (kind.rank() > RoadKind.RESIDENTIAL.rank()
                || !(volume > MAX_SIDE_STREET_LOAD * roads.capacity(nearest.link()))) {
            return nearest;
        }
        double maxMeters = nearest.metersAway() + (kind.isStreet() ? POSITION_ERROR_METERS : 2 * POSITION_ERROR_METERS);
        return nearby.stream()
                .filter(road -> road.metersAway() <= maxMeters
                        && roads.kind(road.link()).rank() > RoadKind.RESIDENTIAL.rank())
                .findFirst()
                .orElse(nearest);
    }

    /** Extends a counter's volume to the links that carry the same flow, and its occupancy to those of its block. */
    private void spread(int link, Reading reading, float share, List<MatchedStretch> targets) {
        Set<Integer> block = reading.has(Value.OCCUPANCY) ? carriageways.sameBlock(link) : Set.of();
        for (int other : reading.hasAny(Value::isVolume) ? carriageways.sameFlow(link) : block) {
            targets.add(countOn(other, share, block.contains(other)));
        }
    }

    private static MatchedStretch countOn(int link, float share, boolean withOccupancy) {
        return new MatchedStretch(link, 0, 1, share, withOccupancy ? Scope.VOLUME_AND_OCCUPANCY : Scope.VOLUME);
    }
}
