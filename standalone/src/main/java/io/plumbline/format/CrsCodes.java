package io.plumbline.format;

import io.plumbline.coverage.data.Crs;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.NoSuchAuthorityCodeException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.wkt.Formattable;

/** CRSs as users and protocols name them. */
public final class CrsCodes {
    private static final Pattern EPSG = Pattern.compile(
            "(?:EPSG:|urn:(?:x-)?ogc:def:crs:EPSG:(?:[\\d.]*:)?|https?://www\\.opengis\\.net/(?:def/crs/EPSG/[\\d.]+/|gml/srs/epsg\\.xml#))?(\\d{4,6})",
            Pattern.CASE_INSENSITIVE);

    private CrsCodes() {}

    /** A code or WKT, with east as the first axis where it is a code. */
    public static CoordinateReferenceSystem parse(String text) {
        String name = text.strip();
        Matcher code = EPSG.matcher(name);
        // Opening the EPSG database takes seconds, and the commonest CRS does not need it.
        if (name.toUpperCase(Locale.ROOT).matches(".*CRS:?84")
                || (code.matches() && code.group(1).equals("4326"))) {
            return DefaultGeographicCRS.WGS84;
        }
        try {
            return code.matches() ? CRS.decode("EPSG:" + code.group(1), true) : fromWkt(name);
        } catch (FactoryException e) {
            throw new BadInputException(
                    Text.quote(name) + " is no CRS that is known; give a code such as EPSG:32632, or WKT 1.", e);
        }
    }

    /** Whether OGC's rules put north first in coordinates under this name: for URNs and URIs, as the EPSG defines. */
    public static boolean isNorthFirst(String name) {
        Matcher code = EPSG.matcher(name.strip());
        try {
            return code.matches()
                    && name.matches("(?i).*(urn:|/def/).*")
                    && CRS.getAxisOrder(CRS.decode("urn:ogc:def:crs:EPSG::" + code.group(1)))
                            == CRS.AxisOrder.NORTH_EAST;
        } catch (FactoryException e) {
            throw new BadInputException(Text.quote(name) + " is no CRS that is known; give one of the EPSG's.", e);
        }
    }

    /** WKT for a .prj file. The datum shift is left out, since GeoTools 33.1 writes some with wrong signs. */
    static String toWkt(CoordinateReferenceSystem crs) {
        String wkt = crs instanceof Formattable formattable ? formattable.toWKT(0, false) : crs.toWKT();
        return wkt.replaceAll(",\\s*TOWGS84\\[[^]]*]", "");
    }

    /** An EPSG code within the WKT is trusted before its parameters, as it also brings the datum shift. */
    private static CoordinateReferenceSystem fromWkt(String wkt) throws FactoryException {
        CoordinateReferenceSystem parsed = CRS.parseWKT(wkt);
        OptionalInt code = Crs.of(parsed).map(Crs::epsg).orElse(OptionalInt.empty());
        try {
            return code.isPresent() ? CRS.decode("EPSG:" + code.getAsInt(), true) : parsed;
        } catch (NoSuchAuthorityCodeException e) {
            return parsed;
        }
    }
}
