package io.plumbline.surface;

import io.plumbline.job.Summary;
import java.util.List;
import java.util.stream.IntStream;

/** How nearly a set of points is a line: its extent across its longest axis over its extent along it. */
public final class Flatness {
    private Flatness() {}

    /** For coordinates in a plane. */
    public static double of(double[] xs, double[] ys) {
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
        return Math.sqrt(Math.max(0, xx + yy - gap) / (xx + yy + gap));
    }

    /** On the ellipsoid. */
    public static double of(List<Sample> list) {
        Samples samples = new Samples(list);
        return of(
                IntStream.range(0, list.size())
                        .mapToDouble(i -> samples.place(i)[0])
                        .toArray(),
                IntStream.range(0, list.size())
                        .mapToDouble(i -> samples.place(i)[1])
                        .toArray());
    }
}
