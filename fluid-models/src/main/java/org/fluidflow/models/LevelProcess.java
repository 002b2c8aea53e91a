package org.fluidflow.models;

/** What happens to the level at 0. */
public enum LevelProcess {
    /** It is held at 0, and at the capacity if there is one. */
    QUEUE,
    /** Nothing: it is unbounded. */
    WALK
}
