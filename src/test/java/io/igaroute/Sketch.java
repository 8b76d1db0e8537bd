package io.igaroute;

import com.graphhopper.GHRequest;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.hopper.IgaHopper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Draws a small OSM map for a test. A node is written as its metres east and north of the centre, such as "100,0". */
public final class Sketch {
    private final Map<String, Long> ids = new LinkedHashMap<>();
    private final Map<String, String> nodeTags = new HashMap<>();
    private final StringBuilder ways = new StringBuilder();
    private final StringBuilder relations = new StringBuilder();
    private int wayCount;

    /** Starts with two tracks in far corners, so that the map's bounds contain the points of every test. */
    public Sketch() {
        ways.append(wayXml(9001, "highway=track", "-5000,-5000 -4990,-5000"));
        ways.append(wayXml(9002, "highway=track", "5000,5000 4990,5000"));
    }

    public static GHPoint at(String place) {
        String[] meters = place.split(",");
        return new GHPoint(
                48 + Double.parseDouble(meters[1]) / 111_194.9,
                11 + Double.parseDouble(meters[0]) / 111_194.9 / Math.cos(Math.toRadians(48)));
    }

    public static GHRequest trip(String places) {
        return Fixtures.request(Arrays.stream(places.split(" ")).map(Sketch::at).toArray(GHPoint[]::new));
    }

    public long id(String place) {
        return ids.computeIfAbsent(place, unused -> ids.size() + 1L);
    }

    /** Adds a way. Ways get the ids 1, 2 and so on. Tags are separated by semicolons without a space, and nodes by spaces. */
    public Sketch way(String tags, String places) {
        ways.append(wayXml(++wayCount, tags, places));
        return this;
    }

    private String wayXml(int id, String tags, String places) {
        return Arrays.stream(places.split(" "))
                .map(place -> "<nd ref='" + id(place) + "'/>")
                .collect(Collectors.joining("", "<way id='" + id + "'>", xml(tags) + "</way>\n"));
    }

    public Sketch nodes(String tags, String places) {
        for (String place : places.split(" ")) nodeTags.put(place, xml(tags));
        return this;
    }

    public Sketch forbidViaWay(int from, int via, int to) {
        return restriction("restriction=no_u_turn", from, via, to);
    }

    /** Adds a turn restriction with these tags. The via member is a way's id, or the place of a node. */
    public Sketch restriction(String tags, int from, Object via, int to) {
        String member = via instanceof String place ? "'node' ref='" + id(place) : "'way' ref='" + via;
        relations.append(("<relation id='%d'><member type='way' ref='%d' role='from'/><member type=%s' role='via'/>"
                        + "<member type='way' ref='%d' role='to'/>%s</relation>")
                .formatted(relations.length() + 1, from, member, to, xml("type=restriction;" + tags)));
        return this;
    }

    private static String xml(String tags) {
        return Arrays.stream(tags.split(";(?! )"))
                .map(tag -> tag.replace("<", "&lt;").split("=", 2))
                .map(tag -> "<tag k='" + tag[0] + "' v='" + tag[1] + "'/>")
                .collect(Collectors.joining());
    }

    public Path write(Path folder) throws IOException {
        StringBuilder osm = new StringBuilder("<osm version='0.6'>\n");
        ids.forEach((place, id) -> osm.append("<node id='%d' lat='%s' lon='%s'>%s</node>\n"
                .formatted(id, at(place).lat, at(place).lon, nodeTags.getOrDefault(place, ""))));
        return Files.writeString(
                Files.createDirectories(folder).resolve("sketch.osm"), osm + "" + ways + relations + "</osm>");
    }

    public IgaHopper hopper(Path folder) throws IOException {
        return Fixtures.small(write(folder).toString(), folder.resolve("graph"));
    }
}
