package io.plumbline.coverage;

import io.plumbline.job.Findings;
import java.util.List;
import org.geotools.api.coverage.Coverage;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.coverage.processing.AbstractOperation;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/**
 * The operation "TerrainCorrectionGrid": the terrain correction at every cell centre of a DEM. {@code quantities} is a
 * collection of {@link io.plumbline.terrain.TerrainQuantity}, and gives the bands in its order.
 */
public final class TerrainCorrectionGridOperation extends AbstractOperation {
    private static final long serialVersionUID = 1L;
    private static final String NAME = "TerrainCorrectionGrid";

    public TerrainCorrectionGridOperation() {
        super(Input.describe(NAME, TerrainJob.inputs(true, GridJob.INPUTS, List.of()), List.of()));
    }

    @Override
    public Coverage doOperation(ParameterValueGroup parameters, @Nullable Hints hints) {
        return GridJob.run(NAME, TerrainJob.correction(parameters, new Findings(NAME)), parameters);
    }
}
