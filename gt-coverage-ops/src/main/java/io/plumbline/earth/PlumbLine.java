package io.plumbline.earth;

import java.util.function.DoubleUnaryOperator;

/**
 * Turns a point's geopotential number into heights, and back.
 *
 * @param meanGravity in m/s², for an orthometric height in metres
 */
public record PlumbLine(double sinLatitude, DoubleUnaryOperator meanGravity) {
    /** The geopotential number in m²/s², from that or a height in metres. */
    public double geopotential(HeightKind kind, double value) {
        return value * gravity(kind, value);
    }

    /** The inverse of that. */
    public double value(HeightKind kind, double geopotential) {
        double value = 0;
        // Each pass gains three digits.
        for (int pass = 0; pass < 5; pass++) {
            value = geopotential / gravity(kind, value);
        }
        return value;
    }

    private double gravity(HeightKind kind, double height) {
        double offset = height / Math.sqrt(12);
        return switch (kind) {
            case GEOPOTENTIAL -> 1;
            case ORTHOMETRIC -> meanGravity.applyAsDouble(height);
            case NORMAL ->
                (NormalGravity.at(sinLatitude, height / 2 - offset)
                                + NormalGravity.at(sinLatitude, height / 2 + offset))
                        / 2;
            case DYNAMIC -> Earth.normalGravity(Math.sqrt(0.5));
        };
    }
}
