package io.igaroute.traffic.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.igaroute.clock.TypicalWeek;
import io.igaroute.clock.Validity;
import io.igaroute.clock.WeeklyHours;
import io.igaroute.traffic.LineShape;
import io.igaroute.traffic.Place;
import io.igaroute.traffic.Reading;
import io.igaroute.traffic.Value;
import io.igaroute.traffic.matching.MatchedReading;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Encodes a reading. Format 2 adds the occupancy to format 1, and changes no other byte. Unlike text, the bytes are exact. They hold no link ids, so replicas need not share an
 * import of the map. One instance decodes one entry, and lets its readings share equal weekly hours and typical weeks.
 */
final class ReadingFormat {
    /**
     * A bit mask, with the lowest bit for the first of these, says which numbers follow. This order is part of the
     * format, so add new values last, in a new format.
     */
    static final List<Value> VALUES = List.of(
            Value.VOLUME,
            Value.TWO_WAY_VOLUME,
            Value.SPEED,
            Value.CLOSED,
            Value.CAPACITY,
            Value.CYCLE,
            Value.GREEN,
            Value.DAILY_VOLUME,
            Value.TWO_WAY_DAILY_VOLUME,
            Value.DELAY,
            Value.OCCUPANCY);

    private static final List<Place.Direction> DIRECTIONS =
            List.of(Place.Direction.FORWARD, Place.Direction.BACKWARD, Place.Direction.BOTH);

    private final TypicalWeek.Packer weeks = new TypicalWeek.Packer();
    private final Map<List<String>, WeeklyHours> weeklyHours = new HashMap<>();

    /** The oldest format that can hold these readings. */
    static int formatOf(List<MatchedReading> readings) {
        return readings.stream().anyMatch(held -> held.reading().has(Value.OCCUPANCY)) ? 2 : 1;
    }

    static void write(MatchedReading held, DataOutputStream out) throws IOException {
        Reading reading = held.reading();
        write(held.source(), out);
        out.writeLong(held.receivedAt());
        out.writeLong(held.expiresAt());
        write(reading.place(), out);
        write(reading.validity(), out);
        int present = 0;
        for (int i = 0; i < VALUES.size(); i++) present |= reading.has(VALUES.get(i)) ? 1 << i : 0;
        out.writeInt(present);
        for (Value value : VALUES) {
            if (reading.has(value)) out.writeDouble(reading.number(value));
        }
        write(reading.typicalWeek().map(TypicalWeek::toBytes).orElse(new byte[0]), out);
    }

    MatchedReading reading(DataInputStream in, long sequence) throws IOException {
        String source = text(in).intern();
        long receivedAt = in.readLong();
        long expiresAt = in.readLong();
        Reading reading = Reading.of(place(in)).during(validity(in));
        int present = in.readInt();
        if (present >>> VALUES.size() != 0) throw new IOException("an unknown kind of value");
        for (int i = 0; i < VALUES.size(); i++) {
            if ((present >> i & 1) == 1) reading = reading.with(VALUES.get(i), in.readDouble());
        }
        byte[] week = bytes(in);
        if (week.length > 0) reading = reading.with(weeks.unpack(week));
        return new MatchedReading(reading, source, sequence, 0, receivedAt, expiresAt, List.of());
    }

    static void write(Place place, DataOutputStream out) throws IOException {
        if (place instanceof Place.Way way) {
            out.writeByte('W');
            out.writeLong(way.osmWayId());
            out.writeByte(DIRECTIONS.indexOf(way.direction()));
        } else if (place instanceof Place.NodePair pair) {
            out.writeByte('N');
            out.writeLong(pair.fromNode());
            out.writeLong(pair.toNode());
        } else if (place instanceof Place.Counter counter) {
            out.writeByte('C');
            out.writeDouble(counter.lat());
            out.writeDouble(counter.lon());
            out.writeDouble(counter.heading());
            out.writeBoolean(counter.compass());
            write(counter.road(), out);
        } else {
            Place.Line line = (Place.Line) place;
            out.writeByte('L');
            write(line.shape().toBytes(), out);
            out.writeBoolean(line.bothDirections());
        }
    }

    static Place place(DataInputStream in) throws IOException {
        return switch (in.readByte()) {
            case 'W' -> new Place.Way(in.readLong(), DIRECTIONS.get(in.readByte()));
            case 'N' -> new Place.NodePair(in.readLong(), in.readLong());
            case 'C' ->
                new Place.Counter(in.readDouble(), in.readDouble(), in.readDouble(), in.readBoolean(), text(in));
            case 'L' -> new Place.Line(LineShape.fromBytes(bytes(in)), in.readBoolean());
            default -> throw new IOException("an unknown kind of place");
        };
    }

    static void write(Validity validity, DataOutputStream out) throws IOException {
        out.writeBoolean(validity.isAlways());
        if (validity.isAlways()) return;
        for (Instant time : List.of(validity.from(), validity.until())) {
            out.writeLong(time.getEpochSecond());
            out.writeInt(time.getNano());
        }
        write(validity.weekly().days(), out);
        write(validity.weekly().hours(), out);
    }

    Validity validity(DataInputStream in) throws IOException {
        if (in.readBoolean()) return Validity.ALWAYS;
        return new Validity(
                Instant.ofEpochSecond(in.readLong(), in.readInt()),
                Instant.ofEpochSecond(in.readLong(), in.readInt()),
                weeklyHours.computeIfAbsent(List.of(text(in), text(in)), texts -> weekly(texts.get(0), texts.get(1))));
    }

    private static WeeklyHours weekly(String days, String hours) {
        WeeklyHours onDays = days.isEmpty() ? WeeklyHours.ALWAYS : WeeklyHours.ALWAYS.onDays(days);
        return hours.isEmpty() ? onDays : onDays.atHours(hours);
    }

    static void write(String text, DataOutputStream out) throws IOException {
        write(text.getBytes(UTF_8), out);
    }

    static String text(DataInputStream in) throws IOException {
        return new String(bytes(in), UTF_8);
    }

    private static void write(byte[] bytes, DataOutputStream out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static byte[] bytes(DataInputStream in) throws IOException {
        int length = in.readInt();
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) throw new EOFException("it is cut short");
        return bytes;
    }
}
