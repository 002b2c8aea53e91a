package org.fluidflow.models.simulation;

import java.util.List;

/**
 * How a result was simulated.
 *
 * @param paths the number of independent paths, or of long runs
 * @param confidence the level of each interval, taken alone
 * @param stepError the order of the bias from Brownian steps, in a probability or relative to a mean; 0 if the paths
 *     were exact. The intervals do not include it
 * @param warnings reasons to doubt the result, to be shown to the user
 */
public record RunReport(
        long seed, long paths, long events, double confidence, double stepError, List<String> warnings) {
    public RunReport {
        warnings = List.copyOf(warnings);
    }
}
