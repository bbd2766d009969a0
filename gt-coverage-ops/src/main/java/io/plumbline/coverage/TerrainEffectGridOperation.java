package io.plumbline.coverage;

import io.plumbline.job.Findings;
import java.util.List;
import org.geotools.api.coverage.Coverage;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.coverage.processing.AbstractOperation;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/**
 * The operation "TerrainEffectGrid": a topographic, isostatic or residual effect at every cell centre of a DEM. {@code
 * quantities} is a collection of {@link io.plumbline.terrain.EffectQuantity}, and gives the bands in its order.
 */
public final class TerrainEffectGridOperation extends AbstractOperation {
    private static final long serialVersionUID = 1L;
    private static final String NAME = "TerrainEffectGrid";

    public TerrainEffectGridOperation() {
        super(Input.describe(NAME, TerrainJob.inputs(true, GridJob.INPUTS, EffectInputs.INPUTS), List.of()));
    }

    @Override
    public Coverage doOperation(ParameterValueGroup parameters, @Nullable Hints hints) {
        return GridJob.run(NAME, TerrainJob.effect(parameters, new Findings(NAME)), parameters);
    }
}
