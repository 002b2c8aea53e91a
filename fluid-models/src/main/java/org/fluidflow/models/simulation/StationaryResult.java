package org.fluidflow.models.simulation;

import java.util.List;

/**
 * The answer to a {@link StationaryQuery}. Every value describes the level that was asked about.
 *
 * @param cdfByPhase P[level ≤ x, phase], by phase and then by x
 * @param tailByPhase P[level > x, phase], likewise
 * @param jointCdf P[other level ≤ y, level ≤ x], by y and then by x
 * @param massAtCapacity exactly 0 for a level without a capacity, as is the loss rate
 * @param lossRate the fluid lost per unit time; always averaged over the cycle
 * @param runLength the time for which each run was observed, after its warm-up
 */
public record StationaryResult(
        List<SampleEstimate> cdf,
        List<SampleEstimate> tail,
        List<List<SampleEstimate>> cdfByPhase,
        List<List<SampleEstimate>> tailByPhase,
        List<List<SampleEstimate>> jointCdf,
        SampleEstimate mean,
        SampleEstimate variance,
        SampleEstimate massAtZero,
        SampleEstimate massAtCapacity,
        SampleEstimate lossRate,
        double runLength,
        double warmUp,
        RunReport report) {
    public StationaryResult {
        cdf = List.copyOf(cdf);
        tail = List.copyOf(tail);
        cdfByPhase = SampleEstimate.copyOf(cdfByPhase);
        tailByPhase = SampleEstimate.copyOf(tailByPhase);
        jointCdf = SampleEstimate.copyOf(jointCdf);
    }
}
