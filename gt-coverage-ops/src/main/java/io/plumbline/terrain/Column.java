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

    /** Adds the column for a run of stations, whose rises are loaded. */
    void addAll(ColumnRun run) {
        run.add(
                distance2,
                drop,
                withPotential ? new double[][] {potentialTerms} : new double[][] {upTerms, xTerms, yTerms},
                weight);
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
