package io.plumbline.grid;

import io.plumbline.earth.Ellipsoid;
import io.plumbline.earth.Vector3;

/** Where grid coordinates lie on the Earth. Implementations are thread-safe and continue beyond the grid's edge. */
public interface Georeference {

    Ellipsoid ellipsoid();

    /** The point on the ellipsoid; its components are NaN where the map projection does not reach. */
    Vector3 position(double column, double row);

    /** The map at the middle of a window, which tells the size and shape of its cells. */
    default LocalMap.Cursor middleCell(Window cells) {
        return LocalMap.around(this, cells.middleColumn(), cells.middleRow(), 0).cursor();
    }

    /** The same grid, counted from one of its cells. */
    default Georeference from(int firstColumn, int firstRow) {
        Georeference whole = this;
        return new Georeference() {
            @Override
            public Ellipsoid ellipsoid() {
                return whole.ellipsoid();
            }

            @Override
            public Vector3 position(double column, double row) {
                return whole.position(firstColumn + column, firstRow + row);
            }
        };
    }
}
