package org.fluidflow.erlang.internal.contour;

import org.fluidflow.core.internal.Dense;

/** Values and their estimated absolute errors, with a row for each horizon; and the nodes or blocks that they took. */
public record Table(Dense values, Dense errors, long nodes) {}
