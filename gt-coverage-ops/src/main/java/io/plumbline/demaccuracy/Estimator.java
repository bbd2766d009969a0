package io.plumbline.demaccuracy;

/** What is taken to become of waves that are shorter than two spacings. */
public enum Estimator {
    /** They come back as longer ones, and so count up to twice. */
    ALIASING,
    /** They are lost, as Tempfli has it. */
    TEMPFLI
}
