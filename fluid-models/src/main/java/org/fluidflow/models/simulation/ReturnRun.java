package org.fluidflow.models.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.core.internal.Checks;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.LevelProcess;
import org.fluidflow.models.Start;

/** The joint law of the phase and one more quantity at a first return. */
final class ReturnRun {
    private ReturnRun() {}

    /** The first level when the free second level comes back to 0. */
    static ReturnResult ofSecondLevel(
            FluidModel model, Settings settings, Consumer<Walker> launch, double startLevel, double[] levels) {
        Terrain terrain = new Terrain(new Mechanics(model), LevelProcess.QUEUE, Terrain.Second.FREE_TO_ZERO);
        Runner runner = new Runner(settings, terrain, startLevel, Double.POSITIVE_INFINITY);
        Grid grid = new Grid(Checks.finite("the levels", levels));
        StoppedPaths paths = new StoppedPaths(runner, launch, ReturnRun::secondReturns);
        return result(runner, paths, grid, walker -> walker.level - walker.levelSlack());
    }

    private static boolean secondReturns(Walker walker, double limit) {
        while (walker.time < limit) {
            boolean away = walker.second != 0;
            walker.step(limit);
            if (away && walker.second == 0) {
                return true;
            }
        }
        return false;
    }

    /** The cycle time when the level comes back to where it started. */
    static ReturnResult ofCycle(
            FluidModel model, Settings settings, Start start, LevelProcess process, double from, double[] cycleTimes) {
        Mechanics mechanics = new Mechanics(model);
        double offset = mechanics.cycleTime(Checks.finite("the cycle time of the start", from));
        for (double time : cycleTimes) {
            if (Checks.nonNegative("a cycle time of the return", time) > mechanics.period * (1 + Walker.ROUNDING)) {
                throw new InvalidInputException("the cycle time of the return " + Checks.show(time)
                        + " is beyond the period " + Checks.show(mechanics.period));
            }
        }
        Consumer<Walker> launch = Launch.of(model, start, process, offset);
        Terrain terrain = new Terrain(mechanics, process, Terrain.Second.IGNORED, start.level());
        Runner runner = new Runner(settings, terrain, start.level(), Double.POSITIVE_INFINITY).startingAt(start, model);
        StoppedPaths paths = new StoppedPaths(runner, launch, StoppedPaths.arrivalAt(terrain.cellOf(start.level())));
        return result(
                runner,
                paths,
                new Grid(cycleTimes),
                walker -> mechanics.cycleTime(offset + walker.time) - walker.timeSlack() - Walker.ROUNDING * offset);
    }

    /** @param quantity what is observed at the return, less its rounding */
    private static ReturnResult result(
            Runner runner, StoppedPaths paths, Grid grid, ToDoubleFunction<Walker> quantity) {
        int phases = runner.terrain.mechanics.model.phases();
        int first = StoppedPaths.FIRST_FREE_SUM;
        Tally tally = runner.run(
                runner.settings.paths(),
                paths.limit,
                () -> new Tally(first + (long) phases * grid.bins(), 0),
                walker -> (path, into) -> {
                    if (paths.run(walker, 0, into)) {
                        into.sums[first + walker.phase * grid.bins() + grid.bin(quantity.applyAsDouble(walker), 0)]++;
                    }
                });
        Intervals intervals = runner.intervals(tally);
        List<List<SampleEstimate>> cdf = new ArrayList<>();
        double[] byPhase = new double[phases];
        for (int phase = 0; phase < phases; phase++) {
            int offset = first + phase * grid.bins();
            cdf.add(intervals.shares(grid.atMost(tally.sums, offset)));
            byPhase[phase] =
                    Arrays.stream(tally.sums, offset, offset + grid.bins()).sum();
        }
        return new ReturnResult(
                cdf,
                intervals.share(Arrays.stream(byPhase).sum()),
                intervals.shares(byPhase),
                paths.cutoff(tally),
                runner.report(tally, paths.warnings(tally)));
    }
}
