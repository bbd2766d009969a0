package io.plumbline.benchmarks;

import io.plumbline.earth.Ellipsoid;
import io.plumbline.earth.Vector3;
import io.plumbline.fft.Phasor;
import io.plumbline.grid.Georeference;
import io.plumbline.grid.Grid;
import io.plumbline.grid.GridSource;
import io.plumbline.grid.Window;
import io.plumbline.job.Progress;
import io.plumbline.terrain.Edges;
import io.plumbline.terrain.EffectQuantity;
import io.plumbline.terrain.GridTerrain;
import io.plumbline.terrain.LevelSource;
import io.plumbline.terrain.MassModel;
import io.plumbline.terrain.Station;
import io.plumbline.terrain.Terrain;
import io.plumbline.terrain.TerrainMethod;
import io.plumbline.terrain.TerrainModel;
import io.plumbline.terrain.TerrainSettings;
import io.plumbline.terrain.TerrainSurface;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Kernels, each beside the plain way to the same result. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgs = "-XX:+UseParallelGC")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class Kernels {
    private static final int SIDE = 1401;
    private static final int ROW = 2048;

    private final double[] heights = new Random(1).doubles(ROW, 0, 3000).toArray();
    private final double[] cos = new double[ROW];
    private final double[] sin = new double[ROW];
    private final Grid dem = Grid.of(
            new Window(0, 0, SIDE, SIDE),
            (u, v) -> 2000 + 900 * Math.sin(u / 90) * Math.cos(v / 70) + 60 * Math.sin(u / 7 + v / 11),
            Progress.NONE);
    private final TerrainModel exact = model(dem, TerrainMethod.EXACT);
    private final TerrainModel prisms = model(dem, TerrainMethod.PRISM);

    /** Cells of 1" at 47° N, out to 10 km. */
    private static TerrainModel model(Grid dem, TerrainMethod method) {
        Georeference place = new Georeference() {
            @Override
            public Ellipsoid ellipsoid() {
                return Ellipsoid.GRS80;
            }

            @Override
            public Vector3 position(double column, double row) {
                return Ellipsoid.GRS80.position(10 + column / 3600, 47 - row / 3600);
            }
        };
        GridSource heights = GridSource.of(dem);
        return new Terrain(
                        heights,
                        List.of(new LevelSource(place, UnaryOperator.identity(), heights, null, null, null, null)),
                        heights,
                        new MassModel(null, 2670, 0, 30_000, 600),
                        new TerrainSettings(10_000, TerrainSurface.SMOOTH, true, Edges.IGNORE, method, 0.01, 0),
                        false)
                .everywhere();
    }

    @Benchmark
    public double stationByGroups() {
        return Station.onSurface(700.3, 700.4).result(exact, Progress.NONE).gravity();
    }

    @Benchmark
    public double stationByPrisms() {
        return Station.onSurface(700.3, 700.4).result(prisms, Progress.NONE).gravity();
    }

    /** 512 × 512 cells, on all cores. */
    @Benchmark
    public GridTerrain tileOfCells() {
        return GridTerrain.compute(
                exact, new Window(444, 444, 512, 512), Set.of(EffectQuantity.GRAVITY), Progress.NONE);
    }

    @Benchmark
    public double[] phasesByRow() {
        Phasor.write(0.0007, heights, cos, sin, ROW);
        return cos;
    }

    @Benchmark
    public double[] phasesByLibrary() {
        for (int i = 0; i < ROW; i++) {
            cos[i] = Math.cos(2 * Math.PI * 0.0007 * heights[i]);
            sin[i] = Math.sin(2 * Math.PI * 0.0007 * heights[i]);
        }
        return cos;
    }
}
