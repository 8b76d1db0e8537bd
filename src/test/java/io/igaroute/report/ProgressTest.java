package io.igaroute.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ProgressTest {
    @Test
    void aPipeGetsOnePlainLineForEachStep() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Progress progress = new Progress(2, new PrintStream(bytes, true, UTF_8), false);
        assertThat(progress.step("Reading", () -> "log")).isEqualTo("log");
        progress.step("Routing", 1000, done -> {
            for (int i = 0; i < 1000; i++) done.run();
            return "routes";
        });
        assertThat(bytes.toString(UTF_8)).isEqualToNormalizingNewlines("Step 1 of 2: Reading\nStep 2 of 2: Routing\n");
    }
}
