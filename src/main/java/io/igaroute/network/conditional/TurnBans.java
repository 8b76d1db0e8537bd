package io.igaroute.network.conditional;

import com.carrotsearch.hppc.LongObjectHashMap;
import com.graphhopper.reader.osm.OSMRestrictionException;
import io.igaroute.clock.Period;
import io.igaroute.network.ConditionalTags.Relation;
import io.igaroute.network.OsmIndex;
import io.igaroute.network.Roads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** The turns that conditional restrictions ban for one vehicle at some times. Immutable once all have been added. */
final class TurnBans {
    /** A turn is banned while the tag is in this state. */
    private record Ban(TimedTag tag, int state) {}

    /** The links that a banned turn leads into. */
    final BitSet entered = new BitSet();

    /** An instant from which no turn is banned, in seconds since 1970. */
    double end = Double.NEGATIVE_INFINITY;

    private final LongObjectHashMap<List<Ban>> bans = new LongObjectHashMap<>();

    private static long key(int in, int out) {
        return (long) in << Integer.SIZE | out;
    }

    boolean mayBan(int in, int out) {
        return entered.get(out) && bans.containsKey(key(in, out));
    }

    /** Whether the turn is banned at the period's instant. The period is narrowed to match. */
    boolean isBanned(int in, int out, Period period) {
        if (!mayBan(in, out)) return false;
        for (Ban ban : bans.get(key(in, out))) {
            if (ban.tag.stateAt(period) == ban.state) return true;
        }
        return false;
    }

    /**
     * Adds a relation. GraphHopper ignores one that has both a plain and a conditional restriction, so the plain one is
     * added here too, for the hours in which it holds.
     */
    void add(Relation relation, LinkTags.Context context, Roads roads, OsmIndex index) {
        List<String> modes = context.mode().names();
        String type = relation.tags().getOrDefault("type", "");
        boolean exempt = (type.contains(":") && !modes.contains(type.substring(type.indexOf(':') + 1)))
                || Stream.of(relation.tags().getOrDefault("except", "").split(";", -1))
                        .anyMatch(name -> modes.contains(name.strip()));
        TimedTag tag = TimedTag.of(relation.tags(), context.mode().keys("restriction", ""), context.clauses());
        for (int state = 0; state < tag.states() && !exempt; state++) {
            String value = tag.value(state);
            if (!value.matches("(no|only)_.*") || value.endsWith("_on_red")) continue;
            try {
                for (int[] links : RestrictedPaths.of(relation, value, roads, index)) {
                    add(links, new Ban(tag, state), context, roads);
                }
            } catch (OSMRestrictionException e) {
                if (e.isWithoutWarning()) continue;
                LoggerFactory.getLogger(TurnBans.class)
                        .warn("The conditional turn restriction {} is ignored: it {}", relation.id(), e.getMessage());
            }
        }
    }

    /** Bans a path's last turn. Over via ways that is the turn from the {@link ViaWayCopies} onto which its first link is forced. */
    private void add(int[] path, Ban ban, LinkTags.Context context, Roads roads) {
        int[] ins = roads.withCopies(path[0]);
        for (int i = 1; i < path.length - 1; i++) {
            int[] before = ins;
            ins = Arrays.stream(roads.withCopies(path[i]))
                    .filter(copy -> Arrays.stream(before)
                            .anyMatch(in -> Double.isFinite(
                                    context.stock().calcTurnWeight(in >> 1, roads.head(in), copy >> 1))))
                    .toArray();
        }
        for (int in : ins) {
            for (int out : roads.withCopies(path[path.length - 1])) {
                bans.putIfAbsent(key(in, out), new ArrayList<>());
                bans.get(key(in, out)).add(ban);
                entered.set(out);
                end = Math.max(end, ban.state == ban.tag.plainState() ? Double.POSITIVE_INFINITY : ban.tag.end());
            }
        }
    }
}
