package io.igaroute.hopper.pricing;

import io.igaroute.network.conditional.Restrictions;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads the delays of a profile's links from the {@link DelayTable}s, for trips with one departure. Instants are epoch
 * seconds. Thread-safe: a thread that misses another's table just looks it up again.
 */
final class LinkDelays {
    /** Learned times and most weekly hours change only on the quarter of an hour. */
    static final int SLOT_SECONDS = 900;

    /** A typical week may change every five minutes. Only the links that do so are in the tables of this length. */
    private static final int SHORT_SLOT_SECONDS = 300;

    private static final int RECENT_TABLES = 16;

    private final LinkWeights weights;
    private final Restrictions restrictions;
    private final long departure;
    private final boolean nothingExpired;
    /** The tables that were last used, by their index modulo the length. */
    private final @Nullable DelayTable[] tables = new DelayTable[RECENT_TABLES];

    private final @Nullable DelayTable[] shortTables = new DelayTable[RECENT_TABLES];

    /** The period that was last priced for each link that no table holds, such as a closed one. */
    private final Map<Integer, PricedPeriod> irregular = new ConcurrentHashMap<>();

    /** @param departure in epoch milliseconds */
    LinkDelays(LinkWeights weights, long departure) {
        this.weights = weights;
        restrictions = weights.profileGraph().vehicle().restrictions();
        this.departure = weights.snapshot().departureLike(departure);
        nothingExpired = weights.snapshot().nothingExpiredBy(departure);
    }

    /** The link's delay in seconds if the profile's array holds it for all times, and else NaN. */
    double constant(int link) {
        double delay = weights.staticDelays[link];
        return nothingExpired || Double.isNaN(delay) || !weights.snapshot().hasExpired(link, departure)
                ? delay
                : Double.NaN;
    }

    /** The link's entry in the table of the slot with this index. It is never {@link DelayTable#UNKNOWN}. */
    long entry(int link, long slot) {
        return hasLongPeriods(link) ? DelayTable.IRREGULAR : entry(link, table(tables, slot, SLOT_SECONDS), tables);
    }

    /** A link with nothing but conditional tags changes a few times a day, so filling tables for it would not pay. */
    private boolean hasLongPeriods(int link) {
        return restrictions.isTimed(link) && !weights.snapshot().isTimeDependent(link);
    }

    private DelayTable table(@Nullable DelayTable[] recent, long slot, int seconds) {
        DelayTable table = recent[(int) slot & (RECENT_TABLES - 1)];
        if (table != null && table.index == slot) return table;
        table = weights.table(new DelayTable.Slot(slot, seconds, departure));
        recent[(int) slot & (RECENT_TABLES - 1)] = table;
        return table;
    }

    private long entry(int link, DelayTable table, @Nullable DelayTable[] recent) {
        long entry = table.get(link);
        return entry != DelayTable.UNKNOWN ? entry : price(link, table, recent);
    }

    private long price(int link, DelayTable table, @Nullable DelayTable[] recent) {
        PricedPeriod period = weights.price(link, table.from(), departure);
        if (period.until() - period.from() > table.slot.seconds()) {
            for (DelayTable other : recent) {
                if (other != null && other.isWithin(period)) other.set(link, period);
            }
        }
        return table.set(link, period);
    }

    /** A period around the instant in which the link's readings do not change. It need not be the longest. */
    PricedPeriod periodAt(int link, double instant) {
        if (hasLongPeriods(link)) return irregularPeriod(link, instant);
        DelayTable table = table(tables, (long) Math.floor(instant / SLOT_SECONDS), SLOT_SECONDS);
        long entry = entry(link, table, tables);
        if (entry == DelayTable.IRREGULAR) {
            table = table(shortTables, (long) Math.floor(instant / SHORT_SLOT_SECONDS), SHORT_SLOT_SECONDS);
            entry = entry(link, table, shortTables);
        }
        return entry == DelayTable.IRREGULAR
                ? irregularPeriod(link, instant)
                : new PricedPeriod(
                        table.from(), table.until(), DelayTable.live(entry), DelayTable.usual(entry), false, false);
    }

    private PricedPeriod irregularPeriod(int link, double instant) {
        PricedPeriod period = irregular.get(link);
        if (period == null || instant < period.from() || instant >= period.until()) {
            period = weights.price(link, instant, departure);
            irregular.put(link, period);
        }
        return period;
    }

    /** Takes the tables of an interval, so that a link whose period spans several of them is priced only once. */
    void expect(double from, double until) {
        long first = (long) Math.floor(from / SLOT_SECONDS);
        for (long slot = first; slot < first + RECENT_TABLES && (double) slot * SLOT_SECONDS < until; slot++) {
            table(tables, slot, SLOT_SECONDS);
        }
    }
}
