package io.igaroute.traffic.formats;

import io.igaroute.table.ColumnAdvice;
import io.igaroute.table.ColumnAdvice.Guess;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Guesses from the names of a file's columns which {@code columns} option would make it readable. */
final class ReadingAdvice {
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

    /** Each inner list is one kind of place, all of whose columns are needed. The first kind that is found counts. */
    private static final List<List<Guess>> PLACES = List.of(
            List.of(new Guess("osm_way_id", "osm_?(way|way_?id|id)|way(_?id)?")),
            List.of(new Guess(
                    "line",
                    ".*(link_?points|polyline|geom|shape|wkt|coordinates|coords|path).*",
                    ".*(length|leng|area|type|id|lvls)")),
            List.of(ColumnAdvice.LAT, ColumnAdvice.LON),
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

    /** Our columns that the file has already, by their own names or through the given option. */
    private final Set<String> present = new HashSet<>();

    private final ColumnAdvice advice;

    private ReadingAdvice(List<String> theirs, Dialect dialect) {
        theirs.forEach(name -> dialect.columns.resolve(name).ifPresent(present::add));
        advice = new ColumnAdvice(theirs, present, dialect.mapping);
    }

    /** Sentences to append to a refusal; empty if the file has no named columns. */
    static String of(List<String> theirs, Dialect dialect, boolean hasGeometry) {
        return theirs.isEmpty() ? "" : new ReadingAdvice(theirs, dialect).sentences(hasGeometry);
    }

    private String sentences(boolean hasGeometry) {
        if (!hasGeometry && !hasPlace()) guessPlace();
        if (present.stream().noneMatch(ReadingColumns::isValue)) guessValue();
        if (!advice.hasProposal()) return ". " + advice.listing();
        guessRestOfDetector();
        guessHeading();
        return ". " + advice.listing() + ". Map them to ours, perhaps as in columns=" + advice.value()
                + (advice.maps("x") ? " with crs=EPSG:CODE" : "")
                + (advice.maps("VALUE") ? ", where VALUE is speed, volume, closed or another value" : "");
    }

    private boolean hasPlace() {
        return present.contains("osm_way_id")
                || PlaceColumns.LINES.stream().anyMatch(present::contains)
                || present.containsAll(List.of("from_node", "to_node"))
                || present.containsAll(List.of("lat", "lon"))
                || present.containsAll(List.of("x", "y"));
    }

    private void guessPlace() {
        PLACES.stream()
                .filter(guesses ->
                        guesses.stream().anyMatch(guess -> advice.find(guess).isPresent()))
                .findFirst()
                .orElse(List.of(ColumnAdvice.LAT, ColumnAdvice.LON))
                .forEach(advice::require);
    }

    private void guessValue() {
        advice.require(VALUES.stream()
                .filter(guess -> advice.find(guess).isPresent())
                .findFirst()
                .orElse(new Guess("VALUE", "")));
    }

    /** An hourly volume and an occupancy belong together, so where the file has one, the other is looked for. */
    private void guessRestOfDetector() {
        boolean hasVolume = advice.has("volume") || advice.has("two_way_volume");
        if (hasVolume != advice.has("occupancy")) advice.offer(hasVolume ? DETECTOR_OCCUPANCY : HOURLY_VOLUME);
    }

    /** A way takes no heading. On a line, a column named {@code direction} is read as it is. */
    private void guessHeading() {
        boolean isPoint = advice.has("lat") || advice.has("x");
        if (!advice.has("osm_way_id") && (isPoint || !present.contains("direction"))) advice.offer(HEADING);
    }
}
