package io.plumbline.coverage;

import io.plumbline.job.BadInputException;
import io.plumbline.job.Text;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import org.geotools.api.parameter.ParameterValueGroup;

/** The input that lists the quantities of a result, in their order. */
final class QuantityList {
    /** A collection of the enum that the operation takes. */
    static final Input<?> INPUT = Input.withDefault("quantities", Collection.class, List.of());

    private QuantityList() {}

    /** @param usual those that count if none are given */
    static <T> List<T> of(ParameterValueGroup values, Class<? extends T> type, List<T> usual) {
        return of(INPUT, values, type, usual);
    }

    /** The same for any input that lists constants. */
    static <T> List<T> of(Input<?> input, ParameterValueGroup values, Class<? extends T> type, List<T> usual) {
        Collection<?> given = (Collection<?>) input.get(values);
        if (!given.stream().allMatch(type::isInstance) || new HashSet<>(given).size() < given.size()) {
            throw new BadInputException("`" + input.name() + "` is " + Text.list(given) + "; give any of "
                    + Text.list(List.of(type.getEnumConstants())) + ", each once.");
        }
        return given.isEmpty() ? usual : given.stream().<T>map(type::cast).toList();
    }
}
