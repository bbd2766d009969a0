package io.plumbline.coverage;

import io.plumbline.collocation.Collocation;
import io.plumbline.collocation.TrendModel;
import io.plumbline.covariance.CovarianceParameters;
import io.plumbline.covariance.Empirical;
import io.plumbline.covariance.Essentials;
import io.plumbline.covariance.FieldQuantity;
import io.plumbline.covariance.Site;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Progress;
import io.plumbline.job.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reports the empirical covariance functions of some observations beside those of a model. */
final class EmpiricalReport {
    static final Input<Double> CLASS_WIDTH = Input.optional("classWidth", Double.class);

    private static final int CLASSES = 30;
    private static final List<List<FieldQuantity>> FUNCTIONS = List.of(
            List.of(FieldQuantity.GRAVITY, FieldQuantity.GRAVITY),
            List.of(FieldQuantity.XI, FieldQuantity.XI),
            List.of(FieldQuantity.ETA, FieldQuantity.ETA),
            List.of(FieldQuantity.ZETA, FieldQuantity.ZETA),
            List.of(FieldQuantity.GRAVITY, FieldQuantity.XI),
            List.of(FieldQuantity.GRAVITY, FieldQuantity.ZETA),
            List.of(FieldQuantity.ZETA, FieldQuantity.XI));

    private EmpiricalReport() {}

    /** @param residuals the observations less their trend */
    static void report(
            Collocation problem,
            double[] residuals,
            CovarianceParameters model,
            @Nullable Double classWidth,
            Findings findings,
            Progress progress) {
        double height = problem.region().height();
        FieldQuantity main = problem.observations().get(0).kind().quantity();
        double half = Essentials.of(
                        problem.covariance(),
                        model.has(main) ? main : model.quantity(),
                        Math.max(height, model.floor()))
                .halfDistance();
        double extent = problem.region().core();
        double width = Objects.requireNonNullElse(
                classWidth,
                Text.roundDown(Math.max(
                        Math.min(extent / 2, Double.isNaN(half) ? extent : 10 * half) / CLASSES,
                        Math.min(extent / 4, 8 * extent / residuals.length))));
        if (!(width >= 0.01 && width < extent)) {
            throw new BadInputException("`classWidth` is " + Text.number(width) + "; give it in metres, below the "
                    + Text.number(extent, 3) + " that most observations span.");
        }
        findings.setting(CLASS_WIDTH.name(), width);
        Map<FieldQuantity, List<Empirical.Point>> known = new EnumMap<>(FieldQuantity.class);
        Function<FieldQuantity, List<Empirical.Point>> points =
                quantity -> known.computeIfAbsent(quantity, own -> points(problem, residuals, own));
        List<Map<String, Object>> curves = new ArrayList<>();
        List<Map<String, Object>> essentials = new ArrayList<>();
        for (List<FieldQuantity> pair : FUNCTIONS) {
            FieldQuantity south = pair.get(0);
            FieldQuantity north = pair.get(1);
            Empirical function = Empirical.of(
                    south,
                    points.apply(south),
                    north,
                    points.apply(north),
                    width,
                    (int) Math.min(CLASSES + 1, 1 + Math.ceil(extent / width)),
                    progress.step(FUNCTIONS.indexOf(pair), FUNCTIONS.size()));
            if (function.values().length > 0) {
                curves.add(Findings.entry(
                        "function",
                        CovarianceJob.name(south) + (south == north ? "" : "-" + CovarianceJob.name(north)),
                        "unit",
                        south.unit() + (south == north ? "²" : " × " + north.unit()),
                        "distances",
                        Arrays.stream(function.distances()).boxed().toList(),
                        "pairs",
                        Arrays.stream(function.pairs()).boxed().toList(),
                        "empirical",
                        Arrays.stream(function.values()).boxed().toList(),
                        "model",
                        model.has(south) && model.has(north)
                                ? Arrays.stream(function.distances())
                                        .mapToObj(
                                                distance -> problem.covariance().apart(south, north, distance, height))
                                        .toList()
                                : List.of()));
                if (south == north) {
                    essentials.add(
                            CovarianceJob.essentials(south, Essentials.of(function.distances(), function.values())));
                }
            }
        }
        findings.result("empiricalEssentials", essentials);
        findings.result("functions", curves);
    }

    private static List<Empirical.Point> points(Collocation problem, double[] residuals, FieldQuantity quantity) {
        if (quantity == FieldQuantity.GRAVITY || quantity == FieldQuantity.ZETA) {
            return centred(problem, residuals, quantity).entrySet().stream()
                    .map(entry -> Empirical.Point.of(entry.getKey(), entry.getValue()))
                    .toList();
        }
        Map<Site, Double> etas = centred(problem, residuals, FieldQuantity.ETA);
        return centred(problem, residuals, FieldQuantity.XI).entrySet().stream()
                .flatMap(xi -> Stream.ofNullable(etas.get(xi.getKey()))
                        .map(eta -> Empirical.Point.of(xi.getKey(), xi.getValue(), eta)))
                .toList();
    }

    private static Map<Site, Double> centred(Collocation problem, double[] residuals, FieldQuantity quantity) {
        Map<Site, Double> values = new LinkedHashMap<>();
        IntStream.range(0, residuals.length)
                .filter(i -> problem.observations().get(i).quantity() == quantity)
                .forEach(i -> values.put(problem.observations().get(i).site(), residuals[i]));
        double mean = problem.design().model() == TrendModel.NONE
                ? 0
                : values.values().stream()
                        .mapToDouble(Double::doubleValue)
                        .average()
                        .orElse(0);
        values.replaceAll((site, value) -> value - mean);
        return values;
    }
}
