package io.plumbline.catalog;

import io.plumbline.format.Loader;
import io.plumbline.format.common.Cancellation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A process with its inputs, before any file is read. */
public record ProcessCall(ProcessEntry process, Map<String, Object> literals, List<InputFile> files) {
    /** The values of all inputs. Large rasters can be read until the loader is closed. */
    public Map<String, Object> read(Loader loader) {
        Map<String, Object> values = new HashMap<>(literals);
        for (InputFile file : files) {
            Cancellation.check();
            values.put(file.input(), file.read(values, loader));
        }
        return values;
    }
}
