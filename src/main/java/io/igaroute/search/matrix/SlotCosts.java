package io.igaroute.search.matrix;

import static io.igaroute.search.matrix.MatrixLinks.SLOT_SECONDS;

import io.igaroute.search.graph.Cost;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * Caches the weight and time of stretches of road for each five minutes, so that the rows of a matrix drive few links
 * one by one. Threads may overwrite each other's entries, which is harmless, since all would write the same.
 */
final class SlotCosts {
    private static final long UNKNOWN = 0;
    /** The entry of a stretch whose cost changes within the slot. */
    private static final long IRREGULAR = pack(Float.NaN, 0);
    /** The entry of such a stretch whose cost may be interpolated between the slot's ends. */
    private static final long LINEAR = pack(Float.NaN, 1);

    private static final double MAX_INTERPOLATION_ERROR = 0.02;
    private static final int MAX_SLOTS = 288;
    private static final int HEAP_PARTS = 32;

    /** The stretches, as one thread prices them. Times are seconds after the departure. */
    interface Stretches {
        Cost drive(int stretch, double elapsed);

        /** The cost if it stays the same between two times; else its seconds are NaN. */
        Cost steadyCost(int stretch, double from, double until);

        /** Whether a cost of the stretch that changes evenly, as a fading reading's does, may be approximate. */
        default boolean mayInterpolate(int stretch) {
            return false;
        }
    }

    private final int size;
    private final double intoSlot;
    private final @Nullable AtomicLongArray[] steady;
    /** The cost of a {@link #LINEAR} stretch that is entered at the start of each slot. */
    private final @Nullable AtomicLongArray[] atStarts;

    SlotCosts(int size, double intoSlot) {
        this.size = size;
        this.intoSlot = intoSlot;
        long slots = Runtime.getRuntime().maxMemory() / HEAP_PARTS / Long.BYTES / (1 + size);
        steady = new AtomicLongArray[(int) Math.min(MAX_SLOTS, slots)];
        atStarts = new AtomicLongArray[steady.length];
    }

    /** Two floats in one long. The sign of the weight is set, so that no result is {@link #UNKNOWN}. */
    private static long pack(double weight, double seconds) {
        return (long) Float.floatToRawIntBits((float) weight) << 32
                | (Float.floatToRawIntBits((float) seconds) & 0xFFFFFFFFL)
                | Long.MIN_VALUE;
    }

    private static long pack(Cost cost) {
        return pack(cost.weight(), cost.seconds());
    }

    static float weight(long packed) {
        return Float.intBitsToFloat((int) (packed >>> 32) & Integer.MAX_VALUE);
    }

    static float seconds(long packed) {
        return Float.intBitsToFloat((int) packed);
    }

    /** The {@link #weight} and the {@link #seconds} of a stretch that is entered at this time. */
    long at(int stretch, double elapsed, Stretches stretches) {
        double time = intoSlot + elapsed;
        int slot = (int) (time * (1.0 / SLOT_SECONDS));
        if (slot >= steady.length - 1) return pack(stretches.drive(stretch, elapsed));
        long entry = entry(stretch, slot, stretches);
        double room = (slot + 1.0) * SLOT_SECONDS - time;
        if (entry == LINEAR) {
            long start = atStart(stretch, slot, stretches);
            long end = atStart(stretch, slot + 1, stretches);
            double share = room / SLOT_SECONDS;
            return pack(
                    share * weight(start) + (1 - share) * weight(end),
                    share * seconds(start) + (1 - share) * seconds(end));
        }
        boolean holds = entry != IRREGULAR
                && (seconds(entry) < room
                        || Float.isInfinite(weight(entry))
                        || (seconds(entry) < room + SLOT_SECONDS && entry(stretch, slot + 1, stretches) == entry));
        return holds ? entry : pack(stretches.drive(stretch, elapsed));
    }

    private long entry(int stretch, int slot, Stretches stretches) {
        AtomicLongArray table = table(steady, slot);
        long entry = table.getOpaque(stretch);
        if (entry == UNKNOWN) {
            entry = price(stretch, slot, stretches);
            table.setOpaque(stretch, entry);
        }
        return entry;
    }

    private long price(int stretch, int slot, Stretches stretches) {
        Cost cost = stretches.steadyCost(stretch, start(slot), start(slot + 1));
        if (!Double.isNaN(cost.seconds())) return pack(cost);
        if (!stretches.mayInterpolate(stretch)) return IRREGULAR;
        double first = seconds(atStart(stretch, slot, stretches));
        double last = seconds(atStart(stretch, slot + 1, stretches));
        double middle =
                stretches.drive(stretch, start(slot) + SLOT_SECONDS / 2.0).seconds();
        return Math.abs((first + last) / 2 - middle) < MAX_INTERPOLATION_ERROR * middle ? LINEAR : IRREGULAR;
    }

    private long atStart(int stretch, int slot, Stretches stretches) {
        AtomicLongArray table = table(atStarts, slot);
        if (table.getOpaque(stretch) == UNKNOWN) table.setOpaque(stretch, pack(stretches.drive(stretch, start(slot))));
        return table.getOpaque(stretch);
    }

    private double start(int slot) {
        return (double) slot * SLOT_SECONDS - intoSlot;
    }

    private AtomicLongArray table(@Nullable AtomicLongArray[] tables, int slot) {
        AtomicLongArray table = tables[slot];
        if (table == null) {
            table = new AtomicLongArray(size);
            tables[slot] = table;
        }
        return table;
    }
}
