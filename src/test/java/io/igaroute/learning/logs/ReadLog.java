package io.igaroute.learning.logs;

import static org.assertj.core.api.Assertions.assertThat;

import io.igaroute.clock.TimeText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;

/** What the readers make of a log, on a map whose zone is an hour ahead of UTC. */
record ReadLog(List<Recording> recordings, LeftOut leftOut) {
    /** 08:00:10 on the map's 2 March. */
    static final long START = Instant.parse("2027-03-02T07:00:10Z").getEpochSecond();

    /** The fixes that most samples hold. */
    static final List<Fix> DRIVE = List.of(new Fix(START, 48, 11), new Fix(START + 70, 48.01, 11));

    static ReadLog of(Path fileOrFolder, LogOptions options) {
        ReadLog log = new ReadLog(new ArrayList<>(), new LeftOut());
        new LogFiles(List.of(fileOrFolder), new TimeText(ZoneId.of("Europe/Rome")), options)
                .read(log.recordings::add, log.leftOut);
        return log;
    }

    static ReadLog of(Path folder, String text) throws IOException {
        return of(folder, text, LogOptions.NONE);
    }

    /** Single quotes in the text stand for double ones. */
    static ReadLog of(Path folder, String text, LogOptions options) throws IOException {
        return of(Files.writeString(folder.resolve("log.csv"), text.replace('\'', '"')), options);
    }

    /** The fixes of the one recording. */
    List<Fix> fixes() {
        assertThat(recordings).as("%s", leftOut).hasSize(1);
        return recordings.get(0).fixes();
    }

    List<Integer> sizes() {
        return recordings.stream().map(recording -> recording.fixes().size()).toList();
    }

    String notes() {
        return leftOut.toString();
    }
}
