package io.plumbline.process;

/** The form of a process's {@code report} output. */
public enum ReportFormat {
    JSON,
    /** One self-contained page with a map. */
    HTML
}
