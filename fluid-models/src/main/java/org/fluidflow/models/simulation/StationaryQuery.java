package org.fluidflow.models.simulation;

import java.util.Objects;
import org.fluidflow.core.internal.Checks;
import org.fluidflow.models.Start;
import org.jspecify.annotations.Nullable;

/** What to observe in the long run of a queue. Instances are immutable. */
public final class StationaryQuery {
    final boolean ofSecond;
    final double[] levels;
    final double[] otherLevels;

    /** NaN for the average over the cycle. */
    final double cycleTime;

    /** 0 to derive it from the number of paths. */
    final double runLength;

    final @Nullable Start start;

    private StationaryQuery(
            boolean ofSecond,
            double[] levels,
            double[] otherLevels,
            double cycleTime,
            double runLength,
            @Nullable Start start) {
        this.ofSecond = ofSecond;
        this.levels = Checks.finite("the levels", levels);
        this.otherLevels = Checks.finite("the other level's values", otherLevels);
        this.cycleTime = cycleTime;
        this.runLength = runLength;
        this.start = start;
    }

    /** The law of the level, with its cdf at these values. */
    public static StationaryQuery ofLevel(double... levels) {
        return new StationaryQuery(false, levels, new double[0], Double.NaN, 0, null);
    }

    /** The law of the second level, with its cdf at these values. */
    public static StationaryQuery ofSecondLevel(double... levels) {
        return new StationaryQuery(true, levels, new double[0], Double.NaN, 0, null);
    }

    /** Also the joint cdf of both levels, with the other one at these values. */
    public StationaryQuery jointlyWith(double... otherLevels) {
        return new StationaryQuery(ofSecond, levels, otherLevels, cycleTime, runLength, start);
    }

    /** At this time of the cycle, taken modulo the period, instead of averaged over it. */
    public StationaryQuery atCycleTime(double time) {
        return new StationaryQuery(
                ofSecond, levels, otherLevels, Checks.finite("the cycle time", time), runLength, start);
    }

    /** Observes each of the 32 runs for at least this time, instead of a time in proportion to the number of paths. */
    public StationaryQuery withRunLength(double time) {
        return new StationaryQuery(
                ofSecond, levels, otherLevels, cycleTime, Checks.positive("the run length", time), start);
    }

    /** Begins every run here, instead of spreading the runs over the phases and regimes. */
    public StationaryQuery from(Start start) {
        return new StationaryQuery(
                ofSecond, levels, otherLevels, cycleTime, runLength, Objects.requireNonNull(start, "start"));
    }
}
