package org.fluidflow.models.simulation;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.core.internal.Checks;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.LevelProcess;
import org.fluidflow.models.Start;

/** The first passage to a level, measured by time or by the second level. */
final class PassageRun {
    private static final int FIRST_PHASE = StoppedPaths.FIRST_FREE_SUM;

    private final PassageQuery query;
    private final int firstTime;
    private final Runner runner;
    private final StoppedPaths paths;

    PassageRun(FluidModel model, Settings settings, Start start, LevelProcess process, PassageQuery query) {
        this.query = query;
        Consumer<Walker> launch = Launch.of(model, start, process, 0);
        if (process == LevelProcess.QUEUE && (query.target < 0 || query.target > model.capacity())) {
            throw new InvalidInputException("the target level " + Checks.show(query.target) + " is "
                    + (query.target < 0 ? "below 0" : "above the capacity " + Checks.show(model.capacity()))
                    + ", where the queue never is");
        }
        if (!query.bySecondLevel) {
            Arrays.stream(query.times).forEach(time -> Checks.nonNegative("time", time));
        }
        firstTime = FIRST_PHASE + model.phases();
        Terrain.Second second = query.bySecondLevel ? Terrain.Second.FREE : Terrain.Second.IGNORED;
        Terrain terrain = new Terrain(new Mechanics(model), process, second, query.target);
        double shortest = query.bySecondLevel ? Double.POSITIVE_INFINITY : HorizonDraw.shortest(query.times);
        runner = new Runner(settings, terrain, start.level(), shortest).startingAt(start, model);
        paths = new StoppedPaths(runner, launch, StoppedPaths.arrivalAt(terrain.cellOf(query.target)));
    }

    PassageResult result() {
        Grid grid = new Grid(query.times);
        double latest = query.bySecondLevel ? 0 : HorizonDraw.longest(query.times);
        Tally tally = runner.run(
                runner.settings.paths(),
                Math.max(paths.limit, latest),
                () -> new Tally((long) firstTime + grid.bins(), query.moments),
                walker -> {
                    HorizonDraw unit = new HorizonDraw(new double[] {1}, new long[] {query.stages});
                    return (path, into) -> {
                        unit.draw(walker.random);
                        follow(walker, grid, unit.times[0], latest, into);
                    };
                });
        Intervals intervals = runner.intervals(tally);
        double[] byPhase = Arrays.copyOfRange(tally.sums, FIRST_PHASE, firstTime);
        return new PassageResult(
                intervals.shares(grid.atMost(tally.sums, firstTime)),
                intervals.share(Arrays.stream(byPhase).sum()),
                intervals.shares(byPhase),
                IntStream.range(0, query.moments)
                        .mapToObj(k -> intervals.mean(tally, k))
                        .toList(),
                paths.cutoff(tally),
                runner.report(tally, paths.warnings(tally)));
    }

    /** @param stretch the ratio of each horizon to its mean on this path */
    private void follow(Walker walker, Grid grid, double stretch, double latest, Tally tally) {
        double clock = 0;
        if (paths.run(walker, latest * stretch, tally)) {
            clock = query.bySecondLevel ? walker.second : walker.time;
            double slack = query.bySecondLevel ? walker.secondSlack() : walker.timeSlack();
            tally.sums[FIRST_PHASE + walker.phase]++;
            tally.sums[firstTime + grid.bin(clock / stretch, slack / stretch)]++;
        }
        double power = 1;
        for (int k = 0; k < query.moments; k++) {
            power *= clock;
            tally.observe(k, power);
        }
    }
}
