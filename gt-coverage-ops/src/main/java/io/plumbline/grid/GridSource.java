package io.plumbline.grid;

import io.plumbline.job.Memory;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A grid that need not fit in memory: its windows are read or computed when they are asked for. Thread-safe. */
public final class GridSource {
    private final Window bounds;
    private final Function<Window, Grid> reader;

    /** The reader is asked only for windows that lie within the grid and are not empty, and from any thread. */
    public GridSource(int width, int height, Function<Window, Grid> reader) {
        bounds = new Window(0, 0, width, height);
        this.reader = reader;
    }

    public static GridSource of(Grid grid) {
        return new GridSource(
                grid.width(), grid.height(), window -> window.equals(grid.bounds()) ? grid : grid.part(window));
    }

    public Window bounds() {
        return bounds;
    }

    /** With voids where the window is off the grid. The values may be shared, and must not be changed. */
    public Grid read(Window window) {
        Memory.require(
                (double) window.size(),
                16,
                "A raster of " + window.width() + " x " + window.height() + " cells",
                "cut it to the region that you need");
        Window own = window.intersect(bounds);
        if (own.isEmpty()) {
            return Grid.voids(window);
        }
        Grid read = reader.apply(own);
        return own.equals(window) ? read : read.part(window.from(own));
    }

    /** A window as a grid of its own. */
    public GridSource part(Window window) {
        return new GridSource(window.width(), window.height(), own -> read(own.at(window)));
    }

    public Grid whole() {
        return read(bounds);
    }

    /** The same, with a look at each window that is read. */
    public GridSource watched(BiConsumer<Grid, Window> look) {
        return new GridSource(bounds.width(), bounds.height(), window -> {
            Grid read = reader.apply(window);
            look.accept(read, window);
            return read;
        });
    }

    /** The same; if it is small, it is read whole at the first call, and kept. */
    public GridSource kept() {
        AtomicReference<GridSource> kept = new AtomicReference<>();
        return !bounds.isSmall()
                ? this
                : new GridSource(bounds.width(), bounds.height(), window -> {
                    synchronized (kept) {
                        if (kept.get() == null) {
                            kept.set(of(whole()));
                        }
                    }
                    return Objects.requireNonNull(kept.get()).read(window);
                });
    }

    /** Its values, a block at a time. */
    public Iterable<double[]> values() {
        return () -> bounds.blocks().stream().map(block -> read(block).values()).iterator();
    }

    /** With a value in its voids. */
    public GridSource orElse(double value) {
        return map(own -> Double.isNaN(own) ? value : own);
    }

    /** A function of its values. */
    public GridSource map(DoubleUnaryOperator function) {
        return new GridSource(bounds.width(), bounds.height(), window -> {
            Grid read = reader.apply(window);
            return read.map(i -> function.applyAsDouble(read.values()[i]));
        });
    }

    /** The same, with each failure to read it replaced. */
    public GridSource failing(UnaryOperator<RuntimeException> replacement) {
        return new GridSource(bounds.width(), bounds.height(), window -> {
            try {
                return reader.apply(window);
            } catch (RuntimeException e) {
                throw replacement.apply(e);
            }
        });
    }
}
