package io.plumbline.cluster;

import io.plumbline.catalog.ProcessEntry;
import io.plumbline.cli.Command;
import io.plumbline.cli.Main;

/** The entry point of the jar for spark-submit. */
public final class ClusterMain {
    private ClusterMain() {}

    public static void main(String[] arguments) {
        Main.exit(
                arguments,
                "plumbline-cluster",
                () -> ProcessEntry.all().stream()
                        .filter(process -> process.name().getLocalPart().matches("Terrain.*Grid"))
                        .<Command>map(SparkCommand::new)
                        .toList());
    }
}
