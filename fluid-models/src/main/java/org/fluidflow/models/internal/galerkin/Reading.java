package org.fluidflow.models.internal.galerkin;

import org.fluidflow.core.internal.Vectors;

/**
 * Some values on one mesh.
 *
 * @param scales what the tolerance is relative to for each value; infinite for one that it does not concern
 * @param doubts errors that a comparison of meshes would not show
 * @param probes further arrays of the same values at nearby arguments, one after another. Two meshes can agree at a
 *     jump, both giving its middle, but not beside it
 */
public record Reading(double[] values, double[] scales, double[] doubts, double[] probes) {
    /** The middle of a smeared jump is this much further from the truth than the change beside it suggests. */
    private static final double PROBE_WEIGHT = 4;

    public static Reading of(double[] values, double[] scales) {
        return new Reading(values, scales, new double[values.length], new double[0]);
    }

    public static Reading ofProbabilities(double[] values) {
        return of(values, Vectors.filled(values.length, 1));
    }

    public Reading doubted(double[] amounts) {
        return new Reading(values, scales, amounts, probes);
    }

    public Reading probed(double[] beside) {
        return new Reading(values, scales, doubts, beside);
    }

    /** How far a value is from that on another mesh, or the same for its probes if that is more. */
    double distance(Reading other, int index) {
        double distance = Math.abs(values[index] - other.values[index]);
        for (int at = index; at < Math.min(probes.length, other.probes.length); at += values.length) {
            distance = Math.max(distance, PROBE_WEIGHT * Math.abs(probes[at] - other.probes[at]));
        }
        return distance;
    }
}
