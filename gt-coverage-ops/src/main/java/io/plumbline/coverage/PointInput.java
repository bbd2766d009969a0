package io.plumbline.coverage;

import java.util.List;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;

/** An optional table of points, and the input that names its CRS. */
record PointInput(Input<SimpleFeatureCollection> table, Input<CoordinateReferenceSystem> crs) {
    static PointInput named(String name) {
        return new PointInput(
                Input.optional(name, SimpleFeatureCollection.class),
                Input.optional(name + "Crs", CoordinateReferenceSystem.class));
    }

    String name() {
        return table.name();
    }

    List<Input<?>> inputs() {
        return List.of(table, crs);
    }

    boolean isGiven(ParameterValueGroup values) {
        crs.refuseWithout(table, values);
        return table.find(values) != null;
    }
}
