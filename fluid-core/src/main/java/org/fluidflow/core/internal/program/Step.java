package org.fluidflow.core.internal.program;

import java.io.Serializable;
import org.fluidflow.core.internal.Dense;
import org.jspecify.annotations.Nullable;

/**
 * One operation of a program. {@code left} and {@code right} number earlier steps, or are −1. The arguments are the
 * rows and then the columns of a selection; the {@link Split} of first returns; an output's number.
 */
record Step(
        Operation operation,
        int rows,
        int cols,
        int left,
        int right,
        int[] arguments,
        @Nullable Dense constant) implements Serializable {
    int entries() {
        return rows * cols;
    }
}
