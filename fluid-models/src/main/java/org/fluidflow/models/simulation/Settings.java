package org.fluidflow.models.simulation;

/** What a {@link Simulator} was told. A time limit of 0 leaves the choice to trial paths. */
record Settings(long seed, long paths, double confidence, double timeLimit, double thresholdStep, double maxEvents) {}
