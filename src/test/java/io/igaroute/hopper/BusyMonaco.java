package io.igaroute.hopper;

import com.graphhopper.GHResponse;
import com.graphhopper.util.details.PathDetail;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import io.igaroute.TestClock;
import io.igaroute.traffic.Reading;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** The sample map on a Tuesday at 06:50, shortly before its rush hour, with one kind of traffic. */
final class BusyMonaco {
    static final Instant NOW = Instant.parse("2027-03-02T05:50:00Z");

    enum Kind {
        STATIC,
        WEEK,
        /** The week, and roads that are closed for some minutes each day. */
        CLOSURES,
        LEARNED,
        /** The week, under live speeds. */
        FADING,
        /** Static traffic, under speeds and closures with a ttl. */
        EXPIRING
    }

    final IgaHopper hopper;
    private final Set<Long> closedWays = new HashSet<>();
    private final List<GHPoint> openPlaces = new ArrayList<>();

    BusyMonaco(Kind kind, Path folder) {
        hopper = Fixtures.unloaded(Fixtures.MONACO, folder)
                .set("traffic.time_zone", "Europe/Monaco")
                .setClock(new TestClock(NOW.toString()));
        switch (kind) {
            case STATIC, EXPIRING -> hopper.setTrafficFile(Fixtures.RUSH_HOUR);
            case WEEK, CLOSURES, FADING -> hopper.setTrafficFile(Fixtures.WEEK);
            case LEARNED -> hopper.setLearnedFile(Path.of("src/test/resources/format-2/learned.json"));
        }
        hopper.importOrLoad();
        Random random = new Random(kind.ordinal());
        List<Reading> readings = new ArrayList<>();
        List<List<Long>> routes = new ArrayList<>();
        List<GHPoint> starts = new ArrayList<>();
        while (routes.size() < 80) {
            GHPoint start = Fixtures.randomPoint(hopper, random);
            List<Long> ways = waysBetween(start, Fixtures.randomPoint(hopper, random));
            if (ways.isEmpty()) continue;
            starts.add(start);
            routes.add(ways);
            addReading(kind, ways.get(ways.size() / 2), random, readings);
        }
        for (int i = 0; i < starts.size(); i++) {
            if (!closedWays.contains(routes.get(i).get(0))) openPlaces.add(starts.get(i));
        }
        hopper.getTraffic().merge(readings);
    }

    private List<Long> waysBetween(GHPoint from, GHPoint to) {
        GHResponse route =
                hopper.route(Fixtures.request(from, to).setProfile("car").setPathDetails(List.of("osm_way_id")));
        if (route.hasErrors()) return List.of();
        return route.getBest().getPathDetails().get("osm_way_id").stream()
                .map(PathDetail::getValue)
                .map(id -> ((Number) id).longValue())
                .toList();
    }

    private void addReading(Kind kind, long way, Random random, List<Reading> readings) {
        Reading reading = Reading.onWay(way);
        Duration ttl = Duration.ofSeconds(random.nextInt(600, 5_400));
        boolean closes = random.nextInt(kind == Kind.CLOSURES ? 4 : 25) == 0;
        if (kind == Kind.CLOSURES && closes) {
            int from = random.nextInt(7 * 60, 8 * 60);
            int until = from + random.nextInt(2, 10);
            readings.add(reading.closed(true)
                    .hours("%02d:%02d-%02d:%02d".formatted(from / 60, from % 60, until / 60, until % 60)));
            closedWays.add(way);
        } else if (kind == Kind.EXPIRING) {
            readings.add((closes ? reading.closed(true) : reading.speed(random.nextInt(3, 15))).ttl(ttl));
            if (closes) closedWays.add(way);
        } else if (kind == Kind.FADING) {
            readings.add(reading.speed(random.nextInt(3, 15)).ttl(Duration.ofDays(1)));
        }
    }

    /** A point whose road is never closed, so that every request snaps it to the same place. */
    GHPoint openPlace(Random random) {
        return openPlaces.get(random.nextInt(openPlaces.size()));
    }
}
