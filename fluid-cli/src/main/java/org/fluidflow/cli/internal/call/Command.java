package org.fluidflow.cli.internal.call;

/** A command of the program. */
public interface Command {
    Syntax syntax();

    /** Does the work and prints its result. Whatever it throws goes to {@link Failure#of}. */
    void run(Arguments arguments, Console console);
}
