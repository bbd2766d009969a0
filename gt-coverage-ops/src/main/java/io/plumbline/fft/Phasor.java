package io.plumbline.fft;

/** exp(2πi turns) for whole rows, good to 1e-13. The loops are small and use one index, because only so does the JIT vectorise them. */
public final class Phasor {
    /** Adding it and taking it away rounds to a whole number. */
    private static final double ROUNDER = 0x1.8p52;

    private Phasor() {}

    /** Of a frequency, in turns, times each of some values. */
    public static void write(double frequency, double[] values, double[] cos, double[] sin, int count) {
        // A quarter of the angle is within 45°, where Taylor's series are short.
        for (int i = 0; i < count; i++) {
            double turns = frequency * values[i];
            sin[i] = (turns - ((turns + ROUNDER) - ROUNDER)) * (Math.PI / 2);
        }
        for (int i = 0; i < count; i++) {
            double s = sin[i] * sin[i];
            cos[i] = -1.0 / 6
                    + s
                            * (1.0 / 120
                                    + s
                                            * (-1.0 / 5040
                                                    + s
                                                            * (1.0 / 362880
                                                                    + s
                                                                            * (-1.0 / 39916800
                                                                                    + s * (1.0 / 6227020800L)))));
        }
        for (int i = 0; i < count; i++) {
            double x = sin[i];
            double y = x + x * x * x * cos[i];
            sin[i] = y;
            cos[i] = Math.sqrt(1 - y * y);
        }
        for (int i = 0; i < count; i++) {
            double c = 1 - 2 * sin[i] * sin[i];
            double s = 2 * sin[i] * cos[i];
            cos[i] = 1 - 2 * s * s;
            sin[i] = 2 * s * c;
        }
    }
}
