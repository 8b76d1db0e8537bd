package io.igaroute.hopper.pricing;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.BitSet;

/**
 * The delays of a profile's time-dependent links during one slot of time. A link is priced when a search first asks for
 * it. Threads may overwrite each other's entries and pages, which is harmless, since all would write the same.
 */
final class DelayTable {
    /** The entry of a link that has not been priced yet. */
    static final long UNKNOWN = entry(Float.NaN, Float.NaN);

    /** The entry of a link that is closed in this slot, or whose readings change within it. */
    static final long IRREGULAR = entry(Float.NaN, 0);

    static final int BYTES_PER_LINK = Long.BYTES;

    private static final int PAGE_LINKS = 128;
    private static final VarHandle ENTRIES = MethodHandles.arrayElementVarHandle(long[].class);

    /**
     * Which table it is.
     *
     * @param index the number of whole slots since 1970
     * @param seconds the length of a slot
     * @param departure stands for all departures by which the same readings have expired
     */
    record Slot(long index, int seconds, long departure) {}

    final Slot slot;
    /** A copy of the slot's index, which searches read for every link. */
    final long index;
    /** When a request last took this table, by {@link System#nanoTime}. */
    volatile long lastUsed = System.nanoTime();

    /** The entries, each exclusive-ored with {@link #UNKNOWN}. A page is null until one of its links is priced. */
    private final long[][] pages;

    private DelayTable(Slot slot, long[][] pages) {
        this.slot = slot;
        this.pages = pages;
        index = slot.index();
    }

    DelayTable(Slot slot, int links) {
        this(slot, new long[links / PAGE_LINKS + 1][]);
    }

    /** Packs a link's delay in seconds once the live readings have faded, and that with them. */
    static long entry(float usual, float live) {
        return (long) Float.floatToRawIntBits(live) << 32 | (Float.floatToRawIntBits(usual) & 0xFFFFFFFFL);
    }

    static float usual(long entry) {
        return Float.intBitsToFloat((int) entry);
    }

    static float live(long entry) {
        return Float.intBitsToFloat((int) (entry >>> 32));
    }

    long get(int link) {
        long[] page = pages[link / PAGE_LINKS];
        return page == null ? UNKNOWN : UNKNOWN ^ (long) ENTRIES.getOpaque(page, link % PAGE_LINKS);
    }

    /** Stores what a link's period says about this slot, and returns that entry. */
    long set(int link, PricedPeriod period) {
        long entry = isWithin(period) && !period.liveClosed() && !period.usualClosed()
                ? entry(period.usualDelay(), period.liveDelay())
                : IRREGULAR;
        long[] page = pages[link / PAGE_LINKS];
        if (page == null) {
            page = new long[PAGE_LINKS];
            pages[link / PAGE_LINKS] = page;
        }
        ENTRIES.setOpaque(page, link % PAGE_LINKS, UNKNOWN ^ entry);
        return entry;
    }

    boolean isWithin(PricedPeriod period) {
        return period.from() <= from() && period.until() >= until();
    }

    /** The start of the slot, in epoch seconds. */
    double from() {
        return (double) index * slot.seconds();
    }

    double until() {
        return from() + slot.seconds();
    }

    /** A table that has forgotten these links. It shares the pages that hold none of them. */
    DelayTable without(BitSet links) {
        DelayTable next = new DelayTable(slot, pages.clone());
        next.lastUsed = lastUsed;
        int copied = -1;
        for (int link = links.nextSetBit(0); link >= 0; link = links.nextSetBit(link + 1)) {
            int page = link / PAGE_LINKS;
            if (next.pages[page] == null) continue;
            if (page != copied) next.pages[page] = next.pages[page].clone();
            copied = page;
            next.pages[page][link % PAGE_LINKS] = 0;
        }
        return next;
    }
}
