package org.fluidflow.core;

import java.util.concurrent.CancellationException;

/** Watches long work and may stop it. Both methods may be called from any thread, and should return at once. */
public interface Monitor {
    /** Ignores progress and never cancels. */
    Monitor NONE = (task, done, total) -> {};

    /** Reports that {@code done} of about {@code total} parts of a task are finished. */
    void progress(String task, long done, long total);

    /** Once this is true the work ends soon with a {@link CancellationException}, as it does on an interrupt. */
    default boolean cancelled() {
        return false;
    }
}
