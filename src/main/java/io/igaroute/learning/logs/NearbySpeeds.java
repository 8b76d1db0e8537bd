package io.igaroute.learning.logs;

import io.igaroute.report.Sample;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How fast a vehicle drove around a halt, in metres per second. That tells how much of the time between the fixes
 * before and after the halt went into driving.
 */
record NearbySpeeds(Trace trace) {
    static final double MIN_METERS_PER_SECOND = 4;
    /** Stands in where the trace has no driving nearby. */
    private static final double TOWN_METERS_PER_SECOND = 7;

    /** The fixes that count on each side of a halt. */
    private static final int NEARBY_FIXES = 8;
    /** Straight lines over this time give about the same speed whatever the tracker's interval. */
    private static final double STRIDE_SECONDS = 60;
    /** The mean takes this much driving on each side, from the stretches between at most so many stops. */
    private static final double MEAN_SECONDS = 120;

    private static final int MAX_STRETCHES = 6;

    /** The median of the moving intervals around a run of fixes, which other halts nearby hardly change. */
    double median(int first, int last) {
        Sample speeds = new Sample(IntStream.concat(
                        IntStream.range(Math.max(0, first - 1 - NEARBY_FIXES), first - 1),
                        IntStream.range(last + 1, Math.min(trace.fixes().size() - 1, last + 1 + NEARBY_FIXES)))
                .filter(i -> meters(i, i + 1) > Halts.RADIUS_METERS && !trace.isSilentAfter(i))
                .mapToDouble(i -> meters(i, i + 1) / seconds(i, i + 1)));
        return speeds.size() == 0 ? TOWN_METERS_PER_SECOND : Math.max(MIN_METERS_PER_SECOND, speeds.quantile(0.5));
    }

    /** The mean around the stop with this index. It includes halts in traffic, and leaves out the other stops. */
    double mean(List<Halt> stops, int index) {
        int stride = (int) Math.max(1, Math.round(STRIDE_SECONDS / trace.interval()));
        double meters = 0;
        double seconds = 0;
        for (int side = -1; side <= 1; side += 2) {
            double enough = seconds + MEAN_SECONDS;
            for (int stop = index;
                    stop >= 0 && stop < stops.size() && Math.abs(stop - index) < MAX_STRETCHES;
                    stop += side) {
                int from = side < 0 ? stops.get(stop).before() : stops.get(stop).after();
                int end = endOfStretch(stops, stop, side);
                while (from != end && seconds < enough) {
                    int to = from + side * Math.min(stride, Math.abs(end - from));
                    meters += meters(from, to);
                    seconds += seconds(from, to);
                    from = to;
                }
            }
        }
        return seconds == 0 ? TOWN_METERS_PER_SECOND : Math.max(MIN_METERS_PER_SECOND, meters / seconds);
    }

    /** The index of the fix at which the driving on one side of a stop ends. */
    private int endOfStretch(List<Halt> stops, int stop, int side) {
        if (side < 0) return stop == 0 ? 0 : stops.get(stop - 1).after();
        return stop + 1 == stops.size()
                ? trace.fixes().size() - 1
                : stops.get(stop + 1).before();
    }

    private double meters(int one, int other) {
        return trace.fixes().get(one).metersTo(trace.fixes().get(other));
    }

    private double seconds(int one, int other) {
        return Math.abs(trace.fixes().get(other).time() - trace.fixes().get(one).time());
    }
}
