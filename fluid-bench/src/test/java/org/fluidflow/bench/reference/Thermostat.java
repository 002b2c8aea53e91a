package org.fluidflow.bench.reference;

/**
 * A walk that starts rising from 0 at slope 1. Above 1 it turns at a given rate and falls at slope 1, and below 0 it turns
 * again at that rate. Each overshoot is exponential and is travelled twice, so the times at which it crosses a level
 * between 0 and 1 have gamma laws.
 */
public record Thermostat(double turning) {
    /** P[level ≤ x] for 0 &lt; x &lt; 1: one less the chance of being between a crossing upward and the next downward. */
    public Truth cdf(double x, double time) {
        double above = 0;
        for (int swing = 0; x + 2 * swing < time; swing++) {
            above += crossed(2 * swing, time - 2 * swing - x) - crossed(2 * swing + 1, time - 2 * swing - 2 + x);
        }
        // The second part is the rounding of the time, against a gamma density that is below the rate.
        return Truth.within(1 - above, 1e-13 + Math.ulp(time) * turning);
    }

    /** The chance that so many overshoots fit into the spare time. */
    private double crossed(int overshoots, double spare) {
        double mean = turning * spare / 2;
        if (spare <= 0 || Math.sqrt(mean) < Math.sqrt(overshoots) - 10) {
            return 0;
        }
        return Math.sqrt(mean) > Math.sqrt(overshoots) + 10 ? 1 : new Poisson(mean).atLeast(overshoots);
    }
}
