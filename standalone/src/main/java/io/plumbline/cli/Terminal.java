package io.plumbline.cli;

import java.io.PrintWriter;
import java.util.function.Function;
import org.geotools.api.util.InternationalString;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.util.NullProgressListener;

/** What the user sees: results on standard output, everything else on standard error. */
public record Terminal(PrintWriter out, PrintWriter err) {

    public void say(String line) {
        out.println(printable(line));
    }

    public void remark(String kind, String sentence) {
        err.println(kind + ": " + printable(sentence));
    }

    void error(String sentence) {
        remark("Error", sentence);
    }

    /** Runs a job, showing its progress if standard error is a terminal, which the launcher tells. */
    public <T> T withProgress(String task, Function<ProgressListener, T> job) {
        if (!Boolean.getBoolean("plumbline.terminal")) {
            return job.apply(new NullProgressListener());
        }
        Line line = new Line(task, err);
        try {
            return job.apply(line);
        } finally {
            line.show("");
            err.print("\r");
            err.flush();
        }
    }

    /** How long a job will still take, if it goes on as it did; nothing in its first seconds. */
    static String remaining(double seconds, double percent) {
        double left = seconds * (100 - percent) / percent;
        if (seconds < 10 || !(left >= 1 && left < 1e9)) {
            return "";
        }
        long minutes = Math.round(left / 60);
        return ", about "
                + (left < 90
                        ? Math.round(left) + " s"
                        : minutes < 120 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min")
                + " left";
    }

    /** Users' text must not steer the terminal. */
    private static String printable(String line) {
        return line.replaceAll("\\p{Cc}", " ");
    }

    /** One line that is written over as a job goes on. */
    private static final class Line extends NullProgressListener {
        private final String task;
        private final PrintWriter err;
        private String stage = "";
        private final long start = System.nanoTime();
        private float percent;
        private int length;

        Line(String task, PrintWriter err) {
            this.task = task;
            this.err = err;
        }

        @Override
        public synchronized void setTask(InternationalString name) {
            stage = ", " + name;
            progress(percent);
        }

        @Override
        public synchronized void progress(float done) {
            percent = done;
            show(task + ": " + (int) done + "%" + stage + remaining((System.nanoTime() - start) / 1e9, done));
        }

        synchronized void show(String text) {
            err.print("\r" + text + " ".repeat(Math.max(0, length - text.length())));
            err.flush();
            length = text.length();
        }
    }
}
