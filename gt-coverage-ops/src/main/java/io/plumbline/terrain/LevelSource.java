package io.plumbline.terrain;

import io.plumbline.grid.Georeference;
import io.plumbline.grid.Grid;
import io.plumbline.grid.GridSource;
import io.plumbline.grid.LocalMap;
import io.plumbline.grid.Window;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A {@link Level} that is read by windows. */
public record LevelSource(
        Georeference georeference,
        UnaryOperator<double[]> place,
        GridSource heights,
        @Nullable GridSource share,
        @Nullable GridSource water,
        @Nullable GridSource density,
        @Nullable GridSource reference) {
    private static final int STEPS = 4;

    Level read(Window window) {
        Function<@Nullable GridSource, Optional<Grid>> part =
                source -> Optional.ofNullable(source).map(own -> own.read(window));
        return new Level(
                new Dem(heights.read(window), georeference.from(window.column(), window.row())),
                at -> {
                    double[] own = place.apply(at);
                    return new double[] {own[0] - window.column(), own[1] - window.row()};
                },
                part.apply(share).orElse(null),
                part.apply(water).orElse(null),
                part.apply(density).orElse(null),
                part.apply(reference).orElse(null));
    }

    /** The map at its middle. */
    LocalMap.Cursor middleCell() {
        return georeference.middleCell(heights.bounds());
    }

    /** Its cells under a window of the user's DEM. */
    Window under(Window focus) {
        return spread(focus, at -> new Window(Grid.cell(at[0]), Grid.cell(at[1]), 1, 1), STEPS)
                .plus(Window.around(1, 1));
    }

    /** Its cells that can be within a radius of such a window. */
    Window within(Window focus, double radius) {
        return spread(focus, at -> new Viewpoint(georeference, heights.bounds(), at[0], at[1], radius, true).box(), 2)
                .plus(Window.around(Terrain.SURROUND, Terrain.SURROUND))
                .intersect(heights.bounds());
    }

    private Window spread(Window focus, Function<double[], Window> around, int steps) {
        return IntStream.range(0, (steps + 1) * (steps + 1))
                .mapToObj(i -> new double[] {
                    focus.column() - 0.5 + focus.width() * (double) (i % (steps + 1)) / steps,
                    focus.row() - 0.5 + focus.height() * (double) Math.floorDiv(i, steps + 1) / steps
                })
                .map(place)
                .map(around)
                .reduce(Window::union)
                .orElseThrow();
    }
}
