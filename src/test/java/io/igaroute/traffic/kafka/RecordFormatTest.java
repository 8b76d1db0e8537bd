package io.igaroute.traffic.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.igaroute.traffic.Reading;
import io.igaroute.traffic.matching.MatchedReading;
import io.igaroute.traffic.received.Change;
import io.igaroute.traffic.received.Checkpoint;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;

/** During a rolling upgrade, replicas that read only format 1 must follow what they can read, and stop at the rest. */
class RecordFormatTest {
    private static final Reading COUNT = Reading.onWay(1).volume(600);

    /** The format bytes of a write, an adopted store and a checkpoint that hold this reading after another. */
    private static Stream<Integer> formatsWith(Reading reading) {
        List<MatchedReading> readings = Stream.of(COUNT, reading)
                .map(each -> new MatchedReading(each, "", 1, 0, 1000, MatchedReading.NEVER, List.of()))
                .toList();
        Checkpoint state = new Checkpoint(1, Map.of(), Set.of(), readings);
        return Stream.of(
                        Part.Header.of(new Change.Put("", false, 0, 10, 1000, 2, 0, readings)),
                        Part.Header.of(new Change.Adopt(state)),
                        Part.Header.of(state, 0, 0))
                .map(RecordFormatTest::formatByte);
    }

    private static int formatByte(Part.Header header) {
        return new Part(header, 0, 1, new byte[0]).toBytes()[4];
    }

    @Test
    void onlyAnEntryWithAnOccupancyHasFormat2() {
        assertThat(formatsWith(COUNT.speed(30))).containsExactly(1, 1, 1);
        assertThat(formatsWith(COUNT.occupancy(0))).containsExactly(2, 2, 2);
        assertThat(formatByte(Part.Header.of(new Change.Expire(5)))).isEqualTo(1);
    }

    @Test
    void aChangeOfFormat1IsStillWrittenWithTheSameBytes() throws IOException {
        Assembler assembler = new Assembler();
        List<Entry> changes = Files.readAllLines(Path.of("src/test/resources/format-1/topic.base64")).stream()
                .map(line -> Part.fromBytes(Base64.getDecoder().decode(line)).orElseThrow())
                .flatMap(part -> assembler.add(part, 0).stream())
                .filter(entry -> !entry.header().isCheckpoint())
                .toList();
        assertThat(changes).isNotEmpty();
        for (Entry entry : changes) {
            ByteArrayOutputStream stored = new ByteArrayOutputStream();
            entry.payloads().forEach(stored::writeBytes);
            assertThat(Part.Header.of(entry.change()).format()).isEqualTo(1);
            assertThat(inflated(EntryFormat.toBytes(entry.change()))).isEqualTo(inflated(stored.toByteArray()));
        }
    }

    private static byte[] inflated(byte[] bytes) throws IOException {
        try (InflaterInputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
            return in.readAllBytes();
        }
    }
}
