package org.fluidflow.models.simulation;

import java.util.List;

/**
 * The answer to a {@link TransientQuery}. Each value is joint with the query's event at the horizon, if it has one.
 *
 * @param cdf P[quantity ≤ level], by horizon and then by level
 * @param tail P[quantity > level], likewise
 * @param mean E[quantity], by horizon
 */
public record TransientResult(
        List<List<SampleEstimate>> cdf, List<List<SampleEstimate>> tail, List<SampleEstimate> mean, RunReport report) {
    public TransientResult {
        cdf = SampleEstimate.copyOf(cdf);
        tail = SampleEstimate.copyOf(tail);
        mean = List.copyOf(mean);
    }
}
