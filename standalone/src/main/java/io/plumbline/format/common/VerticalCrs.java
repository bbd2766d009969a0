package io.plumbline.format.common;

import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.measure.quantity.Length;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import tech.units.indriya.unit.Units;

/** The unit of heights that a CRS states; empty where it states none. */
public final class VerticalCrs {
    private static final Pattern IN_WKT =
            Pattern.compile("VERT_?CS\\[.*?UNIT\\[\"[^\"]*\",\\s*([\\d.]+).*", Pattern.DOTALL);

    private VerticalCrs() {}

    public static String unit(@Nullable CoordinateReferenceSystem system) {
        var vertical = system == null ? null : CRS.getVerticalCRS(system);
        if (vertical == null) {
            return "";
        }
        var axis = vertical.getCoordinateSystem().getAxis(0);
        return unit(
                axis.getUnit().asType(Length.class).getConverterTo(Units.METRE).convert(1.0),
                axis.getDirection().equals(AxisDirection.DOWN));
    }

    /** In ESRI's WKT or OGC's. */
    static String unitIn(String wkt) {
        Matcher vertical = IN_WKT.matcher(wkt);
        return vertical.find()
                ? unit(
                        Text.parse(vertical.group(1)).orElse(1),
                        Pattern.compile("DOWN]|\"Direction\",\\s*-1")
                                .matcher(vertical.group())
                                .find())
                : "";
    }

    private static String unit(double metres, boolean down) {
        if (down) {
            throw new BadInputException("its CRS says that it holds depths; give heights, which count upward.");
        }
        return metres > 0.31 ? "m" : metres > 0.3048003 ? "us-ft" : "ft";
    }
}
