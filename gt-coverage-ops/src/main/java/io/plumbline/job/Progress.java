package io.plumbline.job;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;

/** A share of a job's progress, and the place where it learns that it was cancelled. Thread-safe. */
public final class Progress {
    /** Reports to nobody and is never cancelled. */
    public static final Progress NONE = of(fraction -> {}, () -> false);

    private final Sink sink;
    private final double start;
    private final double length;

    private Progress(Sink sink, double start, double length) {
        this.sink = sink;
        this.start = start;
        this.length = length;
    }

    /** The listener gets rising fractions from 0 to 1, from one thread at a time. */
    public static Progress of(DoubleConsumer listener, BooleanSupplier cancelled) {
        return of(listener, stage -> {}, cancelled);
    }

    /** The same, with a listener for the names of stages. */
    public static Progress of(DoubleConsumer listener, Consumer<String> stages, BooleanSupplier cancelled) {
        return new Progress(new Sink(listener, stages, cancelled), 0, 1);
    }

    /** A share with a name, which starts now. */
    public Progress stage(String name, double from, double to) {
        sink.stages.accept(name);
        report(from);
        return part(from, to);
    }

    /** The share between two fractions of this one. */
    public Progress part(double from, double to) {
        return new Progress(sink, start + from * length, (to - from) * length);
    }

    /** The share of one among equal steps. */
    public Progress step(int index, int count) {
        return part((double) index / count, (index + 1.0) / count);
    }

    /** Reports how much of this share is done, and throws {@link CancellationException} after a cancel. */
    public void report(double fraction) {
        sink.accept(start + fraction * length);
    }

    /** A value for each index in turn, reporting on the way. */
    public double[] each(int count, IntToDoubleFunction value) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            report((double) i / count);
            values[i] = value.applyAsDouble(i);
        }
        return values;
    }

    private static final class Sink {
        private static final double SMALLEST_STEP = 0.002;

        private final DoubleConsumer listener;
        private final Consumer<String> stages;
        private final BooleanSupplier cancelled;
        private double reported;

        Sink(DoubleConsumer listener, Consumer<String> stages, BooleanSupplier cancelled) {
            this.stages = stages;
            this.listener = listener;
            this.cancelled = cancelled;
        }

        synchronized void accept(double fraction) {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException("The job was cancelled.");
            }
            if (fraction >= reported + SMALLEST_STEP) {
                reported = fraction;
                listener.accept(Math.min(1, fraction));
            }
        }
    }
}
