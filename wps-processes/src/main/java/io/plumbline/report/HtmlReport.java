package io.plumbline.report;

import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A report as one page that needs no other file and runs no script. It carries the JSON report as data. */
public final class HtmlReport {
    private static final String DATA_START = "<script type=\"application/json\" id=\"report\">";
    private static final String DATA_END = "</script>";

    /** The keys that do not belong in a list of figures. */
    public static final Set<String> NOT_RESULTS = Set.of("process", "formatVersion", "pipeline");

    private record Section(String key, String heading, String remark) {}

    private static final List<Section> SECTIONS = List.of(
            new Section("validation", "Accuracy at points that took no part", "Their errors, in metres."),
            new Section("misfit", "Misfit at points that took part", "In metres. It is no measure of accuracy."),
            new Section(
                    "errors",
                    "Errors by spacing",
                    "Spacings and heights in metres, slopes in m/m, a cell's volume in m³, tc in mGal, and deflections in arcseconds."),
            new Section(
                    "interpolations",
                    "Interpolations",
                    "The share of the noise's variance that comes through, Tempfli's integrals, and the widest spacings in metres."),
            new Section("origin", "Origin", "In degrees, and the geoid height there in metres."),
            new Section("parameters", "Parameters", "In metres; tilts in mm/km, and the centre in degrees."),
            new Section(
                    "covariance",
                    "Covariance model",
                    "In mGal, arcseconds and metres; depth is that of the Bjerhammar sphere below height zero."),
            new Section("essentials", "Essentials of the model", "At essentialsHeight; distances in metres."),
            new Section(
                    "empiricalEssentials", "Essentials of the observations", "With their noise; distances in metres."),
            new Section("trend", "Trend", "With standard deviations."),
            new Section(
                    "leaveOneOut",
                    "Observations left out one at a time",
                    "The RMS of their errors, of the predicted ones, and of the one over the other, which should be near 1."),
            new Section(
                    "rejected",
                    "Observations that were set aside",
                    "Each with its error against its neighbours, in its own unit and in standard deviations."),
            new Section(
                    "suspects",
                    "Suspects",
                    "Each with its error when left out, in its own unit and in standard deviations."),
            new Section(
                    "ranking",
                    "Kernel ranking",
                    "The best first; rms is that of the errors at points left out, in metres."));

    /** What the keys mean, for those who read the page alone. */
    private static final Map<String, String> MEANINGS = Stream.of(
                    "points=points that count",
                    "cvRms=m; RMS error in the chosen scheme",
                    "suspectCount=likely blunders",
                    "highScores=points with a score of 5 or more",
                    "sigmaAtPoints=m; the median of the RMS error to expect of the result there",
                    "extrapolated=share of the result beyond the hull of the points",
                    "threshold=standard deviations",
                    "patches=local surfaces that were blended",
                    "meanResidual=m; mean before the fit",
                    "stdResidual=m; standard deviation before the fit",
                    "looRms=m; RMS error at points left out of the fit",
                    "varianceFactor=estimated over assumed variance",
                    "gradientVariance=E²; of gravity along one horizontal direction",
                    "zeroDegreeTerm=m; its part in the height anomaly at 45°",
                    "targetSpacing landformSpacing=m; the widest, with the first interpolation",
                    "gravitySpacing=m; the widest for targetGravity",
                    "deflectionSpacing=m; the widest for targetDeflection",
                    "exponent=of the power law of the shortest waves",
                    "targetGravity=mGal",
                    "targetDeflection=arcseconds",
                    "spacing measurementError targetError landform window=m",
                    "tiles=systems that were blended",
                    "anomalySigma systematicError=mGal",
                    "anomalyBias=mGal; a constant in the anomalies that was left out",
                    "xiBias etaBias=arcseconds; a constant in the deflections that was left out",
                    "rejectedCount=observations with a gross error",
                    "deflectionSigma=arcseconds",
                    "essentialsHeight geoidHeightSigma differenceSigma classWidth thinning blockSize targetHeight halfDistance=m",
                    "checkedCells=cells computed again as stations",
                    "checkDifference=mGal or arcseconds; the largest difference there",
                    "radius kernelWidth referenceWidth crustDepth comerConstant heightLimit demError greedyTolerance=m",
                    "density sdDensity waterDensity densityContrast=kg/m³")
            .map(line -> line.split("=", 2))
            .flatMap(pair -> Stream.of(pair[0].split(" ")).map(key -> Map.entry(key, pair[1])))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    private static final String STYLE = """
            body{font:15px/1.45 system-ui,sans-serif;color:#1c1c1c;max-width:940px;margin:2em auto;padding:0 1em}
            h2{font-size:1.15em;margin:1.6em 0 .4em}img{max-width:100%}table{border-collapse:collapse;display:block;overflow-x:auto}
            th,td{text-align:left;padding:.2em 1.4em .2em 0;border-bottom:1px solid #ddd}th{font-weight:600}
            .note{color:#666}.warnings{background:#fff4dc;border-left:4px solid #d98c00;padding:.6em 1em .6em 2em}
            svg{max-width:100%;height:auto;font-size:12px}li,pre{overflow-wrap:anywhere;white-space:pre-wrap}
            table:has(th:nth-child(9)){font-size:11.5px}""";

    private HtmlReport() {}

    public static String of(Map<?, ?> report, List<MapPicture> pictures) {
        String title = escape(String.valueOf(report.get("process")).replaceAll("(?<=[a-z])(?=[A-Z])", " "));
        StringBuilder page = new StringBuilder("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n")
                .append("<meta name=\"viewport\" content=\"width=device-width\">\n")
                .append("<title>" + title + "</title>\n<style>" + STYLE + "</style></head>\n<body>\n<h1>" + title
                        + "</h1>\n");
        list(page, "Warnings", "warnings", report.get("warnings"));
        Map<Object, Object> results = new LinkedHashMap<>(report);
        results.entrySet()
                .removeIf(entry -> NOT_RESULTS.contains(entry.getKey())
                        || entry.getValue() instanceof Map
                        || entry.getValue() instanceof List);
        pairs(page, "Results", results);
        if (report.get("statistics") instanceof Map<?, ?> statistics) {
            statistics(page, statistics);
        }
        SECTIONS.forEach(section -> section(page, section, report.get(section.key)));
        if (report.get("functions") instanceof List<?> functions) {
            page.append(
                    "<h2>Covariance functions</h2>\n<p class=\"note\">Dots are empirical, and at distance zero they hold the noise too. The line is the model at the observations' median height.</p>\n");
            functions.forEach(function -> page.append(Charts.covariance((Map<?, ?>) function)));
        }
        if (report.containsKey("spectrum")) {
            page.append(AccuracyCharts.of(report));
        }
        page.append(pictures.isEmpty() ? "" : pictures.size() > 1 ? "<h2>Maps</h2>\n" : "<h2>Map</h2>\n");
        pictures.forEach(
                picture -> page.append("<img alt=\"" + escape(picture.title()) + "\" src=\"data:image/png;base64,")
                        .append(Base64.getEncoder().encodeToString(picture.png()))
                        .append("\">\n"));
        if (report.get("statistics") instanceof Map<?, ?> statistics) {
            page.append("<h2>Histograms</h2>\n");
            statistics.forEach((name, figures) -> page.append(Charts.histogram(name.toString(), (Map<?, ?>) figures)));
        }
        if (report.get("byRadius") instanceof Map<?, ?> curve) {
            page.append("<h2>Against the radius</h2>\n").append(Charts.byRadius(curve));
        }
        if (report.get("pipeline") instanceof String pipeline) {
            page.append(
                    "<h2>Applying the grid with PROJ</h2>\n<p>With the result saved under this name as GeoTIFF or GTX, this turns longitude, latitude and ellipsoidal height h into the levelled height H.</p>\n<pre>"
                            + escape(pipeline) + "</pre>\n");
        }
        if (report.get("settings") instanceof Map<?, ?> settings) {
            pairs(page, "Settings", settings);
        }
        list(page, "What was worked out", "guesses", report.get("guesses"));
        return page.append(DATA_START + JsonReport.of(report).replace("<", "\\u003c") + DATA_END + "\n</body></html>\n")
                .toString();
    }

    /** The JSON report within a page; a JSON report itself comes back as it is. */
    public static String json(String report) {
        return report.startsWith("<")
                ? report.substring(report.lastIndexOf(DATA_START) + DATA_START.length(), report.lastIndexOf(DATA_END))
                : report;
    }

    private static void list(StringBuilder page, String heading, String style, @Nullable Object items) {
        if (items instanceof List<?> sentences && !sentences.isEmpty()) {
            page.append("<h2>" + heading + "</h2>\n<ul class=\"" + style + "\">\n");
            sentences.forEach(sentence -> page.append("<li>"
                    + BadInputException.INPUT_NAME
                            .matcher(escape(sentence.toString()))
                            .replaceAll("<code>$1</code>") + "</li>\n"));
            page.append("</ul>\n");
        }
    }

    /** A table of one entry, or of a list of them. */
    private static void section(StringBuilder page, Section section, @Nullable Object value) {
        List<?> rows = value instanceof List<?> list ? list : value == null ? List.of() : List.of(value);
        if (!rows.isEmpty()) {
            page.append("<h2>" + section.heading + "</h2>\n<p class=\"note\">" + section.remark + "</p>\n<table>\n")
                    .append(row("th", ((Map<?, ?>) rows.get(0)).keySet()));
            rows.forEach(entry -> page.append(row("td", ((Map<?, ?>) entry).values())));
            page.append("</table>\n");
        }
    }

    private static String row(String tag, Collection<?> cells) {
        return cells.stream()
                .map(value -> "<" + tag + ">" + cell(value) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    private static void pairs(StringBuilder page, String heading, Map<?, ?> pairs) {
        page.append("<h2>" + heading + "</h2>\n<table>\n");
        pairs.forEach((key, value) -> page.append("<tr><th>" + cell(key) + "</th><td>" + cell(value)
                + "</td><td class=\"note\">" + MEANINGS.getOrDefault(key.toString(), "") + "</td></tr>\n"));
        page.append("</table>\n");
    }

    private static void statistics(StringBuilder page, Map<?, ?> statistics) {
        List<String> columns = List.of("unit", "count", "min", "max", "mean", "std");
        page.append(
                "<h2>Statistics</h2>\n<table>\n<tr><th></th><th>" + String.join("</th><th>", columns) + "</th></tr>\n");
        statistics.forEach((name, figures) -> {
            page.append("<tr><th>" + cell(name) + "</th>");
            columns.forEach(column -> page.append("<td>" + cell(((Map<?, ?>) figures).get(column)) + "</td>"));
            page.append("</tr>\n");
        });
        page.append("</table>\n");
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return escape(Text.list(list));
        }
        if (value instanceof Double number && number.isNaN()) {
            return "";
        }
        return value instanceof Double number
                ? Text.number(
                        number,
                        number == Math.rint(number)
                                ? 10
                                : Math.abs(number) < 1e4 && Math.abs(number - 1) > 0.005 ? 4 : 7)
                : escape(Objects.toString(value, ""));
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
