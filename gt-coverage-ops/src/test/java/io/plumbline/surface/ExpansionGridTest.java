package io.plumbline.surface;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.Placement;
import io.plumbline.job.Progress;
import io.plumbline.testing.Fixtures;
import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The grid by polynomials against the plain sum at each cell. */
class ExpansionGridTest {
    @ParameterizedTest
    @EnumSource(names = "AUTO", mode = EnumSource.Mode.EXCLUDE)
    void everyKernelGivesItsOwnSum(SurfaceKernel kernel) {
        Random random = new Random(kernel.ordinal());
        Placement grid = new Placement(210, 130, new AffineTransform(0.005, 0, 0, -0.004, 10, 47), Crs.WGS84);
        List<Sample> samples = Stream.generate(
                        () -> new double[] {random.nextDouble(-10, 150), random.nextDouble(0, 140)})
                .limit(520)
                .map(at -> new Sample(
                        grid.position(at[0], at[1]),
                        Math.sin(at[0] / 20) * Math.cos(at[1] / 15) + 0.02 * random.nextGaussian(),
                        1))
                .toList();
        boolean plain = kernel == SurfaceKernel.POLYNOMIAL;
        FittedSurface surface = FittedSurface.fit(
                samples,
                new SurfaceSettings(
                        kernel, 1, plain ? null : kernel.hasWidth() ? 1e-6 : 0.0, kernel.hasWidth() ? 5000.0 : null),
                Progress.NONE);
        SurfaceValues each = surface::at;
        assertThat(Fixtures.worst(
                        surface.on(grid, grid.bounds(), Progress.NONE).values(),
                        each.on(grid, grid.bounds(), Progress.NONE).values()))
                .isLessThan(1e-5);
    }
}
