package io.igaroute.experiments.simulation;

import static java.util.Objects.requireNonNull;

import com.graphhopper.util.DistanceCalcEarth;
import io.igaroute.experiments.sumo.SumoProcess;
import io.igaroute.experiments.sumo.XmlElement;
import io.igaroute.util.LocalProjection;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** SUMO's network of a street map, as netconvert builds it, with fixed-time signals. */
final class StreetNetwork {
    private static final String TYPES = "streets.typ.xml";

    /**
     * Those with which SUMO's manual imports OSM, and one that gives all lanes of a turn the same length. Without it,
     * Debian's SUMO 1.15 fails an assertion when a vehicle changes lanes just after a turn from a very short street.
     */
    private static final List<String> SWITCHES = List.of(
            "geometry.remove",
            "junctions.join",
            "tls.guess-signals",
            "tls.discard-simple",
            "tls.join",
            "junctions.join-turns");

    /** The street map as OSM XML. */
    final Path osmFile;

    final Path netFile;
    private final LocalProjection projection;
    private final Map<String, Street> streets = new LinkedHashMap<>();

    /** The street whose lanes are being read; null within a junction's internal edge. */
    private @Nullable Street reading;

    /**
     * Builds the network, and keeps its files in the folder.
     *
     * @param options netconvert's, without their dashes. They add to the {@link #SWITCHES}, or replace one
     */
    StreetNetwork(StreetMap map, Map<String, String> options, Path folder) throws IOException {
        osmFile = Files.createDirectories(folder).resolve("streets.osm").toAbsolutePath();
        netFile = osmFile.resolveSibling("streets.net.xml");
        map.write(osmFile);
        try (InputStream types = requireNonNull(StreetNetwork.class.getResourceAsStream(TYPES))) {
            Files.write(folder.resolve(TYPES), types.readAllBytes());
        }
        // With our own projection, the points of an edge convert back to exactly the OSM nodes.
        projection = LocalProjection.trueAt(map.latitude());
        List<String> arguments = new ArrayList<>(List.of(
                "--osm-files=" + osmFile.getFileName(),
                "--type-files=" + TYPES,
                "--output-file=" + netFile.getFileName(),
                "--proj",
                "+proj=eqc +lat_ts=" + map.latitude() + " +R=" + DistanceCalcEarth.R,
                "--offset.disable-normalization",
                "--output.original-names"));
        SWITCHES.stream().filter(name -> !options.containsKey(name)).forEach(name -> arguments.add("--" + name));
        options.forEach((name, value) -> arguments.add("--" + name + "=" + value));
        SumoProcess.run(folder, "netconvert", arguments);
        read(map);
    }

    private void read(StreetMap map) throws IOException {
        Map<String, Position> junctions = new HashMap<>();
        XmlElement.forEach(netFile, element -> {
            if (element.name().equals("junction")) {
                junctions.put(element.text("id"), position(element.text("x") + "," + element.text("y")));
            }
        });
        XmlElement.forEach(netFile, element -> {
            switch (element.name()) {
                case "edge" -> readEdge(element, junctions);
                case "lane" -> readLane(element);
                case "param" -> restoreEnd(element, map);
                case "connection" -> {
                    Street from = streets.get(element.text("from"));
                    Street to = streets.get(element.text("to"));
                    if (from != null && to != null && !from.next.contains(to)) from.next.add(to);
                }
                default -> {}
            }
        });
    }

    private void readEdge(XmlElement edge, Map<String, Position> junctions) {
        reading = null;
        if (!edge.text("function").isEmpty()) return;
        Stream<Position> line = edge.text("shape").isEmpty()
                ? Stream.of("from", "to").map(end -> requireNonNull(junctions.get(edge.text(end))))
                : Stream.of(edge.text("shape").split(" ")).map(this::position);
        reading = new Street(edge.text("id"), new ArrayList<>(line.toList()));
        streets.put(reading.id, reading);
    }

    private void readLane(XmlElement lane) {
        if (reading == null) return;
        reading.lanes++;
        reading.meters = lane.number("length");
        reading.maxSpeed = lane.number("speed");
    }

    /** Where netconvert has joined several nodes into one junction, it may have moved a street's end off its node. */
    private void restoreEnd(XmlElement parameter, StreetMap map) {
        String key = parameter.text("key");
        if (reading == null
                || !key.matches("origFrom|origTo")
                || !parameter.text("value").matches("\\d+")) return;
        int end = key.equals("origFrom") ? 0 : reading.line.size() - 1;
        reading.line.set(end, map.position(Long.parseLong(parameter.text("value"))));
    }

    private Position position(String point) {
        String[] xy = point.split(",", -1);
        return new Position(projection.lat(Double.parseDouble(xy[1])), projection.lon(Double.parseDouble(xy[0])));
    }

    Collection<Street> streets() {
        return streets.values();
    }

    Street street(String id) {
        return requireNonNull(streets.get(id), id);
    }

    /** The largest set of streets that can all be reached from each other. */
    List<Street> largestComponent() {
        Map<Street, List<Street>> before = new HashMap<>();
        for (Street street : streets()) {
            street.next.forEach(next ->
                    before.computeIfAbsent(next, unused -> new ArrayList<>()).add(street));
        }
        Set<Street> assigned = new HashSet<>();
        Set<Street> largest = Set.of();
        for (Street street : streets()) {
            if (largest.size() >= streets.size() - assigned.size()) break;
            if (assigned.contains(street)) continue;
            Set<Street> component = reachable(street, from -> from.next);
            component.retainAll(reachable(street, to -> before.getOrDefault(to, List.of())));
            assigned.addAll(component);
            if (component.size() > largest.size()) largest = component;
        }
        return streets().stream().filter(largest::contains).toList();
    }

    private static Set<Street> reachable(Street start, Function<Street, List<Street>> neighbours) {
        Set<Street> reached = new HashSet<>(Set.of(start));
        Deque<Street> open = new ArrayDeque<>(reached);
        while (!open.isEmpty()) {
            for (Street street : neighbours.apply(open.pop())) {
                if (reached.add(street)) open.push(street);
            }
        }
        return reached;
    }
}
