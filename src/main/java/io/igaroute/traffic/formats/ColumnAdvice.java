package io.igaroute.traffic.formats;

import static io.igaroute.table.InputException.quote;

import io.igaroute.table.InputException;
import io.igaroute.table.Row;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Guesses from the names of a file's columns which {@code columns} option would make it readable. */
final class ColumnAdvice {
    private static final int MAX_LISTED = 40;

    /** Words in the names of columns that describe a measurement without being one of our values. */
    private static final String NO_VALUE = ".*(length|l(ae|ä)nge|densit|factor|limit|weight|headway"
            + "|status|quality|direction|travel_?time|capacity).*"
            + "|(.*[_.])?(id|ids|no|nr|ref|code|name|type|class|time|date|year|unit|gap|delay|share|index|method)";

    private static final String OCCUPANCY = ".*(occup|ocupa|belegung|bezetting).*|(.*_)?occ(_.*)?";

    /** Words in the names of proportions, which are neither volumes nor speeds. */
    private static final String PROPORTION = ".*(percent|pct|%|ratio).*|" + OCCUPANCY;

    /** Words in the names of occupancies that are not a detector's present one, such as the people in a car. */
    private static final String OTHER_OCCUPANCY = ".*(vehicle|person|passenger|occupant|hov|high|park|daily|max).*";

    private static final String SPEED = ".*(speed|vitesse|veloci|geschwindigkeit|snelheid|km_?/?h|kph|mph).*";

    /** Words in the names of counts and speeds that cover only some kinds of vehicle, or people. */
    private static final String SOME_TRAFFIC =
            ".*(truck|heavy|hgv|lgv|lkw|bike|cycl|wheeled|pedestrian|involved).*" + "|(.*_)?(peds?|bus|buses)(_.*)?";

    /** Words in the names of counts over neither an hour nor a day. */
    private static final String OTHER_PERIOD = ".*(\\d_?min|quarter|weekly|monthly|yearly|annual(?!_av)).*";

    /** Words in the names of speeds that are not the mean of the present traffic. */
    private static final String OTHER_SPEED =
            ".*(free_?flow|max|posted|reference|historic|85|std|deviation).*" + "|(.*_)?(min|minimum|zul\\w*)(_.*)?";

    /** One of our columns, with patterns for what publishers call it and for names that only resemble those. */
    private record Guess(String ours, String theirs, String except) {
        Guess(String ours, String theirs) {
            this(ours, theirs, "");
        }
    }

    /** Each inner list is one kind of place, all of whose columns are needed. The first kind that is found counts. */
    private static final List<List<Guess>> PLACES = List.of(
            List.of(new Guess("osm_way_id", "osm_?(way|way_?id|id)|way(_?id)?")),
            List.of(new Guess(
                    "line",
                    ".*(link_?points|polyline|geom|shape|wkt|coordinates|coords|path).*",
                    ".*(length|leng|area|type|id|lvls)")),
            List.of(
                    new Guess("lat", "(.*_)?(lat|latitude|breite)(_.*)?"),
                    new Guess("lon", "(.*_)?(lon|lng|long|longitude|laenge)(_.*)?")),
            List.of(
                    new Guess("x", ".*easting.*|(.*_)?x(_.*)?|rechtswert"),
                    new Guess("y", ".*northing.*|(.*_)?y(_.*)?|hochwert")));

    private static final Guess HOURLY_VOLUME = new Guess(
            "volume",
            ".*(volume|flow|hourly|horaire|vehicles|intensi).*|vol|count",
            String.join("|", SPEED, ".*free_?flow.*|.*_sat", SOME_TRAFFIC, OTHER_PERIOD, PROPORTION, NO_VALUE));

    private static final Guess DETECTOR_OCCUPANCY =
            new Guess("occupancy", OCCUPANCY, String.join("|", OTHER_OCCUPANCY, SOME_TRAFFIC, NO_VALUE));

    /** The first that is found counts. */
    private static final List<Guess> VALUES = List.of(
            new Guess("closed", "(is_?|road_?)?(close|closed|closure|blocked|gesperrt|ferm[eé]e?)(_?flag)?"),
            new Guess(
                    "daily_volume",
                    ".*(aadt|aadf|daily|24_?h|total_flow|all_motor|dtv|tmja).*|a?aw?dt(_.*)?",
                    String.join("|", SPEED, SOME_TRAFFIC, OTHER_PERIOD, PROPORTION, NO_VALUE)),
            HOURLY_VOLUME,
            new Guess("speed", SPEED, String.join("|", OTHER_SPEED, SOME_TRAFFIC, PROPORTION, NO_VALUE)),
            DETECTOR_OCCUPANCY);

    private static final Guess HEADING = new Guess("heading", ".*(direction|bearing|heading).*|dir");

    private final List<String> theirs;

    /** Our columns that the file has already, by their own names or through the given option. */
    private final Set<String> present = new HashSet<>();

    /** Their column for each of ours. */
    private final Map<String, String> pairs = new LinkedHashMap<>();

    private ColumnAdvice(List<String> theirs, Dialect dialect) {
        this.theirs = theirs;
        theirs.forEach(name -> dialect.columns.resolve(name).ifPresent(present::add));
        dialect.mapped.forEach((ours, name) -> {
            if (present.contains(ours)) pairs.put(ours, name);
        });
    }

    /** Sentences to append to a refusal; empty if the file has no named columns. */
    static String of(List<String> theirs, Dialect dialect, boolean hasGeometry) {
        if (theirs.isEmpty()) return "";
        ColumnAdvice advice = new ColumnAdvice(theirs, dialect);
        int given = advice.pairs.size();
        if (!hasGeometry && !advice.hasPlace()) advice.guessPlace();
        if (advice.present.stream().noneMatch(ReadingColumns::isValue)) advice.guessValue();
        String columns = ". Its columns are " + list(theirs, MAX_LISTED);
        if (advice.pairs.size() == given) return columns;
        advice.guessRestOfDetector();
        advice.guessHeading();
        return columns + ". Map them to ours, perhaps as in columns=" + join(advice.pairs)
                + (advice.pairs.containsKey("x") ? " with crs=EPSG:CODE" : "")
                + (advice.pairs.containsKey("VALUE") ? ", where VALUE is speed, volume, closed or another value" : "");
    }

    private boolean hasPlace() {
        return present.contains("osm_way_id")
                || PlaceColumns.LINES.stream().anyMatch(present::contains)
                || present.containsAll(List.of("from_node", "to_node"))
                || present.containsAll(List.of("lat", "lon"))
                || present.containsAll(List.of("x", "y"));
    }

    private void guessPlace() {
        List<Guess> kind = PLACES.stream()
                .filter(guesses ->
                        guesses.stream().anyMatch(guess -> find(guess).isPresent()))
                .findFirst()
                .orElse(List.of(new Guess("lat", "lat"), new Guess("lon", "lon")));
        for (Guess guess : kind) {
            if (!present.contains(guess.ours)) pairs.put(guess.ours, find(guess).orElse("COLUMN"));
        }
    }

    private void guessValue() {
        VALUES.stream()
                .filter(guess -> find(guess).isPresent())
                .findFirst()
                .ifPresentOrElse(
                        guess -> pairs.put(guess.ours, find(guess).orElseThrow()), () -> pairs.put("VALUE", "COLUMN"));
    }

    /** An hourly volume and an occupancy belong together, so where the file has one, the other is looked for. */
    private void guessRestOfDetector() {
        boolean hasVolume = has("volume") || has("two_way_volume");
        if (hasVolume == has("occupancy")) return;
        Guess missing = hasVolume ? DETECTOR_OCCUPANCY : HOURLY_VOLUME;
        find(missing).ifPresent(name -> pairs.put(missing.ours, name));
    }

    private boolean has(String ours) {
        return present.contains(ours) || pairs.containsKey(ours);
    }

    /** A way takes no heading. On a line, a column named {@code direction} is read as it is. */
    private void guessHeading() {
        boolean isPoint = Stream.of("lat", "x").anyMatch(this::has);
        if (present.contains("heading") || has("osm_way_id")) return;
        if (isPoint || !present.contains("direction")) find(HEADING).ifPresent(name -> pairs.put("heading", name));
    }

    private Optional<String> find(Guess guess) {
        return theirs.stream()
                .filter(name -> !pairs.containsValue(name) && isPrintable(name))
                .filter(name -> Row.columnName(name).matches(guess.theirs)
                        && !Row.columnName(name).matches(guess.except))
                .findFirst();
    }

    private static boolean isPrintable(String name) {
        return !name.isEmpty() && quote(name).equals("'" + name + "'");
    }

    /** The option that maps these columns, given as theirs by ours. */
    static String option(Map<String, String> theirsByOurs) {
        return "columns=" + join(new TreeMap<>(theirsByOurs));
    }

    private static String join(Map<String, String> theirsByOurs) {
        return theirsByOurs.entrySet().stream()
                .map(pair -> pair.getKey() + ":" + (isPrintable(pair.getValue()) ? pair.getValue() : "COLUMN"))
                .collect(Collectors.joining(","));
    }

    static String list(List<String> names, int max) {
        return names.stream()
                .limit(max)
                .map(InputException::quote)
                .collect(Collectors.joining(", ", "", names.size() > max ? " and more" : ""));
    }
}
