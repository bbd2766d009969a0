package io.plumbline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.support.TestFiles;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** Runs command lines, in which a word that starts with @ is a file of test-data, and one with % a file in a test's folder. */
record Commands(Path folder) {
    record Run(int status, String out, String err) {}

    Run run(String line) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(line.strip().split(" +"))
                .map(word -> word.startsWith("@")
                        ? TestFiles.of(word.substring(1)).toString()
                        : word.startsWith("%")
                                ? folder.resolve(word.substring(1)).toString()
                                : word)
                .toArray(String[]::new);
        return new Run(
                Main.run(new PrintWriter(out, true), new PrintWriter(err, true), words),
                out.toString(),
                err.toString());
    }

    /** All that a command prints, which must succeed. */
    String done(String line) {
        Run run = run(line);
        assertThat(run.status).as(run.err).isZero();
        return run.out + run.err;
    }

    /** Status 2, one sentence after any notes, and no new file. */
    void refused(String line, String... phrases) {
        String[] before = folder.toFile().list();
        Run run = run(line);
        assertThat(run.status).as(run.err).isEqualTo(2);
        assertThat(run.err.replaceAll("(?m)^Note: .*\\R", ""))
                .startsWith("Error: ")
                .hasLineCount(1)
                .doesNotContain("`")
                .contains(phrases);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(before);
    }
}
