package io.plumbline.fft;

import java.util.Arrays;

/** exp(2πi turns), several times faster than sine and cosine, and good to 1e-14 for small arguments. */
public final class Phasor {
    private static final int STEPS = 1024;
    private static final double[] COS = new double[STEPS];
    private static final double[] SIN = new double[STEPS];

    static {
        Arrays.setAll(COS, i -> Math.cos(2 * Math.PI * i / STEPS));
        Arrays.setAll(SIN, i -> Math.sin(2 * Math.PI * i / STEPS));
    }

    private Phasor() {}

    /** Writes the real and the imaginary part at an index and the one after it. */
    public static void write(double turns, double[] target, int index) {
        double steps = turns * STEPS;
        double nearest = Math.rint(steps);
        int entry = (int) ((long) nearest & (STEPS - 1));
        double angle = (steps - nearest) * (2 * Math.PI / STEPS);
        double square = angle * angle;
        double cos = 1 - square * (0.5 - square * (1.0 / 24));
        double sin = angle * (1 - square * (1.0 / 6));
        target[index] = COS[entry] * cos - SIN[entry] * sin;
        target[index + 1] = SIN[entry] * cos + COS[entry] * sin;
    }
}
