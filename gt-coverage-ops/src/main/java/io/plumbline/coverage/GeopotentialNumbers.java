package io.plumbline.coverage;

import io.plumbline.coverage.data.Role;
import io.plumbline.coverage.data.Table;
import io.plumbline.earth.GeopotentialUnit;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Findings;
import io.plumbline.job.Summary;
import io.plumbline.job.Text;
import io.plumbline.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.parameter.ParameterValueGroup;

/** Reads geopotential numbers. Their two units differ by ten and their size does not tell which, so the evidence is reported. */
final class GeopotentialNumbers {
    static final Input<GeopotentialUnit> UNIT = Input.optional("geopotentialUnit", GeopotentialUnit.class);

    private GeopotentialNumbers() {}

    /** In m²/s², with NaN where a cell is empty. */
    static double[] of(Table table, ParameterValueGroup values, Findings findings) {
        String name = table.has(Role.GEOPOTENTIAL)
                ? table.column(Role.GEOPOTENTIAL)
                : table.spareNamed("c")
                        .orElseThrow(
                                () -> new BadInputException(
                                        "`points` has no column that is recognised as a geopotential number; name it with `geopotentialAttribute`, or set `inputKind` to the kind of its heights."));
        double[] numbers = table.numbers(name);
        Optional<GeopotentialUnit> given = Optional.ofNullable(UNIT.find(values));
        Optional<GeopotentialUnit> stated = stated(table, name, given.isPresent());
        Optional<GeopotentialUnit> fitting = byHeights(table, numbers);
        List<GeopotentialUnit> evidence = Stream.of(given, stated, fitting)
                .flatMap(Optional::stream)
                .distinct()
                .toList();
        if (evidence.size() > 1) {
            throw new BadInputException(
                    "For the column " + Text.quote(name)
                            + " of `points`, its header, `geopotentialUnit` and the heights do not agree on m²/s² or g.p.u.; correct the one that is wrong.");
        }
        GeopotentialUnit unit = evidence.isEmpty() ? GeopotentialUnit.SI : evidence.get(0);
        if (evidence.isEmpty()) {
            findings.warn(
                    "The geopotential numbers of `points` were taken to be in m²/s²; if they are in g.p.u. (kGal m), all heights are a tenth of the true ones. Set `geopotentialUnit` to SI or GPU.");
        } else if (given.isEmpty()) {
            findings.guess("`points`: by " + (stated.isPresent() ? "their header" : "the heights")
                    + ", the geopotential numbers are in " + (unit == GeopotentialUnit.SI ? "m²/s²." : "g.p.u."));
        }
        findings.setting(UNIT.name(), unit);
        Vectors.scale(numbers, unit.size());
        return numbers;
    }

    private static Optional<GeopotentialUnit> stated(Table table, String name, boolean given) {
        String unit = table.unit(name).replaceAll("[ .·*^/⁻-]", "").replace('²', '2');
        if (unit.matches("m2s2|jkg|gpu|kgalm|gpe|ugp")) {
            return Optional.of(unit.matches("m2s2|jkg") ? GeopotentialUnit.SI : GeopotentialUnit.GPU);
        }
        if (!unit.isEmpty() && !given) {
            throw new BadInputException("In `points`, the unit of the column " + Text.quote(name)
                    + " is not known; write m2/s2 or gpu in the brackets, or set `geopotentialUnit`.");
        }
        return Optional.empty();
    }

    private static Optional<GeopotentialUnit> byHeights(Table table, double[] numbers) {
        // Any kind of height tells a factor of ten.
        double[] heights = table.names().stream()
                .filter(name -> table.role(name).equals(Optional.of(Role.HEIGHT)))
                .findFirst()
                .map(table::metres)
                .orElse(new double[0]);
        double[] ratios = IntStream.range(0, heights.length)
                .mapToDouble(i -> numbers[i] / heights[i])
                .filter(Double::isFinite)
                .toArray();
        return Arrays.stream(GeopotentialUnit.values())
                .filter(unit -> ratios.length > 0 && Math.abs(Summary.median(ratios) * unit.size() - 9.8) < 1)
                .findFirst();
    }
}
