package io.plumbline.covariance;

import io.plumbline.earth.Vector3;

/** Covariances of any two quantities, as derivatives of that of the potential. */
final class HarmonicCovariance implements Covariance {
    /** By the vertical derivatives of both probes. */
    private final SeriesTable[][] plain = new SeriesTable[3][3];

    /** The derivative by cos ψ, by the vertical derivatives of one probe. */
    private final SeriesTable[] sloped = new SeriesTable[3];

    private final SeriesTable curved;

    HarmonicCovariance(Spectrum spectrum) {
        for (int a = 0; a < 3; a++) {
            int first = a;
            sloped[a] = new SeriesTable(spectrum, 1, n -> spectrum.factor(first, n));
            for (int b = 0; b <= a; b++) {
                int second = b;
                plain[a][b] = new SeriesTable(spectrum, 0, n -> spectrum.factor(first, n) * spectrum.factor(second, n));
                plain[b][a] = plain[a][b];
            }
        }
        curved = new SeriesTable(spectrum, 2, n -> 1);
    }

    @Override
    public double between(Probe a, Probe b) {
        double dx = b.x - a.x;
        double dy = b.y - a.y;
        double dz = b.z - a.z;
        double chord = Math.sqrt(dx * dx + dy * dy + dz * dz);
        double x = a.level + b.level;
        double factor = a.factor * b.factor;
        Vector3 first = a.along;
        Vector3 second = b.along;
        if (first == null && second == null) {
            return factor * plain[a.vertical][b.vertical].at(x, chord);
        }
        // How cos ψ changes as each probe moves along its direction.
        double byFirst = first == null ? 0 : first.x() * dx + first.y() * dy + first.z() * dz;
        double bySecond = second == null ? 0 : -(second.x() * dx + second.y() * dy + second.z() * dz);
        return factor
                * (first == null || second == null
                        ? (byFirst + bySecond) * sloped[a.vertical + b.vertical].at(x, chord)
                        : first.dot(second) * sloped[0].at(x, chord) + byFirst * bySecond * curved.at(x, chord));
    }
}
