package org.fluidflow.models.internal.galerkin;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.fluidflow.core.ConvergenceException;
import org.fluidflow.core.internal.Vectors;
import org.fluidflow.models.internal.Roots;
import org.fluidflow.models.internal.galerkin.Refinement.Goal;
import org.fluidflow.models.internal.galerkin.Refinement.Refined;
import org.fluidflow.models.internal.stationary.LongRun;
import org.fluidflow.models.internal.stationary.LongRun.Slice;

/** A queue's stationary law, each value of which is refined when it is asked for. */
public final class RefinedLaw {
    /** The levels, relative to the one asked for, at which a jump nearby would show. */
    private static final double[] PROBES = {0.96, 0.99, 1.01, 1.04};

    private static final double QUANTILE_PRECISION = 1e-13;

    private final String method;
    private final Function<Function<Marginal, Reading>, Refined> refiner;

    private RefinedLaw(String method, Function<Function<Marginal, Reading>, Refined> refiner) {
        this.method = method;
        this.refiner = refiner;
    }

    public static <T> RefinedLaw of(DenseLadder<T> ladder, Goal goal, Function<T, Marginal> law) {
        return new RefinedLaw(Refinement.METHOD, read -> ladder.refine(goal, read.compose(law)));
    }

    /** A law that needs no mesh, whose only errors are those of rounding. */
    public static RefinedLaw exact(LongRun law) {
        double[] moments = law.moments(2, 0);
        Marginal marginal =
                new Marginal(levels -> Arrays.stream(levels).mapToObj(law::at).toList(), moments[1], moments[2], false);
        double rounding = Math.max(10 * QUANTILE_PRECISION, 16 * law.relativeError());
        return new RefinedLaw(law.method(), read -> {
            double[] values = read.apply(marginal).values();
            return new Refined(
                    values,
                    Vectors.of(values.length, k -> rounding * Math.abs(values[k])),
                    Vectors.filled(values.length, rounding),
                    0);
        });
    }

    public String method() {
        return method;
    }

    /** One part of a slice at each level: summed, or else with each level's phases side by side. */
    public Refined probabilities(double[] levels, Function<Slice, double[]> part, boolean byPhase) {
        return refiner.apply(law -> probabilities(law, levels, part, byPhase));
    }

    public static Reading probabilities(
            Marginal law, double[] levels, Function<Slice, double[]> part, boolean byPhase) {
        double[] values = flat(law.at(levels), part, byPhase);
        double[] probes = law.mayHideAtoms() ? probes(law, levels, part, byPhase) : new double[0];
        return Reading.ofProbabilities(values).probed(probes);
    }

    /** A density converges more slowly than the cdf, so it is taken from the mesh that the cdf needs. */
    public Refined densities(double[] levels, boolean byPhase) {
        Refined both = refiner.apply(law -> {
            List<Slice> slices = law.at(levels);
            double[] densities = flat(slices, Slice::density, byPhase);
            double[] scales = Vectors.of(
                    densities.length + levels.length, k -> k < densities.length ? Double.POSITIVE_INFINITY : 1);
            double[] beside = probes(law, levels, Slice::density, byPhase);
            double[] probes = new double[PROBES.length * scales.length];
            for (int probe = 0; probe < PROBES.length; probe++) {
                System.arraycopy(beside, probe * densities.length, probes, probe * scales.length, densities.length);
            }
            return Reading.of(Vectors.concat(densities, flat(slices, Slice::below, false)), scales)
                    .probed(probes);
        });
        int count = both.values().length - levels.length;
        return new Refined(
                Arrays.copyOf(both.values(), count),
                Arrays.copyOf(both.errors(), count),
                new double[count],
                both.order());
    }

    private static double[] probes(Marginal law, double[] levels, Function<Slice, double[]> part, boolean byPhase) {
        // The atom at 0 is not smeared, so its probes go below 0, where all meshes agree.
        double[] beside = Vectors.of(
                PROBES.length * levels.length,
                k -> levels[k % levels.length] > 0 ? PROBES[k / levels.length] * levels[k % levels.length] : -1);
        return flat(law.at(beside), part, byPhase);
    }

    private static double[] flat(List<Slice> slices, Function<Slice, double[]> part, boolean byPhase) {
        return byPhase
                ? slices.stream().map(part).flatMapToDouble(Arrays::stream).toArray()
                : slices.stream().map(part).mapToDouble(Vectors::sum).toArray();
    }

    public Refined mean() {
        return refiner.apply(law -> Reading.of(new double[] {law.mean()}, new double[] {Math.abs(law.mean())}));
    }

    /** The tolerance is relative to the mean square, from which a variance near 0 is found by cancellation. */
    public Refined variance() {
        return refiner.apply(law -> Reading.of(
                new double[] {law.meanSquare() - law.mean() * law.mean()}, new double[] {Math.abs(law.meanSquare())}));
    }

    public Refined quantiles(double[] probabilities) {
        return refiner.apply(law -> {
            DoubleUnaryOperator tail = level -> Vectors.sum(law.at(level).get(0).above());
            double scale = law.mean() > 0 ? Math.abs(law.meanSquare()) / law.mean() : 0;
            double[] levels = Vectors.of(
                    probabilities.length,
                    k -> leastLevel(level -> tail.applyAsDouble(level) - (1 - probabilities[k]), 0, scale));
            return Reading.of(levels, Vectors.of(levels.length, k -> levels[k] + scale));
        });
    }

    /** The least level, from a lowest one on, at which a falling function is not positive. */
    public static double leastLevel(DoubleUnaryOperator shortfall, double lowest, double scale) {
        if (scale == 0 || shortfall.applyAsDouble(lowest) <= 0) {
            return lowest;
        }
        return lowest
                + Roots.leastNonPositive(above -> shortfall.applyAsDouble(lowest + above), 0, scale, QUANTILE_PRECISION)
                        .orElseThrow(
                                () -> new ConvergenceException(
                                        "the quantile lies beyond what the Galerkin scheme resolves; ask for one further from 1"));
    }
}
