package org.fluidflow.models;

import java.util.Locale;

/** The optional parts of a model. */
public enum Feature {
    CAPACITY,
    REGIMES,
    JUMPS,
    VARIANCES,
    SECOND,
    CYCLE;

    /** The key of a model file that holds this part. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
