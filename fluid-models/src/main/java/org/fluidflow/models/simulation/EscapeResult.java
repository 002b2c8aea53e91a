package org.fluidflow.models.simulation;

import java.util.List;

/**
 * The first exit from an interval, at the time τ.
 *
 * @param lower E[exp(−sτ); the exit is at the lower edge], a probability if s is 0
 * @param lowerByPhase the same, by the phase at the exit; after a jump, that is the phase that it leads to
 * @param meanTime E[τ], not discounted; a lower bound if paths were cut
 */
public record EscapeResult(
        SampleEstimate lower,
        SampleEstimate upper,
        List<SampleEstimate> lowerByPhase,
        List<SampleEstimate> upperByPhase,
        SampleEstimate meanTime,
        Cutoff cutoff,
        RunReport report) {
    public EscapeResult {
        lowerByPhase = List.copyOf(lowerByPhase);
        upperByPhase = List.copyOf(upperByPhase);
    }
}
