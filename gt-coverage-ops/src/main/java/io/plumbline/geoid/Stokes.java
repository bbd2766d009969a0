package io.plumbline.geoid;

import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Stokes's integral over a lattice (Pock 3.35), by Haagmans' FFT along the parallels, which is exact on the sphere. Anomalies
 * beyond the lattice count as zero.
 */
final class Stokes {

    private static final int TABLE = 1 << 15;

    /** The width of the bell by which the node at the origin is weighted, in steps. */
    private static final int BELL = 12;

    private final Lattice lattice;
    private final int length;
    private final DoubleFFT_1D fft;

    /** The kernel times sin ψ/2, at equal steps of that sine. */
    private final double[] table = new double[TABLE + 2];

    private final double widest;

    /** sin² of half the difference in longitude, by columns. */
    private final double[] haversines;

    Stokes(Lattice lattice, WongGore kernel) {
        this.lattice = lattice;
        length = 2 * Integer.highestOneBit(2 * lattice.columns() - 1);
        fft = new DoubleFFT_1D(length);
        haversines = IntStream.range(0, lattice.columns())
                .mapToDouble(k -> haversine(k * lattice.alongRow()))
                .toArray();
        widest = Math.min(
                1,
                Math.sqrt(haversine(lattice.rows() * lattice.betweenRows())
                        + Arrays.stream(haversines).max().orElseThrow()));
        Arrays.setAll(table, i -> kernel.timesSine(Math.min(1, i * widest / TABLE)));
    }

    private static double haversine(double degrees) {
        return Math.pow(Math.sin(Math.toRadians(degrees) / 2), 2);
    }

    /**
     * The field of anomalies on the terrain, by the first term of Molodensky's series: they are continued to one level with their
     * vertical gradient, which is γ times the Laplacian of the height anomaly.
     */
    ResidualField field(double[] anomalies, double[] heights, double level, Progress progress) {
        double[] rough = potential(anomalies, progress.part(0, 0.5));
        double[] continued = anomalies.clone();
        int columns = lattice.columns();
        for (int row = 1; row < lattice.rows() - 1; row++) {
            double[] steps = lattice.steps(lattice.latitude(row));
            for (int i = row * columns + 1; i < (row + 1) * columns - 1; i++) {
                double gradient = (rough[i - 1] - 2 * rough[i] + rough[i + 1]) / (steps[0] * steps[0])
                        + (rough[i - columns] - 2 * rough[i] + rough[i + columns]) / (steps[1] * steps[1]);
                continued[i] -= (heights[i] - level) * gradient;
            }
        }
        return new ResidualField(lattice, potential(continued, progress.part(0.5, 1)), anomalies, level);
    }

    /** In mGal × metres, from anomalies in mGal. */
    double[] potential(double[] anomalies, Progress progress) {
        int columns = lattice.columns();
        double[] cosines = IntStream.range(0, lattice.rows())
                .mapToDouble(row -> Math.cos(Math.toRadians(lattice.latitude(row))))
                .toArray();
        double[][] spectra = new double[lattice.rows()][length];
        Parallel.forEach(spectra.length, progress.part(0, 0), row -> {
            System.arraycopy(anomalies, row * columns, spectra[row], 0, columns);
            Vectors.scale(spectra[row], cosines[row]);
            fft.realForward(spectra[row]);
        });
        double[] potential = new double[anomalies.length];
        Parallel.forEach(spectra.length, progress, row -> {
            double[] sum = new double[length];
            double[] kernel = new double[length];
            for (int other = 0; other < spectra.length; other++) {
                fill(kernel, haversine((row - other) * lattice.betweenRows()), cosines[row] * cosines[other]);
                fft.realForward(kernel);
                // The kernel is even, so its spectrum is real. The second place holds the highest frequency.
                sum[1] += (kernel[1] - kernel[0]) * spectra[other][1];
                for (int k = 0; k < length; k += 2) {
                    sum[k] += kernel[k] * spectra[other][k];
                    sum[k + 1] += kernel[k] * spectra[other][k + 1];
                }
            }
            fft.realInverse(sum, true);
            double[] steps = lattice.steps(lattice.latitude(row));
            double cell = Math.toRadians(lattice.alongRow()) * Math.toRadians(lattice.betweenRows());
            double scale = Math.sqrt(steps[0] * steps[1] / (cell * cosines[row])) * cell / (4 * Math.PI);
            for (int column = 0; column < columns; column++) {
                potential[row * columns + column] = scale * sum[column];
            }
        });
        return potential;
    }

    private void fill(double[] kernel, double betweenRows, double cosines) {
        Arrays.fill(kernel, 0);
        for (int k = 0; k < haversines.length; k++) {
            double s = Math.sqrt(betweenRows + cosines * haversines[k]);
            double at = s / widest * TABLE;
            int below = (int) at;
            kernel[k] = s == 0
                    ? atOrigin(Math.sqrt(haversines[1] * cosines), Math.sqrt(haversine(lattice.betweenRows())))
                    : (table[below] + (at - below) * (table[below + 1] - table[below])) / s;
            kernel[(length - k) % length] = kernel[k];
        }
    }

    /**
     * The value at the origin with which the sum over the nodes integrates 1/s times a wide bell exactly. The mean over the
     * node's own cell would be a tenth less, and lose that much of the shortest waves.
     *
     * @param across the step of s along a row, as the other is between rows
     */
    private double atOrigin(double across, double between) {
        double width = BELL * Math.max(across, between);
        double sum = Math.pow(Math.PI, 1.5) * width / (across * between);
        for (int u = 0; u * across < 4 * width; u++) {
            for (int v = u == 0 ? 1 : 0; v * between < 4 * width; v++) {
                double square = u * u * across * across + v * v * between * between;
                sum -= (u == 0 || v == 0 ? 2 : 4) * Math.exp(-square / (width * width)) / Math.sqrt(square);
            }
        }
        // The rest of the function is nearly level there.
        double near = Math.min(TABLE, Math.ceil(Math.min(across, between) / 4 / widest * TABLE));
        return sum + (table[(int) near] - 1) / (near * widest / TABLE);
    }
}
