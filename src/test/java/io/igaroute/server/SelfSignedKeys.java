package io.igaroute.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Makes the key store of a TLS server on 127.0.0.1. Its clients trust the same file. */
final class SelfSignedKeys {
    private SelfSignedKeys() {}

    static Path write(Path folder, String password) throws Exception {
        Path keys = folder.resolve("keys.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-storepass",
                        password,
                        "-keystore",
                        keys.toString())
                .start();
        assertThat(keytool.onExit().get(1, TimeUnit.MINUTES).exitValue()).isZero();
        return keys;
    }
}
