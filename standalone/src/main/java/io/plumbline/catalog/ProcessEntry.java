package io.plumbline.catalog;

import io.plumbline.process.GeoidProcessFactory;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.ProgressListener;
import org.geotools.process.ProcessException;
import org.jspecify.annotations.Nullable;

/** One process: its description, and a way to run it. */
public record ProcessEntry(
        Name name, String title, String description, List<Parameter<?>> inputs, List<Parameter<?>> outputs) {
    private static final GeoidProcessFactory FACTORY = new GeoidProcessFactory();

    /** All processes, by name. */
    public static List<ProcessEntry> all() {
        return FACTORY.getNames().stream()
                .sorted(Comparator.comparing(Name::getLocalPart))
                .map(name -> new ProcessEntry(
                        name,
                        FACTORY.getTitle(name).toString(),
                        FACTORY.getDescription(name).toString(),
                        List.copyOf(FACTORY.getParameterInfo(name).values()),
                        List.copyOf(FACTORY.getResultInfo(name, null).values())))
                .toList();
    }

    /** The name in WPS, such as geoid:TerrainCorrection. */
    public String identifier() {
        return name.getNamespaceURI() + ":" + name.getLocalPart();
    }

    /** The inputs, each followed by the options of its file if it takes one. */
    public List<Parameter<?>> inputsWithFileOptions() {
        return inputs.stream()
                .flatMap(input -> Stream.concat(Stream.of(input), FileOption.of(input.key, input.type).stream()))
                .toList();
    }

    /** One of those. */
    public Optional<Parameter<?>> input(String key) {
        return inputsWithFileOptions().stream()
                .filter(input -> input.key.equals(key))
                .findFirst();
    }

    public Optional<Parameter<?>> output(String key) {
        return outputs.stream().filter(output -> output.key.equals(key)).findFirst();
    }

    /** Runs the process; what goes wrong in it is thrown as it was, unwrapped. */
    public Map<String, Object> execute(Map<String, Object> values, @Nullable ProgressListener listener) {
        try {
            Map<String, Object> own = new HashMap<>(values);
            own.keySet().retainAll(inputs.stream().map(input -> input.key).toList());
            return FACTORY.create(name).execute(own, listener);
        } catch (ProcessException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            if (e.getCause() instanceof Error cause) {
                throw cause;
            }
            throw e;
        }
    }
}
