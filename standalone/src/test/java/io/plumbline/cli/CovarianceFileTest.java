package io.plumbline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.testing.Fixtures;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Covariance models as files of the command line. */
class CovarianceFileTest {
    private static final String PREDICT =
            "collocation --geoid-heights @benchmarks.csv --targets @benchmarks.csv --differences %steps.csv --difference-sigma 0 --output %out.csv --covariance %model.json";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM"})
    void aStoredModelIsReadHoweverAnEditorSavesIt(String encoding) throws Exception {
        Commands commands = new Commands(folder);
        commands.done("fit-covariance --points @benchmarks.csv --output %model.json --report %fit.html");
        Path model = folder.resolve("model.json");
        String text = Files.readString(model);
        Files.writeString(
                model,
                (encoding.equals("UTF-8") ? "\uFEFF" : "") + text.replace("\n", "\r\n"),
                Charset.forName(encoding));
        Files.writeString(folder.resolve("steps.csv"), "from;to;value (cm)\nB03;B04;\nB01;B02;12,5\n");
        commands.done(PREDICT + " --covariance-output %used.json");
        assertThat(folder.resolve("used.json")).hasContent(text);
        double[] predicted = Fixtures.column(Fixtures.csv(folder.resolve("out.csv")), "pred_zeta");
        assertThat(predicted[1] - predicted[0]).isCloseTo(0.125, within(1e-6));
    }
}
