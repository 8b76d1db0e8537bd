package io.igaroute.learning.logs;

import io.igaroute.clock.DateOrder;
import io.igaroute.clock.DateSurvey;
import io.igaroute.clock.TimeText;
import io.igaroute.table.InputException;
import io.igaroute.table.TextInput;
import io.igaroute.table.UnmappedColumnsException;
import io.igaroute.table.UnreadFormats;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files of a log, and how to read them. A folder stands for all files below it that have the extension of a log.
 *
 * @param times has the map's zone
 */
public record LogFiles(List<Path> paths, TimeText times, LogOptions options) {
    private static final Pattern LOG_NAME =
            Pattern.compile("(?i)[^.].*\\.(gpx|csv|tsv|json|jsonl|ndjson|geojson|rec)(\\.gz)?");

    /** In a folder, a file with one of these extensions is meant as a log if it has a log's columns, even if broken. */
    private static final Pattern TABLE_NAME = Pattern.compile("(?i).*\\.(gpx|csv)(\\.gz)?");

    public LogFiles(List<Path> paths, TimeText times) {
        this(paths, times, LogOptions.NONE);
    }

    /** Hands over each recording, and counts the rows and fixes that are left out. */
    void read(Consumer<Recording> recordings, LeftOut leftOut) {
        List<Path> files = paths.stream().flatMap(LogFiles::filesIn).toList();
        Set<Path> named = Set.copyOf(paths);
        Supplier<Set<DateOrder>> ordersOfLog = once(() -> dateOrders(files));
        Traces traces = new Traces(recordings, leftOut);
        List<String> skipped = new ArrayList<>();
        for (Path path : files) {
            long rowsBefore = traces.rows();
            try {
                read(path, ordersOfLog, traces, leftOut);
                traces.endFile();
            } catch (InputException e) {
                String refusal = path + ": " + e.getMessage();
                if (named.contains(path) || traces.rows() > rowsBefore || !isOtherFile(path, e)) {
                    throw new InputException(refusal);
                }
                skipped.add(refusal);
            }
        }
        if (!skipped.isEmpty()) {
            if (traces.rows() == 0) throw new InputException(skipped.get(0));
            leftOut.note("Skipped " + skipped.size() + (skipped.size() == 1 ? " file that is" : " files that are")
                    + " no log, first " + skipped.get(0));
        }
        traces.endLog();
    }

    /** Whether a refusal before the first row means that the file is something else, such as a list of depots. */
    private static boolean isOtherFile(Path path, InputException refusal) {
        return refusal instanceof UnmappedColumnsException
                || (refusal.getClass() == InputException.class
                        && !TABLE_NAME.matcher(path.toString()).matches());
    }

    private void read(Path path, Supplier<Set<DateOrder>> ordersOfLog, Traces traces, LeftOut leftOut) {
        try (TextInput input = open(path)) {
            Supplier<Set<DateOrder>> orders = once(() -> {
                Set<DateOrder> own = DateSurvey.of(input);
                return own.isEmpty() ? ordersOfLog.get() : own;
            });
            LogFile file = new LogFile(path, options, times.zone(), orders, traces, leftOut);
            if (input.preview().stripLeading().startsWith("<")) {
                GpxTracks.read(file, input.reader());
            } else if (!input.isBlank()) {
                UnreadFormats.refuse(input.preview());
                if (HeadingCheck.isNeeded(input.preview(), options)) file = withTrackChecked(file, input);
                readRows(file, input);
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("the file does not exist or cannot be read");
        }
    }

    private static void readRows(LogFile file, TextInput input) throws IOException {
        if (JsonLog.accepts(input.preview())) JsonLog.read(file, input);
        else CsvLog.read(file, input);
    }

    private static LogFile withTrackChecked(LogFile file, TextInput input) throws IOException {
        HeadingCheck check = new HeadingCheck();
        readRows(file.forTrial(check), input);
        input.rewind();
        if (check.isHeading()) {
            file.leftOut()
                    .note("The column track looks like a course in degrees, and was not read."
                            + " If it is the id of a trip, give --columns trip:track.");
            return file.ignoring("trip");
        }
        if (check.hasTrack()) {
            file.leftOut()
                    .note("The column track was read as the id of a trip. If it is a course, give --columns trip:");
        }
        return file;
    }

    /** The orders that the dates of all files show, for a file that fits both, such as that of a single day. */
    private static Set<DateOrder> dateOrders(List<Path> files) {
        Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);
        if (files.size() > 1) files.forEach(file -> orders.addAll(dateOrders(file)));
        return orders;
    }

    private static Set<DateOrder> dateOrders(Path file) {
        try (TextInput input = open(file)) {
            return DateSurvey.of(input);
        } catch (IOException | InputException e) {
            // The file is refused, by its own name, when its turn comes.
            return Set.of();
        }
    }

    private static TextInput open(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new TextInput(in, Long.MAX_VALUE);
        }
    }

    private static <T> Supplier<T> once(Supplier<T> supplier) {
        return new Supplier<>() {
            private @Nullable T value;

            @Override
            public T get() {
                if (value == null) value = supplier.get();
                return value;
            }
        };
    }

    private static Stream<Path> filesIn(Path place) {
        if (!Files.isDirectory(place)) return Stream.of(place);
        try (Stream<Path> all = Files.walk(place)) {
            return all
                    .filter(file -> Files.isRegularFile(file)
                            && LOG_NAME.matcher(String.valueOf(file.getFileName()))
                                    .matches())
                    .sorted()
                    .toList()
                    .stream();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(place + ": the folder cannot be read");
        }
    }
}
