package dev.riskset.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Files that are made from the source, and kept beside it. */
public final class Generated {
    private Generated() {}

    /** Asserts that a file has this text; under {@code -Dregenerate}, gives it that first. */
    public static void check(Path file, String text) throws IOException {
        if (System.getProperty("regenerate") != null) {
            Files.writeString(file, text);
        }
        assertThat(file)
                .as("out of date; run mvn test -Dregenerate")
                .content(UTF_8)
                .isEqualTo(text);
    }
}
