package org.fluidflow.models.simulation;

/** The time at which paths that had not ended were cut, and the share of them that was. They count as never ending. */
public record Cutoff(double timeLimit, double share) {}
