package io.igaroute.learning.logs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.igaroute.table.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damages logs at random. Each must be refused with a message of one line, or give recordings that keep their rules. */
class LogFuzzTest {
    private static final int CASES = Integer.getInteger("fuzz.cases", 3_000);
    private static final List<String> PIECES = List.of(
            "{",
            "}",
            "[",
            "]",
            "\"",
            ",",
            ";",
            ":",
            ".",
            "-",
            "/",
            "\n",
            "\r",
            "\t",
            "\0",
            "\\",
            "<",
            ">",
            "&",
            "#",
            " ",
            "0",
            "13",
            "99999999999999999999",
            "1e999",
            "NaN",
            "null",
            "{}",
            "[]",
            "[[",
            "\"gps\":[",
            "\"coordinates\":",
            "03/04/27",
            "24:00",
            "+25:00",
            "track",
            "date",
            "\uFEFF",
            "\u00e9");
    private static final List<LogOptions> OPTIONS = List.of(
            LogOptions.NONE,
            LogOptions.NONE,
            LogOptions.parse("", "UTC", "mdy"),
            LogOptions.parse("vehicle:id,time:", "", ""),
            LogOptions.parse("trip:,lat:latitude", "", "dmy"));
    private static final List<String> SAMPLES = Stream.concat(
                    ExportsTest.drives(),
                    Stream.of(
                            "track,date,time,lat,lon\n1,03/02/2027,08:00,48,11\n1,03/02/2027,08:00,48.001,11\n"
                                    + "2,03/02/2027,08:01,48.002,11\n1,03/02/2027,08:01,48.003,11\n1,03/14/2027,08:02,48,11",
                            "time,lat,lon\n2027-03-02 08:00,48,11\n2027-03-02 08:00,48.001,11\n2027-03-02 08:01,48.002,11\n"
                                    + "2027-03-02 08:01,48.003,11\n2027-03-02 08:02,48.004,11\n2027-03-02 08:02:09,48.005,11",
                            "from_lat,from_lon,to_lat,to_lon,date,departure,arrival,duration\n"
                                    + "48,11,48.01,11,2027-03-02,23:58,00:05,0:07:01\n48,11,48.01,11,,1803970810,,70"))
            .map(text -> text.replace('\'', '"'))
            .toList();

    @TempDir
    Path folder;

    private static String damaged(Random random) {
        StringBuilder text = new StringBuilder(pick(SAMPLES, random));
        for (int edits = 1 + random.nextInt(4); edits > 0 && text.length() > 0; edits--) {
            int start = random.nextInt(text.length());
            int end = Math.min(text.length(), start + random.nextInt(random.nextBoolean() ? 3 : 60));
            switch (random.nextInt(8)) {
                case 0 -> text.setLength(start);
                case 1 -> text.delete(start, end);
                case 2 -> text.insert(random.nextInt(text.length()), text.substring(start, end));
                case 3 -> text.insert(start, pick(PIECES, random).repeat(random.nextInt(3_000)));
                case 4 -> text.replace(start, end, pick(PIECES, random));
                default -> text.insert(start, pick(PIECES, random));
            }
        }
        return text.toString();
    }

    private static <T> T pick(List<T> list, Random random) {
        return list.get(random.nextInt(list.size()));
    }

    @Test
    void aDamagedLogIsReadOrClearlyRefused() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < CASES; i++) {
            String text = damaged(random);
            Path file = Files.write(folder.resolve("log"), text.getBytes(UTF_8));
            try {
                ReadLog.of(file, pick(OPTIONS, random)).recordings().forEach(LogFuzzTest::checkRules);
            } catch (InputException e) {
                refused++;
                assertThat(e.getMessage())
                        .as(text)
                        .startsWith(file + ": ")
                        .hasSizeLessThan(3_000)
                        .doesNotContain("\n", "Exception", "com.fasterxml", "[Source");
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("case " + i + ":\n" + text, e);
            }
        }
        assertThat(refused).isBetween(CASES / 10, CASES * 9 / 10);
    }

    private static void checkRules(Recording recording) {
        assertThat(recording.fixes()).isNotEmpty().allMatch(fix -> Double.isFinite(fix.time() + fix.lat() + fix.lon()));
        if (recording.kind() == Recording.Kind.ENDS) return;
        assertThat(recording.fixes().stream().map(Fix::time).toList())
                .isSorted()
                .doesNotHaveDuplicates();
    }
}
