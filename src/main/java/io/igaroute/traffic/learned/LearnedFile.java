package io.igaroute.traffic.learned;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.igaroute.table.InputException;
import java.io.CharConversionException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Stores a {@link LearnedModel} as JSON. Format 2 has the keys {@code graphhopper_iga_learned} (the format number),
 * {@code time_zone}, {@code latitude}, {@code cells}, {@code week}, {@code range} and {@code terms}. The range is rows
 * of metres, low and high; format 1 differs only in having seconds for the metres. The terms are grouped by kind, and each is a row of its three key numbers and then its
 * values.
 */
public final class LearnedFile {
    private static final String FORMAT_KEY = "graphhopper_iga_learned";
    private static final int FORMAT = 2;
    private static final int KEY_NUMBERS = 3;
    private static final double MAX_LOGARITHM = 10;
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private LearnedFile() {}

    /** Replaces the file atomically, once the new contents are on disk. */
    public static void write(LearnedModel model, Path file) throws IOException {
        Path part = file.resolveSibling(
                file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
        try {
            try (FileOutputStream out = new FileOutputStream(part.toFile())) {
                out.write(JSON.writeValueAsBytes(toJson(model)));
                out.write('\n');
                out.getFD().sync();
            }
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }

    private static ObjectNode toJson(LearnedModel model) {
        ObjectNode json = JSON.createObjectNode()
                .put(FORMAT_KEY, model.range().unit() == TimeRange.Unit.SECONDS ? 1 : FORMAT)
                .put("time_zone", model.zone().getId())
                .put("latitude", model.coverage().latitude());
        new TreeSet<>(model.coverage().cells()).forEach(json.putArray("cells")::add);
        addRounded(json.putArray("week"), model.week());
        ArrayNode range = json.putArray("range");
        model.range().knots().forEach(knot -> addRounded(range.addArray(), knot.length(), knot.low(), knot.high()));
        ObjectNode terms = json.putObject("terms");
        Comparator<Term> order = Comparator.comparing(Term::kind)
                .thenComparingLong(Term::first)
                .thenComparingLong(Term::second)
                .thenComparingLong(Term::third);
        model.terms().entrySet().stream()
                .sorted(Map.Entry.comparingByKey(order))
                .forEach(entry -> {
                    Term term = entry.getKey();
                    ArrayNode row = terms.withArray(term.kind().name().toLowerCase(Locale.ROOT))
                            .addArray();
                    addRounded(row.add(term.first()).add(term.second()).add(term.third()), entry.getValue());
                });
        return json;
    }

    private static void addRounded(ArrayNode list, double... values) {
        for (double value : values) list.add(BigDecimal.valueOf(Math.round(1e4 * value), 4));
    }

    /**
     * Reads a model.
     *
     * @throws InputException if the file is damaged or of a newer format
     */
    public static LearnedModel read(InputStream in) throws IOException {
        try {
            JsonNode json = JSON.readTree(in);
            int format = json.path(FORMAT_KEY).asInt();
            if (format == 0) throw new InputException("it is not a file that the learn command wrote");
            if (format > FORMAT) {
                throw new InputException(
                        "it has format " + format + ", from a newer release; this one reads format " + FORMAT);
            }
            return fromJson(json, format == 1 ? TimeRange.Unit.SECONDS : TimeRange.Unit.METERS);
        } catch (InputException e) {
            throw e;
        } catch (JsonProcessingException | CharConversionException | DateTimeException | IllegalArgumentException e) {
            throw new InputException("it is damaged, cut short, or not a file that the learn command wrote");
        }
    }

    private static LearnedModel fromJson(JsonNode json, TimeRange.Unit unit) {
        Set<Long> cells = new HashSet<>();
        json.required("cells").forEach(cell -> cells.add(cell.longValue()));
        List<TimeRange.Knot> knots = new ArrayList<>();
        for (JsonNode row : json.required("range")) {
            double[] shares = values(row, 1, 2);
            if (!(shares[0] > 0 && shares[1] > 0)) throw new IllegalArgumentException();
            knots.add(new TimeRange.Knot(row.get(0).doubleValue(), shares[0], shares[1]));
        }
        Map<Term, double[]> terms = new HashMap<>();
        json.required("terms").properties().forEach(entry -> {
            Term.Kind kind = Term.Kind.valueOf(entry.getKey().toUpperCase(Locale.ROOT));
            for (JsonNode row : entry.getValue()) {
                terms.put(
                        new Term(
                                kind,
                                row.path(0).longValue(),
                                row.path(1).longValue(),
                                row.path(2).longValue()),
                        values(row, KEY_NUMBERS, kind.valueCount()));
            }
        });
        return new LearnedModel(
                ZoneId.of(json.required("time_zone").asText()),
                new Coverage(json.required("latitude").doubleValue(), cells),
                values(json.required("week"), 0, LearnedModel.HOURS),
                terms,
                new TimeRange(unit, knots));
    }

    private static double[] values(JsonNode row, int skipped, int count) {
        double[] values = IntStream.range(skipped, row.size())
                .mapToDouble(i -> row.path(i).asDouble(Double.NaN))
                .toArray();
        if (values.length != count || !Arrays.stream(values).allMatch(value -> Math.abs(value) <= MAX_LOGARITHM)) {
            throw new IllegalArgumentException();
        }
        return values;
    }
}
