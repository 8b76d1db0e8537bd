package io.igaroute.experiments.sumo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A running program of SUMO, such as {@code sumo} or {@code netconvert}. It logs to PROGRAM.log in its folder. */
public final class SumoProcess implements AutoCloseable {

    private static final int QUOTED_LOG_LINES = 5;

    private final String program;
    private final Path log;
    private final Process process;

    /** Starts the program from the PATH. File names among the arguments are relative to the folder. */
    public SumoProcess(Path folder, String program, List<String> arguments) throws IOException {
        this.program = program;
        log = Files.createDirectories(folder).resolve(program + ".log");
        List<String> command = new ArrayList<>(List.of(program));
        // To validate a file, SUMO may fetch its schema from the web.
        command.addAll(List.of("--xml-validation", "never"));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());

        try {
            process = builder.start();
        } catch (IOException e) {
            throw new IOException(
                    "SUMO's " + program + " is not on the PATH. On Debian, install it with 'apt-get install sumo'.", e);
        }
    }

    /** Runs the program to its end, and throws if it fails. */
    public static void run(Path folder, String program, List<String> arguments) throws IOException {
        try (SumoProcess running = new SumoProcess(folder, program, arguments)) {
            running.await();
        }
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Waits for the program to end, and throws if it failed. */
    public void await() throws IOException {
        try {
            if (process.waitFor() != 0) throw failure();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException(program + " was interrupted");
        }
    }

    /** An error that quotes the end of the program's log. */
    public IOException failure() throws IOException {
        List<String> lines = new String(Files.readAllBytes(log), UTF_8).lines().toList();
        return new IOException(lines.stream()
                .skip(Math.max(0, lines.size() - QUOTED_LOG_LINES))
                .collect(Collectors.joining("\n  ", "SUMO's " + program + " failed:\n  ", "")));
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
