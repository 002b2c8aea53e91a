package org.fluidflow.erlang;

import java.io.Serializable;
import org.fluidflow.core.internal.Checks;
import org.jspecify.annotations.Nullable;

/** When a process is observed: at a fixed time, or after an Erlang time that is independent of it. */
public final class Horizon implements Serializable {
    /** The most stages that an Erlang horizon may have. */
    public static final long MAX_STAGES = 1_000_000_000_000L;

    private static final long serialVersionUID = 1;

    private final double time;
    private final long stages;

    private Horizon(double time, long stages) {
        this.time = Checks.nonNegative("time", time) + 0.0;
        this.stages = stages;
    }

    /** Exactly this time, which may be 0. */
    public static Horizon at(double time) {
        return new Horizon(time, 0);
    }

    /** The sum of {@code stages} independent exponential times, each of mean {@code mean / stages}. */
    public static Horizon erlang(double mean, long stages) {
        Checks.between("stages", stages, 1, MAX_STAGES);
        return new Horizon(mean, stages);
    }

    /** The time, or its mean. */
    public double time() {
        return time;
    }

    public boolean isErlang() {
        return stages > 0;
    }

    /** The number of Erlang stages; 0 for a fixed time. */
    public long stages() {
        return stages;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Horizon that && time == that.time && stages == that.stages;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(time) + Long.hashCode(stages);
    }

    @Override
    public String toString() {
        return isErlang() ? "Erlang time of mean " + time + " in " + stages + " stages" : "time " + time;
    }
}
