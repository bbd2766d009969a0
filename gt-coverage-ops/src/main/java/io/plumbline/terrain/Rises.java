package io.plumbline.terrain;

/** The least and the most that a sheet lies above some stations, in metres. */
record Rises(double low, double high) {
    double middle() {
        return (low + high) / 2;
    }

    double halfRange() {
        return (high - low) / 2;
    }

    /** The farthest that it is from a station's level. */
    double greatest() {
        return Math.max(-low, high);
    }

    /** The nearest. */
    double gap() {
        return Math.max(0, Math.max(low, -high));
    }
}
