package io.plumbline.cli;

import java.io.PrintWriter;
import java.util.function.Function;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.util.NullProgressListener;

/** What the user sees: results on standard output, everything else on standard error. */
record Terminal(PrintWriter out, PrintWriter err) {

    void say(String line) {
        out.println(printable(line));
    }

    void remark(String kind, String sentence) {
        err.println(kind + ": " + printable(sentence));
    }

    void error(String sentence) {
        remark("Error", sentence);
    }

    /** Runs a job, showing its progress if standard error is a terminal, which the launcher tells. */
    <T> T withProgress(String task, Function<ProgressListener, T> job) {
        if (!Boolean.getBoolean("plumbline.terminal")) {
            return job.apply(new NullProgressListener());
        }
        try {
            return job.apply(new NullProgressListener() {
                @Override
                public void progress(float percent) {
                    err.print("\r" + task + ": " + (int) percent + "%");
                    err.flush();
                }
            });
        } finally {
            err.print("\r" + " ".repeat(task.length() + 6) + "\r");
            err.flush();
        }
    }

    /** Users' text must not steer the terminal. */
    private static String printable(String line) {
        return line.replaceAll("\\p{Cc}", " ");
    }
}
