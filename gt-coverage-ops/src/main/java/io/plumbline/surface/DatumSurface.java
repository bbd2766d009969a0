package io.plumbline.surface;

import io.plumbline.earth.Earth;
import io.plumbline.earth.Ellipsoid;
import io.plumbline.earth.Horizon;
import io.plumbline.earth.Vector3;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Summary;
import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * A {@link DatumFit} by weighted least squares. In a small region the classic terms are nearly one and the same, so it is
 * solved in others that span them: the unit normal's offsets from the one at the centre, and their squares. Immutable.
 */
public final class DatumSurface implements Surface {
    private final DatumFit model;
    private final Horizon centre;

    /** The points' RMS distance from the centre, as an angle. */
    private final double size;

    private final int terms;
    private final double[] coefficients;
    private final double[] errors;

    /** Fits distinct samples. */
    public DatumSurface(List<Sample> distinct, DatumFit model) {
        this.model = model;
        terms = switch (model) {
            case NONE, BIAS -> 1;
            case TILT -> 3;
            case FOUR_PARAMETER -> 4;
            case FIVE_PARAMETER -> 5;
        };
        if (distinct.size() < Math.max(3, terms + 1)) {
            throw new BadInputException("`points` has too few usable points: " + distinct.size() + ", where `datumFit` "
                    + model + " and its check need at least " + Math.max(3, terms + 1)
                    + "; add points, or take a simpler fit.");
        }
        Samples samples = FittedSurface.regional(Samples.alone(distinct));
        centre = Horizon.eastNorth(
                Ellipsoid.GRS80.up(distinct.stream().map(Sample::position).reduce(Vector3.ZERO, Vector3::plus)));
        size = samples.scale() / Earth.RADIUS;
        DMatrixRMaj design = new DMatrixRMaj(IntStream.range(0, samples.size())
                .mapToObj(i -> {
                    double[] row = terms(samples.position(i));
                    Vectors.scale(row, samples.weight(i));
                    return row;
                })
                .toArray(double[][]::new));
        var qr = DecompositionFactory_DDRM.qr(design.numRows, terms);
        qr.decompose(design);
        DMatrixRMaj q = qr.getQ(null, true);
        DMatrixRMaj r = qr.getR(null, true);
        coefficients = CommonOps_DDRM.multTransA(q, new DMatrixRMaj(samples.weighted()), null).data;
        TriangularSolver_DDRM.solveU(r.data, coefficients, terms);
        double[] redundancies = IntStream.range(0, samples.size())
                .mapToDouble(i -> 1
                        - IntStream.range(0, terms)
                                .mapToDouble(k -> Math.pow(q.get(i, k), 2))
                                .sum())
                .toArray();
        if (IntStream.range(0, terms).anyMatch(k -> !(Math.abs(r.get(k, k)) > 1e-7 * Math.abs(r.get(0, 0))))
                || Summary.of(redundancies).min() < 1e-12) {
            throw new BadInputException(
                    "The points of `points` do not determine `datumFit` " + model
                            + " once any one is left out, since they lie on one line or curve; add points away from it, or take a simpler fit.");
        }
        errors = new double[samples.size()];
        Arrays.setAll(errors, i -> (samples.value(i) - at(samples.position(i))) / redundancies[i]);
    }

    private double[] terms(Vector3 position) {
        Vector3 offset = Ellipsoid.GRS80.up(position).minus(centre.up()).times(1 / size);
        return Arrays.copyOf(
                new double[] {
                    1, offset.dot(centre.x()), offset.dot(centre.y()), offset.dot(offset), offset.z() * offset.z()
                },
                terms);
    }

    @Override
    public double at(Vector3 position) {
        return Vectors.dot(coefficients, terms(position));
    }

    @Override
    public double[] leaveOneOutErrors() {
        return errors.clone();
    }

    /** The parameters by name: in metres, but for slopes in mm/km and the centre in degrees. */
    public Map<String, Double> parameters() {
        Map<String, Double> named = new LinkedHashMap<>();
        if (model == DatumFit.BIAS || model == DatumFit.TILT) {
            named.put("bias", coefficients[0]);
            if (model == DatumFit.TILT) {
                double w2 = 1
                        - Ellipsoid.GRS80.eccentricity2()
                                * centre.up().z()
                                * centre.up().z();
                double across = Ellipsoid.GRS80.semiMajorAxis() / Math.sqrt(w2);
                named.put("tiltEast", 1e6 * coefficients[1] / (size * across));
                named.put(
                        "tiltNorth",
                        1e6 * coefficients[2] / (size * across * (1 - Ellipsoid.GRS80.eccentricity2()) / w2));
                named.put("centreLat", Math.toDegrees(Math.asin(centre.up().z())));
                named.put(
                        "centreLon",
                        Math.toDegrees(Math.atan2(centre.up().y(), centre.up().x())));
            }
            return named;
        }
        // With n the unit normal and c the centre's, |n - c|² = 2 - 2 n·c.
        double round = coefficients[3] / (size * size);
        double flat = terms == 5 ? coefficients[4] / (size * size) : 0;
        double z = centre.up().z();
        Vector3 linear = centre.vector(coefficients[1] / size, coefficients[2] / size)
                .minus(centre.up().times(2 * round));
        double[] classic = {
            coefficients[0] + 2 * round + flat * z * z, linear.x(), linear.y(), linear.z() - 2 * flat * z, flat
        };
        IntStream.range(0, terms).forEach(k -> named.put("a" + k, classic[k]));
        return named;
    }

    @Override
    public Surface through(List<Sample> others) {
        return new DatumSurface(others, model);
    }
}
