package io.plumbline.coverage;

/** A sum of right prisms by the classic formula (Nagy, Papp and Benedek 2000), which the product does not use. */
final class Prisms {
    private static final double G = 6.6743e-11;

    /** At 47° N, where the local CRS of the fixtures lies. */
    static final double GAMMA = 9.808008;

    private final double x;
    private final double y;
    private final double z;
    private final double[] sums = new double[4];

    Prisms(double x, double y, double z) {
        this.x = x;
        this.y = y;
        this.z = z;
    }

    /** Adds a square prism, lowered by curvature; it counts negative if its ends are reversed. */
    void add(double east, double north, double side, double bottom, double top, double density) {
        double drop = (Math.pow(east - x, 2) + Math.pow(north - y, 2)) / (2 * 6371008.7714);
        for (int corner = 0; corner < 8 && bottom != top; corner++) {
            double a = east - x + ((corner & 1) - 0.5) * side;
            double b = north - y + ((corner >> 1 & 1) - 0.5) * side;
            double c = (corner < 4 ? bottom : top) - z - drop;
            double weight = G * density * (Integer.bitCount(corner) % 2 == 1 ? 1 : -1);
            sums[0] += weight * term(a, b, c);
            sums[1] += weight * term(c, a, b);
            sums[2] += weight * term(b, c, a);
            sums[3] += weight * (part(a, b, c) + part(b, c, a) + part(c, a, b));
        }
    }

    private static double log(double along, double first, double second) {
        double r = Math.sqrt(along * along + first * first + second * second);
        return first == 0 && second == 0
                ? 0
                : Math.log(along >= 0 ? along + r : (first * first + second * second) / (r - along));
    }

    private static double angle(double a, double b, double c) {
        return c == 0 ? 0 : Math.atan(a * b / (c * Math.sqrt(a * a + b * b + c * c)));
    }

    /** The attraction against the axis c. */
    private static double term(double a, double b, double c) {
        return a * log(b, a, c) + b * log(a, b, c) - c * angle(a, b, c);
    }

    private static double part(double a, double b, double c) {
        return a * b * log(c, a, b) - c * c / 2 * angle(a, b, c);
    }

    /** Downward gravity in mGal, xi and eta in arcseconds, and zeta in metres. */
    double[] effect() {
        return new double[] {
            sums[0] * 1e5,
            Math.toDegrees(sums[1] / GAMMA) * 3600,
            Math.toDegrees(sums[2] / GAMMA) * 3600,
            sums[3] / GAMMA
        };
    }
}
