package io.plumbline.coverage;

import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geotools.api.parameter.ParameterValueGroup;

/** Reads the error degree variances of a global model. */
final class DegreeVariances {
    static final Input<String> TEXT = Input.optional("errorDegreeVariances", String.class);

    private DegreeVariances() {}

    /** From degree 2 on, in mGal². The text is a plain list of them, or lines of a degree and its variance. */
    static List<Double> of(ParameterValueGroup values, Findings findings) {
        String text = TEXT.find(values);
        if (text == null) {
            return List.of();
        }
        List<double[]> lines = text.replace("\uFEFF", "")
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .map(line -> Arrays.stream(line.split("[\\s;]+|,\\s*"))
                        .mapToDouble(word -> Text.parse(word.replaceAll("(?<=\\d)[dD](?=[-+\\d])", "e"))
                                .orElse(-1))
                        .toArray())
                .toList();
        if (lines.isEmpty() || lines.stream().flatMapToDouble(Arrays::stream).anyMatch(number -> number < 0)) {
            throw wrong();
        }
        double first = lines.get(0)[0];
        boolean numbered =
                lines.size() > 1 && lines.stream().allMatch(line -> line[0] == Math.rint(line[0]) && line.length > 1);
        if (numbered
                && (first > 2
                        || IntStream.range(0, lines.size())
                                .anyMatch(i -> lines.get(i).length != 2 || lines.get(i)[0] != first + i))) {
            throw wrong();
        }
        List<Double> variances = numbered
                ? lines.stream()
                        .filter(line -> line[0] >= 2)
                        .map(line -> line[1])
                        .toList()
                : lines.stream().flatMapToDouble(Arrays::stream).boxed().toList();
        findings.guess("`errorDegreeVariances` were taken as those of gravity in mGal², for the degrees 2 to "
                + (variances.size() + 1) + ".");
        return variances;
    }

    private static BadInputException wrong() {
        return new BadInputException(
                "`errorDegreeVariances` cannot be read; give variances in mGal² with decimal points, as a list from degree 2 on or as a line of degree and variance for every degree, and start other lines with #.");
    }
}
