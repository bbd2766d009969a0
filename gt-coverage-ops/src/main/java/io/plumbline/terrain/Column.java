package io.plumbline.terrain;

import io.plumbline.grid.LocalMap;

/**
 * The attraction of a thin vertical column that stands on the station's level, lowered by curvature, and rises to the
 * terrain. With s = r² and i = 1/√(s + z²), the integrals over z are -i upward and x z i/s along x; the potential is asinh(z/r).
 *
 * <p>A whole cell adds the term ½ Σ ∂ᵢ∂ⱼ of those, Σ being the cell's second moments, which makes it right to fourth
 * order in size over distance. That term is a polynomial in i, so both cases have one form. An instance is set to one
 * place and then takes any number of heights; it serves one thread.
 */
final class Column {
    private final double[] upTerms = new double[3];
    private final double[] xTerms = new double[3];
    private final double[] yTerms = new double[3];
    private final double[] potentialTerms = new double[3];
    private final boolean withPotential;
    private double weight;
    private double basePotential;
    private double distance2;
    private double drop;
    private double baseUp;
    private double baseX;
    private double baseY;

    /** @param withPotential whether that is summed too, which takes logarithms */
    Column(boolean withPotential) {
        this.withPotential = withPotential;
    }

    /** The potential per unit area. */
    static double potential(double distance2, double drop, double rise) {
        return Prism.asinhDifference(-drop, rise - drop, distance2);
    }

    /** The upward integral per unit area. */
    static double up(double distance2, double drop, double rise) {
        return inverse(distance2, -drop) - inverse(distance2, rise - drop);
    }

    /** The integral along x per unit area, over x. */
    static double sideways(double distance2, double drop, double rise) {
        double z = rise - drop;
        return (z * inverse(distance2, z) + drop * inverse(distance2, -drop)) / distance2;
    }

    /** Adds one line that stands for an area. */
    void addLine(double x, double y, double area, double lowering, double rise, Attraction sum) {
        double s = x * x + y * y;
        double z = rise - lowering;
        double foot = Math.sqrt(s + lowering * lowering);
        double head = Math.sqrt(s + z * z);
        // One division serves both integrals.
        double common = area / (s * foot * head);
        double sideways = common * (z * foot + lowering * head);
        sum.up += common * s * (head - foot);
        sum.x += x * sideways;
        sum.y += y * sideways;
        if (withPotential) {
            sum.potential += area * Math.log((z >= 0 ? z + head : s / (head - z)) / (foot - lowering));
        }
    }

    /** The most that a ring of terrain, all this far above or below the station, can give: upward, or as much. */
    static double greatest(double inner, double outer, double relief) {
        double up = 2 * Math.PI * (outer - inner - Math.hypot(outer, relief) + Math.hypot(inner, relief));
        double near = Math.max(inner, outer / 100);
        double sideways = 4
                * relief
                * Math.log(outer / near * (relief + Math.hypot(relief, near)) / (relief + Math.hypot(relief, outer)));
        return Math.max(up, sideways / Budget.HORIZONTAL);
    }

    /** Becomes the line at the cursor, standing for a share of a cell. */
    void setLine(LocalMap.Cursor at, double share, double lowering) {
        set(at, share * at.area(), 0, lowering);
    }

    /** Becomes the whole cell at the cursor, with a share of the density. */
    void setCell(LocalMap.Cursor at, double lowering, double share) {
        set(at, share * at.area(), 1.0 / 12, lowering);
    }

    /** The same for the quarter of a cell that is centred at the cursor. */
    void setQuarter(LocalMap.Cursor at, double lowering, double share) {
        set(at, share * at.area() / 4, 1.0 / 48, lowering);
    }

    private void set(LocalMap.Cursor at, double area, double variance, double lowering) {
        distance2 = at.distance2();
        drop = lowering;
        double alongU = at.x() * at.xu() + at.y() * at.yu();
        double alongV = at.x() * at.xv() + at.y() * at.yv();
        double radial = variance * (alongU * alongU + alongV * alongV);
        double trace = variance * (at.xu() * at.xu() + at.yu() * at.yu() + at.xv() * at.xv() + at.yv() * at.yv());
        upTerms[0] = -area;
        upTerms[1] = 0.5 * area * trace;
        upTerms[2] = -1.5 * area * radial;
        setSideways(xTerms, area, at.x(), variance * (at.xu() * alongU + at.xv() * alongV), radial, trace);
        setSideways(yTerms, area, at.y(), variance * (at.yu() * alongU + at.yv() * alongV), radial, trace);
        double i = inverse(distance2, -drop);
        baseUp = series(upTerms, i);
        baseX = -drop * series(xTerms, i);
        baseY = -drop * series(yTerms, i);
        if (withPotential) {
            weight = area;
            potentialTerms[0] = area * (radial / distance2 - 0.5 * trace) / distance2;
            potentialTerms[1] = area * 0.5 * radial / distance2;
            basePotential = -drop * series(potentialTerms, i);
        }
    }

    private void setSideways(double[] terms, double area, double x, double moment, double radial, double trace) {
        double over = 1 / distance2;
        double first = 2 * moment + x * trace;
        double second = 2 * radial * x;
        terms[0] = area * over * (x + over * (2 * second * over - first));
        terms[1] = area * over * (second * over - 0.5 * first);
        terms[2] = area * over * 0.75 * second;
    }

    /** Adds the column up to terrain that is this far above the station. */
    void add(double rise, Attraction sum) {
        double z = rise - drop;
        double i = inverse(distance2, z);
        sum.up += series(upTerms, i) - baseUp;
        sum.x += z * series(xTerms, i) - baseX;
        sum.y += z * series(yTerms, i) - baseY;
        if (withPotential) {
            sum.potential += weight * potential(distance2, drop, rise) + z * series(potentialTerms, i) - basePotential;
        }
    }

    /**
     * Adds the column for a run of stations. The loops are kept small, with every array at one index, because only so
     * does the JIT vectorise them.
     *
     * @param rises overwritten
     * @param sums by component, empty where it is not wanted; either the potential alone, or not that
     */
    void addAll(double[] rises, double[] scratch, double[][] sums, int count) {
        double s = distance2;
        double lowering = drop;
        for (int k = 0; k < count; k++) {
            double z = rises[k] - lowering;
            rises[k] = z;
            scratch[k] = 1 / Math.sqrt(s + z * z);
        }
        if (withPotential) {
            addSideways(potentialTerms, basePotential, rises, scratch, sums[Tile.POTENTIAL], count);
            addLogarithms(rises, scratch, sums[Tile.POTENTIAL], count);
            return;
        }
        addUp(upTerms[0], upTerms[1], upTerms[2], baseUp, scratch, sums[Tile.UP], count);
        if (sums[Tile.X].length > 0) {
            addSideways(xTerms, baseX, rises, scratch, sums[Tile.X], count);
            addSideways(yTerms, baseY, rises, scratch, sums[Tile.Y], count);
        }
    }

    /** asinh(z/r) - asinh(z₀/r) = 2 atanh q with q = (z - z₀)/(ρ + ρ₀), whose series saves the logarithms where q is small. */
    private void addLogarithms(double[] zs, double[] inverses, double[] sum, int count) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            low = zs[k] < low ? zs[k] : low;
            high = zs[k] > high ? zs[k] : high;
        }
        double middle = (low + high) / 2;
        double slant = Math.sqrt(distance2 + middle * middle);
        if (!(high - low < slant)) {
            for (int k = 0; k < count; k++) {
                sum[k] += weight * potential(distance2, drop, zs[k] + drop);
            }
            return;
        }
        double base = weight * potential(distance2, drop, middle + drop);
        double twice = 2 * weight;
        for (int k = 0; k < count; k++) {
            zs[k] = (zs[k] - middle) * inverses[k] / (1 + slant * inverses[k]);
        }
        for (int k = 0; k < count; k++) {
            double square = zs[k] * zs[k];
            sum[k] += base
                    + twice
                            * zs[k]
                            * (1 + square * (1.0 / 3 + square * (0.2 + square * (1.0 / 7 + square * (1.0 / 9)))));
        }
    }

    private static void addUp(double a, double b, double c, double base, double[] inverses, double[] sum, int count) {
        for (int k = 0; k < count; k++) {
            sum[k] += series(a, b, c, inverses[k]) - base;
        }
    }

    private static void addSideways(
            double[] terms, double base, double[] zs, double[] inverses, double[] sum, int count) {
        double a = terms[0];
        double b = terms[1];
        double c = terms[2];
        for (int k = 0; k < count; k++) {
            sum[k] += zs[k] * series(a, b, c, inverses[k]) - base;
        }
    }

    private static double series(double[] terms, double i) {
        return series(terms[0], terms[1], terms[2], i);
    }

    private static double series(double a, double b, double c, double i) {
        double square = i * i;
        return i * (a + square * (b + square * c));
    }

    private static double inverse(double distance2, double z) {
        return 1 / Math.sqrt(distance2 + z * z);
    }
}
