package io.plumbline.report;

import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plots of a report's figures, as SVG within the page. */
final class Charts {
    private static final String BLUE = "#3b6ea5";
    /** Okabe and Ito's, which the colour-blind tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

    private static final int LEFT = 52;
    private static final int TOP = 26;
    private static final int BELOW = 40;

    private final StringBuilder svg = new StringBuilder();
    private final int width;
    private final int height;

    private Charts(String title, int width, int height) {
        this.width = width;
        this.height = height;
        svg.append(String.format(
                Locale.ROOT,
                "<svg role=\"img\" width=\"%d\" viewBox=\"0 0 %1$d %d\"><title>%s</title>",
                LEFT + width + 24,
                TOP + height + BELOW,
                Html.escape(title)));
        label(LEFT, 14, "start", title);
        svg.append(String.format(
                Locale.ROOT, "<path d=\"M%d %dv%dh%d\" fill=\"none\" stroke=\"#888\"/>", LEFT, TOP, height, width));
    }

    /** From the figures of one entry of the statistics; nothing if all its values are the same. */
    static String histogram(String name, Map<?, ?> figures) {
        double[] counts = numbers(figures.get("histogram"));
        if (counts.length == 0) {
            return "";
        }
        Object unit = figures.get("unit");
        Charts chart = new Charts(name + ("".equals(unit) ? "" : " (" + unit + ")"), 226, 110);
        double most = Summary.of(counts).max();
        for (int i = 0; i < counts.length; i++) {
            chart.svg.append(String.format(
                    Locale.ROOT,
                    "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\"/>",
                    chart.x((double) i / counts.length) + 1,
                    chart.y(counts[i] / most),
                    (double) chart.width / counts.length - 1,
                    chart.height * counts[i] / most,
                    BLUE));
        }
        double[] range = numbers(
                List.of(Objects.requireNonNull(figures.get("min")), Objects.requireNonNull(figures.get("max"))));
        int digits = 3 + (int) Math.max(0, Math.log10(Math.abs(range[1]) / (range[1] - range[0])));
        for (double share : new double[] {0, 0.5, 1}) {
            chart.across(share, Text.number(range[0] + share * (range[1] - range[0]), digits));
        }
        chart.up(0, "0");
        chart.up(1, Text.number(most));
        return chart.close();
    }

    /** Each point's gravity against the radius, and a sentence on how much the last step added. */
    static String byRadius(Map<?, ?> curve) {
        double[] radii = numbers(curve.get("radii"));
        List<double[]> points = ((List<?>) Objects.requireNonNull(curve.get("values")))
                .stream().map(Charts::numbers).toList();
        Summary all = Summary.of(points.stream().flatMapToDouble(Arrays::stream).toArray());

        Charts chart = new Charts(
                curve.get("quantity") + " (mGal) at " + Text.count(points.size(), "point")
                        + ", against the radius (km, logarithmic)",
                640,
                260);
        int last = radii.length - 1;
        chart.logarithmicAcross(radii[0] / 1000, radii[last] / 1000);
        DoubleUnaryOperator up = chart.valueAxis(all.min(), Math.max(all.max(), all.min() + 1e-3));
        double[] shares = IntStream.rangeClosed(0, last)
                .mapToDouble(i -> (double) i / last)
                .toArray();
        points.forEach(point -> chart.line(shares, Arrays.stream(point).map(up).toArray()));
        Summary added = Summary.of(points.stream()
                .mapToDouble(point -> point[last] - point[last - 1])
                .toArray());
        return chart.close() + "<p>From " + Text.number(radii[last - 1] / 1000, 3) + " to "
                + Text.number(radii[last] / 1000, 3) + " km, the terrain adds " + Text.number(added.min(), 2) + " to "
                + Text.number(added.max(), 2)
                + " mGal. If the curves still climb or fall at the right, a wider radius would change the result."
                + " If they are level, either the radius is wide enough or the DEM has ended.</p>\n";
    }

    /** An empirical covariance function as dots, and its model as a line. */
    static String covariance(Map<?, ?> function) {
        double[] distances = numbers(function.get("distances"));
        double[] empirical = numbers(function.get("empirical"));
        double[] model = numbers(function.get("model"));
        Charts chart = new Charts(
                function.get("function") + " (" + function.get("unit") + "), against distance (km)", 380, 200);
        Summary all = Summary.of(Stream.of(empirical, model, new double[] {0, 1e-12})
                .flatMapToDouble(Arrays::stream)
                .toArray());
        DoubleUnaryOperator up = chart.valueAxis(all.min(), all.max());
        double reach = Math.max(1, distances[distances.length - 1]);
        double step = Text.roundDown(reach / 3);
        for (int i = 0; i * step <= reach; i++) {
            chart.across(i * step / reach, Text.number(i * step / 1000, 4));
        }
        double[] shares =
                Arrays.stream(distances).map(distance -> distance / reach).toArray();
        chart.svg.append(String.format(
                Locale.ROOT,
                "<path d=\"M%d %.1fh%d\" stroke=\"#ccc\"/>",
                LEFT,
                chart.y(up.applyAsDouble(0)),
                chart.width));
        chart.line(shares, Arrays.stream(model).map(up).toArray());
        for (int i = 0; i < shares.length; i++) {
            chart.svg.append(String.format(
                    Locale.ROOT,
                    "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.5\"/>",
                    chart.x(shares[i]),
                    chart.y(up.applyAsDouble(empirical[i]))));
        }
        return chart.close();
    }

    /** Named curves, each as its x and its y. On logarithmic axes, what is not above 0 is left out. */
    static String curves(String title, Map<String, double[][]> curves, boolean logarithmic) {
        Map<String, List<double[]>> shown = new LinkedHashMap<>();
        DoubleUnaryOperator scale = logarithmic ? Math::log10 : value -> value;
        curves.forEach((name, curve) -> shown.put(
                name,
                IntStream.range(0, curve[0].length)
                        .mapToObj(
                                i -> new double[] {scale.applyAsDouble(curve[0][i]), scale.applyAsDouble(curve[1][i])})
                        .filter(at -> Double.isFinite(at[0] + at[1]))
                        .toList()));
        shown.values().removeIf(List::isEmpty);
        if (shown.isEmpty()) {
            return "";
        }
        Charts chart = new Charts(title, 380, 240);
        List<DoubleUnaryOperator> axes = IntStream.range(0, 2)
                .mapToObj(axis -> {
                    Summary range = Summary.of(shown.values().stream()
                            .flatMap(List::stream)
                            .mapToDouble(at -> at[axis])
                            .toArray());
                    return chart.axis(range.min(), Math.max(range.max(), range.min() + 1e-3), logarithmic, axis == 0);
                })
                .toList();
        int index = 0;
        for (Map.Entry<String, List<double[]>> curve : shown.entrySet()) {
            String colour = COLOURS.get(index % COLOURS.size());
            double[][] shares = IntStream.range(0, 2)
                    .mapToObj(axis -> curve.getValue().stream()
                            .mapToDouble(at -> axes.get(axis).applyAsDouble(at[axis]))
                            .toArray())
                    .toArray(double[][]::new);
            chart.line(shares[0], shares[1], colour + "\" stroke-width=\"2");
            chart.svg.append(String.format(
                    Locale.ROOT,
                    "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.5\" fill=\"%s\"/><g fill=\"%3$s\">",
                    chart.x(shares[0][0]),
                    chart.y(shares[1][0]),
                    colour));
            chart.label(
                    LEFT + 8,
                    logarithmic ? TOP + 12 + 14.0 * index : chart.y(0) - 8 - 14.0 * index,
                    "start",
                    curve.getKey());
            chart.svg.append("</g>");
            index++;
        }
        return chart.close();
    }

    /** Labels a range, of logarithms or of values, and returns each one's share of the axis. */
    private DoubleUnaryOperator axis(double least, double most, boolean logarithmic, boolean across) {
        double span = most - least;
        double step = logarithmic ? Math.ceil(span / 6) : Text.roundDown(span / 3);
        double low = Math.floor(least / step);
        int steps = (int) Math.max(1, Math.ceil(most / step - low - 1e-9));
        for (int i = 0; i <= steps; i++) {
            double value = (low + i) * step;
            String text = !logarithmic
                    ? Text.number(value, 6)
                    : Math.abs(value) > 4 ? "1e" + Math.round(value) : Text.number(Math.pow(10, value), 4);
            if (across) {
                across((double) i / steps, text);
            } else {
                up((double) i / steps, text);
            }
        }
        return value -> (value / step - low) / steps;
    }

    /** Labels the round values on a logarithmic axis from one value to another, at least twice as large. */
    private void logarithmicAcross(double least, double most) {
        double[] multiples = most > 10 * least ? new double[] {1, 2, 5} : new double[] {1, 1.5, 2, 3, 4, 5, 7};
        for (int power = (int) Math.floor(Math.log10(least)); power <= Math.log10(most); power++) {
            for (double multiple : multiples) {
                double value = multiple * Math.pow(10, power);
                double share = Math.log(value / least) / Math.log(most / least);
                if (share > -1e-9 && share < 1 + 1e-9) {
                    across(share, Text.number(value, 2));
                }
            }
        }
    }

    private DoubleUnaryOperator valueAxis(double least, double most) {
        return axis(least, most, false, false);
    }

    private void line(double[] across, double[] up) {
        line(across, up, BLUE);
    }

    private void line(double[] across, double[] up, String stroke) {
        svg.append(IntStream.range(0, up.length)
                .mapToObj(i -> String.format(Locale.ROOT, "%.1f,%.1f", x(across[i]), y(up[i])))
                .collect(Collectors.joining(
                        " ",
                        "<polyline fill=\"none\" stroke=\"" + stroke + "\" stroke-opacity=\".7\" points=\"",
                        "\"/>")));
    }

    static double[] numbers(@Nullable Object list) {
        return list instanceof List<?> items
                ? items.stream()
                        .mapToDouble(item -> ((Number) item).doubleValue())
                        .toArray()
                : new double[0];
    }

    private double x(double share) {
        return LEFT + share * width;
    }

    private double y(double share) {
        return TOP + (1 - share) * height;
    }

    private void across(double share, String text) {
        label(x(share), TOP + height + 17, "middle", text);
    }

    private void up(double share, String text) {
        label(LEFT - 6, y(share) + 4, "end", text);
    }

    private void label(double x, double y, String anchor, String text) {
        svg.append(String.format(
                Locale.ROOT,
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>",
                x,
                y,
                anchor,
                Html.escape(text)));
    }

    private String close() {
        return svg + "</svg>\n";
    }
}
