package org.fluidflow.models.simulation;

import java.util.List;

/**
 * The joint law of the phase and of a quantity at a first return: the first level, or the cycle time.
 *
 * @param cdfByPhase P[the return happens, in the phase, with the quantity ≤ x], by phase and then by x
 * @param probability that the return happens before the path is cut
 */
public record ReturnResult(
        List<List<SampleEstimate>> cdfByPhase,
        SampleEstimate probability,
        List<SampleEstimate> probabilityByPhase,
        Cutoff cutoff,
        RunReport report) {
    public ReturnResult {
        cdfByPhase = SampleEstimate.copyOf(cdfByPhase);
        probabilityByPhase = List.copyOf(probabilityByPhase);
    }
}
