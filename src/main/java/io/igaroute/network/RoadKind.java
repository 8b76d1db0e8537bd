package io.igaroute.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The classes of road that the cost model tells apart, with the capacities that MATSim's OSM reader assumes. */
public enum RoadKind {
    MOTORWAY(13, 2000),
    MOTORWAY_LINK(12, 1500),
    TRUNK(11, 2000),
    TRUNK_LINK(10, 1500),
    PRIMARY(9, 1500),
    PRIMARY_LINK(8, 1500),
    SECONDARY(7, 800),
    SECONDARY_LINK(6, 800),
    TERTIARY(5, 600),
    TERTIARY_LINK(4, 600),
    /** Also {@code unclassified} and {@code road}. */
    RESIDENTIAL(3, 600),
    LIVING_STREET(2, 300),
    /** Driveways, parking aisles and tracks. */
    SERVICE(1, 600),
    /** Paths, ferries and whatever else is no road. */
    OTHER(0, 600);

    private static final List<RoadKind> BY_RANK = Arrays.stream(values())
            .sorted(Comparator.comparingInt(RoadKind::rank))
            .toList();

    private final int rank;
    private final int standardLaneCapacity;

    RoadKind(int rank, int standardLaneCapacity) {
        this.rank = rank;
        this.standardLaneCapacity = standardLaneCapacity;
    }

    static RoadKind ofHighway(String highway) {
        return switch (highway) {
            case "unclassified", "road" -> RESIDENTIAL;
            case "track" -> SERVICE;
            default ->
                BY_RANK.stream()
                        .filter(kind -> kind.label().equals(highway))
                        .findFirst()
                        .orElse(OTHER);
        };
    }

    static RoadKind ofRank(int rank) {
        return BY_RANK.get(rank);
    }

    /** Higher for more important roads. It is also the kind's code in the network file, so it never changes. */
    public int rank() {
        return rank;
    }

    /** Vehicles per hour and lane. */
    public int standardLaneCapacity() {
        return standardLaneCapacity;
    }

    /** Whether this kind makes a junction where it meets others. */
    public boolean isStreet() {
        return rank > SERVICE.rank;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
