package io.igaroute.learning.logs;

import io.igaroute.table.ColumnAdvice;
import io.igaroute.table.ColumnAdvice.Guess;
import io.igaroute.table.UnmappedColumnsException;
import java.util.List;
import java.util.Optional;

/** Guesses from the names of a log's columns which {@code --columns} option would make it readable. */
final class LogAdvice {
    private static final String START = "(from|start|begin|pick_?up|origin|depart|source)";
    private static final String END = "(to|end|stop|finish|drop_?off|dest|arriv|target)";
    private static final String TIME = "(time|date|stamp|utc|gmt|zeit|datum|heure|hora|fecha|_at|_ts)";
    private static final String NO_TIME = ".*(zone|offset|idle|duration|elapsed|travel|server|receiv|insert|updat).*";

    private static final Guess VEHICLE = new Guess(
            "vehicle",
            ".*(vehicle|device|unit|asset|tracker|imei|plate|truck|taxi|fahrzeug|kennzeichen).*|(.*_)?(vin|van|car|bus|cab)(_.*)?",
            ".*(time|date|speed|type|model|make|status|heading|odometer|lat|latitude|lon|longitude).*");
    private static final Guess ANY_ID =
            new Guess("vehicle", "(.*_)?(id|name|driver|user)", "(row|record|fix|point|event)_id");

    private static final List<Guess> OF_FIXES = List.of(
            new Guess("time", ".*" + TIME + ".*|ts?|when|epoch.*", NO_TIME), ColumnAdvice.LAT, ColumnAdvice.LON);

    private static final List<Guess> OF_ENDS = List.of(
            ofEnd("from_lat", START, "lat"),
            ofEnd("from_lon", START, "(lon|lng)"),
            ofEnd("to_lat", END, "lat"),
            ofEnd("to_lon", END, "(lon|lng)"),
            new Guess("departure", around(START, TIME) + "|" + START + "\\w{0,3}"));

    private static final Guess ARRIVAL = new Guess("arrival", around(END, TIME) + "|" + END + "\\w{0,3}");
    private static final Guess DURATION = new Guess("duration", ".*(duration|seconds|secs).*", ".*(idle|stop).*");

    private LogAdvice() {}

    private static Guess ofEnd(String ours, String side, String axis) {
        return new Guess(ours, around(side, axis));
    }

    /** A pattern for names that have a word for one end of a trip before or after another word. */
    private static String around(String side, String word) {
        return "(.*[_.])?" + side + ".*" + word + ".*|.*" + word + ".*[_.]" + side + ".*";
    }

    /** The refusal of a file that lacks a required column, or one that {@code --columns} names. */
    static UnmappedColumnsException refusal(long line, LogColumns columns) {
        ColumnAdvice advice = new ColumnAdvice(columns.theirs, columns.chosen.keySet(), columns.mapping);
        boolean ends = columns.hasEnds
                || (!columns.has("lat") && advice.find(OF_ENDS.get(0)).isPresent());
        List<String> missing = columns.missing(ends);
        for (Guess guess : ends ? OF_ENDS : OF_FIXES) {
            if (missing.stream().anyMatch(needed -> needed.startsWith(guess.ours()))) advice.require(guess);
        }
        if (missing.stream().anyMatch(needed -> needed.startsWith("duration"))) {
            advice.require(advice.find(ARRIVAL).isPresent() ? ARRIVAL : DURATION);
        }
        if (!ends && !columns.has("trip")) advice.offer(VEHICLE);
        String cause = unseen(columns)
                .map(columns.mapping::notFound)
                .orElseGet(() -> "it has no column " + missing.get(0).split(" ", 2)[0] + ". It must name "
                        + LogColumns.KNOWN.expected());
        if (columns.theirs.isEmpty()) return new UnmappedColumnsException(line, cause);
        return new UnmappedColumnsException(
                line,
                cause + ". " + advice.listing()
                        + (advice.hasProposal() ? ". Map them to ours, perhaps as in " + option(advice) : ""));
    }

    /** One of our columns that {@code --columns} maps to a name which the file does not have. */
    static Optional<String> unseen(LogColumns columns) {
        return columns.mapping.mapped().keySet().stream()
                .filter(ours -> !columns.has(ours))
                .findFirst();
    }

    /** The option that names the vehicle's column in a file that has none of the usual names. */
    static String vehicleOption(LogColumns columns) {
        List<String> unused = columns.theirs.stream()
                .filter(name -> !columns.chosen.containsValue(name))
                .toList();
        ColumnAdvice advice = new ColumnAdvice(unused, columns.chosen.keySet(), columns.mapping);
        advice.offer(VEHICLE);
        advice.require(ANY_ID);
        return option(advice);
    }

    /** In quotes where a shell needs them. */
    private static String option(ColumnAdvice advice) {
        String value = advice.value();
        return "--columns " + (value.matches("[\\w:,.-]*") ? value : '"' + value + '"');
    }
}
