package io.igaroute;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The precondition of the tests that run SUMO. */
public final class SumoInstalled {
    private SumoInstalled() {}

    /** Skips the test if {@code sumo} is not on the PATH, or with {@code -Dsumo.required=true} fails it. */
    public static void assume() {
        boolean installed = Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(Path.of(folder, "sumo"), Path.of(folder, "sumo.exe")))
                .anyMatch(file -> Files.isRegularFile(file) && Files.isExecutable(file));
        String none = "SUMO is not on the PATH";
        assertThat(installed || !Boolean.getBoolean("sumo.required")).as(none).isTrue();
        if (!installed) System.out.println("Skipping a simulation test. " + none + ".");
        Assumptions.assumeTrue(installed, none);
    }
}
