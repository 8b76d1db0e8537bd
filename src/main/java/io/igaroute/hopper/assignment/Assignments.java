package io.igaroute.hopper.assignment;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntDoubleHashMap;
import com.carrotsearch.hppc.cursors.IntDoubleCursor;
import io.igaroute.hopper.assignment.AnticipatedFlows.LinkSlot;
import io.igaroute.traffic.snapshot.Snapshot;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The last route that this server gave to each driver, and the flows that those routes will cause. A driver is
 * forgotten a while after the last request, or sooner if the memory is full. Thread-safe.
 */
public final class Assignments {
    static final long MAX_BYTES = 32 << 20;
    private static final double MEMORY_MINUTES = 15;

    /** Drivers who leave within this time of now meet each other. Others meet those of the same slot of this length. */
    private static final Duration SLOT = Duration.ofMinutes(5);

    private static final long PRESENT = Long.MIN_VALUE;

    /** Upper bounds on the heap that an entry takes without its text, each of its slots and links, and each link's flow. */
    private static final int ENTRY_BYTES = 512;

    private static final int SLOT_BYTES = 256;
    private static final int LINK_BYTES = 32;
    private static final int FLOW_BYTES = 128;

    /**
     * What a driver was told.
     *
     * @param token the route's token
     * @param version of the traffic that the answer saw
     * @param maxDetour the request's {@code iga.max_detour}
     * @param grantedDetour the seconds or weight by which the route was above the best when the driver was put on it
     * @param changes how often the driver has been moved to another route on this trip
     */
    public record Assignment(String token, long version, double maxDetour, double grantedDetour, int changes) {}

    /**
     * @param ages by slot, the links on which the driver counts, each with its age then. They are not written once the
     *     entry is stored
     */
    private record Entry(Assignment assignment, double madeAt, Map<Long, IntDoubleHashMap> ages) {}

    private final Clock clock;
    private final AnticipatedFlows flows = new AnticipatedFlows();

    /** By vehicle id, oldest first. */
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    private long entryBytes;
    private Snapshot snapshot;

    public Assignments(Snapshot snapshot, Clock clock) {
        this.snapshot = snapshot;
        this.clock = clock;
    }

    private double now() {
        return clock.millis() / 60_000.0;
    }

    private long slotOf(Instant departure) {
        long millis = departure.toEpochMilli();
        return Math.abs(millis - clock.millis()) <= SLOT.toMillis() ? PRESENT : Math.floorDiv(millis, SLOT.toMillis());
    }

    public synchronized Optional<Assignment> find(String vehicle) {
        forgetOldest(MAX_BYTES);
        return Optional.ofNullable(entries.get(vehicle)).map(Entry::assignment);
    }

    /** The vehicles per hour that other drivers with about this departure will bring to each original link. */
    public synchronized IntToDoubleFunction flowsOfOthers(String vehicle, Instant departure) {
        double now = now();
        long slot = slotOf(departure);
        Entry own = entries.get(vehicle);
        IntDoubleHashMap none = new IntDoubleHashMap();
        IntDoubleHashMap ownAges = own == null ? none : own.ages.getOrDefault(slot, none);
        return link -> flows.flow(new LinkSlot(slot, link), ownAges.getOrDefault(link, Double.NEGATIVE_INFINITY), now);
    }

    /**
     * Replaces the driver's assignment.
     *
     * @param trips for each of the driver's departures, the original links on which the driver counts: once in a slot
     */
    public synchronized void put(String vehicle, Assignment assignment, Map<Instant, IntArrayList> trips) {
        Entry last = entries.remove(vehicle);
        if (last != null) release(vehicle, last);
        Entry entry = new Entry(assignment, now(), new HashMap<>());
        trips.forEach((departure, links) -> {
            long slot = slotOf(departure);
            IntDoubleHashMap ages = entry.ages.computeIfAbsent(slot, unused -> new IntDoubleHashMap(links.size()));
            for (int link : links.toArray()) {
                if (!ages.containsKey(link)) ages.put(link, flows.add(new LinkSlot(slot, link), entry.madeAt));
            }
        });
        entries.put(vehicle, entry);
        entryBytes += bytes(vehicle, entry);
        forgetOldest(MAX_BYTES);
    }

    private void release(String vehicle, Entry entry) {
        double now = now();
        entryBytes -= bytes(vehicle, entry);
        entry.ages.forEach((slot, ages) -> {
            for (IntDoubleCursor link : ages) flows.remove(new LinkSlot(slot, link.key), link.value, now);
        });
    }

    private static long bytes(String vehicle, Entry entry) {
        return ENTRY_BYTES
                + (long) Character.BYTES * vehicle.length()
                + entry.assignment.token().length()
                + entry.ages.values().stream()
                        .mapToLong(ages -> SLOT_BYTES + (long) LINK_BYTES * ages.size())
                        .sum();
    }

    /** Forgets the drivers that have expired, and then the oldest until the rest take at most this much. */
    private void forgetOldest(long maxBytes) {
        double now = now();
        for (Iterator<Map.Entry<String, Entry>> all = entries.entrySet().iterator(); all.hasNext(); ) {
            Map.Entry<String, Entry> oldest = all.next();
            boolean fits = entryBytes + (long) FLOW_BYTES * flows.size() <= maxBytes;
            if (fits && now - oldest.getValue().madeAt < MEMORY_MINUTES) return;
            release(oldest.getKey(), oldest.getValue());
            all.remove();
        }
    }

    public synchronized void update(Snapshot next) {
        if (size() > 0) {
            double now = now();
            next.forEachChangeSince(snapshot, link -> flows.readingsChanged(new LinkSlot(PRESENT, link), now));
        }
        snapshot = next;
    }

    /** The number of drivers that are remembered. */
    public synchronized int size() {
        forgetOldest(MAX_BYTES);
        return entries.size();
    }

    /** Forgets all drivers, and returns how many there were. */
    public synchronized int clear() {
        int drivers = size();
        forgetOldest(0);
        return drivers;
    }
}
