package io.igaroute.network.conditional;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A kind of vehicle, as OSM's tags address it.
 *
 * @param names the transport modes that include it, from the most specific on, such as {@code hgv}, {@code motor_vehicle}
 *     and {@code vehicle}
 */
public record TransportMode(List<String> names) {
    /** GraphHopper's profiles list these for larger vehicles too, so any other name is more specific. */
    private static final List<String> GENERAL = List.of("psv", "motorcar", "motor_vehicle", "vehicle");

    /** The mode with these names, in any order, and those that they imply. */
    public static TransportMode of(List<String> given) {
        Set<String> names = new LinkedHashSet<>(given);
        if (names.contains("bus") || names.contains("taxi")) names.add("psv");
        if (!names.contains("foot") && !names.contains("bicycle")) names.add("motor_vehicle");
        if (!names.contains("foot")) names.add("vehicle");
        return new TransportMode(
                names.stream().sorted(Comparator.comparingInt(GENERAL::indexOf)).toList());
    }

    boolean isMotor() {
        return names.contains("motor_vehicle");
    }

    /** Whether {@code delivery} admits this vehicle as {@code destination} does. */
    boolean delivers() {
        return names.contains("hgv") || names.contains("goods");
    }

    /** The access keys, by precedence. The direction is {@code :forward}, {@code :backward}, or empty for a node. */
    List<String> accessKeys(String direction) {
        List<String> keys = new ArrayList<>();
        for (String name : names) {
            keys.addAll(List.of(name + direction, "access:" + name + direction, name, "access:" + name));
        }
        keys.addAll(List.of("access" + direction, "access"));
        return keys.stream().distinct().toList();
    }

    /** The keys of a tag such as {@code oneway}, by precedence. Its bare key is not for pedestrians. */
    List<String> keys(String tag, String direction) {
        Stream<String> specific = names.stream().map(name -> tag + ":" + name);
        return (names.contains("vehicle") ? Stream.concat(specific, Stream.of(tag)) : specific)
                .flatMap(key -> Stream.of(key + direction, key))
                .distinct()
                .toList();
    }
}
