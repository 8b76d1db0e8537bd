package io.igaroute.network.conditional;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.graphhopper.GraphHopper;
import com.graphhopper.routing.weighting.Weighting;
import io.igaroute.clock.Period;
import io.igaroute.network.ConditionalTags;
import io.igaroute.network.OsmIndex;
import io.igaroute.network.Roads;
import io.igaroute.network.conditional.LinkRule.Access;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The conditional restrictions of one profile. Its {@link #freeFlow} weighting gives each link its most lenient rule, so
 * time only ever adds to a weight, and lower bounds hold at all hours. Links are those of the base graph. Immutable.
 */
public final class Restrictions {
    public static final Restrictions NONE = new Restrictions();

    /**
     * The weight of entering a road that is not for through traffic, as in GraphHopper's own model for such roads. It
     * adds nothing to a route's time.
     */
    private static final double LOCAL_ROAD_PENALTY = 2_000;

    /**
     * A conditional tag as the map has it.
     *
     * @param understood whether all its conditions are followed, apart from holidays
     */
    public record Tag(String key, String value, boolean understood) {}

    /** The conditional tags of each way, of its barriers, and of the turn restrictions from it. */
    private final Map<Long, Set<Tag>> tagsByWay = new HashMap<>();

    private final IntObjectHashMap<LinkSchedule> schedules = new IntObjectHashMap<>();

    /** The most lenient rule of each link to which the graph's own encoded values do not give that rule's weight. */
    private final IntObjectHashMap<LinkRule> reweighed = new IntObjectHashMap<>();

    private final TurnBans bans = new TurnBans();
    private final BitSet timed = new BitSet();
    private final BitSet closable = new BitSet();
    private final BitSet timedEntries = new BitSet();
    private final BitSet opened = new BitSet();
    private double end = Double.NEGATIVE_INFINITY;

    private Restrictions() {}

    /** Interprets the tags for a profile, which has this mode and this weighting in GraphHopper. */
    public static Restrictions of(
            ConditionalTags tags, TransportMode mode, Weighting stock, Roads roads, GraphHopper hopper) {
        Map<List<String>, List<Clause>> parsed = new HashMap<>();
        LinkTags.Context context = new LinkTags.Context(
                mode,
                stock,
                new WayParsers(hopper),
                (key, value) -> parsed.computeIfAbsent(List.of(key, value), tag -> Clause.parse(key, value)));
        Map<Integer, Map<String, String>> barriers = new HashMap<>();
        tags.barriers().forEach(barrier -> barriers.put(barrier.segment(), barrier.tags()));
        Restrictions all = new Restrictions();
        for (ConditionalTags.Way way : tags.ways()) {
            all.list(way.id(), way.tags(), context);
            for (int segment : way.segments()) {
                all.list(way.id(), barriers.getOrDefault(segment, Map.of()), context);
                int forward = roads.linkOfSegment(segment);
                IntStream.of(forward, forward ^ 1)
                        .flatMap(link -> IntStream.of(roads.withCopies(link)))
                        .forEach(link -> new LinkTags(context, roads.edge(link), way.tags(), barriers.get(segment))
                                .schedule()
                                .ifPresent(schedule -> all.add(link, schedule, context, roads)));
            }
        }
        if (stock.hasTurnCosts() && !tags.relations().isEmpty()) {
            OsmIndex index = new OsmIndex(roads);
            for (ConditionalTags.Relation relation : tags.relations()) {
                all.bans.add(relation, context, roads, index);
                relation.members().stream()
                        .filter(member -> member.role().equals("from"))
                        .forEach(from -> all.list(from.id(), relation.tags(), context));
            }
            all.timedEntries.or(all.bans.entered);
            all.end = Math.max(all.end, all.bans.end);
        }
        return all;
    }

    private void list(long way, Map<String, String> tags, LinkTags.Context context) {
        tags.forEach((key, value) -> {
            if (!ConditionalTags.isKey(key)) return;
            boolean understood = context.clauses().apply(key, value).stream().allMatch(Clause::isUsed);
            tagsByWay.computeIfAbsent(way, id -> new LinkedHashSet<>()).add(new Tag(key, value, understood));
        });
    }

    /** The conditional tags of a way, of its barriers, and of the turn restrictions from it, for any vehicle. */
    public List<Tag> tagsOf(long way) {
        return List.copyOf(tagsByWay.getOrDefault(way, Set.of()));
    }

    private void add(int link, LinkSchedule schedule, LinkTags.Context context, Roads roads) {
        LinkRule best = schedule.best();
        boolean usable = Double.isFinite(context.stock().calcEdgeWeight(roads.edge(link), false));
        if (best.access() == Access.CLOSED) {
            if (usable) reweighed.put(link, best);
            return;
        }
        if (!best.flags().equals(roads.edge(link).getFlags())) reweighed.put(link, best);
        if (!usable && context.mode().isMotor()) opened.set(link);
        if (!schedule.changes() && best.access() == Access.OPEN) return;
        schedules.put(link, schedule);
        timed.set(link);
        closable.set(link, schedule.isEver(Access.CLOSED));
        timedEntries.set(link, schedule.isEver(Access.LOCAL));
        end = Math.max(end, schedule.end());
    }

    /** A weighting of the profile, or of a request's variation of it, with each link under its most lenient rule. */
    public Weighting freeFlow(Weighting stock, int links) {
        return reweighed.isEmpty() ? stock : new LenientWeighting(stock, reweighed, links);
    }

    /** The weighting that {@link #freeFlow} was given, to which an edge can be shown under any of its rules. */
    public static Weighting stock(Weighting freeFlow) {
        return freeFlow instanceof LenientWeighting lenient ? lenient.stock() : freeFlow;
    }

    /** Whether any link or turn may be restricted at or after this instant, in seconds since 1970. */
    public boolean lastUntil(double instant) {
        return instant < end;
    }

    /** The links that a motor vehicle may use at some times, though the graph's encoded values never let it. */
    public IntStream openedLinks() {
        return opened.stream();
    }

    public boolean isTimed(int link) {
        return timed.get(link);
    }

    /** The links that have a rule, or that a turn with a {@link #turnPenalty} leads into. */
    public IntStream links() {
        BitSet all = (BitSet) timed.clone();
        all.or(timedEntries);
        return all.stream();
    }

    /** Whether a turn restriction ever bans the turn. */
    public boolean mayBan(int in, int out) {
        return bans.mayBan(in, out);
    }

    /** Whether one bans it at the period's instant. The period is narrowed to match. */
    public boolean isBanned(int in, int out, Period period) {
        return bans.isBanned(in, out, period);
    }

    public boolean mayClose(int link) {
        return closable.get(link);
    }

    /** The link's rule at the period's instant, or null if it is not {@link #isTimed}. The period is narrowed to match. */
    public @Nullable LinkRule at(int link, Period period) {
        return timed.get(link) ? schedules.get(link).at(period) : null;
    }

    /** Whether one of a link's rules leaves its weight and speed as the {@link #freeFlow} weighting has them. */
    public boolean isLenient(int link, LinkRule rule) {
        return rule.access() != Access.CLOSED
                && Double.isInfinite(rule.speedLimit())
                && rule.flags().equals(schedules.get(link).best().flags());
    }

    /** Whether a turn into the link ever has a {@link #turnPenalty}. */
    public boolean hasTimedEntry(int link) {
        return timedEntries.get(link);
    }

    /**
     * The weight that a turn has at the period's instant, over its static one: infinite if it is banned, and the
     * {@link #LOCAL_ROAD_PENALTY} if it leads onto such roads. The period is narrowed to match.
     */
    public double turnPenalty(int in, int out, Period period) {
        if (bans.isBanned(in, out, period)) return Double.POSITIVE_INFINITY;
        return has(out, Access.LOCAL, period) && !has(in, Access.LOCAL, period) ? LOCAL_ROAD_PENALTY : 0;
    }

    /** Whether the link has this access at the period's instant by a rule. The period is narrowed to match. */
    public boolean has(int link, Access access, Period period) {
        LinkRule rule = at(link, period);
        return rule != null && rule.access() == access;
    }
}
