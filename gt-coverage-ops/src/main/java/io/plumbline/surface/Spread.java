package io.plumbline.surface;

import io.plumbline.job.Summary;
import java.util.List;

/** The standard deviations of a set of points along its longest axis and across it. */
public record Spread(double along, double across) {

    /** For coordinates in a plane. */
    public static Spread of(double[] xs, double[] ys) {
        double meanX = Summary.of(xs).mean();
        double meanY = Summary.of(ys).mean();
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int i = 0; i < xs.length; i++) {
            xx += (xs[i] - meanX) * (xs[i] - meanX);
            xy += (xs[i] - meanX) * (ys[i] - meanY);
            yy += (ys[i] - meanY) * (ys[i] - meanY);
        }
        double gap = Math.hypot(xx - yy, 2 * xy);
        return new Spread(
                Math.sqrt((xx + yy + gap) / (2 * xs.length)), Math.sqrt(Math.max(0, xx + yy - gap) / (2 * xs.length)));
    }

    /** On the ellipsoid, in metres. */
    public static Spread of(List<Sample> samples) {
        return Samples.alone(samples).spread();
    }

    /** Width over length: 0 for a line. */
    public double flatness() {
        return across / along;
    }

    /** How far apart so many points would be if they filled a rectangle of this spread evenly. */
    public double evenSpacing(int count) {
        return Math.sqrt(12) * Math.max(Math.sqrt(along * across / count), along / count);
    }
}
