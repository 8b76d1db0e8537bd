package io.igaroute.experiments.simulation;

import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.experiments.compare.Pair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Draws the trips of a simulation: between the ends of recorded trips, or else between random streets. Immutable. */
final class Demand {
    /** A recorded end moves to any street this near, so that all trips from a taxi rank do not queue for one lane. */
    private static final double SCATTER_METERS = 150;

    private static final double MIN_TRIP_METERS = 500;

    /** A trip starts and ends on a street that holds a few cars. */
    private static final double MIN_STREET_METERS = 25;

    /** Nor does it start or end on a motorway. In m/s. */
    private static final double MAX_SPEED_LIMIT = 17;

    private static final int MAX_DRAWS = 10_000;

    /**
     * @param departure in seconds from the start
     * @param lot from 0 to 1. The driver is guided if the share of guided drivers is above it
     */
    record Trip(String id, int departure, Street origin, Street destination, double lot) {}

    private record Ends(List<Street> origins, List<Street> destinations) {}

    private final List<Ends> choices = new ArrayList<>();

    /** @param recorded empty for trips between random streets */
    Demand(List<Street> streets, List<Pair> recorded) {
        List<Street> usable = streets.stream()
                .filter(street -> street.meters >= MIN_STREET_METERS && street.maxSpeed <= MAX_SPEED_LIMIT)
                .toList();
        List<Position> middles =
                usable.stream().map(street -> street.middle().position()).toList();
        if (recorded.isEmpty()) choices.add(new Ends(usable, usable));
        for (Pair pair : recorded) {
            choices.add(new Ends(near(pair.from(), usable, middles), near(pair.to(), usable, middles)));
        }
        choices.removeIf(ends -> ends.origins().isEmpty() || ends.destinations().isEmpty());
        if (choices.isEmpty()) throw new IllegalArgumentException("No trip starts and ends on the simulated streets");
    }

    private static List<Street> near(GHPoint point, List<Street> streets, List<Position> middles) {
        Position end = new Position(point.lat, point.lon);
        List<Street> near = new ArrayList<>();
        for (int i = 0; i < streets.size(); i++) {
            if (middles.get(i).metersTo(end) <= SCATTER_METERS) near.add(streets.get(i));
        }
        return near;
    }

    /** Trips that leave at random times within the first {@code seconds}, in the order of departure. */
    List<Trip> draw(int vehicles, int seconds, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] departures = random.ints(vehicles, 0, seconds).toArray();
        Arrays.sort(departures);
        List<Trip> trips = new ArrayList<>();
        for (int departure : departures) trips.add(trip(seed + "-" + trips.size(), departure, random));
        return trips;
    }

    private Trip trip(String id, int departure, SplittableRandom random) {
        for (int i = 0; i < MAX_DRAWS; i++) {
            Ends ends = any(choices, random);
            Street origin = any(ends.origins(), random);
            Street destination = any(ends.destinations(), random);
            if (origin.middle().position().metersTo(destination.middle().position()) >= MIN_TRIP_METERS) {
                return new Trip(id, departure, origin, destination, random.nextDouble());
            }
        }
        throw new IllegalArgumentException(
                "The map is too small, or the trips too short: a trip must span " + (int) MIN_TRIP_METERS + " m");
    }

    private static <T> T any(List<T> items, SplittableRandom random) {
        return items.get(random.nextInt(items.size()));
    }
}
