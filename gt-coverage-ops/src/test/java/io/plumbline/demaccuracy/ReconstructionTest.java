package io.plumbline.demaccuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.job.Summary;
import io.plumbline.testing.Fixtures;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tempfli's tables 3.1 and 3.4, as recomputed, and closed forms. */
class ReconstructionTest {

    @ParameterizedTest
    @CsvSource({
        "LINEAR,false,0.5916,0.1193,0.6667",
        "CUBIC,false,0.7110,0.0795,0.7757",
        "LEAST_SQUARES,false,0.8294,0.0468,0.862",
        "MOVING_AVERAGE,false,0.2194,0.6003,0.2194",
        "LEAST_SQUARES_FILTERED,false,0.2496,0.6199,0.250",
        "LINEAR,true,0.3622,0.2472,0.4444",
        "CUBIC,true,0.5180,0.1573,0.663"
    })
    void theIntegralsFollowFromTheWeights(
            Interpolation interpolation, boolean raster, double r, double t, double noise) {
        Reconstruction own = Reconstruction.of(interpolation, raster);
        Fixtures.measured(
                interpolation + " " + raster + " " + Arrays.toString(own.integrals(raster)),
                Fixtures.worst(
                        new double[] {own.integrals(raster)[0], own.integrals(raster)[1], own.noiseFactor(raster)},
                        new double[] {r, t, noise}),
                0.002);
    }

    /** Tempfli's figures are for H(u) H(v), where the product has the transfer function itself. */
    @Test
    void leastSquaresOnARasterHasHisSeparableIntegrals() {
        Summary along = Summary.of(Reconstruction.of(Interpolation.LEAST_SQUARES, true)
                .transfer(IntStream.range(0, 2000)
                        .mapToDouble(i -> (i + 0.5) / 4000)
                        .toArray()));
        double r = Math.pow(Math.pow(along.mean(), 2) + Math.pow(along.deviation(), 2), 2);
        Fixtures.measured(
                "LEAST_SQUARES, separable",
                Fixtures.worst(new double[] {r, 1 - 2 * Math.pow(along.mean(), 2) + r}, new double[] {0.734, 0.081}),
                0.002);
    }

    @Test
    void linearAndBilinearHaveTheirClosedForms() {
        double[] frequencies = new Random(1).doubles(40, 0, 3).toArray();
        Reconstruction linear = Reconstruction.of(Interpolation.LINEAR, true);
        Response response = Response.between(linear, frequencies, 2000);
        DoubleUnaryOperator mean = u -> Math.pow(Math.sin(Math.PI * u) / (Math.PI * u), 2);
        DoubleUnaryOperator square = u -> (2 + Math.cos(2 * Math.PI * u)) / 3;
        assertThat(linear.transfer(frequencies))
                .containsExactly(
                        Arrays.stream(frequencies)
                                .map(u -> 1 - Math.sqrt(1 - 2 * mean.applyAsDouble(u) + square.applyAsDouble(u)))
                                .toArray(),
                        within(1e-4));
        for (int i = 1; i < frequencies.length; i++) {
            assertThat(1
                            - 2 * response.mean()[i] * response.mean()[i - 1]
                            + response.square()[i] * response.square()[i - 1])
                    .isCloseTo(
                            1
                                    - 2 * mean.applyAsDouble(frequencies[i]) * mean.applyAsDouble(frequencies[i - 1])
                                    + square.applyAsDouble(frequencies[i]) * square.applyAsDouble(frequencies[i - 1]),
                            within(1e-6));
        }
    }

    @Test
    void aLandformOf20MetresNeedsTempflisSpacings() {
        assertThat(Stream.of(Interpolation.LINEAR, Interpolation.LEAST_SQUARES, Interpolation.KRATKY)
                        .mapToDouble(own -> 20 * Reconstruction.of(own, false).spacingFor(0.8))
                        .toArray())
                .containsExactly(new double[] {5, 8, 8}, within(0.4));
    }

    @Test
    void twoStagesLieBetweenTheirParts() {
        Reconstruction cubic = Reconstruction.of(Interpolation.CUBIC, false);
        double[] at = {0.1, 0.2, 0.3};
        assertThat(cubic.thenLinear(1).transfer(at))
                .containsExactly(Reconstruction.of(Interpolation.LINEAR, false).transfer(at), within(1e-9));
        assertThat(cubic.thenLinear(100).transfer(at)).containsExactly(cubic.transfer(at), within(1e-4));
    }
}
