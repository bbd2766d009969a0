package io.plumbline.format;

import io.plumbline.coverage.data.Coverages;
import io.plumbline.coverage.data.Placement;
import io.plumbline.coverage.data.Role;
import io.plumbline.grid.Grid;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.referencing.crs.DefaultGeographicCRS;

/** A regular grid as a list of its nodes, in any order. Nodes that are not listed are voids. */
final class XyzGrid {
    /** How far, in steps, rounding may have moved a node. */
    private static final double ROUNDING = 0.05;

    /** Scattered points fit some very fine grid too; a real one has at least this share of its nodes listed. */
    private static final double FULLEST_GAPS = 0.1;

    private XyzGrid() {}

    private record Axis(double first, double step, int count) {
        static Axis of(double[] coordinates) {
            double[] sorted = Arrays.stream(coordinates).sorted().toArray();
            double span = sorted[sorted.length - 1] - sorted[0];
            double[] gaps = IntStream.range(1, sorted.length)
                    .mapToDouble(i -> sorted[i] - sorted[i - 1])
                    .filter(gap -> gap > 1e-7 * span)
                    .toArray();
            if (gaps.length == 0) {
                throw irregular();
            }
            // Counting gap by gap keeps the rounding of one from adding up over many.
            double usual = Summary.median(gaps);
            double steps =
                    Arrays.stream(gaps).map(gap -> Math.rint(gap / usual)).sum();
            return new Axis(sorted[0], span / steps, (int) steps + 1);
        }

        int index(double coordinate) {
            double position = (coordinate - first) / step;
            if (Math.abs(position - Math.rint(position)) > ROUNDING) {
                throw irregular();
            }
            return (int) Math.rint(position);
        }
    }

    static GridCoverage2D read(Path file, ReadOptions options) throws IOException {
        List<String> guesses = new ArrayList<>();
        List<DoubleStream.Builder> builders = new ArrayList<>();
        List<String> header = DelimitedText.read(file, guesses, (line, cells) -> {
            for (int i = 0; i < cells.size(); i++) {
                if (builders.size() == i) {
                    builders.add(DoubleStream.builder());
                }
                boolean skipped = i < options.columns().size()
                        && Set.of(ColumnRoles.NONE, Role.ID.label())
                                .contains(options.columns().get(i));
                builders.get(i).add(skipped ? 0 : TextFiles.gridValue(cells.get(i), line));
            }
        });
        List<double[]> columns =
                builders.stream().map(builder -> builder.build().toArray()).toList();
        List<String> roles = roles(header, columns, options, guesses);
        boolean degrees = roles.contains(Role.LAT.label()) && roles.contains(Role.LON.label());
        int east = roles.indexOf((degrees ? Role.LON : Role.X).label());
        int north = roles.indexOf((degrees ? Role.LAT : Role.Y).label());
        int[] data = IntStream.range(0, roles.size())
                .filter(i -> i != east
                        && i != north
                        && !Set.of(ColumnRoles.NONE, Role.ID.label()).contains(roles.get(i)))
                .toArray();
        if (east < 0 || north < 0 || data.length != 1) {
            throw ColumnRoles.unknown(options, columns.size(), "lat,lon,value");
        }

        double[] xs = columns.get(east);
        double[] ys = columns.get(north);
        if (Double.isNaN(Arrays.stream(xs).sum() + Arrays.stream(ys).sum())) {
            throw new BadInputException("a row has an empty coordinate; give both for every node.");
        }
        Axis across = Axis.of(xs);
        Axis up = Axis.of(ys);
        if (xs.length < FULLEST_GAPS * across.count * up.count) {
            throw irregular();
        }
        double[] values = new double[across.count * up.count];
        Arrays.fill(values, Double.NaN);
        BitSet listed = new BitSet();
        for (int i = 0; i < xs.length; i++) {
            int index = (up.count - 1 - up.index(ys[i])) * across.count + across.index(xs[i]);
            if (listed.get(index) && Double.compare(values[index], columns.get(data[0])[i]) != 0) {
                throw new BadInputException("the node at " + Text.number(xs[i]) + " east, " + Text.number(ys[i])
                        + " north has two values; list each node once.");
            }
            listed.set(index);
            values[index] = columns.get(data[0])[i];
        }
        if (listed.cardinality() < values.length) {
            guesses.add("nodes that are not listed count as voids: " + (values.length - listed.cardinality()) + " of "
                    + values.length + ".");
        }
        if (degrees && options.crs() == null) {
            guesses.add("latitude and longitude were taken to be in EPSG:4326.");
        }
        AffineTransform toWorld =
                new AffineTransform(across.step, 0, 0, -up.step, across.first, up.first + (up.count - 1) * up.step);
        return Coverages.copy(
                Map.of("value", new Grid(across.count, up.count, values)),
                toWorld,
                degrees && options.crs() == null ? DefaultGeographicCRS.WGS84 : null,
                guesses);
    }

    private static List<String> roles(
            List<String> header, List<double[]> columns, ReadOptions options, List<String> guesses) {
        if (columns.isEmpty()) {
            throw irregular();
        }
        if (!options.columns().isEmpty()) {
            return ColumnRoles.given(options, columns.size());
        }
        if (!header.isEmpty()) {
            return header.stream()
                    .map(name -> Role.recognise(name, header).orElse(Role.VALUE).label())
                    .toList();
        }
        if (columns.size() != 3) {
            throw ColumnRoles.unknown(options, columns.size(), "lat,lon,value");
        }
        return Stream.concat(
                        ColumnRoles.ofCoordinates(columns.get(0), columns.get(1), options, guesses).stream(),
                        Stream.of(Role.VALUE.label()))
                .toList();
    }

    private static BadInputException irregular() {
        return new BadInputException(
                "its points are not the nodes of a regular grid; grid them first, or give a GeoTIFF or an ESRI ASCII grid.");
    }

    /** Writes a header and every node; east is first, as GDAL expects. */
    static void write(GridCoverage2D coverage, Path file) throws IOException {
        Placement placement = Coverages.placement(coverage, null, "result");

        List<Grid> bands = new ArrayList<>();
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(placement.crs().isGeographic() ? "lon lat" : "x y");
            for (int band = 0; band < coverage.getNumSampleDimensions(); band++) {
                bands.add(Coverages.values(coverage, band, "result"));
                out.write(" " + coverage.getSampleDimension(band).getDescription());
            }
            for (int row = 0; row < placement.bounds().height(); row++) {
                for (int column = 0; column < placement.bounds().width(); column++) {
                    double[] at = placement.world(column, row);
                    out.write("\n" + Text.number(at[0], 12) + " " + Text.number(at[1], 12));
                    for (Grid band : bands) {
                        out.write(" " + TextFiles.rasterValue(band.at(column, row)));
                    }
                }
            }
            out.write('\n');
        }
    }
}
