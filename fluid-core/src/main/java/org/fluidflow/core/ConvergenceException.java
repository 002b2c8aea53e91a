package org.fluidflow.core;

/** A method could not reach an answer on valid input. The message says what to try. */
public final class ConvergenceException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ConvergenceException(String message) {
        super(message);
    }
}
