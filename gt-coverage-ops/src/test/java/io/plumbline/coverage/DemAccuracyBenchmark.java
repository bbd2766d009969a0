package io.plumbline.coverage;

import io.plumbline.coverage.data.Coverages;
import io.plumbline.testing.Fixtures;
import java.awt.geom.AffineTransform;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jtransforms.fft.DoubleFFT_2D;

/** Times DemAccuracy on 4096 × 4096 cells with 20 spacings against one forward FFT of them, in one JVM. It is no test. */
public final class DemAccuracyBenchmark {

    private static final int SIDE = 4096;

    private DemAccuracyBenchmark() {}

    private static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** The first round has the JIT compiler's time in it. */
    public static void main(String[] arguments) {
        GridCoverage2D dem = Fixtures.coverage(
                Fixtures.local(), new AffineTransform(10, 0, 0, -10, 0, 0), SIDE, SIDE, Fixtures.hills(1, 1000, 0.1));
        Call call = new Call(
                "DemAccuracy",
                Map.of(
                        "dem",
                        dem,
                        "spacings",
                        IntStream.rangeClosed(1, 20).mapToObj(k -> 10.0 * k).toList()));
        DoubleFFT_2D fft = new DoubleFFT_2D(SIDE, SIDE);
        for (int round = 0; round < 5; round++) {
            double[] heights = Coverages.values(dem, 0, "dem").values().clone();
            double peer = seconds(() -> fft.realForward(heights));
            double ours = seconds(call::run);
            System.out.printf(Locale.ROOT, "FFT %.2f s; DemAccuracy %.2f s, %.1f times%n", peer, ours, ours / peer);
        }
    }
}
