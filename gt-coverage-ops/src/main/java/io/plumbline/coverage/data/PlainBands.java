package io.plumbline.coverage.data;

import java.awt.color.ColorSpace;
import java.util.Arrays;

/** The colour space of bands that hold numbers and no colours: the first is shown as grey. */
final class PlainBands extends ColorSpace {
    private static final long serialVersionUID = 1L;

    PlainBands(int count) {
        super(count == 1 ? TYPE_GRAY : TYPE_2CLR + count - 2, count);
    }

    @Override
    public float[] toRGB(float[] values) {
        float grey = Math.max(0, Math.min(1, values[0]));
        return new float[] {grey, grey, grey};
    }

    @Override
    public float[] fromRGB(float[] rgb) {
        float[] values = new float[getNumComponents()];
        Arrays.fill(values, rgb[1]);
        return values;
    }

    @Override
    public float[] toCIEXYZ(float[] values) {
        return getInstance(CS_sRGB).toCIEXYZ(toRGB(values));
    }

    @Override
    public float[] fromCIEXYZ(float[] xyz) {
        return fromRGB(getInstance(CS_sRGB).fromCIEXYZ(xyz));
    }
}
