package org.fluidflow.cli.internal.call;

import org.fluidflow.Fluid;

/** What a call asks of any model. It is immutable, prints nothing, and runs under the current execution. */
@FunctionalInterface
public interface Question {
    /** Does all the computing, and leaves all the formatting to the answer. */
    Answer answer(Fluid fluid);
}
