package org.fluidflow;

import java.util.Arrays;
import java.util.List;
import org.fluidflow.core.InvalidInputException;
import org.fluidflow.core.internal.Checks;
import org.fluidflow.core.internal.Dense;
import org.fluidflow.models.Feature;
import org.fluidflow.models.FluidModel;
import org.fluidflow.models.LevelProcess;
import org.fluidflow.models.internal.Support;
import org.fluidflow.models.internal.terrain.End;
import org.fluidflow.models.internal.terrain.Medium;
import org.fluidflow.models.internal.terrain.Range;
import org.fluidflow.models.internal.timefree.Exits;

/**
 * How the level first moves beyond an interval. On an edge, a phase that moves outward leaves at once. All of it is exact
 * to rounding, at any drift. Instances are immutable.
 */
public final class Escape {
    private final Setting setting;
    private final Range range;

    private Escape(Setting setting, Range range) {
        this.setting = setting;
        this.range = range;
    }

    static Escape of(Setting given, double lower, double upper) {
        FluidModel model = given.model();
        Support.refuse(model, "an escape", Feature.CYCLE);
        LevelProcess process = model.has(Feature.CAPACITY) ? LevelProcess.QUEUE : LevelProcess.WALK;
        Support.requireLevel(model, "the lower edge", lower, process);
        Support.requireLevel(model, "the upper edge", upper, process);
        double start = given.start().level();
        if (lower >= upper || !Double.isFinite(upper - lower)) {
            throw new InvalidInputException("the lower edge " + Checks.show(lower) + " must be below the upper edge "
                    + Checks.show(upper) + ", by a finite amount");
        }
        if (start < lower || start > upper) {
            throw new InvalidInputException("the start level " + Checks.show(start) + " is outside the interval from "
                    + Checks.show(lower) + " to " + Checks.show(upper));
        }
        return new Escape(
                new Setting(model, given.start(), process, given.tolerance(), given.execution()),
                new Range(new End(lower + 0.0, End.Kind.EXIT), start, new End(upper + 0.0, End.Kind.EXIT), false));
    }

    /** For each edge, a value for each phase in which it is crossed. A jump counts for the phase that it leads to. */
    public record Sides(List<Double> lowerByPhase, List<Double> upperByPhase) {
        public Sides {
            lowerByPhase = List.copyOf(lowerByPhase);
            upperByPhase = List.copyOf(upperByPhase);
        }

        public double lower() {
            return Math.min(
                    1, lowerByPhase.stream().mapToDouble(Double::doubleValue).sum());
        }

        public double upper() {
            return Math.min(
                    1, upperByPhase.stream().mapToDouble(Double::doubleValue).sum());
        }
    }

    /** The probabilities of leaving at each edge. */
    public Sides probabilities() {
        return transform(0);
    }

    /** E[e^(−sτ); leaving at that edge in that phase]. */
    public Sides transform(double s) {
        Checks.nonNegative("s", s);
        int phases = setting.model().phases();
        double[] values = setting.run(() -> {
            Medium medium = Medium.of(setting.model()).killedAt(s);
            return Exits.payoffs(
                            medium,
                            range,
                            startLaw(medium),
                            0,
                            level -> Dense.of(
                                    medium.size(),
                                    2 * phases,
                                    (phase, column) -> column
                                                    == medium.reportedAs()[phase]
                                                            + (level
                                                                            == range.upper()
                                                                                    .level()
                                                                    ? phases
                                                                    : 0)
                                            ? 1
                                            : 0))
                    .re();
        });
        List<Double> all = Arrays.stream(values)
                .map(value -> Math.min(1, Math.max(0, value)))
                .boxed()
                .toList();
        return new Sides(all.subList(0, phases), all.subList(phases, 2 * phases));
    }

    /** The mean time until it leaves; infinite if it may stay for ever, or if the mean is too large for a double. */
    public double meanTime() {
        return setting.run(() -> {
            Medium medium = Medium.of(setting.model());
            return Exits.meanReading(medium, range, startLaw(medium));
        });
    }

    /** Whether it leaves with probability 1, however long that may take. */
    public boolean isCertain() {
        return setting.run(() -> {
            Medium medium = Medium.of(setting.model());
            return Exits.surelyEnds(medium, range, startLaw(medium));
        });
    }

    /** The time until it leaves at either edge. */
    public Passage time() {
        return new Passage(setting, range, true);
    }

    private double[] startLaw(Medium medium) {
        return medium.extended(setting.start().phaseLaw(setting.model(), setting.process()));
    }
}
