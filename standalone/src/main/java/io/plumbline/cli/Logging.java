package io.plumbline.cli;

import java.util.logging.Level;
import java.util.logging.Logger;

/** Keeps the libraries' logs off the terminal, where they would bury the one sentence that matters. */
final class Logging {
    /** Held here, because a logger that nobody holds forgets its level. */
    private static final Logger OWN = Logger.getLogger("io.plumbline");

    private Logging() {}

    static void quieten() {
        System.setProperty("java.util.logging.SimpleFormatter.format", "%5$s%6$s%n");
        Logger.getLogger("").setLevel(Level.OFF);
        OWN.setLevel(Level.WARNING);
    }
}
