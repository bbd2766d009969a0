package io.plumbline.surface;

import io.plumbline.job.BadInputException;
import io.plumbline.job.Memory;
import io.plumbline.job.Parallel;
import io.plumbline.job.Progress;
import io.plumbline.job.Text;
import io.plumbline.linalg.Inverse;
import io.plumbline.linalg.Tridiagonal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Picks kernel, width, degree and smoothing by the least leave-one-out error, keeping to what the settings fix. Among
 * equals, the simpler form wins.
 *
 * <p>With many points, kernel, width and smoothing are tried twice: on a few compact patches, which keep the points'
 * spacing, and on a thinned set, which keeps their extent. The better of the two winners, the degree, and the
 * errors that are reported, always come from all points.
 */
final class SurfaceSearch {
    private static final int SEARCH_ALL_UP_TO = 600;
    private static final int PATCHES = 3;
    private static final int PATCH_SIZE = 300;

    /** Higher degrees run wild away from the points, where leave-one-out does not look. */
    private static final int HIGHEST_WITH_KERNEL = 2;

    private static final int HIGHEST_ALONE = 3;

    /** The worst condition number of a form that is picked. */
    private static final double WORST_PICKED = 1e12;

    private record Trial(RadialBasis basis, double smoothing, double score) {}

    private final Samples samples;
    private final SurfaceSettings settings;
    private final Trend trend;
    /** Scores closer than this differ by rounding alone. */
    private final double noise;

    private final Map<SurfaceKernel, Double> scores = new EnumMap<>(SurfaceKernel.class);

    SurfaceSearch(Samples samples, SurfaceSettings settings) {
        this.samples = samples;
        this.settings = settings;
        trend = new Trend(samples, Objects.requireNonNullElse(settings.degree(), HIGHEST_ALONE));
        if (trend.degree() < lowest(settings.kernel())) {
            throw new BadInputException(
                    "The points of `points` do not determine a polynomial of degree " + lowest(settings.kernel())
                            + " once any one is left out, since they lie on one line or curve; add points away from it, or"
                            + " lower `degree`.");
        }
        double size = IntStream.range(0, samples.size())
                .mapToDouble(i -> Math.abs(samples.value(i)))
                .max()
                .orElseThrow();
        noise = Math.pow(1e-10 * size, 2);
    }

    FittedSurface best(Progress progress) {
        Optional<FittedSurface> plain = Optional.empty();
        // Whoever sets the smoothing asks for a kernel.
        if (settings.kernel() == SurfaceKernel.POLYNOMIAL
                || (settings.kernel() == SurfaceKernel.AUTO && settings.smoothing() == null)) {
            plain = pick(new RadialBasis(SurfaceKernel.POLYNOMIAL, 1, 0), 1, Inverse.identity(samples.size()));
        }
        List<FittedSurface> radial = settings.kernel() == SurfaceKernel.POLYNOMIAL ? List.of() : withKernels(progress);
        plain.ifPresent(own -> scores.put(own.kernel(), own.score()));
        radial.forEach(own -> scores.putIfAbsent(own.kernel(), own.score()));
        List<FittedSurface.Rank> ranking = scores.entrySet().stream()
                .filter(entry -> Double.isFinite(entry.getValue()))
                .sorted(Map.Entry.comparingByValue())
                .map(entry -> new FittedSurface.Rank(entry.getKey(), Math.sqrt(entry.getValue())))
                .toList();
        return Stream.concat(plain.stream(), radial.stream())
                .reduce((first, second) -> isBetter(second.score(), first.score()) ? second : first)
                .map(surface -> surface.with(ranking))
                .orElseThrow(() -> new BadInputException("The equations of `kernel` " + settings.kernel()
                        + " cannot be solved reliably for `points`, since some points are too close together for it;"
                        + " raise `smoothing` or leave it out, lower `kernelWidth`, or use LINEAR."));
    }

    /** For each view of the points, the best-ranked form that can be solved on all of them. */
    private List<FittedSurface> withKernels(Progress progress) {
        boolean local = samples.size() > Form.ONE_SYSTEM_UP_TO;
        Memory.require(
                local ? samples.size() : (double) samples.size() * samples.size(),
                local ? 2500 : 24,
                "A surface through " + samples.size() + " points",
                "thin the points or set `kernel` to POLYNOMIAL");
        boolean open = settings.kernel() == SurfaceKernel.AUTO
                || settings.smoothing() == null
                || (settings.kernel().hasWidth() && settings.width() == null);
        List<List<Samples>> views = new ArrayList<>();
        views.add(open && samples.size() > SEARCH_ALL_UP_TO ? samples.patches(PATCHES, PATCH_SIZE) : List.of(samples));
        if (open && samples.size() > SEARCH_ALL_UP_TO && !local) {
            views.add(List.of(samples.thinned(PATCH_SIZE)));
        }
        List<FittedSurface> winners = new ArrayList<>();
        for (int view = 0; view < views.size(); view++) {
            Progress share = progress.step(view, views.size());
            List<Trial> trials = ranking(views.get(view), share.part(0, 0.5));
            if (view == 0 && open) {
                trials.forEach(trial -> scores.putIfAbsent(trial.basis.kernel(), trial.score));
            }
            trials.stream()
                    .flatMap(trial -> solve(trial, share.part(0.5, 1)).stream())
                    .findFirst()
                    .ifPresent(winners::add);
        }
        return winners;
    }

    private boolean isBetter(double score, double than) {
        return score < than * (1 - 1e-9) - noise;
    }

    private int lowest(SurfaceKernel kernel) {
        return Objects.requireNonNullElse(settings.degree(), kernel.lowestDegree());
    }

    /** A degree that is picked has at least two sites for each of its terms. */
    private boolean isSupported(int degree) {
        return 2 * Trend.terms(degree) <= samples.groups().members().size();
    }

    private int highest(SurfaceKernel kernel) {
        int degree = lowest(kernel);
        int limit = kernel == SurfaceKernel.POLYNOMIAL ? HIGHEST_ALONE : HIGHEST_WITH_KERNEL;
        while (settings.degree() == null && degree < limit && isSupported(degree + 1)) {
            degree++;
        }
        return degree;
    }

    private Optional<FittedSurface> solve(Trial trial, Progress progress) {
        Form form = new Form(trial.basis, lowest(trial.basis.kernel()), trial.smoothing);
        return samples.size() > Form.ONE_SYSTEM_UP_TO
                ? PatchedFit.of(samples, form, progress)
                : form.inverse(samples, trend, progress)
                        .flatMap(inverse -> pick(trial.basis, trial.smoothing, inverse));
    }

    private Optional<FittedSurface> pick(RadialBasis basis, double smoothing, Inverse inverse) {
        return Solution.all(samples, trend, inverse, lowest(basis.kernel()), highest(basis.kernel())).stream()
                .reduce((first, second) -> isBetter(second.score(), first.score()) ? second : first)
                .map(solution -> FittedSurface.of(samples, trend, basis, smoothing, solution));
    }

    /** Every kernel and width with its best smoothing, the best first. */
    private List<Trial> ranking(List<Samples> sets, Progress progress) {
        List<RadialBasis> bases = bases(sets.get(0));
        Double smoothing = settings.smoothing();
        if (bases.size() == 1 && smoothing != null) {
            return List.of(new Trial(bases.get(0), smoothing, 0));
        }
        Trial[] trials = new Trial[bases.size()];
        Parallel.forEach(trials.length, progress, i -> trials[i] = tune(bases.get(i), sets, progress.part(0, 0)));
        return Arrays.stream(trials)
                .sorted(Comparator.comparingDouble(Trial::score))
                .toList();
    }

    private List<RadialBasis> bases(Samples set) {
        List<RadialBasis> bases = new ArrayList<>();
        for (SurfaceKernel kernel : SurfaceKernel.values()) {
            boolean possible = kernel != SurfaceKernel.AUTO
                    && kernel != SurfaceKernel.POLYNOMIAL
                    && kernel.lowestDegree() <= lowest(kernel)
                    && lowest(kernel) <= trend.degree()
                    && (settings.degree() != null || isSupported(lowest(kernel)));
            if (settings.kernel() == SurfaceKernel.AUTO ? !possible : kernel != settings.kernel()) {
                continue;
            }
            if (!kernel.hasWidth() || settings.width() != null) {
                bases.add(new RadialBasis(kernel, samples.scale(), Objects.requireNonNullElse(settings.width(), 0.0)));
                continue;
            }
            // From half the spacing to the size of the set, in at most eight steps.
            double narrowest = set.spacing() / 2;
            double ratio = Math.max(2, Math.pow(set.scale() / narrowest, 1.0 / 7));
            for (double width = narrowest; width < ratio * Math.max(set.scale(), narrowest); width *= ratio) {
                bases.add(new RadialBasis(kernel, samples.scale(), rounded(width)));
            }
        }
        return bases;
    }

    /** Tries no smoothing and then whole decades, and closes in on the best. */
    private Trial tune(RadialBasis basis, List<Samples> sets, Progress progress) {
        List<Equations> systems = sets.stream()
                .flatMap(set -> equations(set, basis, progress).stream())
                .toList();
        DoubleFunction<Trial> attempt = smoothing -> {
            progress.report(0);
            double score = systems.stream()
                    .mapToDouble(system -> system.score(smoothing))
                    .average()
                    .orElse(Double.NaN);
            return new Trial(basis, smoothing, score);
        };
        Trial best = attempt.apply(Objects.requireNonNullElse(settings.smoothing(), 0.0));
        if (settings.smoothing() != null || systems.isEmpty()) {
            return best;
        }
        for (int decade = -10; decade <= 2; decade++) {
            best = better(best, attempt.apply(rounded(systems.get(0).kernel.typical() * Math.pow(10, decade))));
        }
        for (double step = 0.5; step > 0.1 && best.smoothing > 0; step /= 2) {
            double middle = best.smoothing;
            best = better(best, attempt.apply(rounded(middle * Math.pow(10, step))));
            best = better(best, attempt.apply(rounded(middle / Math.pow(10, step))));
        }
        return best;
    }

    private Trial better(Trial first, Trial second) {
        return isBetter(second.score, first.score) ? second : first;
    }

    private Optional<Equations> equations(Samples set, RadialBasis basis, Progress progress) {
        int lowest = lowest(basis.kernel());
        int highest = set.size() == samples.size() ? highest(basis.kernel()) : lowest;
        Trend own = new Trend(set, highest);
        if (own.degree() < lowest) {
            return Optional.empty();
        }
        KernelMatrix kernel = KernelMatrix.of(set, basis, own.vectors(lowest), progress);
        return Optional.of(new Equations(set, own, kernel, new Tridiagonal(kernel.matrix()), lowest, highest));
    }

    /** Three digits, so that the reported value, given again, gives the same surface. */
    private static double rounded(double value) {
        return Double.parseDouble(Text.number(value, 3));
    }

    private record Equations(
            Samples set, Trend trend, KernelMatrix kernel, Tridiagonal matrix, int lowest, int highest) {
        double score(double smoothing) {
            return matrix.inverse(smoothing).filter(inverse -> kernel.condition(inverse) < WORST_PICKED).stream()
                    .flatMap(inverse -> Solution.all(set, trend, inverse, lowest, highest).stream())
                    .mapToDouble(Solution::score)
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
        }
    }
}
