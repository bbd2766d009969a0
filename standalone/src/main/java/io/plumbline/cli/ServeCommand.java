package io.plumbline.cli;

import io.plumbline.job.BadInputException;
import io.plumbline.wps.WpsServer;
import java.io.IOException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Serves the processes over WPS until the program is stopped. */
final class ServeCommand implements Command {
    private static final int DEFAULT_PORT = 8080;

    @Override
    public String name() {
        return "serve";
    }

    @Override
    public void describe(CommandSpec spec) {
        spec.usageMessage().description("Serves the processes over WPS 1.0.0 at /wps, to this machine only.");
        spec.addOption(OptionSpec.builder("--port")
                .paramLabel("N")
                .type(int.class)
                .description("The port; 0 takes any free one. Default: " + DEFAULT_PORT + ".")
                .build());
    }

    @Override
    public void run(ParseResult arguments, Terminal terminal) throws IOException {
        int port = arguments.matchedOptionValue("--port", DEFAULT_PORT);
        if (port < 0 || port > 65535) {
            throw new BadInputException("--port is " + port + "; give one from 0 to 65535.");
        }
        try (WpsServer server = WpsServer.start(port)) {
            terminal.say("Serving WPS at " + server.address() + " (Ctrl-C stops it)");
            server.join();
        } catch (java.net.BindException e) {
            throw new BadInputException("Port " + port + " is taken or not allowed; choose another with --port.", e);
        }
    }
}
