package io.plumbline.format.table;

import io.plumbline.coverage.data.Header;
import io.plumbline.coverage.data.Notes;
import io.plumbline.coverage.data.PointResults;
import io.plumbline.coverage.data.Role;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;

/** Writes the roles that the user listed into the headers, so that a converted table can be read without them. */
public final class GivenHeaders {
    private GivenHeaders() {}

    public static SimpleFeatureCollection apply(SimpleFeatureCollection features) {
        SimpleFeatureType source = features.getSchema();
        List<String> names = source.getAttributeDescriptors().stream()
                .map(AttributeDescriptor::getLocalName)
                .toList();
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.setName(source.getName());
        Set<String> taken = new HashSet<>();
        for (AttributeDescriptor attribute : source.getAttributeDescriptors()) {
            String name = attribute.getLocalName();
            if (attribute.getUserData().get(Notes.ROLE) instanceof String label) {
                Optional<Role> role = Role.labelled(label);
                String unit = attribute.getUserData().get(Notes.UNIT) instanceof String given
                        ? given
                        : Header.of(name).unit();
                boolean saysSo = Role.recognise(name, names).equals(role)
                        && unit.equals(Header.of(name).unit());
                builder.add(
                        PointResults.free(
                                saysSo
                                        ? name
                                        : role.isEmpty() ? "other_" + name : new ColumnRoles.Given(role, unit).header(),
                                taken),
                        attribute.getType().getBinding());
            } else {
                builder.add(attribute);
                taken.add(name);
            }
        }
        SimpleFeatureType type = builder.buildFeatureType();
        return type.equals(source)
                ? features
                : new ListFeatureCollection(
                        type,
                        DataUtilities.list(features).stream()
                                .map(row -> SimpleFeatureBuilder.build(type, row.getAttributes(), row.getID()))
                                .toList());
    }
}
