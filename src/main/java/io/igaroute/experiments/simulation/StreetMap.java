package io.igaroute.experiments.simulation;

import static java.util.Objects.requireNonNull;

import com.graphhopper.reader.ReaderElement;
import com.graphhopper.reader.ReaderNode;
import com.graphhopper.reader.ReaderRelation;
import com.graphhopper.reader.ReaderWay;
import com.graphhopper.reader.osm.OSMInputFile;
import com.graphhopper.util.shapes.BBox;
import io.igaroute.hopper.importing.NegativeIds;
import io.igaroute.table.InputException;
import io.igaroute.table.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * The public streets of an OSM map within a box. SUMO and the server both import this extract, since SUMO reads no PBF,
 * and since a driver can follow only a road that both know. Tags of access and barriers, which the two interpret
 * differently, are left out.
 */
final class StreetMap {
    private static final Pattern STREET = Pattern.compile(
            "(motorway|trunk|primary|secondary|tertiary)(_link)?|unclassified|residential|living_street");
    private static final Pattern KEPT_TAG =
            Pattern.compile("highway|junction|oneway|name|ref|surface|type|restriction|direction|button_operated"
                    + "|(maxspeed|lanes|turn:lanes)(:forward|:backward|:both_ways)?|(crossing|traffic_signals)(:.*)?");

    /** The keys that say whether cars may use a way, the most specific first. */
    private static final List<String> ACCESS_KEYS = List.of("motorcar", "motor_vehicle", "vehicle", "access");

    private static final Set<String> OPEN = Set.of("", "yes", "designated", "permissive", "destination");

    private record Way(ReaderWay tags, List<Long> nodes) {}

    private final Map<Long, ReaderNode> nodes = new HashMap<>();
    private final Map<Long, Way> ways = new TreeMap<>();
    private final List<ReaderRelation> restrictions = new ArrayList<>();

    /** Reads a PBF or XML file that has its nodes before its ways, as extracts do. */
    StreetMap(Path file, BBox box) throws IOException {
        if (!Files.isRegularFile(file)) throw new InputException("The map " + file + " does not exist");
        Path renumbered = Files.createTempFile("streets", ".osm.pbf");
        try {
            boolean isPbf = file.toString().endsWith(".pbf");
            if (isPbf) NegativeIds.renumber(file, renumbered);
            read(isPbf ? renumbered : file, box);
        } catch (XMLStreamException | IOException | RuntimeException e) {
            throw new InputException(file + " cannot be read as an OSM map: " + e.getMessage());
        } finally {
            Files.delete(renumbered);
        }
        if (ways.isEmpty()) throw new InputException(file + " has no street within the box");
    }

    private void read(Path file, BBox box) throws IOException, XMLStreamException {
        try (OSMInputFile input = new OSMInputFile(file.toFile()).open()) {
            for (ReaderElement element = input.getNext(); element != null; element = input.getNext()) {
                if (element instanceof ReaderNode node && box.contains(node.getLat(), node.getLon())) {
                    nodes.put(node.getId(), node);
                } else if (element instanceof ReaderWay way && isPublicStreet(way)) {
                    add(way);
                } else if (element instanceof ReaderRelation relation && isTurnRestriction(relation)) {
                    restrictions.add(relation);
                }
            }
        }
    }

    private static boolean isPublicStreet(ReaderWay way) {
        return STREET.matcher(way.getTag("highway", "")).matches()
                && OPEN.contains(way.getFirstValue(ACCESS_KEYS))
                && !way.hasTag("area", "yes")
                && !way.hasTag("oneway", "reversible", "alternating");
    }

    /** Keeps the longest part of the way that lies within the box. */
    private void add(ReaderWay way) {
        List<Long> longest = List.of();
        List<Long> part = new ArrayList<>();
        for (long node : way.getNodes().toArray()) {
            if (nodes.containsKey(node)) part.add(node);
            else part = new ArrayList<>();
            if (part.size() > longest.size()) longest = part;
        }
        if (longest.size() > 1) ways.put(way.getId(), new Way(way, longest));
    }

    /** Only restrictions at a node count, since SUMO cannot model those by way of another road. */
    private boolean isTurnRestriction(ReaderRelation relation) {
        return relation.hasTag("type", "restriction")
                && relation.getMembers().size() == 3
                && relation.getMembers().stream()
                        .allMatch(member -> member.getRole().equals("via")
                                ? member.getType() == ReaderElement.Type.NODE && nodes.containsKey(member.getRef())
                                : ways.containsKey(member.getRef()));
    }

    Position position(long node) {
        ReaderNode found = requireNonNull(nodes.get(node));
        return new Position(found.getLat(), found.getLon());
    }

    /** The latitude of one of its streets. */
    double latitude() {
        return position(ways.values().iterator().next().nodes().get(0)).lat();
    }

    void write(Path file) throws IOException {
        Set<Long> used = new TreeSet<>();
        ways.values().forEach(way -> used.addAll(way.nodes()));
        try (Writer out = Files.newBufferedWriter(file)) {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement("osm");
            xml.writeAttribute("version", "0.6");
            for (long id : used) {
                start(xml, "node", id);
                xml.writeAttribute("lat", Numbers.plain(position(id).lat()));
                xml.writeAttribute("lon", Numbers.plain(position(id).lon()));
                end(xml, requireNonNull(nodes.get(id)));
            }
            for (Way way : ways.values()) {
                start(xml, "way", way.tags().getId());
                for (long node : way.nodes()) child(xml, "nd", "ref", Long.toString(node));
                end(xml, way.tags());
            }
            for (ReaderRelation relation : restrictions) {
                start(xml, "relation", relation.getId());
                for (ReaderRelation.Member member : relation.getMembers()) {
                    String type = member.getType().name().toLowerCase(Locale.ROOT);
                    child(xml, "member", "type", type, "ref", Long.toString(member.getRef()), "role", member.getRole());
                }
                end(xml, relation);
            }
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    private static void start(XMLStreamWriter xml, String name, long id) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(name);
        xml.writeAttribute("id", Long.toString(id));
    }

    private static void child(XMLStreamWriter xml, String name, String... keysAndValues) throws XMLStreamException {
        xml.writeEmptyElement(name);
        for (int i = 0; i < keysAndValues.length; i += 2) xml.writeAttribute(keysAndValues[i], keysAndValues[i + 1]);
    }

    private static void end(XMLStreamWriter xml, ReaderElement element) throws XMLStreamException {
        for (Map.Entry<String, Object> tag : new TreeMap<>(element.getTags()).entrySet()) {
            if (KEPT_TAG.matcher(tag.getKey()).matches()) {
                child(xml, "tag", "k", tag.getKey(), "v", String.valueOf(tag.getValue()));
            }
        }
        xml.writeEndElement();
    }
}
