package io.plumbline.process;

/** Descriptions of the inputs and outputs that the processes of covariance and collocation share. */
final class FieldHelp {
    static final String ANOMALIES = "Points with a gravity anomaly in mGal, a height, and optionally a sigma.";
    static final String DEFLECTIONS =
            "Points with xi and eta in arcseconds, a height, and optionally a sigma, or sigma_xi and sigma_eta.";
    static final String GEOID_HEIGHTS =
            "Points with a height anomaly in metres as their value or as h - H, a height, and optionally a sigma.";
    static final String DIFFERENCES =
            "Rows of from, to, value and optionally sigma: the height anomaly at the station to, less that at from, in metres.";
    static final String STATIONS =
            "The points whose ids the differences name. Collocation takes the targets if none are given.";
    static final String CARRIERS = "Points that carry the signal, for reflexive prediction.";
    static final String DEM = "Gives their heights to points that have none, and to the cells of a grid.";
    static final String COVARIANCE = "A model from FitCovariance, as JSON. Without it, one is fitted.";
    static final String COVARIANCE_MODEL =
            "The model to be fitted; TSCHERNING_RAPP if none is given. HIRVONEN and GAUSSIAN are for one quantity and ignore heights.";
    static final String TREND =
            "What is estimated beside the signal: MEAN of each quantity, PLANE, a BIAS of each kind of data that predictions are free of, HEIGHT for a + bH, or NONE. By default a stored model's own, else MEAN.";
    static final String QUANTITIES = "What to predict, in order; those that were observed if none are given.";
    static final String THINNING = "Keeps one of the anomalies in each square of this side, in metres.";
    static final String ANOMALY_SIGMA = "Noise of an anomaly without its own sigma, in mGal; estimated if not known.";
    static final String DEFLECTION_SIGMA =
            "Noise of a component of a deflection without its own sigma, in arcseconds; estimated if not known.";
    static final String GEOID_HEIGHT_SIGMA =
            "Noise of a geoid height without its own sigma, in metres; estimated if not known.";
    static final String DIFFERENCE_SIGMA =
            "Noise of a difference without its own sigma, in metres; estimated if not known.";
    static final String TARGET_HEIGHT = "One height in metres for all predictions, in place of their own or the DEM's.";
    static final String LEAVE_ONE_OUT =
            "Whether each observation is checked against the others, which takes as long again as solving.";
    static final String TILE_SIZE =
            "The most observations in one system; more are solved in tiles. By default up to 30000 if they fit in memory, else tiles of up to 4000.";
    static final String WHERE_WRONG = ", where they have none or a wrong one.";
    static final String ANOMALY_ATTRIBUTE = "Column with the gravity anomaly, if it is not recognised.";
    static final String XI_ATTRIBUTE = "Column with xi, the north component, if it is not recognised.";
    static final String ETA_ATTRIBUTE = "Column with eta, the east component, if it is not recognised.";
    static final String VALUE_ATTRIBUTE = "Column with the height anomaly or its difference, if it is not recognised.";
    static final String OBSERVATIONS =
            "A point for each observation, with its quantity, row, id, value, sigma, used, and from leave-one-out cv_error, sd_cv, standardized and suspect.";
    static final String MODEL_USED = "The covariance model that was used, as JSON.";

    /** Marks a text that a client may take from a file. */
    static final String DOCUMENT = "document=true";

    private FieldHelp() {}
}
