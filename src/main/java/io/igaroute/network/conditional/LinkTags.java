package io.igaroute.network.conditional;

import com.graphhopper.reader.ReaderWay;
import com.graphhopper.routing.util.parsers.OSMMaxSpeedParser;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.storage.IntsRef;
import com.graphhopper.util.EdgeIteratorState;
import io.igaroute.network.conditional.LinkRule.Access;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tags of one link as one vehicle reads them. For each of their states it writes the values in force as plain tags,
 * and has GraphHopper parse and weigh those.
 */
final class LinkTags {
    private static final Set<String> FOR_SOME = Set.of(
            "destination",
            "customers",
            "delivery",
            "agricultural",
            "forestry",
            "private",
            "permit",
            "restricted",
            "military",
            "emergency");
    private static final Set<String> FORWARD_ONLY = Set.of("yes", "true", "1");

    /**
     * What all links of a profile share.
     *
     * @param stock the profile's weighting, which knows nothing of conditional tags
     * @param clauses gives the clauses of a conditional key and its value
     */
    record Context(
            TransportMode mode,
            Weighting stock,
            WayParsers parsers,
            BiFunction<String, String, List<Clause>> clauses) {}

    private final Context context;
    private final TransportMode mode;
    private final EdgeIteratorState edge;
    private final boolean backward;
    private final String direction;
    private final Map<String, String> wayTags;
    private final @Nullable Map<String, String> barrierTags;
    private final TimedTag access;
    private final TimedTag barrier;
    private final TimedTag oneway;
    private final TimedTag speed;

    /** @param barrierTags those of the node, if the edge stands for a barrier */
    LinkTags(
            Context context,
            EdgeIteratorState edge,
            Map<String, String> wayTags,
            @Nullable Map<String, String> barrierTags) {
        this.context = context;
        this.edge = edge;
        this.wayTags = wayTags;
        this.barrierTags = barrierTags;
        mode = context.mode();
        backward = (edge.getEdgeKey() & 1) == 1;
        direction = backward ? ":backward" : ":forward";
        access = TimedTag.of(wayTags, mode.accessKeys(direction), context.clauses());
        barrier =
                barrierTags == null ? TimedTag.NONE : TimedTag.of(barrierTags, mode.accessKeys(""), context.clauses());
        oneway = TimedTag.of(wayTags, mode.keys("oneway", ""), context.clauses());
        // GraphHopper ignores a plain limit for one mode, so that must not hide a conditional limit for all.
        Map<String, String> limits = new HashMap<>(wayTags);
        limits.keySet().removeIf(key -> key.matches("maxspeed:(?!forward|backward).*") && !key.endsWith(Clause.SUFFIX));
        speed = mode.isMotor()
                ? TimedTag.of(limits, mode.keys("maxspeed", direction), context.clauses())
                : TimedTag.NONE;
    }

    /** The link's rules; empty if no conditional tag concerns the vehicle. */
    Optional<LinkSchedule> schedule() {
        if (!concernsAccess() && speed.clauses().isEmpty()) return Optional.empty();
        List<LinkRule> rules = new ArrayList<>();
        for (int a = 0; a < access.states(); a++) {
            for (int b = 0; b < barrier.states(); b++) {
                for (int o = 0; o < oneway.states(); o++) {
                    for (int s = 0; s < speed.states(); s++) rules.add(rule(a, b, o, s));
                }
            }
        }
        // Of equally light rules the plain one is taken, so that a ban whose dates are over leaves the link static.
        Comparator<LinkRule> lightest = Comparator.comparingDouble(this::weight).thenComparing(LinkRule::access);
        LinkRule best = Stream.concat(Stream.of(rules.get(rules.size() - 1)), rules.stream())
                .min(lightest)
                .orElseThrow();
        return Optional.of(new LinkSchedule(List.of(access, barrier, oneway, speed), rules, best));
    }

    /** GraphHopper's access of cars serves all motor vehicles, and is open at all hours if a tag for cars ever opens it. */
    private boolean concernsAccess() {
        return (mode.isMotor() && wayTags.containsKey("motorcar" + Clause.SUFFIX))
                || access.isConditional()
                || barrier.isConditional()
                || oneway.isConditional();
    }

    private double weight(LinkRule rule) {
        return rule.access() == Access.CLOSED
                ? Double.POSITIVE_INFINITY
                : context.stock().calcEdgeWeight(rule.applyTo(edge), false);
    }

    private LinkRule rule(int accessState, int barrierState, int onewayState, int speedState) {
        Map<String, Object> tags = withAccess(wayTags, access, accessState);
        if (barrierTags != null) {
            Map<String, Object> node = withAccess(barrierTags, barrier, barrierState);
            tags.put("gh:barrier_edge", true);
            tags.put("node_tags", List.of(node, node));
        }
        if (onewayState != oneway.plainState()) {
            tags.put(
                    mode.isMotor()
                            ? "oneway"
                            : oneway.clauses().get(onewayState).key(),
                    oneway.value(onewayState));
        }
        IntsRef flags = IntsRef.deepCopyOf(edge.getFlags());
        if (concernsAccess()) context.parsers().parseAccess(way(tags), flags);
        double limit = Double.POSITIVE_INFINITY;
        if (speedState != speed.plainState()) {
            tags.put("maxspeed" + direction, speed.value(speedState));
            tags.put("maxspeed", speed.value(speedState));
            context.parsers()
                    .parseSpeed(way(tags), flags, backward, !speed.plain().isEmpty());
            limit = OSMMaxSpeedParser.parseMaxSpeed(way(tags), backward);
        }
        Access allowed = Stream.of(
                        meaning(access, accessState),
                        meaning(barrier, barrierState),
                        isWrongWay(oneway.value(onewayState)) ? Access.CLOSED : Access.OPEN)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        LinkRule rule = new LinkRule(allowed, flags, limit);
        return Double.isFinite(weight(rule))
                ? rule
                : new LinkRule(Access.CLOSED, edge.getFlags(), Double.POSITIVE_INFINITY);
    }

    /**
     * The tags with the access of one state. GraphHopper opens a road at all hours if any conditional tag opens it, so
     * it gets to see none, but for a limit on the weight of lorries, which it reads itself.
     */
    private Map<String, Object> withAccess(Map<String, String> given, TimedTag tag, int state) {
        Map<String, Object> tags = new HashMap<>(given);
        tags.keySet().removeIf(key -> key.endsWith(Clause.SUFFIX) && !key.equals("hgv" + Clause.SUFFIX));
        if (state == tag.plainState()) return tags;
        String value = mode.delivers() ? tag.value(state).replace("delivery", "destination") : tag.value(state);
        mode.accessKeys(direction).forEach(tags::remove);
        tags.put(mode.names().get(0), value);
        // The custom models of all motor vehicles build on the access of cars.
        if (mode.isMotor()) tags.put("motorcar", value);
        return tags;
    }

    private static ReaderWay way(Map<String, Object> tags) {
        ReaderWay way = new ReaderWay(0);
        way.setTags(tags);
        return way;
    }

    /** What a value means if the profile does not refuse it: {@code no} binds all, and most others through traffic. */
    private static Access meaning(TimedTag tag, int state) {
        String value = tag.value(state);
        if (!tag.isConditional()) return Access.OPEN;
        if (value.equals("no")) return Access.CLOSED;
        boolean forSome = Stream.of(value.split(";", -1)).allMatch(each -> FOR_SOME.contains(each.strip()));
        return forSome && !tag.clauses().isEmpty() ? Access.LOCAL : Access.OPEN;
    }

    /** A custom model cannot tell a one-way street from a ban, and so one that lifts bans would drive against it. */
    private boolean isWrongWay(String value) {
        if (!mode.isMotor() || !concernsAccess()) return false;
        if (value.equals("reversible")) return oneway.isConditional();
        if (value.isEmpty()) {
            return backward && wayTags.getOrDefault("junction", "").matches("roundabout|circular");
        }
        return backward ? FORWARD_ONLY.contains(value) : value.equals("-1");
    }
}
