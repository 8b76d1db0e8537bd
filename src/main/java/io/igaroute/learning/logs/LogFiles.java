package io.igaroute.learning.logs;

import io.igaroute.clock.TimeText;
import io.igaroute.table.InputException;
import io.igaroute.table.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The files of a log, and how to read them. A folder stands for all GPX and CSV files below it. */
public record LogFiles(List<Path> paths, TimeText times) {
    /** Hands over each recording, and counts the rows and fixes that are left out. */
    void read(Consumer<Recording> recordings, LeftOut leftOut) {
        Traces traces = new Traces();
        TripTables tables = new TripTables(times, traces, recordings, leftOut);
        for (Path file : paths.stream().flatMap(LogFiles::filesIn).toList()) {
            try (InputStream in = Files.newInputStream(file);
                    TextInput input = new TextInput(in, Long.MAX_VALUE)) {
                if (input.preview().stripLeading().startsWith("<")) {
                    GpxTracks.read(file, input.reader(), times, traces, leftOut);
                } else if (!input.isBlank()) {
                    tables.read(file, input);
                }
            } catch (InputException e) {
                throw new InputException(file + ": " + e.getMessage());
            } catch (IOException e) {
                throw new InputException(file + ": the file does not exist or cannot be read");
            }
        }
        traces.drainTo(recordings, leftOut);
    }

    private static Stream<Path> filesIn(Path place) {
        if (!Files.isDirectory(place)) return Stream.of(place);
        try (Stream<Path> all = Files.walk(place)) {
            return all
                    .filter(file -> Files.isRegularFile(file)
                            && String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.(gpx|csv)(\\.gz)?"))
                    .sorted()
                    .toList()
                    .stream();
        } catch (IOException e) {
            throw new InputException(place + ": the folder cannot be read");
        }
    }
}
