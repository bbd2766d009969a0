package io.plumbline.collocation;

/**
 * An observation against its prediction from all others.
 *
 * @param error the observation less that prediction; NaN if the others tell nothing about it
 * @param deviation of that error, by the model
 */
public record Check(double error, double deviation, boolean suspect) {
    public static final Check NONE = new Check(Double.NaN, Double.NaN, false);

    public double standardized() {
        return error / deviation;
    }
}
