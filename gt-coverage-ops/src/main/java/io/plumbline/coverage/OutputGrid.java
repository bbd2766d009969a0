package io.plumbline.coverage;

import io.plumbline.coverage.data.Area;
import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.Placement;
import io.plumbline.grid.Window;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Memory;
import io.plumbline.job.Text;
import java.util.List;
import java.util.Optional;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;

/** The inputs that choose the grid of a surface, and the grid that follows from them. */
record OutputGrid(
        @Nullable ReferencedEnvelope area, @Nullable Double cellSize, Crs crs, Optional<Placement> source) {
    static final Input<Double> CELL_SIZE = Input.optional("cellSize", Double.class);
    static final Input<CoordinateReferenceSystem> OUTPUT_CRS =
            Input.optional("outputCrs", CoordinateReferenceSystem.class);

    /** Around points, a grid has at least this many cells along its longer side, and this share of it as a margin. */
    private static final int CELLS = 200;

    /** However coarse the source is, a new grid has so many. */
    private static final int FEWEST_CELLS = 20;

    private static final double MARGIN = 0.05;
    private static final double CELLS_PER_SPACING = 2;

    /** How far an area may be from the middle of the points, in units of their extent. */
    private static final double FARTHEST = 5;

    /** In the same units, the size of a source that is taken whole. */
    private static final double WIDEST = 10;

    /** The CRS is the one given, else that of the source raster, else the points'. */
    static OutputGrid of(ParameterValueGroup values, Optional<Placement> source, Crs ofPoints) {
        Double cellSize = CELL_SIZE.find(values);
        if (cellSize != null && !(cellSize > 0 && Double.isFinite(cellSize))) {
            throw new BadInputException(
                    "`cellSize` is " + Text.number(cellSize) + "; give a size above 0 in the units of `outputCrs`.");
        }
        Crs crs = givenCrs(values).or(() -> source.map(Placement::crs)).orElse(ofPoints);
        return new OutputGrid(Input.AREA.find(values), cellSize, crs, source);
    }

    /** Refuses a grid that does not fit in memory at so many bytes for each cell. */
    static void requireMemory(Window cells, double bytesEach) {
        Memory.require(
                (double) cells.size(),
                bytesEach,
                "A grid of " + cells.width() + " × " + cells.height() + " cells",
                "raise `cellSize`, or shrink `area`");
    }

    /** Warns about so many cells that have no site, if there are any. */
    static void warnAboutUnplaced(long cells, Findings findings) {
        if (cells > 0) {
            findings.warn("Where there is no height from `dem`, or no place on Earth, the result is nodata: "
                    + Text.count(cells, "cell") + ".");
        }
    }

    static Optional<Crs> givenCrs(ParameterValueGroup values) {
        return Optional.ofNullable(OUTPUT_CRS.find(values)).map(system -> Crs.given(system, OUTPUT_CRS.name()));
    }

    /** The source's own cells if nothing else is asked; else new cells over the area, the source or the points. */
    Placement placement(List<double[]> points, String sourceInput, Findings findings) {
        Optional<Area> wanted = Optional.ofNullable(area).map(envelope -> Area.of(envelope, crs, findings));
        wanted.ifPresent(part -> checkNear(part, points));
        Optional<Placement> near = source.map(own -> near(own, points, sourceInput, findings));
        Placement placement;
        if (cellSize == null && source.isPresent() && source.get().crs().isSameAs(crs)) {
            Placement own = source.get();
            placement =
                    wanted.map(part -> own.part(own.within(part, sourceInput))).orElseGet(near::orElseThrow);
        } else {
            Optional<Area> ofSource =
                    near.map(own -> own.area().through(own.crs().to(crs, findings)));
            Area extent = wanted.or(() -> ofSource).orElseGet(() -> around(points));
            double cells = near.map(
                            own -> Math.max(own.bounds().width(), own.bounds().height()))
                    .orElse(Math.max(CELLS, (int) (CELLS_PER_SPACING * Math.sqrt(points.size()))));
            double size = cellSize != null
                    ? cellSize
                    : Text.roundDown(Math.min(
                            extent.size() / FEWEST_CELLS,
                            ofSource.orElse(extent).size() / cells));
            if (size > extent.size()) {
                throw new BadInputException("`cellSize` is " + Text.number(size) + ", more than the whole area ("
                        + extent + "); give it in the units of " + crs.label()
                        + (crs.isGeographic() ? ", degrees." : "."));
            }
            placement = Placement.covering(wanted.orElseGet(() -> snapped(extent, size)), size, crs);
            findings.setting(CELL_SIZE.name(), size);
        }
        findings.setting(OUTPUT_CRS.name(), crs.label());
        findings.setting(Input.AREA.name(), placement.area().toString());
        return placement;
    }

    /** The source, or of one that is far larger than the points' area the part around them: a surface runs wild beyond. */
    private Placement near(Placement whole, List<double[]> points, String input, Findings findings) {
        Area known =
                Area.around(points.stream().map(crs.to(whole.crs(), findings)).map(whole::grid));
        double margin = known.size() + 2;
        if (!(Math.max(whole.bounds().width(), whole.bounds().height()) > WIDEST * margin)) {
            return whole;
        }
        if (area == null) {
            findings.guess(
                    "`" + input
                            + "` reaches far beyond the points, so the result covers only the part around them; `area` sets another.");
        }
        return whole.part(whole.bounds()
                .intersect(Window.between(
                        (int) (known.west() - margin),
                        (int) (known.south() - margin),
                        (int) Math.ceil(known.east() + margin),
                        (int) Math.ceil(known.north() + margin))));
    }

    /** An area far from all points is nearly always one in the wrong units, and the surface means nothing there. */
    private void checkNear(Area wanted, List<double[]> points) {
        Area known = around(points);
        double eastward = (wanted.west() + wanted.east() - known.west() - known.east()) / 2;
        double northward = (wanted.south() + wanted.north() - known.south() - known.north()) / 2;
        double apart = Math.max(
                Math.abs(crs.isGeographic() ? Math.IEEEremainder(eastward, 360) : eastward), Math.abs(northward));
        if (apart > wanted.size() / 2 + FARTHEST * known.size()) {
            throw new BadInputException("`area` is far from the points, which lie within " + known + " in "
                    + crs.label() + "; give west,south,east,north in those units.");
        }
    }

    private Area around(List<double[]> points) {
        Area tight = Area.around(crs, points);
        double margin = MARGIN * tight.size();
        return new Area(tight.west() - margin, tight.south() - margin, tight.east() + margin, tight.north() + margin);
    }

    private static Area snapped(Area area, double size) {
        return new Area(
                Math.floor(area.west() / size + 1e-6) * size,
                Math.floor(area.south() / size + 1e-6) * size,
                Math.ceil(area.east() / size - 1e-6) * size,
                Math.ceil(area.north() / size - 1e-6) * size);
    }
}
