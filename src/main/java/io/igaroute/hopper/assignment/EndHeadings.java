package io.igaroute.hopper.assignment;

import io.igaroute.network.Roads;

/** The direction of each link at its two ends, in whole degrees, worked out when first asked for. Thread-safe. */
public final class EndHeadings {
    private final Roads roads;

    /** For each link, 360 more than its heading at the start, or 0. Threads that race write the same value. */
    private final short[] known;

    public EndHeadings(Roads roads) {
        this.roads = roads;
        known = new short[roads.linkCount()];
    }

    int leaving(int link) {
        if (known[link] == 0) {
            known[link] =
                    (short) (360 + Math.floorMod(Math.round(roads.line(link).headingAt(0)), 360));
        }
        return known[link] - 360;
    }

    int arriving(int link) {
        return (leaving(link ^ 1) + 180) % 360;
    }
}
