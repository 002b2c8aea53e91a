package org.fluidflow.core;

/** The input is wrong, is past a stated limit, or asks a question that has no answer. The message says which. */
public class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public InvalidInputException(String message) {
        super(message);
    }

    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
