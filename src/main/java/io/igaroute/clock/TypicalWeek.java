package io.igaroute.clock;

import io.igaroute.table.Numbers;
import io.igaroute.util.PublicApi;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A road's usual speeds over a week from Sunday 00:00 local time. They are kept as the lowest speed, the highest, and a
 * normalized curve that other roads may share. Immutable.
 */
@PublicApi
public final class TypicalWeek {
    /** The numbers of speeds that a week may have: one for each hour, quarter of an hour, or five minutes. */
    public static final List<Integer> LENGTHS = List.of(168, 672, 2016);

    private final float low;
    private final float high;
    private final WeekShape shape;

    private TypicalWeek(float low, float high, WeekShape shape) {
        this.low = low;
        this.high = high;
        this.shape = shape;
    }

    /** The speed in km/h at the period's instant. Narrows the period to where it stays the same. */
    public double speedAt(Period period) {
        return speed(shape.levelAt(period));
    }

    /** Whether any of the speeds is 0, which closes the road. */
    public boolean hasStandstill() {
        return speed(0) == 0;
    }

    private double speed(double level) {
        return Math.round(100 * (low + (high - low) * level)) / 100.0;
    }

    /** The speeds in km/h as they were kept. Their number is one of the {@link #LENGTHS}. */
    public double[] speeds() {
        int repeats = LENGTHS.contains(shape.slots) ? 1 : 2;
        return IntStream.range(0, repeats * shape.slots)
                .mapToDouble(slot -> speed(shape.level(slot / repeats)))
                .toArray();
    }

    /**
     * The stored form, big-endian: the lowest and highest speed as floats; then, as unsigned shorts, the number of
     * slots, the slot of each knot, and the level of each knot.
     */
    public byte[] toBytes() {
        ByteBuffer bytes = ByteBuffer.allocate(2 * Float.BYTES + shape.byteCount());
        shape.writeTo(bytes.putFloat(low).putFloat(high));
        return bytes.array();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TypicalWeek week && low == week.low && high == week.high && shape.equals(week.shape);
    }

    @Override
    public int hashCode() {
        return Objects.hash(low, high, shape);
    }

    @Override
    public String toString() {
        return Arrays.stream(speeds()).mapToObj(Numbers::plain).collect(Collectors.joining(" "));
    }

    /** Compresses the typical weeks of one input, and lets similar ones share a curve. Not thread-safe. */
    public static final class Packer {
        private static final int MAX_SPEED = 400;
        private static final int MAX_RECENT_SHAPES = 4096;

        /** A week whose speed changes at most this often is kept exactly. */
        private static final int MAX_EXACT_CHANGES = 60;

        /** The tolerance in km/h that counts as exact, since speeds are rounded to 0.01. */
        private static final double EXACT_KMH = 0.004;

        /** A new curve uses only this share of the tolerance, so that it also fits similar weeks. */
        private static final double NEW_SHAPE_TOLERANCE = 0.6;

        /** The curves to try, with the most recently used first. */
        private final List<WeekShape> recent = new ArrayList<>();

        private final Map<WeekShape, WeekShape> stored = new HashMap<>();

        /**
         * Takes speeds in km/h. Throws an {@link IllegalArgumentException} for a wrong count or a speed out of range.
         */
        public TypicalWeek pack(double[] speeds) {
            if (!LENGTHS.contains(speeds.length)) {
                throw new IllegalArgumentException(
                        "a typical week has 168, 672 or 2016 speeds, but this has " + speeds.length);
            }
            float low = MAX_SPEED;
            float high = 0;
            int changes = 0;
            for (int slot = 0; slot < speeds.length; slot++) {
                double speed = speeds[slot];
                if (!(speed >= 0 && speed <= MAX_SPEED)) {
                    throw new IllegalArgumentException(
                            "a speed must be from 0 to " + MAX_SPEED + ", but is " + Numbers.plain(speed));
                }
                low = Math.min(low, (float) speed);
                high = Math.max(high, (float) speed);
                if (slot > 0 && speed != speeds[slot - 1]) changes++;
            }
            return new TypicalWeek(low, high, shapeOf(speeds, low, high, changes <= MAX_EXACT_CHANGES));
        }

        private WeekShape shapeOf(double[] speeds, float low, float high, boolean exactly) {
            int known = 0;
            while (known < recent.size()
                    && !recent.get(known).fits(speeds, low, high, speed -> exactly ? EXACT_KMH : tolerance(speed))) {
                known++;
            }
            WeekShape shape = known < recent.size()
                    ? recent.remove(known)
                    : WeekShape.of(
                            speeds, low, high, speed -> exactly ? EXACT_KMH : NEW_SHAPE_TOLERANCE * tolerance(speed));
            if (shape.slots == speeds.length) recent.add(0, shape);
            if (recent.size() > MAX_RECENT_SHAPES) recent.remove(MAX_RECENT_SHAPES);
            return shape;
        }

        /** The error allowed, in km/h: 1 or 2%, whichever is more, but never more than a quarter of the speed. */
        private static double tolerance(double speed) {
            return speed == 0 ? EXACT_KMH : Math.min(speed / 4, Math.max(1, 0.02 * speed));
        }

        /** Reads what {@link #toBytes} wrote. */
        public TypicalWeek unpack(byte[] packed) {
            ByteBuffer bytes = ByteBuffer.wrap(packed);
            return new TypicalWeek(
                    bytes.getFloat(),
                    bytes.getFloat(),
                    stored.computeIfAbsent(WeekShape.readFrom(bytes), shape -> shape));
        }
    }
}
