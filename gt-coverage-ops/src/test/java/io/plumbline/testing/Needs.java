package io.plumbline.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/** What some tests need beyond a JDK. Without it they are skipped with a message, but in CI they fail. */
public final class Needs {
    private static final boolean IN_CI = "true".equals(System.getenv("CI"));

    private Needs() {}

    /** The checkout. */
    public static Path root() {
        return Path.of(System.getProperty("plumbline.root"));
    }

    /** A file of third-party data or reference values. A checkout without that folder skips these tests anywhere. */
    public static Path shared(String name) {
        Path folder = Path.of(System.getProperty("plumbline.shared")).normalize();
        skipUnless(
                Files.isDirectory(folder.resolve("data")),
                "no third-party data in " + folder + " (set -Dplumbline.shared)");
        return folder.resolve(name);
    }

    /** A program, told by a command that succeeds when it is installed. */
    public static void program(String... command) throws InterruptedException {
        boolean works;
        try {
            works = new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException e) {
            works = false;
        }
        assertThat(works || !IN_CI)
                .as("CI must install what runs " + List.of(command))
                .isTrue();
        skipUnless(works, "cannot run " + List.of(command));
    }

    /** Prints the reason too, since Maven shows only a count. */
    private static void skipUnless(boolean present, String reason) {
        if (!present) {
            System.out.println("Skipped: " + reason);
            Assumptions.abort(reason);
        }
    }
}
