package io.igaroute.traffic.received;

import io.igaroute.clock.Validity;
import io.igaroute.traffic.Place;
import io.igaroute.traffic.Reading;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The places whose readings a withdrawal takes back. Immutable. */
public final class WithdrawnPlaces {
    /** Times limit it to the readings with just those times. */
    public record Target(Place place, Validity validity) {}

    private final List<Target> targets;

    /** By their place without its direction, each in the order given. */
    private final Map<Place, List<Target>> byPlace;

    public WithdrawnPlaces(Collection<Target> targets) {
        this.targets = List.copyOf(targets);
        byPlace = targets.stream().collect(Collectors.groupingBy(target -> undirected(target.place())));
    }

    public List<Target> targets() {
        return targets;
    }

    /** Whether any target is at this place, in whatever direction. */
    boolean touch(Place place) {
        return byPlace.containsKey(undirected(place));
    }

    private static Place undirected(Place place) {
        if (place instanceof Place.Way way) return new Place.Way(way.osmWayId(), Place.Direction.BOTH);
        return place instanceof Place.Counter at ? new Place.Counter(at.lat(), at.lon(), Double.NaN) : place;
    }

    private static Place withoutRoad(Place place) {
        return place instanceof Place.Counter at ? new Place.Counter(at.lat(), at.lon(), at.heading()) : place;
    }

    /** Where a reading still holds afterwards: at its own place, on the other direction of its way, or nowhere. */
    Optional<Place> leftOf(Reading reading, Consumer<Target> found) {
        Place held = reading.place();
        Place left = held;
        boolean gone = false;
        for (Target target : byPlace.getOrDefault(undirected(held), List.of())) {
            if (!target.validity().isAlways() && !target.validity().equals(reading.validity())) continue;
            Place named = target.place();
            if (named.equals(left)
                    || withoutRoad(named).equals(withoutRoad(held))
                    || withoutRoad(named).equals(undirected(held))) {
                gone = true;
            } else if (held.equals(undirected(held)) && named instanceof Place.Way way) {
                boolean forward = way.direction() == Place.Direction.FORWARD;
                left = new Place.Way(way.osmWayId(), forward ? Place.Direction.BACKWARD : Place.Direction.FORWARD);
            } else {
                continue;
            }
            found.accept(target);
        }
        return gone ? Optional.empty() : Optional.of(left);
    }
}
