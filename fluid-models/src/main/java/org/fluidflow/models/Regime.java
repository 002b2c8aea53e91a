package org.fluidflow.models;

import java.util.Objects;
import org.fluidflow.core.internal.Checks;

/** Level feedback: the dynamics that hold above a threshold, up to and including the next threshold. */
public record Regime(double above, Dynamics dynamics) {
    public Regime {
        Checks.finite("a regime's threshold", above);
        Objects.requireNonNull(dynamics, "dynamics");
    }
}
