package io.plumbline.report;

import io.plumbline.job.Summary;
import java.awt.Color;

/** Colours for a range of values, safe for colour-blind eyes: viridis, or blue to red where the sign matters. */
record Ramp(double low, double high, boolean diverging) {
    private static final int[] VIRIDIS = {
        0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
    };
    private static final int[] BLUE_RED = {0x2166ac, 0x67a9cf, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xef8a62, 0xb2182b};

    static Ramp over(double[] values) {
        Summary summary = Summary.of(values);
        if (summary.count() == 0 || summary.min() == summary.max()) {
            double level = summary.count() == 0 ? 0 : summary.min();
            return new Ramp(level - 1, level + 1, false);
        }
        double reach = Math.max(-summary.min(), summary.max());
        boolean signed = Math.min(-summary.min(), summary.max()) > reach / 5;
        return signed ? new Ramp(-reach, reach, true) : new Ramp(summary.min(), summary.max(), false);
    }

    Color colour(double value) {
        int[] stops = diverging ? BLUE_RED : VIRIDIS;
        double position = Math.max(0, Math.min(1, (value - low) / (high - low))) * (stops.length - 1);
        int stop = Math.min(stops.length - 2, (int) position);
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = (stops[stop] >> shift) & 255;
            int to = (stops[stop + 1] >> shift) & 255;
            rgb |= (int) Math.round(from + (position - stop) * (to - from)) << shift;
        }
        return new Color(rgb);
    }
}
