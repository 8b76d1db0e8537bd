package io.igaroute.server.demo;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.graphhopper.util.Helper;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.traffic.learned.LearnedTimes;
import io.igaroute.traffic.learned.UsualTime;
import io.igaroute.traffic.snapshot.Snapshot;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * What was learned about one link, whatever readings say. Speeds are in km/h. They leave out the wait at the link's
 * signal or junction, which would make a short link look jammed all day.
 *
 * @param speed at the shown time
 * @param waitSeconds at the shown time
 * @param speeds at each half hour of the shown day, in local time
 */
record LearnedDay(double speed, double waitSeconds, List<Double> speeds) {
    private static final int HALF_HOURS = 48;

    /** The shown time is the traffic's departure. The learned times must cover the link. */
    static LearnedDay of(int link, LearnedTimes learned, RequestTraffic traffic) {
        Snapshot snapshot = traffic.snapshot();
        DoubleFunction<UsualTime> at = instant -> requireNonNull(learned.at(link, snapshot.periodAround(instant)));
        double meters = snapshot.roads().meters(link);
        ZoneId zone = requireNonNullElse(traffic.times().text().zone(), ZoneOffset.UTC);
        LocalDate date = LocalDate.ofInstant(Instant.ofEpochSecond((long) traffic.instant(0)), zone);
        UsualTime shown = at.apply(traffic.instant(0));
        return new LearnedDay(
                speed(meters, shown),
                Helper.round(shown.waitingSeconds(), 1),
                IntStream.range(0, HALF_HOURS)
                        .mapToObj(i -> date.atStartOfDay().plusMinutes(30L * i).atZone(zone))
                        .map(time -> speed(meters, at.apply((double) time.toEpochSecond())))
                        .toList());
    }

    private static double speed(double meters, UsualTime time) {
        return Helper.round(3.6 * meters / time.runningSeconds(), 1);
    }
}
