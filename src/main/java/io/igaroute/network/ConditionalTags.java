package io.igaroute.network;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.graphhopper.reader.ReaderElement;
import com.graphhopper.reader.ReaderRelation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The map's ways, barriers and turn restrictions that have conditional tags, with all their tags as OSM has them. They
 * are interpreted at each start, for each profile. The graph folder stores this record as JSON.
 *
 * @param format the version of that file
 * @param barriers the barrier edges that have conditional tags, or lie on a way that has some
 */
public record ConditionalTags(int format, List<Way> ways, List<Barrier> barriers, List<Relation> relations) {
    public static final String FILE_NAME = "iga_conditional_tags";

    /** The OSM transport modes whose tags a profile may follow. */
    private static final String MODES =
            "vehicle|motor_vehicle|motorcar|motorcycle|moped|mofa|goods|hgv|psv|bus|taxi|coach|bicycle|foot";

    private static final Pattern KEY = Pattern.compile(
            "((access|oneway|maxspeed|restriction)(:(" + MODES + "))?|" + MODES + ")(:forward|:backward)?:conditional");

    private static final int FORMAT = 1;

    /** A way, and those of its {@link Segments} that the conditional tags concern. */
    public record Way(long id, Map<String, String> tags, List<Integer> segments) {}

    /** A node for which GraphHopper made an edge of its own, and that edge's segment. */
    public record Barrier(long id, Map<String, String> tags, int segment) {}

    public record Relation(long id, Map<String, String> tags, List<Member> members) {
        static Relation of(ReaderRelation relation) {
            return new Relation(
                    relation.getId(),
                    textOf(relation.getTags()),
                    relation.getMembers().stream()
                            .map(member -> new Member(member.getType(), member.getRef(), member.getRole()))
                            .toList());
        }

        /** The relation as GraphHopper reads one, with this as its one plain restriction. */
        public ReaderRelation restricting(String value) {
            ReaderRelation relation = new ReaderRelation(id);
            relation.setTag("type", "restriction");
            relation.setTag("restriction", value);
            members.forEach(member -> relation.add(new ReaderRelation.Member(member.type, member.id, member.role)));
            return relation;
        }
    }

    public record Member(ReaderElement.Type type, long id, String role) {}

    /** No tags yet. The lists can be added to. */
    public static ConditionalTags empty() {
        return new ConditionalTags(FORMAT, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    /** Whether this is a conditional key of access, one-way streets, speed limits or turn restrictions. */
    public static boolean isKey(String key) {
        return key.endsWith(":conditional") && KEY.matcher(key).matches();
    }

    static boolean hasAny(Map<String, ?> tags) {
        for (String key : tags.keySet()) {
            if (isKey(key)) return true;
        }
        return false;
    }

    /** The tags without the objects that GraphHopper's reader adds to them. */
    static Map<String, String> textOf(Map<String, Object> tags) {
        Map<String, String> text = new TreeMap<>();
        tags.forEach((key, value) -> {
            if (value instanceof String string) text.put(key, string);
        });
        return text;
    }

    public boolean hasTags() {
        return !ways.isEmpty() || !relations.isEmpty();
    }

    public void write(Path file) throws IOException {
        new ObjectMapper().writeValue(file.toFile(), this);
    }

    /** Reads the file. An exception's message is a clause that says what is wrong with it, such as "it is damaged". */
    public static ConditionalTags read(Path file) throws IOException {
        if (!Files.exists(file)) throw new IOException("it is missing");
        try {
            ObjectMapper mapper = new ObjectMapper();
            JsonNode json = mapper.readTree(file.toFile());
            int format = json.path("format").asInt();
            if (format > FORMAT) {
                throw new IOException("it has format " + format + ", and this release reads format " + FORMAT);
            }
            if (format < FORMAT || json.size() != ConditionalTags.class.getRecordComponents().length) {
                throw new IOException("it is damaged");
            }
            return mapper.treeToValue(json, ConditionalTags.class);
        } catch (JsonProcessingException e) {
            throw new IOException("it is damaged", e);
        }
    }
}
