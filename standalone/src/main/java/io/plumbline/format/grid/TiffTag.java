package io.plumbline.format.grid;

/** The numbers of the TIFF tags and GeoTIFF keys that are read or written. */
final class TiffTag {
    static final int SUBFILE_TYPE = 254;
    static final int WIDTH = 256;
    static final int HEIGHT = 257;
    static final int BITS_PER_SAMPLE = 258;
    static final int COMPRESSION = 259;
    static final int PHOTOMETRIC = 262;
    static final int SAMPLES_PER_PIXEL = 277;
    static final int PLANAR_CONFIGURATION = 284;
    static final int PREDICTOR = 317;
    static final int TILE_WIDTH = 322;
    static final int TILE_HEIGHT = 323;
    static final int TILE_OFFSETS = 324;
    static final int TILE_BYTE_COUNTS = 325;
    static final int EXTRA_SAMPLES = 338;
    static final int SAMPLE_FORMAT = 339;
    static final int PIXEL_SCALE = 33550;
    static final int TIE_POINTS = 33922;
    static final int TRANSFORMATION = 34264;
    static final int GEO_KEYS = 34735;
    static final int GEO_DOUBLES = 34736;
    static final int GEO_TEXTS = 34737;
    static final int GDAL_METADATA = 42112;
    static final int GDAL_NODATA = 42113;

    static final int MODEL_TYPE_KEY = 1024;
    static final int RASTER_TYPE_KEY = 1025;
    static final int GEOGRAPHIC_CRS_KEY = 2048;
    static final int DATUM_SHIFT_KEY = 2062;
    static final int PROJECTED_CRS_KEY = 3072;
    static final int LINEAR_UNITS_KEY = 3076;
    static final int VERTICAL_CRS_KEY = 4096;
    static final int VERTICAL_UNITS_KEY = 4099;

    static final int USER_DEFINED = 32767;
    static final int PIXEL_IS_POINT = 2;
    static final int FLOATING_POINT = 3;

    /** PROJ's name for a band of geoid heights. */
    static final String UNDULATION = "geoid_undulation";

    private TiffTag() {}
}
