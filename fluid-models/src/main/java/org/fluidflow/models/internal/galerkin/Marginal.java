package org.fluidflow.models.internal.galerkin;

import java.util.List;
import java.util.function.Function;
import org.fluidflow.models.internal.stationary.LongRun.Slice;

/**
 * A queue's stationary law on one mesh.
 *
 * @param slices the law at each of some levels
 * @param mayHideAtoms whether the true law may have atoms above 0 that this one has smeared
 */
public record Marginal(Function<double[], List<Slice>> slices, double mean, double meanSquare, boolean mayHideAtoms) {
    public List<Slice> at(double... levels) {
        return slices.apply(levels);
    }
}
