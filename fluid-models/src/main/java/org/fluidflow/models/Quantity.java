package org.fluidflow.models;

/** What is observed at a horizon. */
public enum Quantity {
    /** The level then. */
    LEVEL,
    /** The least level until then. */
    MIN,
    /** The greatest level until then. */
    MAX
}
