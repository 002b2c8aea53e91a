package org.fluidflow.models.internal.terrain;

import org.fluidflow.models.FluidModel;
import org.fluidflow.models.LevelProcess;

/**
 * Where the level starts, and between which ends it moves.
 *
 * @param endsOnReturn whether a path also ends when it comes back to its start
 */
public record Range(End lower, double start, End upper, boolean endsOnReturn) {
    /** The process's own range, in which no path ends. */
    public static Range natural(FluidModel model, LevelProcess process, double start) {
        return new Range(
                End.natural(Direction.DOWN, process, model.capacity()),
                start,
                End.natural(Direction.UP, process, model.capacity()),
                false);
    }

    public End end(Direction direction) {
        return direction == Direction.UP ? upper : lower;
    }

    public Range with(Direction direction, End end) {
        return direction == Direction.UP
                ? new Range(lower, start, end, endsOnReturn)
                : new Range(end, start, upper, endsOnReturn);
    }

    /** Until the level arrives at a target, or returns to it if it starts there. */
    public Range until(double target) {
        return target == start
                ? new Range(lower, start, upper, true)
                : with(target > start ? Direction.UP : Direction.DOWN, new End(target, End.Kind.TARGET));
    }
}
