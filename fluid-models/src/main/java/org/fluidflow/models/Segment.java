package org.fluidflow.models;

import java.util.Objects;
import org.fluidflow.core.internal.Checks;

/** A stretch of a cycle, during which the dynamics are constant. */
public record Segment(double duration, Dynamics dynamics) {
    public Segment {
        Checks.positive("a cycle segment's duration", duration);
        Objects.requireNonNull(dynamics, "dynamics");
    }
}
