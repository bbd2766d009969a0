package io.plumbline.process;

/** Descriptions of the inputs and outputs that several processes have. */
final class Help {
    static final String DEM = "Heights in metres, in any geographic or projected CRS; voids are allowed.";
    static final String DEM_CRS = "CRS of the DEM, where it has none or a wrong one.";
    static final String RADIUS = "Terrain counts out to this distance, in metres.";
    static final String DENSITY = "Density of the terrain in kg/m3.";
    static final String SURFACE =
            "SMOOTH: the terrain near a station is a bicubic surface. BLOCKS: every cell is a flat-topped prism.";
    static final String CURVATURE = "Whether distant terrain sinks with the Earth's curvature.";
    static final String EDGES =
            "Where voids or the DEM's edge leave part of the circle without terrain, IGNORE counts that part as nothing and BLANK leaves the result empty.";
    static final String METHOD =
            "EXACT: fast, and within the tolerance of PRISM on any slope. PRISM: the plain sum of prisms.";
    static final String TOLERANCE = "How far EXACT may differ from PRISM, in mGal and in arcseconds.";
    static final String X = "Column with the easting or longitude, if it is not recognised.";
    static final String Y = "Column with the northing or latitude, if it is not recognised.";
    static final String HEIGHT = "Column with the height H above sea level, if it is not recognised.";
    static final String REPORT_FORMAT = "Form of the report.";
    static final String REPORT = "The settings really used, what was guessed, statistics and warnings.";

    private Help() {}
}
