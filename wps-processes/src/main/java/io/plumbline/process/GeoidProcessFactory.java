package io.plumbline.process;

import org.geotools.process.factory.AnnotatedBeanProcessFactory;

/** Registers the processes with GeoTools and GeoServer. */
public final class GeoidProcessFactory extends AnnotatedBeanProcessFactory {

    public GeoidProcessFactory() {
        super(
                new org.geotools.util.SimpleInternationalString("Plumbline: physical geodesy"),
                "geoid",
                CorrectionSurfaceProcess.class,
                CrossValidateProcess.class,
                DetectOutliersProcess.class,
                SelectPointsProcess.class,
                ConvertHeightsProcess.class,
                PhysicalHeightsProcess.class,
                TerrainCorrectionProcess.class,
                TerrainCorrectionGridProcess.class,
                TerrainEffectProcess.class,
                TerrainEffectGridProcess.class,
                GravityAnomaliesProcess.class,
                FitCovarianceProcess.class,
                CollocationProcess.class,
                CollocationGridProcess.class,
                GlobalModelProcess.class,
                GlobalModelGridProcess.class,
                ComputeGeoidProcess.class,
                DemAccuracyProcess.class);
    }
}
