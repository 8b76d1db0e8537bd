package io.igaroute.traffic;

import io.igaroute.clock.TypicalWeek;
import io.igaroute.clock.Validity;
import io.igaroute.table.Numbers;
import io.igaroute.util.PublicApi;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Traffic values for one place, and the times at which they hold. Start with a place, then add values and times.
 * Immutable: each method returns a new reading, and throws an {@link IllegalArgumentException} for a value outside its
 * {@link Value range}.
 *
 * <pre>{@code Reading.onWay(4224972).volume(1800).ttl(Duration.ofMinutes(15))}</pre>
 */
@SuppressWarnings("EnumOrdinal") // An array keeps a reading small, and a batch may hold very many.
@PublicApi
public final class Reading {
    private final Place place;

    /** Indexed by {@link Value#ordinal}; NaN for a value that is not set. */
    private final double[] numbers;

    private final Validity validity;
    private final @Nullable TypicalWeek week;

    private Reading(Place place, double[] numbers, Validity validity, @Nullable TypicalWeek week) {
        this.place = place;
        this.numbers = numbers;
        this.validity = validity;
        this.week = week;
    }

    /** A reading with no values yet. */
    public static Reading of(Place place) {
        double[] numbers = new double[Value.ALL.size()];
        Arrays.fill(numbers, Double.NaN);
        return new Reading(place, numbers, Validity.ALWAYS, null);
    }

    /** A reading for both directions of a whole OSM way. */
    public static Reading onWay(long osmWayId) {
        return onWay(osmWayId, Place.Direction.BOTH);
    }

    /** A reading for a whole OSM way, in a direction relative to the order of its nodes. */
    public static Reading onWay(long osmWayId, Place.Direction direction) {
        return of(new Place.Way(osmWayId, direction));
    }

    /** A reading for the stretch between two consecutive OSM nodes of a way, in the direction of travel. */
    public static Reading between(long fromNode, long toNode) {
        return of(new Place.NodePair(fromNode, toNode));
    }

    /** A reading for both directions of the drivable road nearest to a counter. */
    public static Reading at(double lat, double lon) {
        return at(lat, lon, Double.NaN);
    }

    /** A reading for the traffic that passes a counter with this heading, in degrees clockwise from north. */
    public static Reading at(double lat, double lon, double heading) {
        return of(new Place.Counter(lat, lon, heading));
    }

    /** A reading for the road along a line, given as latitudes and longitudes in turn, in the direction of travel. */
    public static Reading along(double... latLons) {
        return of(new Place.Line(LineShape.of(List.of(latLons)), false));
    }

    /** Vehicles on an average day in each named direction. It needs {@code traffic.time_zone}. */
    public Reading dailyVolume(double vehicles) {
        return with(Value.DAILY_VOLUME, vehicles);
    }

    /** Vehicles on an average day in both directions together. It needs {@code traffic.time_zone}. */
    public Reading twoWayDailyVolume(double vehicles) {
        return with(Value.TWO_WAY_DAILY_VOLUME, vehicles);
    }

    /** The volume in each named direction. */
    public Reading volume(double vehiclesPerHour) {
        return with(Value.VOLUME, vehiclesPerHour);
    }

    /** The volume of both directions together, which is split evenly between them. */
    public Reading twoWayVolume(double vehiclesPerHour) {
        return with(Value.TWO_WAY_VOLUME, vehiclesPerHour);
    }

    /**
     * The percentage of time for which a detector is covered, which tells a jam from an empty road. Give the detector's
     * hourly volume in the same reading, if it has one.
     */
    public Reading occupancy(double percent) {
        return with(Value.OCCUPANCY, percent);
    }

    /** The measured speed, waits included. It overrides a volume, and 0 closes the place. */
    public Reading speed(double kilometersPerHour) {
        return with(Value.SPEED, kilometersPerHour);
    }

    /** Closes the place to cars or, with false, lifts an earlier closure. */
    public Reading closed(boolean closed) {
        return with(Value.CLOSED, closed ? 1 : 0);
    }

    /** Replaces the capacity that the link has by its class and lanes. */
    public Reading capacity(double vehiclesPerHour) {
        return with(Value.CAPACITY, vehiclesPerHour);
    }

    /** Replaces the timing of the link's last signal. The green time may not exceed the cycle. */
    public Reading timing(double cycleSeconds, double greenSeconds) {
        return without(Value.GREEN).with(Value.CYCLE, cycleSeconds).with(Value.GREEN, greenSeconds);
    }

    /** How long after its receipt the reading expires. By default it never does. */
    public Reading ttl(Duration lifetime) {
        return with(Value.TTL, lifetime.toMillis() / 1000.0);
    }

    /** The first instant at which the reading may hold, to the millisecond. */
    public Reading validFrom(Instant start) {
        return during(validity.from(start.truncatedTo(ChronoUnit.MILLIS)));
    }

    /** The first instant at which the reading no longer holds, to the millisecond. */
    public Reading validUntil(Instant end) {
        return during(validity.until(end.truncatedTo(ChronoUnit.MILLIS)));
    }

    /** Limits the reading to some local days of each week, such as {@code Mo-Fr} or {@code Sa,Su}. */
    public Reading days(String days) {
        return during(validity.weekly(validity.weekly().onDays(days)));
    }

    /**
     * Limits the reading to some local hours, such as {@code 07:00-09:30,22:00-02:00}. Hours past midnight belong to
     * the {@link #days day} on which they start. {@link #validFrom} and {@link #validUntil} are exact and cut through
     * them, so bound a series of nights by its first evening and its last morning.
     */
    public Reading hours(String hours) {
        return during(validity.weekly(validity.weekly().atHours(hours)));
    }

    /** Replaces the start, the end, the days and the hours together. */
    public Reading during(Validity times) {
        return new Reading(place, numbers, times, week);
    }

    /**
     * The usual speeds of a week: 168, 672 or 2016 of them, from Sunday 00:00 local time. They are kept to within 1
     * km/h or 2%.
     */
    public Reading typicalSpeeds(double... kilometersPerHour) {
        return with(new TypicalWeek.Packer().pack(kilometersPerHour));
    }

    /** Sets the typical week or, with null, removes it. */
    public Reading with(@Nullable TypicalWeek typical) {
        return new Reading(place, numbers, validity, typical).checked();
    }

    /** Sets any value, in the unit that {@link Value} gives for it. */
    public Reading with(Value value, double number) {
        value.check(number);
        return set(value, number).checked();
    }

    private Reading checked() {
        if (week != null && has(Value.SPEED)) {
            throw new IllegalArgumentException("give either speed or typical_speeds, not both");
        }
        if (has(Value.VOLUME) && has(Value.TWO_WAY_VOLUME)) {
            throw new IllegalArgumentException("give either volume or two_way_volume, not both");
        }
        if (has(Value.DAILY_VOLUME) && has(Value.TWO_WAY_DAILY_VOLUME)) {
            throw new IllegalArgumentException("give either daily_volume or two_way_daily_volume, not both");
        }
        if (has(Value.DELAY) && !(place instanceof Place.Line)) {
            throw new IllegalArgumentException("a delay needs a line");
        }
        if (number(Value.GREEN) > number(Value.CYCLE)) {
            throw new IllegalArgumentException(greenTooLong(number(Value.GREEN), number(Value.CYCLE)));
        }
        return this;
    }

    /** The error message for a green time that exceeds its cycle, both in seconds. */
    public static String greenTooLong(double green, double cycle) {
        return "a green time of " + Numbers.plain(green) + " s is longer than the cycle of " + Numbers.plain(cycle)
                + " s";
    }

    /** The same values and times for another place. */
    public Reading movedTo(Place other) {
        return new Reading(other, numbers, validity, week);
    }

    public Place place() {
        return place;
    }

    public Validity validity() {
        return validity;
    }

    public Optional<TypicalWeek> typicalWeek() {
        return Optional.ofNullable(week);
    }

    public OptionalDouble get(Value value) {
        return has(value) ? OptionalDouble.of(number(value)) : OptionalDouble.empty();
    }

    public boolean has(Value value) {
        return !Double.isNaN(number(value));
    }

    public boolean hasAny(Predicate<Value> kind) {
        for (Value value : Value.ALL) {
            if (has(value) && kind.test(value)) return true;
        }
        return false;
    }

    /** Whether the reading depends on local time, through days, hours, a typical week or a daily volume. */
    public boolean isWeekly() {
        return validity.isWeekly() || week != null || hasAny(Value::isDaily);
    }

    /** The value, or NaN if it is not set. */
    public double number(Value value) {
        return numbers[value.ordinal()];
    }

    /** Whether the reading has no typical week, and no value other than a ttl. */
    public boolean isEmpty() {
        for (Value value : Value.ALL) {
            if (value != Value.TTL && has(value)) return false;
        }
        return week == null;
    }

    public Reading without(Value value) {
        return has(value) ? set(value, Double.NaN) : this;
    }

    /**
     * The reading as a row of a traffic file, by column. Each cell is a Long, a Double, a Boolean, a String, a {@link
     * TypicalWeek} or a {@link LineShape}.
     */
    public Map<String, Object> toCells() {
        Map<String, Object> cells = new LinkedHashMap<>();
        if (place instanceof Place.Way way) {
            cells.put("osm_way_id", way.osmWayId());
            cells.put("direction", way.direction().label());
        } else if (place instanceof Place.NodePair pair) {
            cells.put("from_node", pair.fromNode());
            cells.put("to_node", pair.toNode());
        } else if (place instanceof Place.Counter counter) {
            cells.put("lat", counter.lat());
            cells.put("lon", counter.lon());
            if (!Double.isNaN(counter.heading())) {
                cells.put("heading", counter.compass() ? Compass.point(counter.heading()) : (Object) counter.heading());
            }
            if (!counter.road().isEmpty()) cells.put("road", counter.road());
        } else if (place instanceof Place.Line line) {
            cells.put("line", line.shape());
            if (line.bothDirections()) cells.put("direction", Place.Direction.BOTH.label());
        }
        for (Value value : Value.ALL) {
            if (!has(value)) continue;
            double number = number(value);
            cells.put(value.column(), value == Value.CLOSED ? (Object) (number == 1) : (Object) number);
        }
        if (week != null) cells.put("typical_speeds", week);
        if (!validity.from().equals(Instant.MIN)) {
            cells.put("valid_from", validity.from().toString());
        }
        if (!validity.until().equals(Instant.MAX)) {
            cells.put("valid_until", validity.until().toString());
        }
        if (!validity.weekly().days().isEmpty()) {
            cells.put("days", validity.weekly().days());
        }
        if (!validity.weekly().hours().isEmpty()) {
            cells.put("hours", validity.weekly().hours());
        }
        return cells;
    }

    private Reading set(Value value, double number) {
        double[] changed = numbers.clone();
        changed[value.ordinal()] = number;
        return new Reading(place, changed, validity, week);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Reading reading
                && place.equals(reading.place)
                && Arrays.equals(numbers, reading.numbers)
                && validity.equals(reading.validity)
                && Objects.equals(week, reading.week);
    }

    @Override
    public int hashCode() {
        return Objects.hash(place, Arrays.hashCode(numbers), validity, week);
    }

    @Override
    public String toString() {
        return toCells().toString();
    }
}
