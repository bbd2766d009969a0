package io.plumbline.report;

import io.plumbline.coverage.data.Area;
import io.plumbline.coverage.data.Coverages;
import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.Locations;
import io.plumbline.coverage.data.PlacedGrid;
import io.plumbline.coverage.data.PlacedSource;
import io.plumbline.coverage.data.Placement;
import io.plumbline.coverage.data.Table;
import io.plumbline.grid.Grid;
import io.plumbline.job.Findings;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A north-up map of a raster, with points if there are any, its coordinates and a colour bar. */
public final class MapPicture {
    private static final int LONG_SIDE = 720;
    private static final int LEFT = 80;
    private static final int TOP = 40;
    private static final int RIGHT = 110;
    private static final int BOTTOM = 52;
    private static final int DOT = 10;
    private static final int CONTOURS = 8;
    private static final int MANY_DOTS = 1500;

    private static final Map<String, String> TITLES = Map.ofEntries(
            Map.entry("tc", "Terrain correction (mGal)"),
            Map.entry("tc_xi", "Terrain effect on xi, north (arcseconds)"),
            Map.entry("tc_eta", "Terrain effect on eta, east (arcseconds)"),
            Map.entry("topo_g", "Terrain effect on gravity (mGal)"),
            Map.entry("topo_xi", "Terrain effect on xi, north (arcseconds)"),
            Map.entry("topo_eta", "Terrain effect on eta, east (arcseconds)"),
            Map.entry("topo_zeta", "Terrain effect on the height anomaly (m)"),
            Map.entry("bouguer", "Simple Bouguer anomaly (mGal)"),
            Map.entry("complete", "Complete Bouguer anomaly (mGal)"),
            Map.entry("coverage", "Share of the circle that has terrain"),
            Map.entry("geoid", "Geoid (m)"),
            Map.entry("local_rms", "RMS height error at the first spacing (m)"),
            Map.entry("separation", "Geoid less quasigeoid (m)"),
            Map.entry("residual", "Each point less the model (m)"),
            Map.entry("correction", "Correction surface (m)"),
            Map.entry("sigma", "RMS error to expect (m)"),
            Map.entry("cv_error", "Error of each point when it is left out (m)"),
            Map.entry("standardized", "Error of each point left out, in standard deviations"),
            Map.entry("misfit", "Misfit to the surface through the selected points (m)"),
            Map.entry("geoid_n", "Geoid height (m)"),
            Map.entry("normal_height", "Normal height (m)"),
            Map.entry("value", "Fitted surface"),
            Map.entry("ggm_g", "Anomaly of the global model (mGal)"),
            Map.entry("ggm_disturbance", "Disturbance of the global model (mGal)"),
            Map.entry("ggm_xi", "Xi of the global model (arcseconds)"),
            Map.entry("ggm_eta", "Eta of the global model (arcseconds)"),
            Map.entry("ggm_zeta", "Height anomaly of the global model (m)"),
            Map.entry("pred_g", "Predicted anomaly (mGal)"),
            Map.entry("sd_g", "Standard deviation of the predicted anomaly (mGal)"),
            Map.entry("pred_xi", "Predicted xi (arcseconds)"),
            Map.entry("sd_xi", "Standard deviation of the predicted xi (arcseconds)"),
            Map.entry("pred_eta", "Predicted eta (arcseconds)"),
            Map.entry("sd_eta", "Standard deviation of the predicted eta (arcseconds)"),
            Map.entry("pred_zeta", "Predicted height anomaly (m)"),
            Map.entry("sd_zeta", "Standard deviation of the predicted height anomaly (m)"),
            Map.entry("pred_tzz", "Predicted vertical gradient (E)"),
            Map.entry("sd_tzz", "Standard deviation of the predicted vertical gradient (E)"));

    private final String title;
    private final PlacedGrid raster;
    private final boolean shaded;
    /** East, north, value, and 1 for a suspect. */
    private final List<double[]> dots;

    private final Ramp ramp;
    private final Area area;
    private final int width;
    private final int height;

    /** The interval of the contours; 0 for none. */
    private final double interval;

    private MapPicture(String title, PlacedGrid raster, boolean shaded, List<double[]> dots) {
        this(title, raster, shaded, dots, 0);
    }

    private MapPicture(String title, PlacedGrid raster, boolean shaded, List<double[]> dots, double interval) {
        this.interval = interval;
        this.title = title;
        this.raster = raster;
        this.shaded = shaded;
        this.dots = dots;
        ramp = Ramp.over(DoubleStream.concat(
                        dots.stream().mapToDouble(dot -> dot[2]),
                        shaded
                                ? DoubleStream.empty()
                                : Arrays.stream(raster.grid().values()))
                .toArray());
        area = raster.placement().area();
        double shrink = raster.placement().crs().isGeographic()
                ? Math.cos(Math.toRadians((area.south() + area.north()) / 2))
                : 1;
        double aspect = shrink * (area.east() - area.west()) / (area.north() - area.south());
        width = (int) Math.max(40, LONG_SIDE * Math.min(1, aspect));
        height = (int) Math.max(40, LONG_SIDE / Math.max(1, aspect));
    }

    /** The first band of a result. */
    public static MapPicture of(GridCoverage2D result) {
        return new MapPicture(title(result), Overview.of(result), false, List.of());
    }

    /** Each band of a result that is not the same everywhere. */
    public static List<MapPicture> ofBands(GridCoverage2D result) {
        Placement placement = Coverages.placement(result, null, "result");
        return Coverages.whole(Coverages.sources(result)).entrySet().stream()
                .filter(band -> Summary.of(band.getValue().values()).deviation() > 1e-6)
                .map(band -> new MapPicture(
                        TITLES.getOrDefault(band.getKey(), band.getKey()),
                        new PlacedGrid(band.getValue(), placement),
                        false,
                        List.of()))
                .toList();
    }

    /** A result, and a column of points in the same colours. */
    public static MapPicture of(GridCoverage2D result, SimpleFeatureCollection points, String column) {
        PlacedGrid raster = Overview.of(result);
        return new MapPicture(
                title(result) + "; dots: " + column, raster, false, dots(points, column, raster.placement()));
    }

    /** A column of stations over the shaded relief of a DEM. */
    public static MapPicture ofStations(
            GridCoverage2D dem,
            @Nullable CoordinateReferenceSystem demCrs,
            SimpleFeatureCollection stations,
            String column) {
        Placement placement = Coverages.placement(dem, demCrs, "dem");
        List<double[]> dots = dots(stations, column, placement);
        return Overview.around(new PlacedSource(Coverages.source(dem, 0), placement), dots)
                .map(raster -> new MapPicture(TITLES.getOrDefault(column, column), raster, true, dots))
                .orElseGet(() -> ofPoints(stations, column));
    }

    /** A column of points on nothing. */
    public static MapPicture ofPoints(SimpleFeatureCollection points, String column) {
        Findings unheard = new Findings("map");
        Locations places =
                Locations.of(new Table(points, "result", Map.of(), unheard), null, Optional.empty(), unheard);
        Area tight = Area.around(
                places.crs(),
                Stream.concat(
                                IntStream.range(0, places.points().size())
                                        .filter(places::has)
                                        .mapToObj(places.points()::get),
                                IntStream.range(0, places.points().size()).anyMatch(places::has)
                                        ? Stream.empty()
                                        : Stream.of(new double[2]))
                        .toList());
        double margin = Math.max(0.05 * tight.size(), places.crs().isGeographic() ? 0.001 : 100);
        Placement frame = Placement.covering(
                new Area(tight.west() - margin, tight.south() - margin, tight.east() + margin, tight.north() + margin),
                margin / 4,
                places.crs());
        PlacedGrid empty = new PlacedGrid(Grid.voids(frame.bounds()), frame);
        return new MapPicture(TITLES.getOrDefault(column, column), empty, true, dots(points, column, frame));
    }

    /** The same with contours at a round interval. */
    public MapPicture withContours() {
        Summary range = Summary.of(raster.grid().values());
        if (!(range.max() - range.min() > 1e-6)) {
            return this;
        }
        double step = Text.roundDown((range.max() - range.min()) / CONTOURS);
        return new MapPicture(title + "; contours every " + Text.number(step), raster, shaded, dots, step);
    }

    public String title() {
        return title;
    }

    public byte[] png() {
        BufferedImage image = new BufferedImage(
                Math.max(LEFT + width + RIGHT, 480), TOP + height + BOTTOM, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setBackground(Color.WHITE);
        pen.clearRect(0, 0, image.getWidth(), image.getHeight());
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                image.setRGB(LEFT + x, TOP + y, pixel(x, y).getRGB());
            }
            pen.setColor(ramp.colour(ramp.high() - (ramp.high() - ramp.low()) * y / (height - 1)));
            pen.fillRect(LEFT + width + 16, TOP + y, 16, 1);
        }
        drawDots(pen);
        pen.setColor(Color.DARK_GRAY);
        pen.drawRect(LEFT - 1, TOP - 1, width + 1, height + 1);
        try {
            label(pen);
        } catch (RuntimeException | LinkageError | InternalError e) {
            // A server may have no fonts, and Java fails in several ways then. The map is still worth having.
            Logger.getLogger(MapPicture.class.getName())
                    .log(Level.WARNING, "No fonts are installed, so the picture has no labels.");
        }
        pen.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ImageIO.write(image, "png", bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private void drawDots(Graphics2D pen) {
        double size = dots.size() > MANY_DOTS ? 3 : DOT;
        for (double[] dot : dots) {
            Ellipse2D shape = circle(dot, size);
            pen.setColor(ramp.colour(dot[2]));
            pen.fill(shape);
            if (size == DOT) {
                pen.setColor(Color.BLACK);
                pen.draw(shape);
            }
        }
        pen.setColor(Color.BLACK);
        dots.stream().filter(dot -> dot[3] > 0).forEach(dot -> pen.draw(circle(dot, 2 * DOT)));
    }

    private Ellipse2D circle(double[] dot, double size) {
        return new Ellipse2D.Double(x(dot[0]) - size / 2, y(dot[1]) - size / 2, size, size);
    }

    private double[] cell(int x, int y) {
        return raster.placement().grid(new double[] {
            area.west() + (x + 0.5) / width * (area.east() - area.west()),
            area.north() - (y + 0.5) / height * (area.north() - area.south())
        });
    }

    private boolean isOnContour(int x, int y) {
        Summary bands = Summary.of(Stream.of(cell(x, y), cell(x + 1, y), cell(x, y + 1))
                .mapToDouble(at -> Math.floor(raster.grid().bilinear(at[0], at[1]) / interval))
                .toArray());
        return bands.max() > bands.min();
    }

    private Color pixel(int x, int y) {
        double[] at = cell(x, y);
        double smooth = raster.grid().bilinear(at[0], at[1]);
        double value = Double.isNaN(smooth) ? raster.grid().at(Grid.cell(at[0]), Grid.cell(at[1])) : smooth;
        if (Double.isNaN(value) || !shaded) {
            return Double.isNaN(value)
                    ? Color.WHITE
                    : interval > 0 && isOnContour(x, y)
                            ? ramp.colour(value).darker().darker()
                            : ramp.colour(value);
        }
        // Light from the north-west.
        double step = Math.max(1, (double) raster.grid().width() / width);
        double[] here = raster.placement().world(at[0], at[1]);
        double[] next = raster.placement().world(at[0] + step, at[1]);
        double reach = Math.hypot(next[0] - here[0], next[1] - here[1]);
        double metres = 1.4 * reach * (raster.placement().crs().isGeographic() ? 1e5 : 1);
        double slope = (value - raster.bilinear(new double[] {here[0] - reach, here[1] + reach})) / metres;
        float grey = (float) (0.75 + (Double.isNaN(slope) ? 0 : 0.24 * Math.tanh(2 * slope)));
        return new Color(grey, grey, grey);
    }

    private void label(Graphics2D pen) {
        pen.setFont(new Font(Font.SANS_SERIF, Font.BOLD, 15));
        pen.drawString(title, LEFT, TOP - 14);
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
        pen.drawString(
                raster.placement().crs().label()
                        + (dots.stream().anyMatch(dot -> dot[3] > 0) ? "; rings: suspects" : ""),
                LEFT,
                TOP + height + 40);
        ticks(area.west(), area.east(), width / 110, (value, text) -> {
            int x = (int) x(value);
            pen.drawLine(x, TOP + height, x, TOP + height + 4);
            pen.drawString(text, x - pen.getFontMetrics().stringWidth(text) / 2, TOP + height + 19);
        });
        ticks(area.south(), area.north(), height / 80, (value, text) -> {
            int y = (int) y(value);
            pen.drawLine(LEFT - 5, y, LEFT - 1, y);
            pen.drawString(text, LEFT - 9 - pen.getFontMetrics().stringWidth(text), y + 4);
        });
        ticks(ramp.low(), ramp.high(), height / 50, (value, text) -> {
            int y = TOP + (int) ((height - 1) * (ramp.high() - value) / (ramp.high() - ramp.low()));
            pen.drawLine(LEFT + width + 32, y, LEFT + width + 36, y);
            pen.drawString(text, LEFT + width + 40, y + 4);
        });
    }

    /** Round values in a range, no more than about so many. */
    private static void ticks(double low, double high, int most, BiConsumer<Double, String> tick) {
        double step = Text.roundDown(2.5 * (high - low) / Math.max(2, most));
        for (long i = (long) Math.ceil(low / step); i * step <= high; i++) {
            tick.accept(i * step, Text.number(i * step));
        }
    }

    private double x(double east) {
        return LEFT + width * (east - area.west()) / (area.east() - area.west());
    }

    private double y(double north) {
        return TOP + height * (area.north() - north) / (area.north() - area.south());
    }

    private static String title(GridCoverage2D result) {
        String band = result.getSampleDimension(0).getDescription().toString();
        return TITLES.getOrDefault(band, band);
    }

    /** The points on the raster that have a value in a result column: the last of that name, as it may have a suffix. */
    private static List<double[]> dots(SimpleFeatureCollection points, String column, Placement placement) {
        String name = last(points, column);
        String suspect = last(points, "suspect");
        Crs crs = Crs.of(points.getSchema().getCoordinateReferenceSystem()).orElse(placement.crs());
        UnaryOperator<double[]> toRaster = crs.to(placement.crs(), new Findings("picture"));
        List<double[]> dots = new ArrayList<>();
        for (SimpleFeature feature : DataUtilities.list(points)) {
            if (feature.getDefaultGeometry() instanceof Geometry geometry
                    && !geometry.isEmpty()
                    && feature.getAttribute(name) instanceof Double value) {
                double[] cell = placement.grid(
                        toRaster.apply(crs.ordered(geometry.getCoordinate().x, geometry.getCoordinate().y)));
                double[] at = placement.world(cell[0], cell[1]);
                if (placement.bounds().contains(Grid.cell(cell[0]), Grid.cell(cell[1]))) {
                    dots.add(new double[] {
                        at[0], at[1], value, Double.valueOf(1).equals(feature.getAttribute(suspect)) ? 1 : 0
                    });
                }
            }
        }
        return dots;
    }

    private static String last(SimpleFeatureCollection points, String column) {
        return points.getSchema().getAttributeDescriptors().stream()
                .map(AttributeDescriptor::getLocalName)
                .filter(candidate -> candidate.matches(column + "(_\\d+)?"))
                .reduce(column, (first, second) -> second);
    }
}
