package io.igaroute.experiments.signal;

import java.util.List;

/**
 * A straight road through a fixed-time signal, and its traffic. The signal shows green from time 0, then yellow, and red
 * for the rest of the cycle. All times are in seconds.
 *
 * @param green the displayed green
 * @param departures when each vehicle arrives at the start of the road
 */
record Approach(int lanes, int cycle, int green, List<Integer> departures) {
    static final int YELLOW = 3;
    static final double METERS_PER_SECOND = 50 / 3.6;

    private static final int MIN_METERS = 150;
    private static final int METERS_PER_SECOND_OF_GREEN = 5;

    int red() {
        return cycle - green - YELLOW;
    }

    /** When a vehicle must depart to reach the stop line, at the speed limit, just as a green ends. */
    double departureForEndOfGreen() {
        return cycle + green - meters() / METERS_PER_SECOND;
    }

    Approach with(List<Integer> otherDepartures) {
        return new Approach(lanes, cycle, green, otherDepartures);
    }

    /** The length up to the stop line. It holds more cars than one green serves. */
    int meters() {
        return Math.max(MIN_METERS, METERS_PER_SECOND_OF_GREEN * (green + YELLOW));
    }
}
