package io.plumbline.coverage;

import io.plumbline.job.Findings;
import org.geotools.api.coverage.Coverage;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.coverage.processing.AbstractOperation;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/**
 * The operation "TerrainEffect": a topographic, isostatic or residual effect at stations. It returns the DEM, with the
 * stations and their new columns in the property {@code result}.
 */
public final class TerrainEffectOperation extends AbstractOperation {
    private static final long serialVersionUID = 1L;
    private static final String NAME = "TerrainEffect";

    public TerrainEffectOperation() {
        super(Input.describe(NAME, TerrainJob.inputs(true, StationJob.INPUTS, EffectInputs.INPUTS), StationJob.ROLES));
    }

    @Override
    public Coverage doOperation(ParameterValueGroup parameters, @Nullable Hints hints) {
        return StationJob.run(TerrainJob.effect(parameters, new Findings(NAME)), parameters);
    }
}
