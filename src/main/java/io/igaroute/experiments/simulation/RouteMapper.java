package io.igaroute.experiments.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lays the server's routes onto SUMO's streets, by the OSM nodes that both have. Immutable. */
final class RouteMapper {
    /**
     * A route that SUMO can drive.
     *
     * @param diverted whether the server's route has a turn that SUMO's network lacks. The driver then rejoins it by
     *     the fastest way at the speed limits, knowing no traffic
     */
    record Mapped(List<Street> streets, boolean diverted) {}

    private record Segment(Position from, Position to) {}

    private record Label(
            Street street, double seconds, @Nullable Label before) {}

    private final Map<Segment, Street> streetOfSegment = new HashMap<>();

    /** @param streets a set whose members can all be reached from each other */
    RouteMapper(List<Street> streets) {
        for (Street street : streets) {
            for (int i = 1; i < street.line.size(); i++) {
                streetOfSegment.put(new Segment(street.line.get(i - 1), street.line.get(i)), street);
            }
        }
    }

    /** Segments that lie within one of SUMO's junctions belong to no street, and are passed over. */
    Mapped map(Street origin, List<Position> points, Street destination) {
        List<Street> wanted = new ArrayList<>(List.of(origin));
        for (int i = 1; i <= points.size(); i++) {
            Street street = i == points.size()
                    ? destination
                    : streetOfSegment.get(new Segment(points.get(i - 1), points.get(i)));
            if (street != null && !street.equals(wanted.get(wanted.size() - 1))) wanted.add(street);
        }
        List<Street> driven = new ArrayList<>(List.of(origin));
        boolean diverted = false;
        for (int at = 0; at < wanted.size() - 1; ) {
            List<Street> ahead = wanted.subList(at + 1, wanted.size());
            List<Street> way = wanted.get(at).next.contains(ahead.get(0))
                    ? ahead.subList(0, 1)
                    : rejoin(wanted.get(at), new HashSet<>(ahead));
            int skipped = ahead.indexOf(way.get(way.size() - 1));
            // A street that netconvert reshaped matches no segment. If the route passes its end, it is no diversion.
            diverted |= skipped > 0
                    || way.subList(0, way.size() - 1).stream()
                            .anyMatch(street -> !points.contains(street.line.get(street.line.size() - 1)));
            driven.addAll(way);
            at += skipped + 1;
        }
        return new Mapped(driven, diverted);
    }

    /** The streets after {@code from} on the fastest way to the nearest of the targets. */
    private static List<Street> rejoin(Street from, Set<Street> targets) {
        Queue<Label> open = new PriorityQueue<>(Comparator.comparingDouble(Label::seconds));
        Set<Street> settled = new HashSet<>();
        Label label = new Label(from, 0, null);
        while (label.before() == null || !targets.contains(label.street())) {
            if (settled.add(label.street())) {
                double seconds = label.seconds() + label.street().meters / label.street().maxSpeed;
                for (Street next : label.street().next) open.add(new Label(next, seconds, label));
            }
            label = open.remove();
        }
        List<Street> way = new ArrayList<>();
        for (; label.before() != null; label = requireNonNull(label.before())) way.add(label.street());
        Collections.reverse(way);
        return way;
    }
}
