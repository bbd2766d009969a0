package io.plumbline.coverage;

import io.plumbline.coverage.data.Coverages;
import io.plumbline.coverage.data.Locations;
import io.plumbline.coverage.data.PlacedGrid;
import io.plumbline.coverage.data.Placement;
import io.plumbline.coverage.data.PointResults;
import io.plumbline.coverage.data.Role;
import io.plumbline.coverage.data.Table;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.Findings;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import io.plumbline.linalg.Vectors;
import io.plumbline.surface.FittedSurface;
import io.plumbline.surface.Sample;
import io.plumbline.surface.SurfaceKernel;
import io.plumbline.surface.SurfaceSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import org.geotools.api.coverage.Coverage;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.processing.AbstractOperation;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/** The operation "CorrectionSurface": a geoid fitted to GNSS/levelling points, or a surface through any values. */
public final class CorrectionSurfaceOperation extends AbstractOperation {
    private static final long serialVersionUID = 1L;
    private static final String NAME = "CorrectionSurface";
    private static final Input<SimpleFeatureCollection> POINTS =
            Input.required("points", SimpleFeatureCollection.class);
    private static final Input<CoordinateReferenceSystem> POINTS_CRS =
            Input.optional("pointsCrs", CoordinateReferenceSystem.class);
    private static final Input<GridCoverage2D> GEOID = Input.optional("geoid", GridCoverage2D.class);
    private static final Input<CoordinateReferenceSystem> GEOID_CRS =
            Input.optional("geoidCrs", CoordinateReferenceSystem.class);
    private static final Input<SurfaceKernel> KERNEL =
            Input.withDefault("kernel", SurfaceKernel.class, SurfaceKernel.AUTO);
    private static final Input<Integer> DEGREE = Input.optional("degree", Integer.class);
    private static final Input<Double> SMOOTHING = Input.optional("smoothing", Double.class);
    private static final Input<Double> KERNEL_WIDTH = Input.optional("kernelWidth", Double.class);
    private static final List<Role> ROLES =
            List.of(Role.X, Role.Y, Role.ELLIPSOIDAL_HEIGHT, Role.HEIGHT, Role.VALUE, Role.SIGMA);

    /** Height datums differ from the geoid by two metres at most; beyond this many, something else is wrong. */
    private static final double GREATEST_OFFSET = 5;

    private static final int FEW_POINTS = 10;

    public CorrectionSurfaceOperation() {
        super(Input.describe(
                NAME,
                List.of(
                        POINTS,
                        POINTS_CRS,
                        GEOID,
                        GEOID_CRS,
                        KERNEL,
                        DEGREE,
                        SMOOTHING,
                        KERNEL_WIDTH,
                        Input.AREA,
                        OutputGrid.CELL_SIZE,
                        OutputGrid.OUTPUT_CRS),
                ROLES));
    }

    @Override
    public Coverage doOperation(ParameterValueGroup parameters, @Nullable Hints hints) {
        SurfaceSettings settings = new SurfaceSettings(
                KERNEL.get(parameters),
                DEGREE.find(parameters),
                SMOOTHING.find(parameters),
                KERNEL_WIDTH.find(parameters));
        Findings findings = new Findings(NAME);
        Optional<PlacedGrid> geoid = Optional.ofNullable(GEOID.find(parameters))
                .map(coverage -> PlacedGrid.of(coverage, GEOID_CRS.find(parameters), GEOID.name(), findings));
        Optional<Placement> source = geoid.map(PlacedGrid::placement);
        Table table = new Table(POINTS.get(parameters), POINTS.name(), Input.attributes(parameters, ROLES), findings);
        Locations locations = Locations.of(
                table,
                POINTS_CRS.find(parameters),
                source.map(Placement::crs).or(() -> OutputGrid.givenCrs(parameters)),
                findings);
        OutputGrid output = OutputGrid.of(parameters, source, locations.crs());
        Benchmarks benchmarks = Benchmarks.of(table, locations, geoid, output.crs(), findings);
        benchmarks.checkSpread(locations, Objects.equals(settings.degree(), 0), findings);

        Progress progress = Input.progress(parameters);
        List<Sample> samples = benchmarks.merged().samples();
        FittedSurface surface = FittedSurface.fit(samples, settings, progress.part(0, 0.5));
        report(benchmarks, surface, settings, geoid.isPresent(), findings);
        Placement placement = output.placement(
                Arrays.stream(benchmarks.used())
                        .mapToObj(benchmarks.places()::get)
                        .toList(),
                GEOID.name(),
                findings);
        Grid correction =
                fill(placement, (column, row) -> surface.at(placement.position(column, row)), progress.part(0.5, 0.95));
        Grid result = geoid.map(model -> plus(model, correction, placement, findings, progress.part(0.95, 1)))
                .orElse(correction);

        double[] errors = surface.leaveOneOutErrors();
        double[] merged =
                benchmarks.byRow(sample -> errors[sample] - samples.get(sample).value());
        Vectors.add(merged, 1, benchmarks.residuals());
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put("residual", benchmarks.residuals());
        columns.put(
                "correction",
                benchmarks.byRow(sample -> surface.at(samples.get(sample).position())));
        columns.put("cv_error", merged);
        SimpleFeatureCollection points = PointResults.of(table, locations, columns, findings);
        return Coverages.create(
                NAME,
                Map.of(
                        geoid.isPresent() || Benchmarks.areGeoidHeights(table) ? Coverages.GEOID : Coverages.VALUE,
                        result),
                placement,
                Map.of(
                        "correction",
                                Coverages.create("correction", Map.of("correction", correction), placement, Map.of()),
                        "points", points,
                        "report", findings.toMap()));
    }

    private static Grid plus(
            PlacedGrid geoid, Grid correction, Placement placement, Findings findings, Progress progress) {
        UnaryOperator<double[]> toGeoid = placement.crs().to(geoid.placement().crs(), findings);
        Grid sum = fill(
                placement,
                (column, row) -> correction.at((int) column, (int) row)
                        + geoid.bilinear(toGeoid.apply(placement.world(column, row))),
                progress);
        long voids = Arrays.stream(sum.values()).filter(Double::isNaN).count();
        if (voids > 0) {
            findings.warn("Where `geoid` has no value, the result is nodata: " + Text.count(voids, "cell") + ".");
        }
        return sum;
    }

    private static Grid fill(Placement placement, DoubleBinaryOperator value, Progress progress) {
        Window cells = placement.bounds();
        double[] values = new double[(int) cells.size()];
        Parallel.forEach(cells.height(), progress, row -> {
            for (int column = 0; column < cells.width(); column++) {
                values[cells.index(column, row)] = value.applyAsDouble(column, row);
            }
        });
        return new Grid(cells.width(), cells.height(), values);
    }

    private static void report(
            Benchmarks benchmarks,
            FittedSurface surface,
            SurfaceSettings settings,
            boolean withGeoid,
            Findings findings) {
        Summary residuals = Summary.of(benchmarks.merged().samples().stream()
                .mapToDouble(Sample::value)
                .toArray());
        findings.result("points", residuals.count());
        findings.result("meanResidual", residuals.mean());
        findings.result("stdResidual", residuals.deviation());
        findings.result("looRms", Summary.rms(surface.leaveOneOutErrors()));
        findings.result("kernel", surface.kernel());
        findings.setting(KERNEL.name(), surface.kernel());
        findings.setting(DEGREE.name(), surface.degree());
        surface.smoothing().ifPresent(value -> findings.setting(SMOOTHING.name(), value));
        surface.width().ifPresent(value -> findings.setting(KERNEL_WIDTH.name(), value));

        List<String> picked = new ArrayList<>();
        if (settings.kernel() == SurfaceKernel.AUTO) {
            picked.add("`kernel` " + surface.kernel());
        }
        if (settings.degree() == null) {
            picked.add("`degree` " + surface.degree());
        }
        note(SMOOTHING, settings.smoothing(), surface.smoothing(), picked, findings);
        note(KERNEL_WIDTH, settings.width(), surface.width(), picked, findings);
        if (!picked.isEmpty()) {
            findings.guess("Chosen by cross-validation: " + String.join(", ", picked) + ".");
        }
        surface.crowding()
                .ifPresent(crowding -> findings.warn(crowding.points() + " of the points have a neighbour within "
                        + Text.number(crowding.distance(), 2)
                        + " m, so looRms tells the accuracy only close to them. With such groups left out whole, "
                        + (Double.isFinite(crowding.rms())
                                ? "the RMS error is " + Text.number(crowding.rms(), 3) + "."
                                : "the surface cannot be checked.")));
        if (benchmarks.sigmasKnown()) {
            surface.varianceFactor()
                    .ifPresentOrElse(
                            factor -> reportVarianceFactor(factor, findings),
                            () -> findings.warn(
                                    "With `smoothing` 0 the surface passes through every point, whatever its sigma."));
        }
        if (withGeoid && Math.abs(residuals.mean()) > GREATEST_OFFSET) {
            findings.warn("The values of `points` differ from `geoid` by " + Text.number(residuals.mean(), 4)
                    + " m on average, more"
                    + " than height datums do; check that h and H are not swapped, and that both use one ellipsoid.");
        }
        if (residuals.count() < FEW_POINTS) {
            findings.warn("With only " + residuals.count() + " points, looRms is a rough guide to the accuracy.");
        }
    }

    private static void reportVarianceFactor(double factor, Findings findings) {
        findings.result("varianceFactor", factor);
        if (factor < 0.1 || factor > 10) {
            findings.warn(
                    "The noise that the fit finds is " + Text.number(Math.sqrt(factor), 2) + " times the stated sigmas:"
                            + " they are off, there is a blunder, or the points are too sparse to tell noise from signal.");
        }
    }

    /** Notes a setting that was picked, and warns about one that was given in vain. */
    private static void note(
            Input<Double> input, @Nullable Double given, OptionalDouble used, List<String> picked, Findings findings) {
        if (given == null) {
            used.ifPresent(value -> picked.add("`" + input.name() + "` " + Text.number(value)));
        } else if (used.isEmpty()) {
            findings.warn("`" + input.name() + "` was not used, since this kernel has none.");
        }
    }
}
