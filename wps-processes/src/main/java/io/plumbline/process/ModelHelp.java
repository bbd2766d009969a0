package io.plumbline.process;

/** Descriptions of the inputs that choose a global model. */
final class ModelHelp {
    static final String GLOBAL_MODEL =
            "Spherical harmonic coefficients, as an ICGEM file or a table of n, m, C and S. A path on the command line; in a server, a name in its folder of models.";
    static final String MIN_DEGREE = "The first degree that counts.";
    static final String MAX_DEGREE = "The last degree that counts; the model's own if not given.";
    static final String TIDE_SYSTEM = "The tide system of the result; the model's own if not given.";
    static final String GEOID_POTENTIAL =
            "W0 in m2/s2, such as 62636853.4. With it the result has the terms of degree zero, and without it none.";
    static final String EPOCH = "The year, such as 2020.5, at which a model that varies in time is taken.";

    private ModelHelp() {}
}
