package org.fluidflow.models.simulation;

/**
 * A corner of a sample path. Both levels run straight to the next point, unless the phase is Brownian; a jump shows as
 * two points with the same time.
 *
 * @param phase the phase from this point to the next
 * @param second the second level, held at 0; always 0 if the model has none
 */
public record PathPoint(double time, double level, int phase, double second) {}
