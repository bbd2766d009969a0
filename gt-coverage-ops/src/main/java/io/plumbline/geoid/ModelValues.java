package io.plumbline.geoid;

import io.plumbline.earth.Earth;
import io.plumbline.globalmodel.Circle;
import io.plumbline.globalmodel.GlobalField;
import io.plumbline.globalmodel.GlobalQuantity;
import io.plumbline.globalmodel.Synthesis;
import io.plumbline.job.Memory;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.job.Summary;
import io.plumbline.linalg.Chebyshev;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A global model at many spots of one region. It is summed along the rows of a lattice at a few heights, and interpolated. */
public final class ModelValues {

    private static final List<GlobalQuantity> QUANTITIES =
            List.of(GlobalQuantity.GRAVITY, GlobalQuantity.XI, GlobalQuantity.ETA, GlobalQuantity.ZETA);
    private static final int NODES_PER_WAVE = 12;

    /** In metres. */
    private static final double LONGEST_STEP = 20_000;

    private ModelValues() {}

    /** {@link FieldValue#UNKNOWN} where a spot is not known. */
    public static List<FieldValue> of(GlobalField field, List<Spot> spots, Progress progress) {
        int[] known = IntStream.range(0, spots.size())
                .filter(i -> spots.get(i).isKnown())
                .toArray();
        FieldValue[] values = new FieldValue[spots.size()];
        Arrays.fill(values, FieldValue.UNKNOWN);
        if (known.length == 0) {
            return List.of(values);
        }
        Lattice lattice = Lattice.Extent.of(spots)
                .lattice(Math.min(
                        LONGEST_STEP, 2 * Math.PI * Earth.RADIUS / field.band().degree() / NODES_PER_WAVE));
        Memory.require(
                lattice.size(),
                8 * (QUANTITIES.size() + 1),
                "The global model over this region",
                "lower `maxDegree`, or shrink `area`");
        double[] sea = grids(field.rough(), lattice, 0, List.of(GlobalQuantity.ZETA), progress.part(0, 0))[0];
        double[] heights = Arrays.stream(known)
                .mapToObj(spots::get)
                .mapToDouble(spot -> spot.height() + lattice.at(spot).of(sea))
                .toArray();
        Chebyshev levels = field.levels(Summary.of(heights));
        Arrays.stream(known).forEach(i -> values[i] = FieldValue.ZERO);
        for (int next = 0; next < levels.count(); next++) {
            int level = next;
            Progress share = progress.step(level, levels.count());
            double[][] grids = grids(field.band(), lattice, levels.node(level), QUANTITIES, share);
            Parallel.forEach(known.length, Progress.NONE, k -> {
                Lattice.Stencil around = lattice.at(spots.get(known[k]));
                double weight = levels.weight(level, heights[k]);
                values[known[k]] = values[known[k]].plus(new FieldValue(
                        weight * around.of(grids[0]),
                        weight * around.of(grids[1]),
                        weight * around.of(grids[2]),
                        weight * around.of(grids[3])));
            });
        }
        return List.of(values);
    }

    private static double[][] grids(
            Synthesis synthesis, Lattice lattice, double height, List<GlobalQuantity> quantities, Progress progress) {
        double[][] grids = new double[quantities.size()][lattice.size()];
        Parallel.forEach(lattice.rows(), progress, row -> {
            Circle circle = synthesis.along(lattice.latitude(row), height);
            for (int k = 0; k < grids.length; k++) {
                System.arraycopy(
                        circle.row(quantities.get(k), lattice.west(), lattice.alongRow(), lattice.columns()),
                        0,
                        grids[k],
                        row * lattice.columns(),
                        lattice.columns());
            }
        });
        return grids;
    }
}
