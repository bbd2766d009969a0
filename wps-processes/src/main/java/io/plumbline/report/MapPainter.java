package io.plumbline.report;

import io.plumbline.coverage.data.Area;
import io.plumbline.coverage.data.PlacedGrid;
import io.plumbline.grid.Grid;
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
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** Draws a north-up map with its coordinates and a colour bar. */
final class MapPainter {
    private static final int LONG_SIDE = 720;
    private static final int LEFT = 80;
    private static final int TOP = 40;
    private static final int RIGHT = 110;
    private static final int BOTTOM = 52;
    private static final int DOT = 10;
    private static final int MANY_DOTS = 1500;

    private final String title;
    private final PlacedGrid raster;
    private final boolean shaded;
    private final List<Dot> dots;
    private final Dot.Ring ring;
    private final double interval;
    private final Ramp ramp;
    private final Area area;
    private final int width;
    private final int height;

    /**
     * Lays the map out.
     *
     * @param shaded whether the raster is grey relief behind the dots, and not in their colours
     * @param interval that of the contours; 0 for none
     */
    MapPainter(String title, PlacedGrid raster, boolean shaded, List<Dot> dots, Dot.Ring ring, double interval) {
        this.ring = ring;
        this.interval = interval;
        this.title = title;
        this.raster = raster;
        this.shaded = shaded;
        this.dots = dots;
        ramp = Ramp.over(DoubleStream.concat(
                        dots.stream().mapToDouble(Dot::value),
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

    byte[] png() {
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
            Logger.getLogger(MapPainter.class.getName())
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
        for (Dot dot : dots) {
            Ellipse2D shape = circle(dot, size);
            pen.setColor(ramp.colour(dot.value()));
            pen.fill(shape);
            if (size == DOT) {
                pen.setColor(Color.BLACK);
                pen.draw(shape);
            }
        }
        pen.setColor(Color.BLACK);
        dots.stream().filter(Dot::ringed).forEach(dot -> pen.draw(circle(dot, 2 * DOT)));
    }

    private Ellipse2D circle(Dot dot, double size) {
        return new Ellipse2D.Double(x(dot.east()) - size / 2, y(dot.north()) - size / 2, size, size);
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
        if (Double.isNaN(value)) {
            return Color.WHITE;
        }
        if (shaded) {
            return relief(at, value);
        }
        Color colour = ramp.colour(value);
        return interval > 0 && isOnContour(x, y) ? colour.darker().darker() : colour;
    }

    /** The grey of the ground, lit from the north-west. */
    private Color relief(double[] at, double value) {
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
                        + (dots.stream().anyMatch(Dot::ringed) ? "; rings: " + ring.legend() : ""),
                LEFT,
                TOP + height + 40);
        String unit = raster.placement().crs().isGeographic() ? "°" : "";
        ticks(area.west(), area.east(), width / 110, unit, (value, text) -> {
            int x = (int) x(value);
            pen.drawLine(x, TOP + height, x, TOP + height + 4);
            pen.drawString(text, x - pen.getFontMetrics().stringWidth(text) / 2, TOP + height + 19);
        });
        ticks(area.south(), area.north(), height / 80, unit, (value, text) -> {
            int y = (int) y(value);
            pen.drawLine(LEFT - 5, y, LEFT - 1, y);
            pen.drawString(text, LEFT - 9 - pen.getFontMetrics().stringWidth(text), y + 4);
        });
        ticks(ramp.low(), ramp.high(), height / 50, "", (value, text) -> {
            int y = TOP + (int) ((height - 1) * (ramp.high() - value) / (ramp.high() - ramp.low()));
            pen.drawLine(LEFT + width + 32, y, LEFT + width + 36, y);
            pen.drawString(text, LEFT + width + 40, y + 4);
        });
    }

    /** Round values in a range, no more than about so many. */
    private static void ticks(double low, double high, int most, String unit, BiConsumer<Double, String> tick) {
        double step = Text.roundDown(2.5 * (high - low) / Math.max(2, most));
        for (long i = (long) Math.ceil(low / step); i * step <= high; i++) {
            tick.accept(i * step, Text.number(i * step) + unit);
        }
    }

    private double x(double east) {
        return LEFT + width * (east - area.west()) / (area.east() - area.west());
    }

    private double y(double north) {
        return TOP + height * (area.north() - north) / (area.north() - area.south());
    }
}
