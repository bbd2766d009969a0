package io.plumbline.coverage;

import io.plumbline.covariance.CovarianceParameters;
import io.plumbline.covariance.FieldQuantity;
import io.plumbline.covariance.Functional;
import io.plumbline.covariance.Site;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Text;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.geotools.api.parameter.ParameterValueGroup;

/**
 * Where a collocation predicts.
 *
 * @param sites each target's, or its middle; empty where it is not known
 * @param blocks for block means, the site within a target's block at two coordinates from -0.5 to 0.5
 * @param blockSize in metres; 0 for points
 */
record Targets(List<Optional<Site>> sites, IntFunction<BiFunction<Double, Double, Site>> blocks, double blockSize) {
    static final Input<Double> HEIGHT = Input.optional("targetHeight", Double.class);

    private static final int MOST_NODES = 10;
    private static final int MOST_DEM_SAMPLES = 50;

    /** The height of all, if the user gave one. */
    static OptionalDouble givenHeight(ParameterValueGroup values, Findings findings) {
        Double height = HEIGHT.find(values);
        if (height == null) {
            return OptionalDouble.empty();
        }
        if (!(height >= -12_000 && height <= 500_000)) {
            throw new BadInputException(
                    "`targetHeight` is " + Text.number(height) + "; give it in metres, from -12000 to 500000.");
        }
        findings.setting(HEIGHT.name(), height);
        return OptionalDouble.of(height);
    }

    /** The mean of a height over a block that is so many of the DEM's cells wide. */
    static double meanHeight(DoubleBinaryOperator height, double cells) {
        int side = (int) Math.max(1, Math.min(MOST_DEM_SAMPLES, Math.ceil(cells)));
        return IntStream.range(0, side * side)
                .mapToDouble(k -> height.applyAsDouble(
                        (k % side + 0.5) / side - 0.5, (Math.floorDiv(k, side) + 0.5) / side - 0.5))
                .average()
                .orElseThrow();
    }

    double lowest() {
        return sites.stream()
                .flatMap(Optional::stream)
                .mapToDouble(Site::height)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** For a target that has a site. A block gets as many nodes as the model's detail asks for. */
    Functional functional(int target, FieldQuantity quantity, CovarianceParameters model) {
        Site site = sites.get(target).orElseThrow();
        return blockSize == 0
                ? Functional.at(quantity, site)
                : Functional.mean(quantity, blocks.apply(target), (int)
                        Math.min(MOST_NODES, 2 + Math.ceil(1.5 * blockSize / model.detail(site.height()))));
    }

    /** Whether any block has too few. */
    boolean areTooLarge(CovarianceParameters model) {
        return blockSize > 3 * MOST_NODES * model.detail(Math.max(lowest(), model.floor()));
    }
}
