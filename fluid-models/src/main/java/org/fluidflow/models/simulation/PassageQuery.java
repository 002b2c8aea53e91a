package org.fluidflow.models.simulation;

import org.fluidflow.core.internal.Checks;
import org.fluidflow.erlang.Horizon;

/** What to observe of the first passage to a level. Instances are immutable. */
public final class PassageQuery {
    private static final int MAX_MOMENTS = 20;

    final double target;
    final double[] times;
    final long stages;
    final int moments;
    final boolean bySecondLevel;

    private PassageQuery(double target, double[] times, long stages, int moments, boolean bySecondLevel) {
        this.target = target;
        this.times = times;
        this.stages = stages;
        this.moments = moments;
        this.bySecondLevel = bySecondLevel;
    }

    /**
     * The first time that the level arrives at the target or jumps over it. If it starts there it must first leave,
     * but a Brownian phase returns at once.
     */
    public static PassageQuery to(double target) {
        return new PassageQuery(Checks.finite("the target level", target), new double[0], 0, 0, false);
    }

    /** Also the cdf at these values of the clock. Only those of the second level's clock may be negative. */
    public PassageQuery withTimes(double... times) {
        return new PassageQuery(target, Checks.finite("the times", times), stages, moments, bySecondLevel);
    }

    /** Takes each time as the mean of an Erlang horizon with so many stages. */
    public PassageQuery withStages(long stages) {
        Checks.between("stages", stages, 1, Horizon.MAX_STAGES);
        return new PassageQuery(target, times, stages, moments, bySecondLevel);
    }

    /** Also the moments from the first to this one. */
    public PassageQuery withMoments(int count) {
        Checks.between("the number of moments", count, 0, MAX_MOMENTS);
        return new PassageQuery(target, times, stages, count, bySecondLevel);
    }

    /** Measures the passage by the integral of the second level's rates, of any sign, instead of by time. */
    public PassageQuery bySecondLevel() {
        return new PassageQuery(target, times, stages, moments, true);
    }
}
