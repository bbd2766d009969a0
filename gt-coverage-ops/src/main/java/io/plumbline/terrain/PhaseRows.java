package io.plumbline.terrain;

import io.plumbline.fft.Phasor;
import io.plumbline.grid.Grid;
import io.plumbline.grid.Window;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import org.jspecify.annotations.Nullable;

/** The rows of exp(iωh) over a window of heights, times their weights, and 0 on voids. Thread-safe. */
final class PhaseRows {
    private final Window window;
    private final double[][] heights;

    /** Empty for a row in which all are 1. */
    private final double[][] weights;

    /** @param lift what is added to each height */
    PhaseRows(Grid grid, @Nullable Grid shares, Window window, double lift) {
        this.window = window;
        heights = new double[window.height()][];
        weights = new double[window.height()][];
        Parallel.forEach(window.height(), Progress.NONE, j -> {
            double[] row = new double[window.width()];
            double[] own = new double[window.width()];
            grid.copyRow(window.column(), window.row() + j, row.length, row);
            boolean even = true;
            for (int i = 0; i < row.length; i++) {
                own[i] = Double.isNaN(row[i])
                        ? 0
                        : shares == null ? 1 : shares.at(window.column() + i, window.row() + j);
                row[i] = Double.isNaN(row[i]) ? 0 : row[i] + lift;
                even &= own[i] == 1;
            }
            heights[j] = row;
            weights[j] = even ? new double[0] : own;
        });
    }

    /** The frequency is in turns a metre. */
    void write(double frequency, int row, double[] cos, double[] sin) {
        Phasor.write(frequency, heights[row - window.row()], cos, sin, window.width());
        double[] own = weights[row - window.row()];
        for (int i = 0; i < own.length; i++) {
            cos[i] *= own[i];
            sin[i] *= own[i];
        }
    }
}
