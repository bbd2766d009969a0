package io.plumbline.host;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a job at one time. It is stored as JSON, with these names.
 *
 * @param message the stage of one that runs, or why it failed
 * @param raw whether its outputs were asked for without a document around them
 * @param outputs once it has succeeded, those that there are
 */
public record Job(
        int formatVersion,
        String id,
        String process,
        State state,
        int percent,
        String message,
        @Nullable Failure failure,
        Times times,
        boolean raw,
        List<Order.Wanted> outputs) {

    /** Of the stored form. */
    static final int FORMAT_VERSION = 1;

    /** As OGC API - Processes names them. */
    public enum State {
        ACCEPTED,
        RUNNING,
        SUCCESSFUL,
        FAILED,
        DISMISSED
    }

    /** The parts of a {@link Refusal} besides its text. */
    public record Failure(int status, String code, String locator) {}

    /** In milliseconds since 1970; 0 for what has not happened. */
    public record Times(long created, long started, long finished) {}

    static Job accepted(Order order, boolean raw) {
        return new Job(
                FORMAT_VERSION,
                UUID.randomUUID().toString(),
                order.process().identifier(),
                State.ACCEPTED,
                0,
                "",
                null,
                new Times(System.currentTimeMillis(), 0, 0),
                raw,
                order.wanted());
    }

    @JsonIgnore
    public boolean isFinished() {
        return state != State.ACCEPTED && state != State.RUNNING;
    }

    Job running(int done, String stage) {
        return new Job(
                formatVersion,
                id,
                process,
                State.RUNNING,
                done,
                stage,
                failure,
                times.started > 0 ? times : new Times(times.created, System.currentTimeMillis(), 0),
                raw,
                outputs);
    }

    Job succeeded(List<Order.Wanted> made) {
        return new Job(formatVersion, id, process, State.SUCCESSFUL, 100, "", failure, ended(), raw, made);
    }

    Job ended(State how, Refusal why) {
        return new Job(
                formatVersion,
                id,
                process,
                how,
                percent,
                why.text(),
                new Failure(why.status(), why.code(), why.locator()),
                ended(),
                raw,
                List.of());
    }

    private Times ended() {
        return new Times(times.created, times.started, System.currentTimeMillis());
    }

    /** Why it failed or was dismissed. */
    public Optional<Refusal> refusal() {
        return Optional.ofNullable(failure).map(own -> new Refusal(own.status, own.code, own.locator, message));
    }
}
