package org.fluidflow.models.simulation;

import java.util.List;

/**
 * A simulated value with its standard error and confidence interval. Judge a probability near 0 or 1 by the interval:
 * the standard error of an event that no path showed is 0, but its interval is not empty.
 *
 * @param upper infinite where the paths give no upper bound
 */
public record SampleEstimate(double value, double standardError, double lower, double upper) {
    /** Whether the confidence interval holds a value. */
    public boolean covers(double exact) {
        return lower <= exact && exact <= upper;
    }

    /** The same for a quantity that is never negative, and of which the paths may have missed any amount. */
    SampleEstimate unboundedAbove() {
        return new SampleEstimate(value, standardError, Math.max(0, lower), Double.POSITIVE_INFINITY);
    }

    static List<List<SampleEstimate>> copyOf(List<List<SampleEstimate>> table) {
        return table.stream().map(List::copyOf).toList();
    }
}
