package io.igaroute.hopper.assignment;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The flow that recently guided drivers are about to bring to each link, which no reading shows yet. Each driver counts
 * 1 at first, and decays exponentially as the link ages. A link ages with the clock, and by at least a minute from one
 * change of its readings to the next, since a new reading shows some of those drivers by itself.
 *
 * <p>Times are minutes since 1970. Any thread may read, while one at a time writes.
 */
final class AnticipatedFlows {
    /** The mean time for which a driver counts, in minutes. */
    private static final double LIFETIME = 2;

    /**
     * A link for the drivers who leave in one slot of time.
     *
     * @param link an original link
     */
    record LinkSlot(long slot, int link) {}

    /**
     * @param drivers how many have been added and not removed
     * @param count their decayed count when the link had the given age
     * @param skipped the minutes by which readings have aged the link beyond the clock
     * @param lastReading the time at which its readings last changed
     */
    private record Load(int drivers, double count, double age, double skipped, double lastReading) {
        double decaySince(double earlierAge, double now) {
            return Math.exp(-Math.max(0, now + skipped - earlierAge) / LIFETIME);
        }

        double countWithout(double ownAge, double now) {
            return Math.max(0, count * decaySince(age, now) - decaySince(ownAge, now));
        }
    }

    private final Map<LinkSlot, Load> loads = new ConcurrentHashMap<>();

    int size() {
        return loads.size();
    }

    /**
     * In vehicles per hour: the steady flow that would keep up the link's count.
     *
     * @param ownAge what {@link #add} returned for a driver who is to be left out, or negative infinity
     */
    double flow(LinkSlot key, double ownAge, double now) {
        Load load = loads.get(key);
        return load == null ? 0 : load.countWithout(ownAge, now) * 60 / LIFETIME;
    }

    /** Counts a driver, and returns the link's age, which tells later what is left of that count. */
    double add(LinkSlot key, double now) {
        Load load = loads.getOrDefault(key, new Load(0, 0, now, 0, now));
        double count = load.countWithout(Double.NEGATIVE_INFINITY, now) + 1;
        loads.put(key, new Load(load.drivers + 1, count, now + load.skipped, load.skipped, load.lastReading));
        return now + load.skipped;
    }

    void remove(LinkSlot key, double ownAge, double now) {
        loads.computeIfPresent(
                key,
                (unused, load) -> load.drivers == 1
                        ? null
                        : new Load(
                                load.drivers - 1,
                                load.countWithout(ownAge, now),
                                now + load.skipped,
                                load.skipped,
                                load.lastReading));
    }

    void readingsChanged(LinkSlot key, double now) {
        loads.computeIfPresent(key, (unused, load) -> {
            double skipped = load.skipped + 1 - Math.max(0, Math.min(1, now - load.lastReading));
            return new Load(load.drivers, load.count, load.age, skipped, now);
        });
    }
}
