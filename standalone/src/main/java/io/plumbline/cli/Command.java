package io.plumbline.cli;

import java.io.IOException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** A subcommand. */
public interface Command {
    String name();

    /** Adds the description and the options. */
    void describe(CommandSpec spec);

    void run(ParseResult arguments, Terminal terminal) throws IOException;
}
