package io.plumbline.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The plots of a report of DemAccuracy. */
final class AccuracyCharts {

    private AccuracyCharts() {}

    static String of(Map<?, ?> report) {
        Map<?, ?> spectrum = (Map<?, ?>) Objects.requireNonNull(report.get("spectrum"));
        double[] lengths = Charts.numbers(spectrum.get("wavelengths"));
        double noise = Math.pow(number(report, "measurementError"), 2);
        Map<String, double[][]> power = new LinkedHashMap<>();
        power.put("heights", new double[][] {lengths, Charts.numbers(spectrum.get("density"))});
        power.put("noise", new double[][] {
            lengths, Arrays.stream(lengths).map(length -> noise).toArray()
        });
        Map<String, double[][]> transfer = new LinkedHashMap<>();
        entries(report, "transfer")
                .forEach(curve -> transfer.put(String.valueOf(curve.get("interpolation")), new double[][] {
                    Charts.numbers(curve.get("frequencies")), Charts.numbers(curve.get("values"))
                }));
        List<Map<?, ?>> rows = entries(report, "errors").stream()
                .sorted(Comparator.comparingDouble(row -> number(row, "spacing")))
                .toList();
        Map<String, double[][]> errors = new LinkedHashMap<>();
        transfer.keySet()
                .forEach(name -> errors.put(
                        name,
                        curve(
                                rows.stream()
                                        .filter(row -> name.equals(row.get("interpolation")))
                                        .toList(),
                                "total_rms")));
        Map<String, double[][]> effects = new LinkedHashMap<>();
        effects.put("terrain correction (mGal)", curve(rows, "tc_rms"));
        effects.put("deflection (arcseconds)", curve(rows, "deflection_rms"));
        return "<h2>Plots</h2>\n<p class=\"note\">All axes but those of the transfer function are logarithmic.</p>\n"
                + Charts.curves("RMS height error (m) against spacing (m)", errors, true)
                + Charts.curves("RMS error of gravity against spacing (m)", effects, true)
                + Charts.curves("Spectrum, as white noise's variance (m²), against wavelength (m)", power, true)
                + Charts.curves("Transfer function against spacing over wavelength", transfer, false);
    }

    private static List<Map<?, ?>> entries(Map<?, ?> report, String key) {
        return ((List<?>) Objects.requireNonNull(report.get(key)))
                .stream().<Map<?, ?>>map(entry -> (Map<?, ?>) entry).toList();
    }

    private static double number(Map<?, ?> entry, String key) {
        return ((Number) Objects.requireNonNull(entry.get(key))).doubleValue();
    }

    private static double[][] curve(List<Map<?, ?>> rows, String column) {
        return Stream.of("spacing", column)
                .map(key -> rows.stream().mapToDouble(row -> number(row, key)).toArray())
                .toArray(double[][]::new);
    }
}
