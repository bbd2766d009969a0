package io.plumbline.demaccuracy;

import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a reconstruction makes of waves along one axis. With G the reconstructed wave over the true one, these are the means of
 * its real part and of |G|² over a cell. So (1 - H)² = 1 - 2 mean + square, and on a raster each is the product of the two axes'.
 */
record Response(double[] mean, double[] square) {

    static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    }

    /** Across a profile, where nothing is lost. */
    static Response whole() {
        return new Response(new double[] {1}, new double[] {1});
    }

    /** Over the whole cell, by so many points. Waves that are too short for those have nothing in common with what they become. */
    static Response between(Reconstruction reconstruction, double[] frequencies, int points) {
        Response own = at(reconstruction, frequencies, points, 0.5, false);
        IntStream.range(0, frequencies.length)
                .filter(i -> frequencies[i] > points / 4.0)
                .forEach(i -> own.mean[i] = 0);
        return own;
    }

    /**
     * At the nodes of a grid that is so many times finer, from 2 on. Between whole numbers it is interpolated.
     *
     * @param slopes for the differences between neighbours of those nodes, in place of their values; not relative to the true wave's
     */
    static Response atNodes(Reconstruction reconstruction, double[] frequencies, double factor, boolean slopes) {
        int below = (int) (factor + 1e-9);
        // Errors grow about as the cube of the spacing.
        double share = (Math.pow(factor, 3) - Math.pow(below, 3)) / (Math.pow(below + 1, 3) - Math.pow(below, 3));
        Response sum = at(reconstruction, scaled(frequencies, below), below, 0, slopes);
        if (share > 1e-9) {

            Response next = at(reconstruction, scaled(frequencies, below + 1), below + 1, 0, slopes);
            Arrays.setAll(sum.mean, i -> sum.mean[i] + share * (next.mean[i] - sum.mean[i]));
            Arrays.setAll(sum.square, i -> sum.square[i] + share * (next.square[i] - sum.square[i]));
        }
        return sum;
    }

    static double[] scaled(double[] frequencies, double factor) {
        return Arrays.stream(frequencies).map(own -> own * factor).toArray();
    }

    private static Response at(
            Reconstruction reconstruction, double[] frequencies, int points, double offset, boolean slopes) {
        double[][] weights = IntStream.range(0, points)
                .mapToObj(j -> reconstruction.weights().apply((j + offset) / points))
                .toArray(double[][]::new);
        Response response = new Response(new double[frequencies.length], new double[frequencies.length]);
        double[] cosines = new double[Reconstruction.NODES];
        double[] sines = new double[Reconstruction.NODES];
        for (int i = 0; i < frequencies.length; i++) {
            double turn = 2 * Math.PI * frequencies[i];
            for (int k = 0; k < cosines.length; k++) {
                cosines[k] = Math.cos(turn * (k + Reconstruction.FIRST));
                sines[k] = Math.sin(turn * (k + Reconstruction.FIRST));
            }
            // Each complex number is a pair: the true wave, its step to the next point, and the reconstructed wave.
            double[] wave = {Math.cos(turn * offset / points), Math.sin(turn * offset / points)};
            double[] step = {Math.cos(turn / points), Math.sin(turn / points)};
            double[] first = {Vectors.dot(weights[0], cosines), Vectors.dot(weights[0], sines)};
            double[] made = first;
            for (int j = 1; j <= points; j++) {
                double[] nextWave = times(wave, step);
                double[] nextMade = j < points
                        ? new double[] {Vectors.dot(weights[j], cosines), Vectors.dot(weights[j], sines)}
                        : times(first, new double[] {Math.cos(turn), Math.sin(turn)});
                double[] truth = slopes ? minus(nextWave, wave) : wave;
                double[] own = slopes ? minus(nextMade, made) : made;
                response.mean[i] += (truth[0] * own[0] + truth[1] * own[1]) / points;
                response.square[i] += (own[0] * own[0] + own[1] * own[1]) / points;
                wave = nextWave;
                made = nextMade;
            }
        }
        return response;
    }

    private static double[] times(double[] a, double[] b) {
        return new double[] {a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]};
    }

    private static double[] minus(double[] a, double[] b) {
        return new double[] {a[0] - b[0], a[1] - b[1]};
    }

    /** With the waves beyond half a cycle lost. */
    Response cut(double[] frequencies) {
        IntStream.range(0, frequencies.length)
                .filter(i -> frequencies[i] > 0.5 + 1e-9)
                .forEach(i -> {
                    mean[i] = 0;
                    square[i] = 0;
                });
        return this;
    }
}
