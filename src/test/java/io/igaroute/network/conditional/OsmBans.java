package io.igaroute.network.conditional;

import com.graphhopper.GHRequest;
import com.graphhopper.ResponsePath;
import com.graphhopper.reader.ReaderElement;
import com.graphhopper.reader.ReaderNode;
import com.graphhopper.reader.ReaderRelation;
import com.graphhopper.reader.ReaderWay;
import com.graphhopper.reader.osm.OSMInputFile;
import com.graphhopper.util.PointList;
import com.graphhopper.util.details.PathDetail;
import com.graphhopper.util.shapes.GHPoint;
import java.io.File;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Checks a car's route against a map's conditional tags. It reads the OSM file by itself, follows the route by its
 * geometry, and shares no code with the product. It knows weekdays and hours, takes no day for a holiday, and lets a ban
 * hold whenever any of its rules says so.
 */
public final class OsmBans {
    private static final List<String> DAYS = List.of("Mo", "Tu", "We", "Th", "Fr", "Sa", "Su");
    private static final String DAY = "(?:Mo|Tu|We|Th|Fr|Sa|Su)";
    private static final Pattern CLAUSE = Pattern.compile("([\\w-]+) *@ *(\\([^)]*\\)|[^;]*)");
    private static final Pattern RULE = Pattern.compile("(" + DAY + "(?:[-,]" + DAY + ")*)? *([\\d:, -]*)(\".*\")?");
    private static final Pattern SPAN = Pattern.compile("(\\d+):(\\d\\d)(?::00)?-(\\d+):(\\d\\d)");
    private static final List<String> MODES = List.of("motorcar", "motor_vehicle", "vehicle", "access");
    private static final List<String> FORBIDDEN = List.of("no", "private", "permit", "delivery");

    /** A route's times are rounded to milliseconds, so an instant is looked up this far inside a link's time. */
    private static final Duration ROUNDING = Duration.ofMillis(2);

    private final Map<Long, GHPoint> nodes = new HashMap<>();
    private final Map<Long, ReaderWay> ways = new HashMap<>();
    private final List<ReaderNode> barriers = new ArrayList<>();
    private final List<ReaderRelation> restrictions = new ArrayList<>();

    /** One edge of a route. */
    private record Step(long way, int first, int last, ZonedDateTime entered, ZonedDateTime left) {}

    public OsmBans(String map) throws Exception {
        try (OSMInputFile file =
                new OSMInputFile(new File(map)).setWorkerThreads(1).open()) {
            for (ReaderElement element = file.getNext(); element != null; element = file.getNext()) {
                if (element instanceof ReaderNode node) {
                    nodes.put(node.getId(), new GHPoint(node.getLat(), node.getLon()));
                }
                if (element.getTags().keySet().stream().noneMatch(key -> key.endsWith(":conditional"))) continue;
                if (element instanceof ReaderNode node) barriers.add(node);
                if (element instanceof ReaderWay way && way.hasTag("highway")) ways.put(way.getId(), way);
                if (element instanceof ReaderRelation relation && relation.hasTag("type", "restriction")) {
                    restrictions.add(relation);
                }
            }
        }
    }

    /** A node of each road that has a conditional tag. */
    public List<GHPoint> places() {
        return ways.values().stream()
                .map(way -> nodes.get(way.getNodes().get(way.getNodes().size() / 2)))
                .filter(point -> point != null)
                .toList();
    }

    /** Makes a request ask for what {@link #violations} reads. */
    public static GHRequest checkable(GHRequest request) {
        return request.setPathDetails(List.of("osm_way_id", "time"))
                .putHint("calc_points", true)
                .putHint("way_point_max_distance", 0);
    }

    /** The bans that a path breaks, in words. */
    public List<String> violations(ResponsePath path, ZonedDateTime departure) {
        List<String> found = new ArrayList<>();
        List<Step> steps = steps(path, departure);
        PointList points = path.getPoints();
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            ReaderWay way = ways.get(step.way);
            if (way != null && meters(points.get(step.first), points.get(step.last)) > 0.5) {
                boolean forward = isForward(way, points.get(step.first), points.get(step.first + 1));
                if (Stream.of(step.entered.plus(ROUNDING), step.left.minus(ROUNDING))
                        .anyMatch(time -> isBanned(way, forward, time))) {
                    found.add("way " + step.way + " at " + step.entered);
                }
            }
            if (i == 0) continue;
            for (ReaderNode node : barriers) {
                if (meters(nodes.get(node.getId()), points.get(step.first)) < 0.05
                        && meters(nodes.get(node.getId()), points.get(0)) > 0.5
                        && meters(nodes.get(node.getId()), points.get(points.size() - 1)) > 0.5
                        && FORBIDDEN.contains(access(node, "", step.entered))) {
                    found.add("node " + node.getId() + " at " + step.entered);
                }
            }
            for (ReaderRelation relation : restrictions) {
                if (breaks(relation, steps, i, points)) {
                    found.add("relation " + relation.getId() + " at " + step.entered);
                }
            }
        }
        return found;
    }

    private static List<Step> steps(ResponsePath path, ZonedDateTime departure) {
        List<Step> steps = new ArrayList<>();
        ZonedDateTime time = departure;
        List<PathDetail> ways = path.getPathDetails().getOrDefault("osm_way_id", List.of());
        for (PathDetail edge : path.getPathDetails().getOrDefault("time", List.of())) {
            ZonedDateTime left = time.plus(Duration.ofMillis(((Number) edge.getValue()).longValue()));
            for (PathDetail way : ways) {
                if (way.getFirst() <= edge.getFirst() && edge.getFirst() < way.getLast()) {
                    steps.add(new Step(
                            ((Number) way.getValue()).longValue(), edge.getFirst(), edge.getLast(), time, left));
                }
            }
            time = left;
        }
        return steps;
    }

    /** Whether the turn into the step with this index breaks the restriction. It has a via node, or one via way. */
    private boolean breaks(ReaderRelation relation, List<Step> steps, int index, PointList points) {
        Map<String, ReaderRelation.Member> members = new HashMap<>();
        relation.getMembers().forEach(member -> members.put(member.getRole(), member));
        Step step = steps.get(index);
        ReaderRelation.Member via = members.get("via");
        long from = members.get("from").getRef();
        boolean arrives = via.getType() == ReaderElement.Type.NODE
                ? steps.get(index - 1).way == from && meters(nodes.get(via.getRef()), points.get(step.first)) < 0.05
                : index > 1 && steps.get(index - 1).way == via.getRef() && steps.get(index - 2).way == from;
        // Like GraphHopper, the product leaves turning round on the same edge to the profile.
        if (!arrives || step.way == steps.get(index - 1).way) return false;
        String value = value(relation, "restriction", step.entered);
        boolean named = step.way == members.get("to").getRef();
        return value != null && (value.startsWith("no_") ? named : value.startsWith("only_") && !named);
    }

    private boolean isBanned(ReaderWay way, boolean forward, ZonedDateTime time) {
        boolean timedAccess = way.getTags().keySet().stream()
                .anyMatch(key -> key.endsWith(":conditional") && MODES.contains(key.split(":")[0]));
        return (timedAccess && FORBIDDEN.contains(access(way, forward ? ":forward" : ":backward", time)))
                || (forward ? "-1" : "yes").equals(value(way, "oneway", time));
    }

    private static String access(ReaderElement element, String direction, ZonedDateTime time) {
        return MODES.stream()
                .flatMap(mode -> Stream.of(mode + direction, mode))
                .map(key -> value(element, key, time))
                .filter(value -> value != null)
                .findFirst()
                .orElse("yes");
    }

    private static String value(ReaderElement element, String key, ZonedDateTime time) {
        String value = element.getTag(key);
        for (Matcher clause = CLAUSE.matcher(element.getTag(key + ":conditional", "")); clause.find(); ) {
            for (String rule : clause.group(2).replaceAll("[()]", "").split(";")) {
                if (holds(rule.strip(), time)) value = clause.group(1);
            }
        }
        return value;
    }

    private static boolean holds(String text, ZonedDateTime time) {
        Matcher rule = RULE.matcher(text);
        if (!rule.matches()) return false;
        if (rule.group(2).isBlank()) return onDay(rule.group(1), time);
        int minute = time.getHour() * 60 + time.getMinute();
        for (Matcher span = SPAN.matcher(rule.group(2)); span.find(); ) {
            int from = Integer.parseInt(span.group(1)) * 60 + Integer.parseInt(span.group(2));
            int until = Integer.parseInt(span.group(3)) * 60 + Integer.parseInt(span.group(4));
            if (onDay(rule.group(1), time) && minute >= from && (minute < until || until < from)) return true;
            if (onDay(rule.group(1), time.minusDays(1)) && until < from && minute < until) return true;
        }
        return false;
    }

    private static boolean onDay(String days, ZonedDateTime time) {
        int day = time.getDayOfWeek().ordinal();
        return days == null
                || Stream.of(days.split(","))
                        .anyMatch(range -> day >= DAYS.indexOf(range.substring(0, 2))
                                && day <= DAYS.indexOf(range.substring(range.length() - 2)));
    }

    /** Whether a piece of a route runs the way of the nearest piece of the OSM way. */
    private boolean isForward(ReaderWay way, GHPoint from, GHPoint to) {
        double nearest = Double.POSITIVE_INFINITY;
        boolean forward = true;
        GHPoint middle = new GHPoint((from.lat + to.lat) / 2, (from.lon + to.lon) / 2);
        for (int i = 1; i < way.getNodes().size(); i++) {
            GHPoint a = nodes.get(way.getNodes().get(i - 1));
            GHPoint b = nodes.get(way.getNodes().get(i));
            if (a == null || b == null || meters(a, middle) + meters(middle, b) - meters(a, b) >= nearest) continue;
            nearest = meters(a, middle) + meters(middle, b) - meters(a, b);
            forward = (b.lat - a.lat) * (to.lat - from.lat) + (b.lon - a.lon) * (to.lon - from.lon) > 0;
        }
        return forward;
    }

    private static double meters(GHPoint a, GHPoint b) {
        return 111_195 * Math.hypot(a.lat - b.lat, (a.lon - b.lon) * Math.cos(Math.toRadians(a.lat)));
    }
}
