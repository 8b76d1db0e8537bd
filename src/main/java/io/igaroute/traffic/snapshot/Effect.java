package io.igaroute.traffic.snapshot;

import static java.util.Objects.requireNonNull;

import io.igaroute.clock.DailyCurve;
import io.igaroute.clock.Period;
import io.igaroute.clock.TypicalWeek;
import io.igaroute.traffic.Value;
import org.jspecify.annotations.Nullable;

/** What a {@link Layer} sets on its link. Each kind holds its number in one unit. */
sealed interface Effect {
    /** A later effect overrides an earlier one of the same kind. All volumes are of the kind {@link Value#VOLUME}. */
    Value kind();

    /**
     * The traffic with this effect laid over it, between two fractions of the link.
     *
     * @param period may be null unless the effect {@link #followsWeek}
     */
    LinkTraffic over(LinkTraffic traffic, double from, double to, @Nullable Period period);

    /** Whether the effect varies with the time of the week by itself. */
    default boolean followsWeek() {
        return false;
    }

    /** Whether the effect closes its stretch at some time. */
    default boolean mayClose() {
        return false;
    }

    /** Closes a stretch or, if {@code closed} is false, opens it. */
    record Closure(boolean closed) implements Effect {
        @Override
        public boolean mayClose() {
            return closed;
        }

        @Override
        public Value kind() {
            return Value.CLOSED;
        }

        @Override
        public LinkTraffic over(LinkTraffic traffic, double from, double to, @Nullable Period period) {
            return closed ? traffic.closed(from, to) : traffic.opened(from, to);
        }
    }

    record Speed(double kilometersPerHour) implements Effect {
        @Override
        public boolean mayClose() {
            return kilometersPerHour == 0;
        }

        @Override
        public Value kind() {
            return Value.SPEED;
        }

        @Override
        public LinkTraffic over(LinkTraffic traffic, double from, double to, @Nullable Period period) {
            return traffic.withSpeed(from, to, kilometersPerHour);
        }
    }

    record TypicalSpeeds(TypicalWeek week) implements Effect {
        @Override
        public boolean mayClose() {
            return week.hasStandstill();
        }

        @Override
        public Value kind() {
            return Value.SPEED;
        }

        @Override
        public LinkTraffic over(LinkTraffic traffic, double from, double to, @Nullable Period period) {
            return traffic.withSpeed(from, to, week.speedAt(requireNonNull(period)));
        }

        @Override
        public boolean followsWeek() {
            return true;
        }
    }

    record Delay(double secondsPerMeter) implements Effect {
        @Override
        public Value kind() {
            return Value.DELAY;
        }

        @Override
        public LinkTraffic over(LinkTraffic traffic, double from, double to, @Nullable Period period) {
            return traffic.withDelay(from, to, secondsPerMeter);
        }
    }

    /** The volume of a whole link. */
    sealed interface Volume extends Effect {
        @Override
        default Value kind() {
            return Value.VOLUME;
        }

        double meanVehiclesPerHour();

        Volume times(double factor);
    }

    record HourlyVolume(double vehiclesPerHour) implements Volume {
        @Override
        public LinkTraffic over(LinkTraffic traffic, double from, double to, @Nullable Period period) {
            return traffic.withVolume(vehiclesPerHour);
        }

        @Override
        public double meanVehiclesPerHour() {
            return vehiclesPerHour;
        }

        @Override
        public Volume times(double factor) {
            return new HourlyVolume(factor * vehiclesPerHour);
        }
    }

    record DailyVolume(double vehiclesPerDay, DailyCurve curve) implements Volume {
        @Override
        public LinkTraffic over(LinkTraffic traffic, double from, double to, @Nullable Period period) {
            return traffic.withVolume(vehiclesPerDay * curve.shareAt(requireNonNull(period)));
        }

        @Override
        public boolean followsWeek() {
            return true;
        }

        @Override
        public double meanVehiclesPerHour() {
            return vehiclesPerDay / 24;
        }

        @Override
        public Volume times(double factor) {
            return new DailyVolume(factor * vehiclesPerDay, curve);
        }
    }

    /**
     * A detector's reading.
     *
     * @param borrowed whether the detector lies on another link of the block
     */
    record Occupancy(LinkTraffic.Occupancy measured, boolean borrowed) implements Effect {
        @Override
        public Value kind() {
            return Value.OCCUPANCY;
        }

        @Override
        public LinkTraffic over(LinkTraffic traffic, double from, double to, @Nullable Period period) {
            return traffic.withOccupancy(measured);
        }
    }

    record Capacity(double vehiclesPerHour) implements Effect {
        @Override
        public Value kind() {
            return Value.CAPACITY;
        }

        @Override
        public LinkTraffic over(LinkTraffic traffic, double from, double to, @Nullable Period period) {
            return traffic.withCapacity(vehiclesPerHour);
        }
    }

    record Cycle(double seconds) implements Effect {
        @Override
        public Value kind() {
            return Value.CYCLE;
        }

        @Override
        public LinkTraffic over(LinkTraffic traffic, double from, double to, @Nullable Period period) {
            return traffic.withTiming(seconds, traffic.greenSeconds());
        }
    }

    record Green(double seconds) implements Effect {
        @Override
        public Value kind() {
            return Value.GREEN;
        }

        @Override
        public LinkTraffic over(LinkTraffic traffic, double from, double to, @Nullable Period period) {
            return traffic.withTiming(traffic.cycleSeconds(), seconds);
        }
    }
}
