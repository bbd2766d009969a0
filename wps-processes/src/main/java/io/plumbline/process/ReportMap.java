package io.plumbline.process;

import io.plumbline.report.MapPicture;
import java.util.Map;
import java.util.Objects;

/** Chooses the map of a process's HTML report from its inputs and outputs. */
@FunctionalInterface
interface ReportMap {
    MapPicture picture(Map<String, Object> inputs, Map<String, Object> outputs);

    /** A value that is certain to be there. */
    static <T> T get(Map<String, Object> values, String name, Class<T> type) {
        return type.cast(Objects.requireNonNull(values.get(name)));
    }
}
