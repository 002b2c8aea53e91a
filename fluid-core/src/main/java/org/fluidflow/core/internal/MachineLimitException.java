package org.fluidflow.core.internal;

import org.fluidflow.core.InvalidInputException;

/** A refusal that is due to this machine, such as too small a heap. Elsewhere the same question may have an answer. */
public final class MachineLimitException extends InvalidInputException {
    private static final long serialVersionUID = 1;

    public MachineLimitException(String message) {
        super(message);
    }

    public MachineLimitException(String message, Throwable cause) {
        super(message, cause);
    }
}
